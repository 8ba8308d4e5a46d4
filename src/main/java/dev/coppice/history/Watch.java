package dev.coppice.history;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import io.vavr.control.Option;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One listener of a {@link TreeRef}. Only one thread at a time delivers. */
final class Watch<K, V extends @Nullable Object> {
  private static final long POLL_NANOS = 50_000;

  final KeyPath<K> path;

  /** Greater for a later subscription. */
  final long number;

  private final BiConsumer<? super Option<Tree<K, V>>, ? super Option<Tree<K, V>>> listener;
  private volatile boolean closed;

  /** The thread that is in the listener, or about to enter it. */
  private volatile @Nullable Thread caller;

  Watch(
      KeyPath<K> path,
      long number,
      BiConsumer<? super Option<Tree<K, V>>, ? super Option<Tree<K, V>>> listener) {
    this.path = path;
    this.number = number;
    this.listener = listener;
  }

  /** Never throws, or the commits queued behind this one would not be delivered. */
  void deliver(Option<Tree<K, V>> before, Option<Tree<K, V>> after) {
    try {
      call(before, after);
    } catch (Throwable failure) {
      report(failure);
    }
  }

  private void call(Option<Tree<K, V>> before, Option<Tree<K, V>> after) {
    caller = Thread.currentThread();
    try {
      if (!closed) {
        listener.accept(before, after);
      }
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
