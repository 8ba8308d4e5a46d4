package dev.coppice.internal.totals;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.totals.Totals.Packed;
import dev.coppice.internal.totals.Totals.Sum;
import dev.coppice.internal.totals.Totals.Total;
import java.util.Iterator;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** How a rollup gets a node's result from its children's, and the first totals of a tree. */
public abstract sealed class Tally<K, V extends @Nullable Object, R extends @Nullable Object>
    permits CombiningTally, AggregatingTally {
  /** Unpacking takes a step for each child, so wider nodes are never packed. */
  private static final int PACKED_MAX = 16;

  final Totals<K, V, R> totals;

  Tally(BinaryOperator<R> combine) {
    totals = new Totals<>(combine);
  }

  /** The result of a node whose children have the results {@code below}, which a leaf lacks. */
  abstract R result(Tree<K, V> node, @Nullable Sum<K, V, R> below);

  /** Whether an update must find every node that moved, even if computing it would be quicker. */
  abstract boolean findsEveryMove();

  final Total<K, V, R> total(Tree<K, V> node, @Nullable Sum<K, V, R> below) {
    return new Total<>(node, result(node, below), below);
  }

  /** Totals a tree anew. It recurses to a fixed depth, and leaves the rest to an update. */
  public final Total<K, V, R> fresh(Tree<K, V> node, int depth) {
    if (depth == Descent.STACK_DEPTH) {
      return new TotalsUpdate<K, V, R>(this, null, node).run();
    }
    int count = node.childCount();
    Sum<K, V, R> below = null;
    if (count > PACKED_MAX) {
      below = fresh(node.children().iterator(), count, depth + 1);
    } else if (count > 0) {
      @Nullable Object[] parts = new Object[2 * count - 1];
      for (int i = 0; i < count; i++) {
        Tree<K, V> child = node.childAt(i);
        parts[2 * i] = child.isLeaf() ? result(child, null) : fresh(child, depth + 1);
      }
      below = new Packed<>(parts, pack(parts, 0, count));
    }
    return total(node, below);
  }

  /** Fills in the pairs over a range of children, and gives the range's result. */
  private R pack(@Nullable Object[] parts, int from, int to) {
    int middle = (from + to) >>> 1;
    if (middle == from) {
      return Totals.resultAt(parts, 2 * from);
    }
    R result = totals.combine().apply(pack(parts, from, middle), pack(parts, middle, to));
    parts[2 * middle - 1] = result;
    return result;
  }

  /** The sequence of the next {@code count} nodes, at least one. Halves need no rebalancing. */
  private Sum<K, V, R> fresh(Iterator<Tree<K, V>> nodes, int count, int depth) {
    return count == 1
        ? fresh(nodes.next(), depth)
        : totals.pair(fresh(nodes, count / 2, depth), fresh(nodes, count - count / 2, depth));
  }
}
