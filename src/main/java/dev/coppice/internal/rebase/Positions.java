package dev.coppice.internal.rebase;

import static dev.coppice.internal.rebase.TrackedNode.isUnder;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.merge.Interleaving;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds positions for the children that a step brought to a node, or dragged in it. A child goes
 * behind the sibling that it follows in the user's version, not counting those that the outside
 * change placed. It stops short of passing a sibling whose order with it is pinned.
 *
 * <p>For example, the outside change made {@code acb} of {@code abc}, and the user's version is
 * {@code bac}. Then b would go first, but must stay behind c, so the order is still {@code acb}.
 */
record Positions<K, V extends @Nullable Object>(TrackedNode<K, V> node) {
  Tree<K, V> insert(Tree<K, V> parent, List<TrackedNode<K, V>> children) {
    Tree<K, V> tree = parent;
    children.sort(Comparator.comparingInt(this::ownIndex));
    for (TrackedNode<K, V> child : children) {
      int position =
          Interleaving.behindPredecessor(tree, node.own, ownIndex(child), this::indexUnlessPinned);
      while (position < tree.childCount()
          && isPinnedBefore(holder(tree.childAt(position)), child)) {
        position++;
      }
      tree = tree.insert(KeyPath.root(), keepingPinnedOrder(tree, child, position), child.tree);
    }
    return tree;
  }

  private int indexUnlessPinned(Tree<K, V> tree, K ownKey) {
    TrackedNode<K, V> sibling = requireNonNull(node.slot(ownKey).own);
    return sibling.isPlacedIn(node) ? -1 : indexIn(tree, sibling.slot);
  }

  private TrackedNode<K, V> holder(Tree<K, V> child) {
    return requireNonNull(node.slot(child.key()).holder);
  }

  private boolean isPinnedBefore(TrackedNode<K, V> sibling, TrackedNode<K, V> child) {
    return sibling.isPlacedIn(node)
        && (isUnder(sibling.ownSlot, node)
            ? ownIndex(sibling) < ownIndex(child)
            : !isUnder(child.slotAfter, node)
                || indexIn(node.after, sibling.slotAfter) < indexIn(node.after, child.slotAfter));
  }

  /** Of two siblings whose order is pinned, the outside change dragged one at least. */
  private int keepingPinnedOrder(Tree<K, V> tree, TrackedNode<K, V> child, int wished) {
    int before = node.dragged.isEmpty() ? -1 : indexIn(node.before, child.slotBefore);
    int after = before < 0 ? -1 : indexIn(node.after, child.slotAfter);
    if (after < 0) {
      return wished;
    }
    int first = 0;
    int last = tree.childCount();
    for (TrackedNode<K, V> sibling :
        child.isPlacedIn(node)
            ? tree.children().stream().map(this::holder).toList()
            : node.dragged) {
      int index = indexIn(tree, sibling.slot);
      int siblingBefore = indexIn(node.before, sibling.slotBefore);
      int siblingAfter = indexIn(node.after, sibling.slotAfter);
      if (index >= 0 && siblingBefore >= 0 && siblingAfter >= 0) {
        first = siblingBefore > before && siblingAfter < after ? Math.max(first, index + 1) : first;
        last = siblingBefore < before && siblingAfter > after ? Math.min(last, index) : last;
      }
    }
    return Math.min(Math.max(wished, first), last);
  }

  private int ownIndex(TrackedNode<K, V> child) {
    return isUnder(child.ownSlot, node) ? indexIn(node.own, child.ownSlot) : node.own.childCount();
  }

  /** The position of a slot in a version of the node, or -1. */
  private int indexIn(@Nullable Tree<K, V> version, @Nullable Slot<K, V> slot) {
    return version != null && slot != null && slot.parent == node ? version.indexOf(slot.key) : -1;
  }
}
