package dev.coppice.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Test;

/** The races of {@code observe}, for both kinds of reference. */
abstract class ObserverInterleavings {
  static final int RUNS = 500;

  /** A reference that holds a number, which starts at 0. */
  record Counter(Runnable increment, BiConsumer<Executor, IntConsumer> observe) {}

  abstract Counter newCounter();

  @Test
  void anObserverOnTheCommittingThreadsEndsOnTheLatestState() {
    Lincheck.runConcurrentTest(RUNS, () -> observeAmidCommits(Runnable::run, () -> {}));
  }

  @Test
  void anObserverOnManyThreadsEndsOnTheLatestState() {
    Lincheck.runConcurrentTest(
        RUNS,
        () -> {
          Queue<Thread> workers = new ConcurrentLinkedQueue<>();
          observeAmidCommits(
              task -> workers.add(started(task)),
              () -> {
                while (!workers.isEmpty()) {
                  join(workers.remove());
                }
              });
        });
  }

  /** The commit is the next change, even if it comes while the first task is being rejected. */
  @Test
  void aCommitDuringARejectionTriesAgain() {
    Lincheck.runConcurrentTest(
        RUNS,
        () -> {
          Counter shared = newCounter();
          List<Integer> seen = new ArrayList<>();
          AtomicReference<Thread> committer = new AtomicReference<>();
          Executor rejectingOnce =
              task -> {
                if (committer.get() == null) {
                  committer.set(new Thread(shared.increment));
                  committer.get().start();
                  throw new RejectedExecutionException();
                }
                task.run();
              };
          Thread subscriber = new Thread(() -> shared.observe.accept(rejectingOnce, seen::add));
          subscriber.setUncaughtExceptionHandler((thread, rejection) -> {});
          subscriber.start();
          join(subscriber);
          join(committer.get());
          assertEquals(List.of(0, 1), seen);
        });
  }

  /** One commit races with subscribing, and with a second commit. */
  private void observeAmidCommits(Executor executor, Runnable awaitTasks) {
    Counter shared = newCounter();
    List<Integer> seen = new ArrayList<>();
    AtomicInteger inside = new AtomicInteger();
    Thread other = started(shared.increment);
    shared.observe.accept(
        executor,
        value -> {
          seen.add(inside.incrementAndGet() == 1 ? value : -1);
          inside.decrementAndGet();
        });
    shared.increment.run();
    join(other);
    awaitTasks.run();
    assertTrue(
        List.of(List.of(0, 1, 2), List.of(0, 2), List.of(1, 2)).contains(seen), seen::toString);
  }

  static Thread started(Runnable code) {
    Thread thread = new Thread(code);
    thread.start();
    return thread;
  }

  static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
