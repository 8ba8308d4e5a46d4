package dev.coppice.history;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Lets calls through to a listener until it is closed. Only one thread at a time may call. */
final class ListenerGate {
  private static final long POLL_NANOS = 50_000;

  private volatile boolean closed;

  /** The thread that is in the listener, or about to enter it. */
  private volatile @Nullable Thread caller;

  /**
   * Runs the call unless the gate is closed, and reports what it throws. The call must not block
   * before it reaches the listener.
   */
  void ifOpen(Runnable call) {
    caller = Thread.currentThread();
    try {
      if (!closed) {
        call.run();
      }
    } catch (Throwable failure) {
      report(failure);
    } finally {
      caller = null;
    }
  }

  static void report(Throwable failure) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    } catch (Throwable ignored) {
      // The JVM, too, ignores what a handler throws.
    }
  }

  boolean isOpen() {
    return !closed;
  }

  /**
   * A caller that is running may have passed its check and not yet reached the listener. One that
   * is blocked is inside it, and may well be waiting for this thread.
   */
  void close() {
    closed = true;
    for (Thread thread = caller; isRunningElsewhere(thread); thread = caller) {
      LockSupport.parkNanos(POLL_NANOS);
      if (isInNativeCode(caller)) {
        return;
      }
    }
  }

  private static boolean isRunningElsewhere(@Nullable Thread thread) {
    return thread != null
        && !thread.equals(Thread.currentThread())
        && thread.getState() == Thread.State.RUNNABLE;
  }

  /** A thread that waits for input or output counts as running. */
  private static boolean isInNativeCode(@Nullable Thread thread) {
    if (thread == null) {
      return false;
    }
    StackTraceElement[] stack = thread.getStackTrace();
    return stack.length > 0 && stack[0].isNativeMethod();
  }
}
