package dev.coppice.history;

import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.ThreeWay;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;

/** Lincheck makes an instance for each run, and switches threads at every shared access. */
public class TreeRefLincheck {
  private static final int RUNS = 500;
  private static final KeyPath<String> A = path("a");
  private static final Tree<String, Integer> START = tree("r=0(a=0)");

  private final TreeRef<String, Integer> ref = TreeRef.of(START);

  @Operation
  public int get() {
    Tree<String, Integer> tree = ref.get();
    return 100 * tree.value() + tree.get(A).value();
  }

  @Operation
  public int update() {
    return ref.update(tree -> tree.withValue(tree.value() + 1)).value();
  }

  @Operation
  public int getAndUpdate() {
    return ref.getAndUpdate(tree -> tree.withValue(tree.value() + 1)).value();
  }

  @Operation
  public boolean compareAndSet() {
    return ref.compareAndSet(START, START.setValue(A, 1));
  }

  @Operation
  public int commit() {
    return ref.commit(START, START.setValue(A, 2)).map(Tree::value).getOrElse(-1);
  }

  @Test
  void operationsAreLinearizableAndNeverWait() {
    new ModelCheckingOptions()
        .iterations(8)
        .invocationsPerIteration(100)
        .actorsBefore(1)
        .actorsPerThread(2)
        .actorsAfter(1)
        .checkObstructionFreedom(true)
        // Trees are immutable, so a switch of threads inside their code shows nothing.
        .addGuarantee(
            forClasses(Tree.class.getName(), ThreeWay.class.getName()).allMethods().ignore())
        .check(TreeRefLincheck.class);
  }

  @Test
  void everyCommitIsDeliveredOnceAndInOrder() {
    Lincheck.runConcurrentTest(
        RUNS,
        () -> {
          TreeRefLincheck shared = new TreeRefLincheck();
          List<Integer> seen = new ArrayList<>();
          shared.ref.watch(ROOT, (before, after) -> seen.add(after.get().value()));
          Thread other = started(shared::update);
          shared.update();
          shared.update();
          join(other);
          assertEquals(List.of(1, 2, 3), seen);
        });
  }

  @Test
  void anObserverOnTheCommittingThreadsEndsOnTheLatestState() {
    Lincheck.runConcurrentTest(RUNS, () -> observeAmidCommits(Runnable::run, () -> {}));
  }

  @Test
  void anObserverOnManyThreadsEndsOnTheLatestState() {
    Lincheck.runConcurrentTest(
        RUNS,
        () -> {
          Queue<Thread> workers = new ConcurrentLinkedQueue<>();
          observeAmidCommits(
              task -> workers.add(started(task)),
              () -> {
                while (!workers.isEmpty()) {
                  join(workers.remove());
                }
              });
        });
  }

  /** The commit is the next change, even if it comes while the first task is being rejected. */
  @Test
  void aCommitDuringARejectionTriesAgain() {
    Lincheck.runConcurrentTest(
        RUNS,
        () -> {
          TreeRefLincheck shared = new TreeRefLincheck();
          List<Integer> seen = new ArrayList<>();
          AtomicReference<Thread> committer = new AtomicReference<>();
          Executor rejectingOnce =
              task -> {
                if (committer.get() == null) {
                  committer.set(new Thread(shared::update));
                  committer.get().start();
                  throw new RejectedExecutionException();
                }
                task.run();
              };
          Thread subscriber =
              new Thread(
                  () -> shared.ref.observe(ROOT, rejectingOnce, at -> seen.add(at.get().value())));
          subscriber.setUncaughtExceptionHandler((thread, rejection) -> {});
          subscriber.start();
          join(subscriber);
          join(committer.get());
          assertEquals(List.of(0, 1), seen);
        });
  }

  /** One commit races with subscribing, and with a second commit. */
  private static void observeAmidCommits(Executor executor, Runnable awaitTasks) {
    TreeRefLincheck shared = new TreeRefLincheck();
    List<Integer> seen = new ArrayList<>();
    AtomicInteger inside = new AtomicInteger();
    Thread other = started(shared::update);
    shared.ref.observe(
        ROOT,
        executor,
        root -> {
          seen.add(inside.incrementAndGet() == 1 ? root.get().value() : -1);
          inside.decrementAndGet();
        });
    shared.update();
    join(other);
    awaitTasks.run();
    assertTrue(
        List.of(List.of(0, 1, 2), List.of(0, 2), List.of(1, 2)).contains(seen), seen::toString);
  }

  private static Thread started(Runnable code) {
    Thread thread = new Thread(code);
    thread.start();
    return thread;
  }

  private static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
