package dev.coppice.history;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import io.vavr.Tuple;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StateRefTest extends ObserverContract {
  private final StateRef<Integer> number = StateRef.of(0);

  @Override
  <V> Shared<V> share(Tree<String, V> initial) {
    StateRef<Tree<String, V>> held = StateRef.of(initial);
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
        return held.observe(tree -> tree.find(path), executor, listener);
      }
    };
  }

  @Test
  void noUpdateIsLostAndEachReplacedStateGoesToOneThread() throws Exception {
    Future<List<Integer>> other =
        pool.submit(
            () -> IntStream.range(0, 5000).mapToObj(i -> number.update(n -> n + 1) - 1).toList());
    List<Integer> replaced = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      replaced.add(number.getAndUpdate(n -> n + 1));
    }
    replaced.addAll(other.get());
    replaced.sort(null);
    assertEquals(IntStream.range(0, 10_000).boxed().toList(), replaced);
  }

  @Test
  void observersHearOfAnExchangeThatChangesTheState() {
    number.observe(n -> n, Runnable::run, seen::add);
    assertEquals(Tuple.of(0, 1), number.exchange(n -> n + 1));
    assertEquals(Tuple.of(1, 1), number.exchange(n -> n));
    assertEquals(List.of(0, 1), seen);
  }

  @Test
  void compareAndSetGoesByInstance() {
    History<String> first = History.of("a");
    StateRef<History<String>> state = StateRef.of(first);
    state.observe(History::present, tasks::add, text -> {});
    runTasks();
    assertFalse(state.compareAndSet(History.of("a"), first.commit("b")));
    assertTrue(state.compareAndSet(first, first));
    assertThat(tasks).isEmpty();
    assertTrue(state.compareAndSet(first, first.commit("c")));
    assertEquals("c", state.get().present());
  }

  @Test
  void aNullIsRefusedAndChangesNothing() {
    assertThrows(NullPointerException.class, () -> StateRef.of(null));
    assertThrows(NullPointerException.class, () -> number.update(n -> null));
    assertThrows(NullPointerException.class, () -> number.getAndUpdate(n -> null));
    assertThrows(NullPointerException.class, () -> number.exchange(n -> null));
    assertThrows(NullPointerException.class, () -> number.compareAndSet(number.get(), null));
    assertThrows(NullPointerException.class, () -> number.observe(null, pool, n -> {}));
    assertEquals(0, number.get());
  }

  @Test
  void selectRunsOnlyOnTheExecutorAndNotAfterClosing() {
    List<Integer> selectedFrom = new ArrayList<>();
    TreeRef.Subscription subscription =
        number.observe(
            n -> {
              selectedFrom.add(n);
              return n / 10;
            },
            tasks::add,
            seen::add);
    number.update(n -> 1);
    assertThat(selectedFrom).isEmpty();
    runTasks();
    number.update(n -> 10);
    runTasks();
    number.update(n -> 20);
    subscription.close();
    runTasks();
    assertEquals(List.of(0, 1, 10), selectedFrom);
    assertEquals(List.of(0, 1), seen);
  }

  @Test
  void aStateOnWhichSelectFailsIsReportedAndSkipped() {
    number.observe(n -> n == 2 ? null : (Integer) (6 / n), Runnable::run, seen::add);
    for (int next : List.of(1, 2, 1, 0, 3)) {
      number.update(n -> next);
    }
    assertEquals(List.of(6, 2), seen);
    assertReported("/ by zero", "select returned null", "/ by zero");
  }
}
