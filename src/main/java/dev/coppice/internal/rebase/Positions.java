package dev.coppice.internal.rebase;

import static dev.coppice.internal.rebase.TrackedNode.isUnder;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds positions for the children that a step brought to a node, or dragged in it. A child goes
 * next to a sibling that is next to it in the user's version, not counting those that are absent or
 * that the outside change placed. It stops short of passing a sibling whose order with it is
 * pinned.
 *
 * <p>For example, the outside change made {@code acb} of {@code abc}, and the user's version is
 * {@code bac}. Then b would go first, but must stay behind c, so the order is still {@code acb}.
 */
final class Positions<K, V extends @Nullable Object> {
  private static final int UNKNOWN = -1;

  private final TrackedNode<K, V> node;
  private Tree<K, V> tree;

  private Positions(TrackedNode<K, V> node, Tree<K, V> tree) {
    this.node = node;
    this.tree = tree;
  }

  /** Inserts children into a version of the node that has all the others. */
  static <K, V extends @Nullable Object> Tree<K, V> insert(
      TrackedNode<K, V> node, Tree<K, V> tree, List<TrackedNode<K, V>> children) {
    Positions<K, V> positions = new Positions<>(node, tree);
    children.stream().sorted(Comparator.comparingInt(node::ownIndexOf)).forEach(positions::insert);
    return positions.tree;
  }

  private void insert(TrackedNode<K, V> child) {
    int position = keepingPinnedOrder(child, wishedPosition(child));
    tree = tree.insert(KeyPath.root(), position, child.built.tree);
  }

  /**
   * Two searches take turns, one from each side. Either may have to pass a long run of siblings,
   * but the child then splits that run, so n children cost O(n log n) in all.
   */
  private int wishedPosition(TrackedNode<K, V> child) {
    FromPredecessor forwards = new FromPredecessor(child);
    FromSuccessor backwards = new FromSuccessor(child);
    while (true) {
      if (forwards.hasArrived()) {
        return forwards.position;
      } else if (backwards.hasArrived()) {
        return backwards.position;
      }
      forwards.advance();
      backwards.advance();
    }
  }

  /**
   * Finds the child's predecessor, and then passes the siblings that are pinned before the child.
   */
  private final class FromPredecessor {
    private final TrackedNode<K, V> child;
    private int ownIndex;
    private int position = UNKNOWN;

    FromPredecessor(TrackedNode<K, V> child) {
      this.child = child;
      ownIndex = node.ownIndexOf(child);
    }

    boolean hasArrived() {
      return position != UNKNOWN
          && (position == tree.childCount()
              || !isPinnedBefore(node.holderOf(tree.childAt(position)), child));
    }

    void advance() {
      if (position != UNKNOWN) {
        position++;
      } else if (--ownIndex < 0) {
        position = 0;
      } else {
        int predecessor = indexUnlessPlaced(ownIndex);
        position = predecessor < 0 ? UNKNOWN : predecessor + 1;
      }
    }
  }

  /**
   * Finds the child's successor, and then goes back to the first sibling that belongs before it.
   */
  private final class FromSuccessor {
    private final TrackedNode<K, V> child;
    private int ownIndex;
    private int position = UNKNOWN;

    FromSuccessor(TrackedNode<K, V> child) {
      this.child = child;
      ownIndex = node.ownIndexOf(child);
    }

    boolean hasArrived() {
      return position == 0
          || (position > 0 && belongsBefore(node.holderOf(tree.childAt(position - 1))));
    }

    private boolean belongsBefore(TrackedNode<K, V> sibling) {
      return sibling.isPlacedIn(node)
          ? isPinnedBefore(sibling, child)
          : node.ownIndexOf(sibling) < node.ownIndexOf(child);
    }

    void advance() {
      if (position != UNKNOWN) {
        position--;
      } else if (++ownIndex >= node.own.tree.childCount()) {
        position = tree.childCount();
      } else {
        position = indexUnlessPlaced(ownIndex);
      }
    }
  }

  /** Where the child at an index of the user's version stands; -1 if it is absent or was placed. */
  private int indexUnlessPlaced(int ownIndex) {
    TrackedNode<K, V> sibling =
        requireNonNull(node.slot(node.own.tree.childAt(ownIndex).key()).own);
    return sibling.isPlacedIn(node) ? -1 : node.indexIn(tree, sibling.seat.slot);
  }

  private boolean isPinnedBefore(TrackedNode<K, V> sibling, TrackedNode<K, V> child) {
    return sibling.isPlacedIn(node)
        && (isUnder(sibling.own.slot, node)
            ? node.ownIndexOf(sibling) < node.ownIndexOf(child)
            : !isUnder(child.pins.slotAfter, node)
                || node.indexIn(node.pins.after, sibling.pins.slotAfter)
                    < node.indexIn(node.pins.after, child.pins.slotAfter));
  }

  /** Of two siblings whose order is pinned, the outside change dragged one at least. */
  private int keepingPinnedOrder(TrackedNode<K, V> child, int wished) {
    int before =
        node.pins.dragged.isEmpty() ? -1 : node.indexIn(node.pins.before, child.pins.slotBefore);
    int after = before < 0 ? -1 : node.indexIn(node.pins.after, child.pins.slotAfter);
    if (after < 0) {
      return wished;
    }
    int first = 0;
    int last = tree.childCount();
    for (TrackedNode<K, V> sibling :
        child.isPlacedIn(node)
            ? tree.children().stream().map(node::holderOf).toList()
            : node.pins.dragged) {
      int index = node.indexIn(tree, sibling.seat.slot);
      int siblingBefore = node.indexIn(node.pins.before, sibling.pins.slotBefore);
      int siblingAfter = node.indexIn(node.pins.after, sibling.pins.slotAfter);
      if (index >= 0 && siblingBefore >= 0 && siblingAfter >= 0) {
        if (siblingBefore > before && siblingAfter < after) {
          first = Math.max(first, index + 1);
        } else if (siblingBefore < before && siblingAfter > after) {
          last = Math.min(last, index);
        }
      }
    }
    return Math.min(Math.max(wished, first), last);
  }
}
