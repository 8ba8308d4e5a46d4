package dev.coppice.history;

import static dev.coppice.history.ObserverInterleavings.join;
import static dev.coppice.history.ObserverInterleavings.started;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Test;

/** The races around turns. These cells give one at once or after one loss, to keep runs short. */
public class FairCellLincheck {
  private static final int RUNS = 3000;
  private static final Duration ENDLESS = Duration.ofDays(1);

  /** Adds one, and returns the number of attempts that it took. */
  private static int increment(FairCell<Integer> cell) {
    AtomicInteger attempts = new AtomicInteger();
    return cell.untilWon(
        () -> {
          int attempt = attempts.incrementAndGet();
          return tryIncrement(cell) ? attempt : null;
        });
  }

  private static boolean tryIncrement(FairCell<Integer> cell) {
    Integer seen = cell.get();
    return cell.compareAndSet(seen, seen + 1);
  }

  @Test
  void aWriterThatRacesCannotBeatTheHolderOfATurn() {
    Lincheck.runConcurrentTest(
        RUNS,
        () -> {
          FairCell<Integer> cell = new FairCell<>(0, 0, ENDLESS);
          AtomicInteger won = new AtomicInteger();
          Thread racer =
              started(
                  () -> {
                    won.addAndGet(tryIncrement(cell) ? 1 : 0);
                    won.addAndGet(tryIncrement(cell) ? 1 : 0);
                  });
          int attempts = increment(cell);
          join(racer);
          assertEquals(1, attempts);
          assertEquals(1 + won.get(), cell.get());
        });
  }

  @Test
  void writersInLineEachWinInTheirTurn() {
    Lincheck.runConcurrentTest(RUNS, () -> assertEquals(1, mostAttemptsOfThree(0, ENDLESS)));
  }

  @Test
  void aWriterThatLostWinsInItsTurn() {
    Lincheck.runConcurrentTest(RUNS, () -> assertTrue(mostAttemptsOfThree(1, ENDLESS) <= 2));
  }

  /** Each can lose only to the other two. */
  @Test
  void turnsThatRunOutLoseNoUpdate() {
    Lincheck.runConcurrentTest(RUNS, () -> assertTrue(mostAttemptsOfThree(0, Duration.ZERO) <= 3));
  }

  @Test
  void aTurnThatWritesNothingLetsTheOthersGoOn() {
    Lincheck.runConcurrentTest(
        RUNS,
        () -> {
          FairCell<Integer> cell = new FairCell<>(0, 0, ENDLESS);
          Thread reader = started(() -> cell.untilWon(cell::get));
          Thread racer = started(() -> tryIncrement(cell));
          int attempts = increment(cell);
          join(reader);
          join(racer);
          assertEquals(1, attempts);
          assertTrue(cell.get() == 1 || cell.get() == 2);
        });
  }

  private static int mostAttemptsOfThree(int racesBeforeATurn, Duration longestTurn) {
    FairCell<Integer> cell = new FairCell<>(0, racesBeforeATurn, longestTurn);
    int[] attempts = new int[3];
    Thread one = started(() -> attempts[0] = increment(cell));
    Thread two = started(() -> attempts[1] = increment(cell));
    attempts[2] = increment(cell);
    join(one);
    join(two);
    assertEquals(3, cell.get());
    return Math.max(attempts[0], Math.max(attempts[1], attempts[2]));
  }
}
