package dev.coppice.internal.totals;

import dev.coppice.KeyPath;
import dev.coppice.TreeException;
import java.util.Collection;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a function that adds one collection to the other, as is usual with streams. A rollup
 * keeps both arguments, so that would spoil the totals of other nodes and of earlier versions.
 */
record CheckedCombine<R extends @Nullable Object>(BinaryOperator<R> combine)
    implements BinaryOperator<R> {
  @Override
  public R apply(R left, R right) {
    int leftSize = sizeOf(left);
    int rightSize = sizeOf(right);
    R result = combine.apply(left, right);
    if (sizeOf(left) != leftSize || sizeOf(right) != rightSize) {
      throw new TreeException(
          TreeException.Reason.BAD_INPUT,
          KeyPath.root(),
          "combine changed an argument, which the rollup still needs; add both to a new collection");
    }
    return result;
  }

  static int sizeOf(@Nullable Object result) {
    // Numbers are the usual results, and a test for a class is quicker than one for an interface.
    if (result instanceof Number) {
      return 0;
    } else if (result instanceof Collection<?> collection) {
      return collection.size();
    }
    return result instanceof Map<?, ?> map ? map.size() : 0;
  }
}
