package dev.coppice.internal.diff;

import dev.coppice.Tree;
import io.vavr.Tuple2;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How to merge a node that both sides changed. */
public sealed interface MergePlan<K, V extends @Nullable Object> {
  /**
   * The node, with all below it, is one value.
   *
   * @param keepingItems for a list, tries to keep the new items of both sides
   */
  record Whole<K, V extends @Nullable Object>(@Nullable Aligner<K, V> keepingItems)
      implements MergePlan<K, V> {}

  /** Children with one key are the same child, as in any tree. */
  record ByKey<K, V extends @Nullable Object>() implements MergePlan<K, V> {}

  /** The node has these children. Some are still to be merged, from our delta and theirs. */
  record Aligned<K, V extends @Nullable Object>(
      List<Tree<K, V>> children, List<Tuple2<Delta<K, V>, Delta<K, V>>> bothChanged)
      implements MergePlan<K, V> {}

  /** Works out one plan for a list, or null if it finds none. */
  interface Aligner<K, V extends @Nullable Object> {
    @Nullable Aligned<K, V> align();
  }

  /** Is asked at each node that both sides of a merge changed. */
  interface Planner {
    MergePlan<?, ?> plan(Delta<?, ?> ours, Delta<?, ?> theirs);

    /** Whether two subtrees are alike, if the keys that are never saved are left aside. */
    boolean holdTheSameData(Tree<?, ?> one, Tree<?, ?> other);
  }
}
