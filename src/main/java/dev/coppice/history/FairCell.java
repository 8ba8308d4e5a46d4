package dev.coppice.history;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An atomic reference whose writers cannot starve. It serves both {@link TreeRef} and {@link
 * StateRef}. Writers race, and one that has lost a few times lines up for a {@link Turn}. Every
 * write is still a compare-and-set, so turns decide only who wins, and one may safely run out.
 *
 * <p><b>Invariant:</b> from the moment a turn begins until it is over, no other thread's {@link
 * #compareAndSet} succeeds. A writer reads the content first, and only then looks for a turn. The
 * holder does the opposite: it shows its turn, and then wraps the state in a new {@link Box}. So a
 * writer either sees the turn and waits, or has read a content that the box replaces.
 *
 * <p><b>Example.</b> The state is 1, and Slow has lost too often.
 *
 * <pre>
 * Quick                         Slow                     content
 * reads 1, and sees no turn                              1
 *                               shows its turn, boxes    Box(1)
 * fails to swap 1 for 2         runs its function on 1
 * reads Box(1), sees the turn
 * waits                         swaps Box(1) for 10      10
 * finds 10, and has lost        has ended its turn
 * </pre>
 *
 * Had Quick swapped just before the boxing, Slow would have boxed 2 and started from that. Each
 * writer can get in there only once, since it sees the turn the next time.
 *
 * @param <S> the type of the state
 */
@SuppressWarnings("ReferenceEquality") // States and turns go by instance.
final class FairCell<S> {
  private static final int RACES_BEFORE_A_TURN = 4;
  private static final Duration LONGEST_TURN = Duration.ofSeconds(1);

  /** Reads the state, calls {@link #compareAndSet}, and gives null if it lost. */
  interface Attempt<R> {
    @Nullable R run();
  }

  /** The same state under an identity that no writer has read yet. */
  private record Box(Object state) {}

  private final int racesBeforeATurn;
  private final long longestTurnNanos;

  /** The state, or a box with it. */
  private final AtomicReference<Object> content;

  /** The turn at the front of the line, until its holder ends it. Its time may be up. */
  private final AtomicReference<@Nullable Turn> front = new AtomicReference<>();

  /** The turn at the back of the line. Each holder waits for the one that it found here. */
  private final AtomicReference<@Nullable Turn> back = new AtomicReference<>();

  FairCell(S initial) {
    this(initial, RACES_BEFORE_A_TURN, LONGEST_TURN);
  }

  FairCell(S initial, int racesBeforeATurn, Duration longestTurn) {
    this.content = new AtomicReference<>(initial);
    this.racesBeforeATurn = racesBeforeATurn;
    this.longestTurnNanos = longestTurn.toNanos();
  }

  /** The state. It never waits. */
  S get() {
    return stateIn(content.get());
  }

  /**
   * Replaces the very instance {@code expected}, after waiting for another thread's turn. Success
   * ends the caller's own turn, so the listeners that it calls next run outside it.
   */
  boolean compareAndSet(S expected, S next) {
    return (front.get() == null && content.compareAndSet(expected, next))
        || compareAndSetAmidTurns(expected, next);
  }

  private boolean compareAndSetAmidTurns(S expected, S next) {
    for (Object seen = content.get(); stateIn(seen) == expected; seen = content.get()) {
      Turn turn = front.get();
      if (turn != null && !turn.isMine()) {
        turn.awaitOver();
      }
      if (content.compareAndSet(seen, next)) {
        if (turn != null && turn.isMine()) {
          end(turn);
        }
        return true;
      }
    }
    return false;
  }

  /**
   * Repeats an attempt until it gives a result, and lets it run in a turn once it has failed a few
   * times.
   */
  <R> R untilWon(Attempt<R> attempt) {
    for (int lost = 0; lost < racesBeforeATurn; lost++) {
      R result = attempt.run();
      if (result != null) {
        return result;
      }
    }
    return inTurnsUntilWon(attempt);
  }

  private <R> R inTurnsUntilWon(Attempt<R> attempt) {
    while (true) {
      Turn turn = new Turn();
      try {
        lineUpAndBegin(turn);
        R result = attempt.run();
        if (result != null) {
          return result;
        }
      } finally {
        end(turn);
      }
    }
  }

  private void lineUpAndBegin(Turn turn) {
    Turn ahead = back.getAndSet(turn);
    if (ahead != null) {
      ahead.awaitOver();
    }
    front.set(turn);
    content.updateAndGet(seen -> new Box(stateIn(seen)));
    turn.begin(longestTurnNanos);
  }

  private void end(Turn turn) {
    front.compareAndSet(turn, null);
    back.compareAndSet(turn, null);
    turn.end();
  }

  /**
   * Replaces the state without regard to turns, and returns the new one. It is for bookkeeping that
   * makes no attempt lose, such as adding a listener. {@code f} must give a new instance.
   */
  @CanIgnoreReturnValue
  S updateOutOfTurn(UnaryOperator<S> f) {
    return stateIn(content.updateAndGet(seen -> f.apply(stateIn(seen))));
  }

  @SuppressWarnings("unchecked") // Only states are put in, bare or boxed, and no state is a Box.
  private S stateIn(@Nullable Object seen) {
    return (S) (seen instanceof Box box ? box.state : requireNonNull(seen));
  }
}
