package dev.coppice.examples;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.history.TreeRef;
import java.io.PrintStream;
import java.util.List;

/** Several threads edit one configuration tree, while a watcher follows a part of it. */
public final class SharedConfig {
  private static final KeyPath<String> POOL = KeyPath.parse("db/pool");
  private static final KeyPath<String> TIMEOUT = KeyPath.parse("http/timeout");

  private SharedConfig() {}

  public static void main(String[] args) throws InterruptedException {
    demonstrate(System.out);
  }

  static void demonstrate(PrintStream out) throws InterruptedException {
    TreeRef<String, Integer> config =
        TreeRef.of(
            Tree.node(
                "config",
                Tree.node("db", Tree.of("pool", 4)),
                Tree.node("http", Tree.of("timeout", 30))));

    // A snapshot never changes, so it can be edited at leisure.
    Tree<String, Integer> snapshot = config.get();

    // Listeners run one at a time and in commit order, whichever thread commits.
    TreeRef.Subscription watcher =
        config.watch(POOL, (before, after) -> out.println(before.get() + " -> " + after.get()));
    try (watcher) {
      Runnable grow = () -> config.update(tree -> tree.updateValue(POOL, size -> size + 1));
      List<Thread> threads = List.of(new Thread(grow), new Thread(grow), new Thread(grow));
      threads.forEach(Thread::start);
      for (Thread thread : threads) {
        thread.join();
      }

      // The snapshot is stale now. An edit elsewhere merges; one of the same value is refused.
      out.println(config.commit(snapshot, snapshot.setValue(TIMEOUT, 60)).get());
      out.println(config.commit(snapshot, snapshot.setValue(POOL, 1)).getLeft().get(0));
    }
  }
}
