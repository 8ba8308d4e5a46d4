package dev.coppice.internal.diff;

import dev.coppice.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The three trees of a merge with {@linkplain Relabelling labels} for keys, so that they differ
 * only where their saved data does. A labelled tree has the shape of the real one.
 */
public interface MergeLabels<K, V extends @Nullable Object> {
  Tree<Object, V> base();

  Tree<Object, V> ours();

  Tree<Object, V> theirs();

  /** The matching for the labelled trees. */
  MatchingData matching();

  /** A resolution's value, as a labelled node holds it. */
  V labelValue(V value);

  /** Labels a resolution's subtree. It takes the first of the given labels that has its name. */
  Tree<Object, V> labelSubtree(Tree<K, V> subtree, List<Object> labels);

  boolean isLabel(Object key);

  /** The key for a label that none of the three trees has at that place. */
  K plainKey(Object label);

  /** Gives real keys to the merged tree. */
  Tree<K, V> restore(Tree<Object, V> merged);
}
