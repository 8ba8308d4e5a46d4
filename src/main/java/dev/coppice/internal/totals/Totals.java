package dev.coppice.internal.totals;

import static io.vavr.collection.Iterator.tabulate;
import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The results of a node's children as a persistent AVL tree, in which each pair holds its halves
 * combined. It is binary, unlike the children's own container, because an edit then combines log w
 * times rather than once for every entry of each wide branch. The empty sequence is null.
 *
 * <p>A new rollup keeps the same tree {@link Packed} for a narrow node, which takes half the time
 * and memory. The first update that reaches the node unpacks it, and combines nothing to do so.
 */
public record Totals<K, V extends @Nullable Object, R extends @Nullable Object>(
    BinaryOperator<R> combine) {
  /** The results of one or more consecutive siblings. */
  public abstract static sealed class Sum<
      K, V extends @Nullable Object, R extends @Nullable Object> {
    public final R result;

    Sum(R result) {
      this.result = result;
    }

    int count() {
      return 1;
    }

    int height() {
      return 0;
    }
  }

  /** The result of one node, and those of its children. */
  public static final class Total<K, V extends @Nullable Object, R extends @Nullable Object>
      extends Sum<K, V, R> {
    public final Tree<K, V> node;
    private final @Nullable Sum<K, V, R> below;

    Total(Tree<K, V> node, R result, @Nullable Sum<K, V, R> below) {
      super(result);
      this.node = node;
      this.below = below;
    }

    @SuppressWarnings("unchecked") // A packed part that is a total is one of this tree.
    public Total<K, V, R> child(int index) {
      if (below instanceof Packed<K, V, R> packed) {
        return packed.parts[2 * index] instanceof Total<?, ?, ?> total
            ? (Total<K, V, R>) total
            : new Total<>(node.childAt(index), resultAt(packed.parts, 2 * index), null);
      }
      Sum<K, V, R> sum = requireNonNull(below);
      int rest = index;
      while (sum instanceof Pair<K, V, R> pair) {
        if (rest < pair.left.count()) {
          sum = pair.left;
        } else {
          rest -= pair.left.count();
          sum = pair.right;
        }
      }
      return (Total<K, V, R>) sum;
    }

    /** The children's results, as a tree that can be spliced. */
    @Nullable Sum<K, V, R> below() {
      return below instanceof Packed<K, V, R> packed
          ? unpack(packed.parts, 0, node.childCount())
          : below;
    }

    private Sum<K, V, R> unpack(@Nullable Object[] parts, int from, int to) {
      int middle = (from + to) >>> 1;
      return middle == from
          ? child(from)
          : new Pair<>(
              unpack(parts, from, middle),
              unpack(parts, middle, to),
              resultAt(parts, 2 * middle - 1));
    }

    public Iterable<Total<K, V, R>> children() {
      return () -> tabulate(node.childCount(), this::child);
    }
  }

  /**
   * A tree of pairs as an array, in order. The children are at the even positions, each as its
   * total or, if it is a leaf, as its bare result. Between them are the results of the pairs: three
   * children give {@code [a, a+b+c, b, b+c, c]}.
   */
  static final class Packed<K, V extends @Nullable Object, R extends @Nullable Object>
      extends Sum<K, V, R> {
    final @Nullable Object[] parts;

    Packed(@Nullable Object[] parts, R result) {
      super(result);
      this.parts = parts;
    }
  }

  @SuppressWarnings({
    "unchecked",
    "NullAway",
    "TypeParameterUnusedInFormals"
  }) // A part is an R, or a total with one.
  static <R extends @Nullable Object> R resultAt(@Nullable Object[] parts, int position) {
    return (R) (parts[position] instanceof Total<?, ?, ?> total ? total.result : parts[position]);
  }

  static final class Pair<K, V extends @Nullable Object, R extends @Nullable Object>
      extends Sum<K, V, R> {
    final Sum<K, V, R> left;
    final Sum<K, V, R> right;
    private final int count;
    private final int height;

    Pair(Sum<K, V, R> left, Sum<K, V, R> right, R result) {
      super(result);
      this.left = left;
      this.right = right;
      count = left.count() + right.count();
      height = Math.max(left.height(), right.height()) + 1;
    }

    @Override
    int count() {
      return count;
    }

    @Override
    int height() {
      return height;
    }
  }

  /** The sequence of a range of a list. */
  @Nullable Sum<K, V, R> of(List<Total<K, V, R>> totals, int from, int to) {
    if (to - from <= 1) {
      return from == to ? null : totals.get(from);
    }
    int middle = (from + to) >>> 1;
    return concat(of(totals, from, middle), of(totals, middle, to));
  }

  /** Puts {@code middle} in place of the positions from {@code from} up to {@code to}. */
  @Nullable Sum<K, V, R> splice(
      @Nullable Sum<K, V, R> sum, int from, int to, @Nullable Sum<K, V, R> middle) {
    if (sum == null || to - from == sum.count()) {
      return middle;
    }
    if (!(sum instanceof Pair<K, V, R> pair)) {
      return from == 0 ? concat(middle, sum) : concat(sum, middle);
    }
    int cut = pair.left.count();
    if (to <= cut) {
      return concat(splice(pair.left, from, to, middle), pair.right);
    }
    if (from >= cut) {
      return concat(pair.left, splice(pair.right, from - cut, to - cut, middle));
    }
    return concat(splice(pair.left, from, cut, middle), splice(pair.right, 0, to - cut, null));
  }

  private @Nullable Sum<K, V, R> concat(@Nullable Sum<K, V, R> left, @Nullable Sum<K, V, R> right) {
    if (left == null) {
      return right;
    }
    return right == null ? left : join(left, right);
  }

  /** Goes down the higher side until the heights match, and rebalances on the way up. */
  private Sum<K, V, R> join(Sum<K, V, R> left, Sum<K, V, R> right) {
    if (left.height() > right.height() + 1 && left instanceof Pair<K, V, R> high) {
      return balanced(high.left, join(high.right, right));
    }
    if (right.height() > left.height() + 1 && right instanceof Pair<K, V, R> high) {
      return balanced(join(left, high.left), high.right);
    }
    return pair(left, right);
  }

  /** The heights differ by two at most. */
  private Sum<K, V, R> balanced(Sum<K, V, R> left, Sum<K, V, R> right) {
    if (left.height() > right.height() + 1 && left instanceof Pair<K, V, R> high) {
      if (high.right.height() > high.left.height() && high.right instanceof Pair<K, V, R> inner) {
        return pair(pair(high.left, inner.left), pair(inner.right, right));
      }
      return pair(high.left, pair(high.right, right));
    }
    if (right.height() > left.height() + 1 && right instanceof Pair<K, V, R> high) {
      if (high.left.height() > high.right.height() && high.left instanceof Pair<K, V, R> inner) {
        return pair(pair(left, inner.left), pair(inner.right, high.right));
      }
      return pair(pair(left, high.left), high.right);
    }
    return pair(left, right);
  }

  Sum<K, V, R> pair(Sum<K, V, R> left, Sum<K, V, R> right) {
    return new Pair<>(left, right, combine.apply(left.result, right.result));
  }
}
