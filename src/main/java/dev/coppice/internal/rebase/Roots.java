package dev.coppice.internal.rebase;

import dev.coppice.Tree;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.diff.MatchingData;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * Says which node is the root. Mostly that is one node in all versions. But with ids, a step or the
 * outside change may put a new root above the old one, or make another node the root. All versions
 * are then rebased under one stand-in, where a root moves like any other node.
 *
 * @param standIn null if the root is always the same node
 */
record Roots<K, V extends @Nullable Object>(@Nullable Tree<K, V> standIn) {
  /** The id of two roots that match, whatever ids they have. */
  private static final Object SAME_ROOT = new Object();

  /** The tree in which a version is rebased. */
  Tree<K, V> wrap(Tree<K, V> version) {
    return standIn == null ? version : Diff.underOneTop(standIn, version);
  }

  /** The version in a rebased tree; none if no node could be the root. */
  Option<Tree<K, V>> unwrap(Tree<K, V> rebased) {
    return standIn == null
        ? Option.some(rebased)
        : Option.when(!rebased.isLeaf(), () -> rebased.childAt(0));
  }

  /** How the wrapped trees of two versions differ. */
  @SuppressWarnings("ReferenceEquality") // The copies tell the roots from any equal node below.
  Delta<K, V> diff(Tree<K, V> from, Tree<K, V> to, MatchingData matching) {
    MatchingData.Ids ids = matching.ids();
    if (standIn == null || ids == null) {
      return new Diff<>(from, to, matching).root;
    }
    boolean areTwo = Diff.haveTwoRoots(from, to, matching);
    Tree<K, V> fromRoot = copyOfRoot(from);
    Tree<K, V> toRoot = copyOfRoot(to);
    MatchingData.Ids withRoots =
        node -> {
          if (node != fromRoot && node != toRoot) {
            return ids.of(node);
          }
          return areTwo ? new IdReader<>(node, ids).rootId() : SAME_ROOT;
        };
    return new Diff<>(wrap(fromRoot), wrap(toRoot), matching.identifiedBy(withRoots)).root;
  }

  private Tree<K, V> copyOfRoot(Tree<K, V> version) {
    return Tree.ofAll(version.key(), version.value(), version.children());
  }
}
