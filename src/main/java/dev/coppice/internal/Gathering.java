package dev.coppice.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A call of a recursion that makes a known number of inner calls, and combines their results. */
public final class Gathering<R> implements Descent<R> {
  private final int count;
  private final IntFunction<Descent<R>> inner;
  private final Function<List<R>, R> combine;
  private final List<R> results;

  public Gathering(int count, IntFunction<Descent<R>> inner, Function<List<R>, R> combine) {
    this.count = count;
    this.inner = inner;
    this.combine = combine;
    results = new ArrayList<>(count);
  }

  /** A call whose result is known already. */
  public static <R> Descent<R> done(R result) {
    return new Done<>(result);
  }

  private record Done<R>(R finish) implements Descent<R> {
    @Override
    public @Nullable Descent<R> next() {
      return null;
    }

    @Override
    public void accept(R result) {
      throw new AssertionError("it has made no call");
    }
  }

  @Override
  public @Nullable Descent<R> next() {
    return results.size() < count ? inner.apply(results.size()) : null;
  }

  @Override
  public void accept(R result) {
    results.add(result);
  }

  @Override
  public R finish() {
    return combine.apply(results);
  }
}
