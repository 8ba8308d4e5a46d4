package dev.coppice.history;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one listener up to date with what it selects from a changing state, on an executor. It
 * serves both {@link TreeRef} and {@link StateRef}.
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
final class Observation<S, X> {
  private final ListenerGate gate = new ListenerGate();
  private final Supplier<S> newest;
  private final Function<? super S, ? extends X> select;
  private final Executor executor;
  private final Consumer<? super X> listener;
  private final AtomicLong signals = new AtomicLong();

  /** The state at subscribing, until a task takes it. Only for the holder of the turn. */
  private @Nullable S first;

  /** What was selected last, if anything. Only for the holder of the turn. */
  private @Nullable X selected;

  Observation(
      Supplier<S> newest,
      Function<? super S, ? extends X> select,
      Executor executor,
      Consumer<? super X> listener) {
    this.newest = newest;
    this.select = requireNonNull(select, "select");
    this.executor = requireNonNull(executor, "executor");
    this.listener = requireNonNull(listener, "listener");
    first = newest.get();
  }

  /**
   * Begins the deliveries. Call it once commits signal this, so that it also covers those since the
   * first state was read.
   */
  TreeRef.Subscription start(Runnable unregister) {
    signal();
    return new ListenerSubscription(gate, unregister);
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

  @SuppressWarnings("ReferenceEquality") // One instance need not be selected from twice.
  private void catchUp() {
    S atSubscribing = first;
    first = null;
    try {
      if (atSubscribing != null) {
        offer(atSubscribing);
      }
      S state = newest.get();
      if (state != atSubscribing) {
        offer(state);
      }
    } catch (Throwable failure) {
      ListenerGate.report(failure);
    }
  }

  /** Delivers what is selected from a state, unless that is as before. It never throws. */
  private void offer(S state) {
    if (!gate.isOpen()) {
      return;
    }
    try {
      X last = selected;
      X next = requireNonNull(select.apply(state), "select returned null");
      // Kept even if it is equal, since the next one shares more with it.
      selected = next;
      if (last == null || !next.equals(last)) {
        gate.ifOpen(() -> listener.accept(next));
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
