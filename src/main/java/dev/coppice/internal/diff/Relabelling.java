package dev.coppice.internal.diff;

import dev.coppice.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Replaces keys that depend on a node's position by <em>labels</em>, which stay with the node
 * through all versions. A rebase works on the labelled trees, and has the keys put back afterwards.
 * It calls {@link #label} and {@link #restore} in turn, once each for every version.
 */
public interface Relabelling<K, V extends @Nullable Object> {
  Tree<K, V> oldPresent();

  Tree<K, V> newPresent();

  /** The matching for the labelled trees. */
  MatchingData matching();

  /** Labels the user's next version, which is one step further from the present. */
  Tree<K, V> label(Tree<K, V> version);

  /** Gives real keys to what the rebase made of the version that was labelled last. */
  Tree<K, V> restore(Tree<K, V> rebased);

  /** For trees whose keys serve as labels. */
  record KeysAsTheyAre<K, V extends @Nullable Object>(
      Tree<K, V> oldPresent, Tree<K, V> newPresent, MatchingData matching)
      implements Relabelling<K, V> {
    @Override
    public Tree<K, V> label(Tree<K, V> version) {
      return version;
    }

    @Override
    public Tree<K, V> restore(Tree<K, V> rebased) {
      return rebased;
    }
  }
}
