package dev.coppice.history;

import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** No writer starves. A slow one is played by a function that lets a rival write in each run. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TurnsTest {
  private final List<Thread> rivals = new ArrayList<>();

  /** Starts a thread, and returns true once it is done, or false once it waits for a turn. */
  private boolean getsThrough(Runnable write) {
    Thread rival = new Thread(write);
    rivals.add(rival);
    rival.start();
    while (rival.isAlive() && rival.getState() != Thread.State.TIMED_WAITING) {
      LockSupport.parkNanos(50_000);
    }
    return !rival.isAlive();
  }

  private void joinRivals() {
    try {
      for (Thread rival : rivals) {
        rival.join();
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** The function of a slow writer. Each of its runs provokes a rival. */
  private <S> UnaryOperator<S> slowly(Runnable rival, UnaryOperator<S> f) {
    return state -> {
      assertThat(rivals).as("earlier runs").hasSizeLessThan(10);
      boolean unused = getsThrough(rival);
      return f.apply(state);
    };
  }

  private static Tree<String, Integer> plusOne(Tree<String, Integer> tree) {
    return tree.withValue(tree.value() + 1);
  }

  private void assertEveryWriteCounts(
      TreeRef<String, Integer> ref, Consumer<Runnable> slowWriteOfA) {
    slowWriteOfA.accept(() -> ref.update(TurnsTest::plusOne));
    joinRivals();
    assertThat(rivals).hasSizeGreaterThan(1);
    assertEquals(tree("r=" + rivals.size() + "(a=1)"), ref.get());
  }

  @Test
  void aSlowUpdateOfATreeEnds() {
    TreeRef<String, Integer> ref = TreeRef.of(tree("r=0(a=0)"));
    assertEveryWriteCounts(ref, rival -> ref.update(slowly(rival, t -> t.setValue(path("a"), 1))));
  }

  @Test
  void aSlowGetAndUpdateOfATreeEnds() {
    TreeRef<String, Integer> ref = TreeRef.of(tree("r=0(a=0)"));
    assertEveryWriteCounts(
        ref,
        rival -> {
          var replaced = ref.getAndUpdate(slowly(rival, t -> t.setValue(path("a"), 1)));
          assertEquals(0, replaced.get(path("a")).value());
        });
  }

  @Test
  void aSlowExchangeOfATreeEndsAndHoldsNoRivalsEdit() {
    TreeRef<String, Integer> ref = TreeRef.of(tree("r=0(a=0)"));
    assertEveryWriteCounts(
        ref,
        rival -> {
          var versions = ref.exchange(slowly(rival, t -> t.setValue(path("a"), 1)));
          assertEquals(tree("r=" + (rivals.size() - 1) + "(a=0)"), versions._1);
          assertEquals(versions._1.setValue(path("a"), 1), versions._2);
        });
  }

  @Test
  void aSlowExchangeOfAHistoryEndsAndIsOneStep() {
    StateRef<History<Integer>> ref = StateRef.of(History.of(0));
    Runnable rival = () -> ref.update(history -> history.edit(n -> n + 1));
    var versions = ref.exchange(slowly(rival, history -> history.edit(n -> n + 100)));
    joinRivals();
    assertEquals(rivals.size() - 1, versions._1.present());
    assertEquals(versions._1.edit(n -> n + 100), versions._2);
    assertEquals(100 + rivals.size(), ref.get().present());
  }

  @Test
  void aCommitWithASlowResolverEnds() {
    TreeRef<String, Integer> ref = TreeRef.of(tree("r=0(a=5)"));
    assertEveryWriteCounts(
        ref,
        rival -> {
          UnaryOperator<Resolution<String, Integer>> pondering = slowly(rival, same -> same);
          ref.commitResolving(
              tree("r=0(a=0)"), tree("r=0(a=1)"), conflict -> pondering.apply(Resolution.theirs()));
        });
  }

  @Test
  void aCommitWithASlowMergeEnds() {
    List<UnaryOperator<Integer>> slowness = new ArrayList<>();
    Matching<Integer> summing =
        Matching.<Integer>byPath()
            .mergingValues(
                (base, ours, theirs) -> Option.some(slowness.get(0).apply(ours + theirs - base)));
    TreeRef<String, Integer> ref = TreeRef.of(tree("r=0(a=5)"), summing);
    assertEveryWriteCounts(
        ref,
        rival -> {
          slowness.add(slowly(rival, same -> same));
          assertTrue(ref.commit(tree("r=0(a=6)"), tree("r=0(a=2)")).isRight());
        });
  }

  @Test
  void slowUpdatesOfAHistoryEndAndAreOneStepEach() {
    StateRef<History<Integer>> ref = StateRef.of(History.of(0));
    Runnable rival = () -> ref.update(history -> history.edit(n -> n + 1));
    ref.update(slowly(rival, history -> history.edit(n -> n + 100)));
    joinRivals();
    int writes = rivals.size();
    rivals.clear();
    var unused = ref.getAndUpdate(slowly(rival, history -> history.edit(n -> n + 100)));
    joinRivals();
    writes += rivals.size();
    assertEquals(200 + writes, ref.get().present());
    assertEquals(2 + writes, ref.get().undoCount());
  }

  @Test
  void compareAndSetWaitsForATurnToo() {
    StateRef<String> ref = StateRef.of("");
    AtomicInteger wins = new AtomicInteger();
    Runnable rival = () -> wins.addAndGet(ref.compareAndSet(ref.get(), ref.get() + "x") ? 1 : 0);
    ref.update(slowly(rival, text -> text + "!"));
    joinRivals();
    assertEquals(rivals.size() - 1, wins.get());
    assertEquals("x".repeat(wins.get()) + "!", ref.get());
  }

  /** Updates the root to 100, and runs {@code code} in the first run that has a turn. */
  private void inATurn(TreeRef<String, Integer> ref, Runnable code) {
    AtomicBoolean done = new AtomicBoolean();
    ref.update(
        tree -> {
          if (!done.get() && !getsThrough(() -> ref.update(TurnsTest::plusOne))) {
            done.set(true);
            code.run();
          }
          return tree.withValue(100);
        });
  }

  @Test
  void readingAndSubscribingNeitherWaitNorEndATurn() {
    TreeRef<String, Integer> ref = TreeRef.of(tree("r=0"));
    List<Integer> seen = new ArrayList<>();
    inATurn(
        ref,
        () -> {
          assertTrue(getsThrough(() -> seen.add(ref.get().value())));
          assertTrue(getsThrough(() -> ref.watch(ROOT, (was, is) -> {}).close()));
          assertTrue(getsThrough(() -> ref.watch(ROOT, (was, is) -> seen.add(is.get().value()))));
          assertFalse(getsThrough(() -> ref.update(TurnsTest::plusOne)));
        });
    joinRivals();
    assertThat(seen).hasSize(4).endsWith(100, 101, 102);
  }

  @Test
  void listenersRunAfterTheTurn() {
    TreeRef<String, Integer> ref = TreeRef.of(tree("r=0"));
    List<Boolean> othersCouldWrite = new ArrayList<>();
    ref.watch(
        ROOT,
        (was, is) -> {
          if (is.get().value() == 100) {
            othersCouldWrite.add(getsThrough(() -> ref.update(TurnsTest::plusOne)));
          }
        });
    inATurn(ref, () -> {});
    joinRivals();
    assertEquals(List.of(true), othersCouldWrite);
    assertEquals(102, ref.get().value());
  }

  @Test
  void aHolderThatWaitsForAnotherWriterCausesNoDeadlock() {
    TreeRef<String, Integer> ref = TreeRef.of(tree("r=0"));
    inATurn(ref, this::joinRivals);
    assertEquals(100, ref.get().value());
  }

  /** Every attempt has a turn, and a wait for one that is not ended would fail the test. */
  private final FairCell<Integer> cell = new FairCell<>(0, 0, Duration.ofDays(1));

  private int increment() {
    return cell.untilWon(
        () -> {
          Integer seen = cell.get();
          return cell.compareAndSet(seen, seen + 1) ? seen : null;
        });
  }

  @Test
  void aHolderDoesNotWaitForItself() {
    TreeRef<String, Integer> ref = TreeRef.of(tree("r=0"));
    List<Integer> beforeAndAfter = new ArrayList<>();
    inATurn(
        ref,
        () -> {
          beforeAndAfter.add(ref.get().value());
          // A wait would have let the turn run out, and the waiting rival write first.
          beforeAndAfter.add(ref.update(TurnsTest::plusOne).value());
          joinRivals();
        });
    assertEquals(beforeAndAfter.get(0) + 1, beforeAndAfter.get(1));
    assertEquals(100, ref.get().value());
  }

  @Test
  void aFailureEndsTheTurn() {
    assertThrows(ArithmeticException.class, () -> cell.untilWon(() -> 1 / cell.get()));
    assertTrue(getsThrough(this::increment));
    assertEquals(1, cell.get());
  }

  @Test
  void anInterruptedWriterWaitsAndStaysInterrupted() {
    AtomicInteger replaced = new AtomicInteger(-1);
    Runnable interrupted =
        () -> {
          Thread.currentThread().interrupt();
          int seen = increment();
          replaced.set(Thread.interrupted() ? seen : -1);
        };
    assertTrue(cell.<Boolean>untilWon(() -> !getsThrough(interrupted) && cell.compareAndSet(0, 7)));
    joinRivals();
    assertEquals(7, replaced.get());
  }
}
