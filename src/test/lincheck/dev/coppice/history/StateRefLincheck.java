package dev.coppice.history;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;

/** Lincheck makes an instance for each run, and switches threads at every shared access. */
public class StateRefLincheck extends ObserverInterleavings {
  private static final Integer START = 0;

  private final StateRef<Integer> ref = StateRef.of(START);

  @Operation
  public int get() {
    return ref.get();
  }

  @Operation
  public int update() {
    return ref.update(number -> number + 1);
  }

  @Operation
  public int getAndUpdate() {
    return ref.getAndUpdate(number -> number + 1);
  }

  @Operation
  public boolean compareAndSet() {
    return ref.compareAndSet(START, 50);
  }

  @Test
  void operationsAreLinearizableAndAFewRacesMakeNobodyWait() {
    new ModelCheckingOptions()
        .iterations(8)
        .invocationsPerIteration(100)
        .actorsBefore(0)
        .actorsPerThread(2)
        .actorsAfter(1)
        .checkObstructionFreedom(true)
        .check(StateRefLincheck.class);
  }

  @Test
  void twoWhoSubscribeAtOnceBothHearOfTheNextCommit() {
    Lincheck.runConcurrentTest(
        RUNS,
        () -> {
          Counter shared = newCounter();
          List<Integer> one = new ArrayList<>();
          List<Integer> two = new ArrayList<>();
          Thread other = started(() -> shared.observe().accept(Runnable::run, one::add));
          shared.observe().accept(Runnable::run, two::add);
          join(other);
          shared.increment().run();
          assertEquals(List.of(List.of(0, 1), List.of(0, 1)), List.of(one, two));
        });
  }

  @Override
  Counter newCounter() {
    StateRefLincheck shared = new StateRefLincheck();
    return new Counter(
        shared::update,
        (executor, listener) -> shared.ref.observe(number -> number, executor, listener::accept));
  }
}
