package dev.coppice.history;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one listener up to date with a changing state, on an executor.
 *
 * <p>Nothing is queued: a change only counts a signal, and a task reads the newest state itself.
 * The invariant is that exactly one thread or waiting task has the <i>turn</i> while the count is
 * above zero. Whoever raises the count from zero takes the turn. Only its holder lowers the count,
 * and only by signals that it saw before it read the state or tried the executor. So deliveries
 * never overlap or go back in time, and no signal is missed.
 *
 * <p>For example, commit 1 raises the count to 1 and submits a task, which sees the count 1 and
 * delivers state 1. Meanwhile commits 2 and 3 raise the count to 3. The task lowers it to 2, and
 * passes the turn to a new task, which delivers state 3 and lowers the count to 0.
 */
final class Observation<S> {
  final ListenerGate gate = new ListenerGate();
  private final Supplier<S> newest;
  private final Executor executor;
  private final Consumer<? super S> listener;
  private final AtomicLong signals = new AtomicLong();

  /** The first state until it is delivered, and then the last. Only for the holder of the turn. */
  private S state;

  private boolean started;

  Observation(Supplier<S> newest, Executor executor, Consumer<? super S> listener) {
    this.newest = newest;
    this.executor = executor;
    this.listener = listener;
    this.state = newest.get();
  }

  /** Says that the state may have changed. Any thread may call it, and it never throws. */
  void signal() {
    long untried = signals.getAndIncrement() == 0 ? 1 : 0;
    // A signal that comes while the executor is rejecting a task gets a try of its own.
    while (untried > 0 && !new Task().submit(/* fromTask= */ false)) {
      untried = signals.addAndGet(-untried);
    }
  }

  /**
   * Each further state gets a new task, so that a busy writer cannot keep an event thread from its
   * other work. This task goes on only if the executor rejects the new one or would nest it here.
   */
  private void takeTurn() {
    long seen;
    do {
      seen = signals.get();
      catchUp();
    } while (signals.addAndGet(-seen) > 0
        && gate.isOpen()
        && !new Task().submit(/* fromTask= */ true));
  }

  private void catchUp() {
    if (!started) {
      started = true;
      gate.ifOpen(() -> listener.accept(state));
    }
    try {
      S last = state;
      // Kept even if it is equal, since the next state shares more with it.
      state = newest.get();
      if (!state.equals(last)) {
        gate.ifOpen(() -> listener.accept(state));
      }
    } catch (Throwable failure) {
      ListenerGate.report(failure);
    }
  }

  /** An offer of the turn to the executor. */
  private final class Task implements Runnable {
    /** An executor may throw and yet run the task, so the two sides must agree who has the turn. */
    private final AtomicBoolean claimed = new AtomicBoolean();

    /** The thread that is submitting this from another task, in which this must not nest. */
    private volatile @Nullable Thread predecessor;

    private volatile boolean declined;

    /** Whether the turn has passed to this task. If not, the caller still has it. */
    boolean submit(boolean fromTask) {
      predecessor = fromTask ? Thread.currentThread() : null;
      try {
        executor.execute(this);
      } catch (Throwable failure) {
        declined = true;
        ListenerGate.report(failure);
      }
      predecessor = null;
      return !declined || claimed.getAndSet(true);
    }

    @Override
    public void run() {
      if (Thread.currentThread().equals(predecessor)) {
        declined = true;
      } else if (!claimed.getAndSet(true)) {
        takeTurn();
      }
    }
  }
}
