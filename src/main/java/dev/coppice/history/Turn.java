package dev.coppice.history;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.CountDownLatch;

/**
 * One thread's claim to be the only writer of a {@link FairCell}. It is made when the thread joins
 * the line, begins when the thread is at the front, and is over once it is ended or its time is up.
 */
final class Turn {
  private final Thread holder = Thread.currentThread();
  private final CountDownLatch begun = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);

  /** By {@link System#nanoTime}. The latch {@code begun} publishes it. */
  private long deadline;

  boolean isMine() {
    return holder.equals(Thread.currentThread());
  }

  void begin(long nanos) {
    deadline = System.nanoTime() + nanos;
    begun.countDown();
  }

  void end() {
    ended.countDown();
    begun.countDown(); // If an Error kept it from beginning, the line must still move on.
  }

  /** Returns when this turn is over. An interrupt is kept for later, since the wait is bounded. */
  void awaitOver() {
    boolean interrupted = false;
    while (true) {
      try {
        begun.await();
        boolean unused = ended.await(deadline - System.nanoTime(), NANOSECONDS);
        break;
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
