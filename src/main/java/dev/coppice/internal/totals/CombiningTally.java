package dev.coppice.internal.totals;

import dev.coppice.Tree;
import dev.coppice.internal.totals.Totals.Sum;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Combines a node's own measure with the combined results of its children. */
public final class CombiningTally<K, V extends @Nullable Object, R extends @Nullable Object>
    extends Tally<K, V, R> {
  private final Function<? super Tree<K, V>, ? extends R> measure;

  public CombiningTally(
      Function<? super Tree<K, V>, ? extends R> measure, BinaryOperator<R> combine) {
    super(new CheckedCombine<R>(combine));
    this.measure = measure;
  }

  @Override
  R result(Tree<K, V> node, @Nullable Sum<K, V, R> below) {
    R own = measure.apply(node);
    return below == null ? own : totals.combine().apply(own, below.result);
  }

  @Override
  boolean findsEveryMove() {
    return false;
  }
}
