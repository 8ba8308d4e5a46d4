package dev.coppice.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One call of a recursive function, as an object, so that no depth overflows the stack. */
public interface Descent<R extends @Nullable Object> {
  /** Where plain recursion is much faster, it may go this deep before it turns to the heap. */
  int STACK_DEPTH = 32;

  /** The next call that this one makes, or null when it has made them all. */
  @Nullable Descent<R> next();

  /** Takes the result of the call last returned by {@link #next}. */
  void accept(R result);

  /** This call's own result. */
  R finish();

  /** Runs a call to its end. The first levels use the stack, which is cheaper than the heap. */
  static <R extends @Nullable Object> R run(Descent<R> first) {
    return runOnStack(first, STACK_DEPTH);
  }

  private static <R extends @Nullable Object> R runOnStack(Descent<R> call, int levels) {
    for (Descent<R> inner = call.next(); inner != null; inner = call.next()) {
      call.accept(levels > 0 ? runOnStack(inner, levels - 1) : runOnHeap(inner));
    }
    return call.finish();
  }

  private static <R extends @Nullable Object> R runOnHeap(Descent<R> first) {
    Deque<Descent<R>> callers = new ArrayDeque<>();
    Descent<R> call = first;
    while (true) {
      Descent<R> inner = call.next();
      if (inner != null) {
        callers.push(call);
        call = inner;
      } else if (callers.isEmpty()) {
        return call.finish();
      } else {
        R result = call.finish();
        call = callers.pop();
        call.accept(result);
      }
    }
  }
}
