package dev.coppice.internal.rebase;

import static dev.coppice.internal.rebase.TrackedNode.isUnder;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Brings the children of a node that the outside change reordered towards the user's order.
 *
 * <p>Invariant: two neighbours stand against the user's order only if the outside change flipped
 * that very pair. So if the user's order agrees with all flipped pairs, the children stand in it.
 * Children that the outside change brought in, or that the user's version lacks, do not count as
 * neighbours, but a flipped pair stays flipped even with one of them in it. Only the places that a
 * step changed have to be checked.
 *
 * <p>For example, the outside change made {@code acb} of {@code abc}, and undo has taken c away. If
 * the user's next version is {@code ba}, nothing keeps b behind a, though it is b that was dragged.
 */
final class OwnOrder<K, V extends @Nullable Object> {
  private final TrackedNode<K, V> node;
  private Tree<K, V> tree;

  /** The keys of the children that are still to be compared with their left neighbour. */
  private final Deque<K> unchecked = new ArrayDeque<>();

  private OwnOrder(TrackedNode<K, V> node, Tree<K, V> tree) {
    this.node = node;
    this.tree = tree;
  }

  /** Reorders {@code edited}, which a step made of a version that obeyed the invariant. */
  static <K, V extends @Nullable Object> Tree<K, V> restore(
      TrackedNode<K, V> node, Tree<K, V> start, Tree<K, V> edited) {
    OwnOrder<K, V> order = new OwnOrder<>(node, edited);
    for (Gap gap :
        Gap.between(Children.ofView(start.children()), Children.ofView(edited.children()))) {
      for (int position = gap.afterFrom(); position <= gap.afterTo(); position++) {
        order.checkLater(position);
      }
    }
    // The user may have dragged or removed a child that stayed where it was.
    for (TrackedNode<K, V> child : node.built.changed) {
      int position = node.indexIn(edited, child.seat.slot);
      if (position >= 0) {
        order.checkLater(position);
        order.checkLater(position + 1);
      }
    }
    while (!order.unchecked.isEmpty()) {
      order.moveLeft(order.tree.indexOf(order.unchecked.remove()));
    }
    return order.tree;
  }

  /** Notes the first child that counts, from a position on. */
  private void checkLater(int from) {
    int position = from;
    while (position < tree.childCount() && !counts(at(position))) {
      position++;
    }
    if (position < tree.childCount()) {
      unchecked.add(tree.childAt(position).key());
    }
  }

  private void moveLeft(int from) {
    TrackedNode<K, V> child = at(from);
    int to = from;
    for (int position = from - 1; position >= 0; position--) {
      TrackedNode<K, V> sibling = at(position);
      if (counts(sibling)) {
        if (node.ownIndexOf(sibling) < node.ownIndexOf(child) || areFlipped(sibling, child)) {
          break;
        }
        to = position;
      }
    }
    if (to < from) {
      checkLater(from + 1);
      moveWithFlippedSiblings(from, to);
    }
  }

  /**
   * The child takes along the siblings on its way that do not count but must stay before it. They
   * break no pair by that, since whatever is flipped before one of them is flipped before the child
   * too.
   */
  private void moveWithFlippedSiblings(int from, int to) {
    TrackedNode<K, V> child = at(from);
    int free = to;
    for (int position = to; position <= from; position++) {
      TrackedNode<K, V> sibling = at(position);
      if (position == from || (!counts(sibling) && areFlipped(sibling, child))) {
        Tree<K, V> moved = tree.childAt(position);
        tree = tree.remove(KeyPath.of(moved.key())).insert(KeyPath.root(), free, moved);
        free++;
      }
    }
  }

  private TrackedNode<K, V> at(int position) {
    return node.holderOf(tree.childAt(position));
  }

  private boolean counts(TrackedNode<K, V> child) {
    boolean wasBroughtIn = child.isPlacedIn(node) && !isUnder(child.pins.slotBefore, node);
    return isUnder(child.own.slot, node) && !wasBroughtIn;
  }

  /**
   * Whether the outside change put {@code first} before {@code second}, which it used to follow.
   */
  private boolean areFlipped(TrackedNode<K, V> first, TrackedNode<K, V> second) {
    int secondBefore = node.indexIn(node.pins.before, second.pins.slotBefore);
    int firstAfter = node.indexIn(node.pins.after, first.pins.slotAfter);
    return secondBefore >= 0
        && firstAfter >= 0
        && secondBefore < node.indexIn(node.pins.before, first.pins.slotBefore)
        && firstAfter < node.indexIn(node.pins.after, second.pins.slotAfter);
  }
}
