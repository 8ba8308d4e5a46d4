package dev.coppice.internal.diff;

import dev.coppice.Tree;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How to merge a node that both sides changed. A plan's {@code rekey} is applied to the merged node
 * once all below it is settled, and may give its children other keys.
 */
public sealed interface MergePlan<K, V extends @Nullable Object> {
  default @Nullable UnaryOperator<Tree<K, V>> rekey() {
    return null;
  }

  /** The node, with all below it, is one value. */
  record Whole<K, V extends @Nullable Object>() implements MergePlan<K, V> {}

  /** Children with one key are the same child, as in any tree. */
  record ByKey<K, V extends @Nullable Object>(@Nullable UnaryOperator<Tree<K, V>> rekey)
      implements MergePlan<K, V> {}

  /**
   * The node has these children. Those that both sides changed stand under the base's key, and are
   * still to be merged from our delta and theirs.
   */
  record Aligned<K, V extends @Nullable Object>(
      List<Tree<K, V>> children,
      List<Tuple2<Delta<K, V>, Delta<K, V>>> bothChanged,
      UnaryOperator<Tree<K, V>> rekey)
      implements MergePlan<K, V> {
    /** Appends a child that both sides still have. */
    public void keep(Delta<K, V> ours, Delta<K, V> theirs) {
      children.add((ours.isEmpty() ? theirs : ours).after.withKey(ours.before.key()));
      if (!ours.isEmpty() && !theirs.isEmpty()) {
        bothChanged.add(Tuple.of(ours, theirs));
      }
    }
  }

  /** Is asked at each node that both sides of a merge changed. */
  interface Planner {
    MergePlan<?, ?> plan(Delta<?, ?> ours, Delta<?, ?> theirs, MatchingData matching);

    /** Whether two subtrees are alike, if the keys that are never saved are left aside. */
    boolean holdTheSameData(Tree<?, ?> one, Tree<?, ?> other, MatchingData matching);
  }
}
