package dev.coppice.history;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import io.vavr.control.Option;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ObserveTest extends ObserverContract {
  private final TreeRef<String, Integer> ref = TreeRef.of(tree("r(a=0, b=0)"));

  @Override
  <V> Shared<V> share(Tree<String, V> initial) {
    TreeRef<String, V> held = TreeRef.of(initial);
    return new Shared<>() {
      @Override
      public Tree<String, V> get() {
        return held.get();
      }

      @Override
      public Tree<String, V> update(UnaryOperator<Tree<String, V>> f) {
        return held.update(f);
      }

      @Override
      public TreeRef.Subscription observe(
          KeyPath<String> path, Executor executor, Consumer<Option<Tree<String, V>>> listener) {
        return held.observe(path, executor, listener);
      }
    };
  }

  private void increment() {
    ref.update(tree -> tree.updateValue(A, value -> value + 1));
  }

  @Test
  void aCommitElsewhereSubmitsNoTask() {
    ref.observe(A, tasks::add, node -> {});
    runTasks();
    ref.update(tree -> tree.setValue(path("b"), 1));
    assertThat(tasks).isEmpty();
  }

  @Test
  void aBlockedWatchHoldsUpNoLaterDelivery() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    Semaphore release = new Semaphore(0);
    ref.watch(
        A,
        (before, after) -> {
          entered.countDown();
          release.acquireUninterruptibly();
        });
    ref.observe(A, Runnable::run, node -> seen.add(node.get().value()));
    Future<?> first = pool.submit(this::increment);
    entered.await();
    increment();
    assertEquals(List.of(0, 2), seen);
    release.release(2);
    first.get();
    assertEquals(List.of(0, 2), seen);
  }
}
