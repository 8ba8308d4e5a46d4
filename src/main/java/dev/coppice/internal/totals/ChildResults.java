package dev.coppice.internal.totals;

import dev.coppice.internal.totals.Totals.Packed;
import dev.coppice.internal.totals.Totals.Pair;
import dev.coppice.internal.totals.Totals.Sum;
import java.util.AbstractList;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The results of a node's children, in order, as an unmodifiable list. */
final class ChildResults<R extends @Nullable Object> extends AbstractList<R>
    implements RandomAccess {
  private final @Nullable Object[] results;

  /** How many elements the results had at first, as far as they are collections or maps. */
  private long elements;

  ChildResults(Sum<?, ?, R> below) {
    if (below instanceof Packed<?, ?, R> packed) {
      results = new Object[(packed.parts.length + 1) / 2];
      for (int i = 0; i < results.length; i++) {
        put(i, Totals.<R>resultAt(packed.parts, 2 * i));
      }
    } else {
      results = new Object[below.count()];
      putAll(0, below);
    }
  }

  /** Gives the next position. It recurses only as deep as the balanced pairs. */
  private int putAll(int index, Sum<?, ?, R> run) {
    if (run instanceof Pair<?, ?, R> pair) {
      return putAll(putAll(index, pair.left), pair.right);
    }
    put(index, run.result);
    return index + 1;
  }

  private void put(int index, R result) {
    results[index] = result;
    elements += CheckedCombine.sizeOf(result);
  }

  /** Whether somebody has added to the results, or removed from them, since this was made. */
  boolean wereResized() {
    long now = 0;
    for (Object result : results) {
      now += CheckedCombine.sizeOf(result);
    }
    return now != elements;
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // Only results are put in.
  public R get(int index) {
    return (R) results[index];
  }

  @Override
  public int size() {
    return results.length;
  }
}
