package dev.coppice.testing;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Runs code on a stack of 256 KB. */
public final class SmallStack {
  private SmallStack() {}

  public static <T> T call(Callable<T> code) {
    FutureTask<T> task = new FutureTask<>(code);
    new Thread(null, task, "small stack", 256 * 1024).start();
    try {
      return task.get();
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }
}
