package dev.coppice.internal.totals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Text;
import dev.coppice.internal.totals.Totals.Sum;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Hands a function the results of all of a node's children at once. */
public final class AggregatingTally<K, V extends @Nullable Object, R extends @Nullable Object>
    extends Tally<K, V, R> {
  private final BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f;

  public AggregatingTally(BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f) {
    // The pairs only let versions share runs of siblings, so nobody reads their results.
    super((left, right) -> left);
    this.f = f;
  }

  @Override
  R result(Tree<K, V> node, @Nullable Sum<K, V, R> below) {
    if (below == null) {
      return f.apply(node, Collections.<R>emptyList());
    }
    ChildResults<R> results = new ChildResults<R>(below);
    R result = f.apply(node, results);
    if (results.wereResized()) {
      throw new TreeException(
          TreeException.Reason.BAD_INPUT,
          KeyPath.root(),
          "f changed the result of a child of "
              + Text.quote(node.key())
              + ", which the rollup still needs; add the results to a new collection");
    }
    return result;
  }

  @Override
  boolean findsEveryMove() {
    return true;
  }
}
