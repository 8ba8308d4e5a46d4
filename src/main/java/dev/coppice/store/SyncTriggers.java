package dev.coppice.store;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.coppice.history.StateRef;
import dev.coppice.history.TreeRef;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;

/** The timer and the observer of a started {@link Autosave}. Neither piles up tasks. */
final class SyncTriggers {
  /** What stops each of them; empty unless they run. */
  private List<Runnable> stoppers = List.of();

  synchronized void start(
      ScheduledExecutorService executor,
      long intervalNanos,
      Runnable onTick,
      StateRef<?> state,
      Runnable onEdit) {
    if (!stoppers.isEmpty()) {
      throw new IllegalStateException("this Autosave is already started; close it first");
    }
    // The timer only counts, since a periodic task that throws would end in silence.
    StateRef<Long> ticks = StateRef.of(0L);
    Future<?> timer =
        executor.scheduleWithFixedDelay(
            () -> ticks.update(count -> count + 1), intervalNanos, intervalNanos, NANOSECONDS);
    stoppers =
        List.of(
            () -> timer.cancel(/* mayInterruptIfRunning= */ false),
            afterEachCommit(ticks, executor, onTick)::close,
            afterEachCommit(state, executor, onEdit)::close);
  }

  /** Closing an observer may wait for its listener, so that is done outside the monitor. */
  void stop() {
    takeStoppers().forEach(Runnable::run);
  }

  private synchronized List<Runnable> takeStoppers() {
    List<Runnable> taken = stoppers;
    stoppers = List.of();
    return taken;
  }

  /** Runs the action once at first, and then after commits, even those that restore a state. */
  @CanIgnoreReturnValue
  static TreeRef.Subscription afterEachCommit(StateRef<?> ref, Executor executor, Runnable action) {
    return ref.observe(any -> new Object(), executor, unequalToTheLast -> action.run());
  }
}
