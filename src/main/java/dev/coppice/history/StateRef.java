package dev.coppice.history;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import io.vavr.Tuple2;
import io.vavr.collection.Map;
import io.vavr.collection.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds the current version of an immutable state that threads share, as a {@link TreeRef} does for
 * a tree. The state is usually a {@link History}, or a record of one and a selection. Any thread
 * can read it, replace it atomically, or observe a part of it.
 *
 * <pre>{@code
 * StateRef<History<String>> text = StateRef.of(History.of("draft"));
 * List<Boolean> undoEnabled = new ArrayList<>();
 * text.observe(History::canUndo, Runnable::run, undoEnabled::add);
 *
 * text.update(history -> history.commit("second draft"));
 * text.update(history -> history.commit("final"));
 * text.update(history -> history.undo(2));
 * System.out.println(undoEnabled); // [false, true, false]
 * }</pre>
 *
 * <p>A read never waits, and an update cannot starve, as {@link TreeRef} describes. A commit takes
 * constant time for each observer. The state is never null.
 *
 * @param <S> the type of the state
 * @since 1.3
 */
@CheckReturnValue
public final class StateRef<S> {
  private final FairCell<S> state;
  private final AtomicLong subscriptions = new AtomicLong();

  /** By the number of their subscription. Lincheck cannot look into the JDK's own comparator. */
  private final AtomicReference<Map<Long, Observation<S, ?>>> observers =
      new AtomicReference<>(TreeMap.empty(Long::compare));

  private StateRef(S initial) {
    state = new FairCell<>(initial);
  }

  /** A reference that holds this state. */
  public static <S> StateRef<S> of(S initial) {
    return new StateRef<>(requireNonNull(initial, "initial"));
  }

  /** The current state. O(1). */
  public S get() {
    return state.get();
  }

  /**
   * Commits {@code next} if the current state is the very instance {@code expected}. Like any
   * commit, it waits while another writer has a turn.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean compareAndSet(S expected, S next) {
    if (!state.compareAndSet(requireNonNull(expected, "expected"), requireNonNull(next, "next"))) {
      return false;
    }
    if (next != expected) {
      requireNonNull(observers.get()).forEach((number, observation) -> observation.signal());
    }
    return true;
  }

  /**
   * Atomically commits {@code f} of the current state, and returns that. If another thread commits
   * first, {@code f} runs again, so it should have no side effects. One that takes less than a
   * second runs at most 10 times. If it throws, nothing changes.
   */
  @CanIgnoreReturnValue
  public S update(Function<? super S, ? extends S> f) {
    // The first try is outside the loop, where the JIT can inline f and allocates no lambda.
    S next = tryUpdate(f);
    return next != null ? next : state.untilWon(() -> tryUpdate(f));
  }

  private @Nullable S tryUpdate(Function<? super S, ? extends S> f) {
    S seen = get();
    S next = requireNonNull(f.apply(seen), "f returned null");
    return compareAndSet(seen, next) ? next : null;
  }

  /** Like {@link #update}, but returns the state that was replaced. */
  public S getAndUpdate(Function<? super S, ? extends S> f) {
    return exchange(f)._1;
  }

  /**
   * Like {@link #update}, and at its cost, but returns both the state that was replaced and the new
   * one. No other thread's commit lies between the two.
   *
   * <pre>{@code
   * StateRef<Integer> count = StateRef.of(1);
   * System.out.println(count.exchange(n -> n + 1)); // (1, 2)
   * }</pre>
   *
   * @since 2.0
   */
  public Tuple2<S, S> exchange(Function<? super S, ? extends S> f) {
    Tuple2<S, S> exchanged = tryExchange(f);
    return exchanged != null ? exchanged : state.untilWon(() -> tryExchange(f));
  }

  private @Nullable Tuple2<S, S> tryExchange(Function<? super S, ? extends S> f) {
    S seen = get();
    S next = requireNonNull(f.apply(seen), "f returned null");
    return compareAndSet(seen, next) ? new Tuple2<>(seen, next) : null;
  }

  /**
   * Calls {@code listener} with what {@code select} gives for the state as it is now, and then with
   * each later selection that is unequal to the one delivered last. The deliveries are as {@link
   * TreeRef#observe} promises: on {@code executor}, one at a time, in commit order, and skipping to
   * the newest state if the listener falls behind.
   *
   * <p>{@code select} and the comparison run on the executor too, after any commit. So select
   * something that is quick to compare, such as a label or the present tree; two histories compare
   * all their steps. If {@code select} throws or gives null, that goes to the thread's
   * uncaught-exception handler, and the listener does not hear of that state.
   */
  @CanIgnoreReturnValue
  public <X> TreeRef.Subscription observe(
      Function<? super S, ? extends X> select, Executor executor, Consumer<? super X> listener) {
    Observation<S, X> observation = new Observation<>(this::get, select, executor, listener);
    long number = subscriptions.getAndIncrement();
    observers.updateAndGet(all -> all.put(number, observation));
    return observation.start(() -> observers.updateAndGet(all -> all.remove(number)));
  }
}
