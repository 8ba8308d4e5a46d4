package dev.coppice.internal.rebase;

import static dev.coppice.internal.rebase.TrackedNode.isUnder;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Orders a node's children by one rule, {@link #belongsBefore}: a pair that the outside change
 * flipped stays flipped, and any other pair follows the user. That can go round in a circle, so no
 * order may satisfy all pairs.
 *
 * <p>Invariant: every flipped pair obeys the rule, and so does every pair of neighbours. Hence, if
 * the user's order agrees with all flipped pairs, the children stand in it. <em>Guests</em> do not
 * count as neighbours: those are the children that the outside change brought in, or that the
 * user's version lacks.
 *
 * <p>This is an insertion sort that looks only where a step made new neighbours. A child enters
 * near its place, and moves left until its neighbour belongs before it. No move breaks a flipped
 * pair, and each puts more pairs in the user's order, so the sort ends.
 *
 * <p>For example, the outside change made {@code acb} of {@code abc}, and so flipped b and c. The
 * user's next version is {@code bac}. There b cannot pass c, so the order is still {@code acb}. The
 * version after that is {@code ba}. Now a and b are neighbours, and b moves left.
 */
final class SiblingOrder<K, V extends @Nullable Object> {
  private static final int UNKNOWN = -1;

  private final TrackedNode<K, V> node;

  SiblingOrder(TrackedNode<K, V> node) {
    this.node = node;
  }

  /**
   * The node with all its children in order.
   *
   * @param start the version that the step edits
   * @param staying that version, with only the children that keep their positions
   * @param entering all other children
   */
  Tree<K, V> arrange(Tree<K, V> start, Tree<K, V> staying, List<TrackedNode<K, V>> entering) {
    Tree<K, V> row = staying;
    entering.sort(Comparator.comparingInt(node::ownIndexOf));
    for (TrackedNode<K, V> child : entering) {
      row = row.insert(KeyPath.root(), entry(row, child), child.built.tree);
    }
    // With no flipped pair, all stood in the user's order, and each has entered at its place.
    return node.pins.dragged.isEmpty() ? row : sorted(row, withNewNeighbours(start, row));
  }

  private boolean belongsBefore(TrackedNode<K, V> sibling, TrackedNode<K, V> child) {
    if (areFlipped(sibling, child)) {
      return true;
    } else if (isUnder(sibling.own.slot, node)) {
      return node.ownIndexOf(sibling) < node.ownIndexOf(child) && !areFlipped(child, sibling);
    }
    // The user has no say about this guest. If the outside change placed it, it keeps that place.
    return sibling.isPlacedIn(node)
        && (newIndexOf(child) < 0 || newIndexOf(sibling) < newIndexOf(child));
  }

  /**
   * Whether the outside change put {@code first} before {@code second}, which it used to follow.
   * This is transitive.
   */
  private boolean areFlipped(TrackedNode<K, V> first, TrackedNode<K, V> second) {
    return mayBeFlipped(first)
        && mayBeFlipped(second)
        && oldIndexOf(first) > oldIndexOf(second)
        && newIndexOf(first) < newIndexOf(second);
  }

  private boolean mayBeFlipped(TrackedNode<K, V> child) {
    return !node.pins.dragged.isEmpty() && oldIndexOf(child) >= 0 && newIndexOf(child) >= 0;
  }

  private boolean isGuest(TrackedNode<K, V> child) {
    boolean wasBroughtIn = child.isPlacedIn(node) && !isUnder(child.pins.slotBefore, node);
    return wasBroughtIn || !isUnder(child.own.slot, node);
  }

  /** The position nearest to the child's neighbours in the user's version that breaks no flip. */
  private int entry(Tree<K, V> row, TrackedNode<K, V> child) {
    int position = besideOwnNeighbours(row, child);
    for (TrackedNode<K, V> sibling : mayBeFlippedWith(row, child)) {
      int index = node.indexIn(row, sibling.seat.slot);
      if (index >= 0 && areFlipped(sibling, child)) {
        position = Math.max(position, index + 1);
      } else if (index >= 0 && areFlipped(child, sibling)) {
        position = Math.min(position, index);
      }
    }
    return position;
  }

  /** Of a flipped pair, the outside change dragged one at least. */
  private List<TrackedNode<K, V>> mayBeFlippedWith(Tree<K, V> row, TrackedNode<K, V> child) {
    if (!mayBeFlipped(child)) {
      return List.of();
    }
    return child.isPlacedIn(node)
        ? row.children().stream().map(node::holderOf).toList()
        : node.pins.dragged;
  }

  /**
   * Two searches take turns. Each finds the nearest anchor on its side in the user's version, and
   * walks inwards from there as far as the rule says. Either may have to pass a long run of
   * siblings, but the child then splits that run, so n children cost O(n log n) in all.
   */
  private int besideOwnNeighbours(Tree<K, V> row, TrackedNode<K, V> child) {
    int own = node.ownIndexOf(child);
    int left = UNKNOWN;
    int right = UNKNOWN;
    for (int distance = 1; ; distance++) {
      left = left == UNKNOWN ? behindAnchor(row, own - distance) : left + 1;
      if (left == row.childCount() || (left != UNKNOWN && !belongsBefore(at(row, left), child))) {
        return left;
      }
      right = right == UNKNOWN ? beforeAnchor(row, own + distance) : right - 1;
      if (right == 0 || (right != UNKNOWN && belongsBefore(at(row, right - 1), child))) {
        return right;
      }
    }
  }

  private int behindAnchor(Tree<K, V> row, int ownIndex) {
    if (ownIndex < 0) {
      return 0;
    }
    int anchor = beforeAnchor(row, ownIndex);
    return anchor == UNKNOWN ? UNKNOWN : anchor + 1;
  }

  /** A child of the user's version is an anchor if it is here, and only the user placed it. */
  private int beforeAnchor(Tree<K, V> row, int ownIndex) {
    if (ownIndex >= node.own.tree.childCount()) {
      return row.childCount();
    }
    TrackedNode<K, V> child = requireNonNull(node.slot(node.own.tree.childAt(ownIndex).key()).own);
    return child.isPlacedIn(node) ? UNKNOWN : node.indexIn(row, child.seat.slot);
  }

  /** The children whose left neighbour is new, or has a new position in the user's version. */
  private Deque<TrackedNode<K, V>> withNewNeighbours(Tree<K, V> start, Tree<K, V> row) {
    Deque<TrackedNode<K, V>> found = new ArrayDeque<>();
    for (Gap gap :
        Gap.between(Children.ofView(start.children()), Children.ofView(row.children()))) {
      for (int position = gap.afterFrom(); position <= gap.afterTo(); position++) {
        firstNonGuest(row, position).forEach(found::add);
      }
    }
    // The user may have dragged or removed a child that stayed where it was.
    for (TrackedNode<K, V> child : node.built.changed) {
      int position = node.indexIn(row, child.seat.slot);
      if (position >= 0) {
        firstNonGuest(row, position).forEach(found::add);
        firstNonGuest(row, position + 1).forEach(found::add);
      }
    }
    return found;
  }

  private Option<TrackedNode<K, V>> firstNonGuest(Tree<K, V> row, int from) {
    for (int position = from; position < row.childCount(); position++) {
      if (!isGuest(at(row, position))) {
        return Option.some(at(row, position));
      }
    }
    return Option.none();
  }

  /** Only the unchecked children may have a left neighbour that does not belong before them. */
  private Tree<K, V> sorted(Tree<K, V> unsorted, Deque<TrackedNode<K, V>> unchecked) {
    Tree<K, V> row = unsorted;
    while (!unchecked.isEmpty()) {
      int from = node.indexIn(row, unchecked.remove().seat.slot);
      int to = destination(row, from);
      if (to < from) {
        firstNonGuest(row, from + 1).forEach(unchecked::add);
        row = movedLeft(row, from, to);
      }
    }
    return row;
  }

  private int destination(Tree<K, V> row, int from) {
    TrackedNode<K, V> child = at(row, from);
    int to = from;
    for (int position = from - 1; position >= 0; position--) {
      TrackedNode<K, V> sibling = at(row, position);
      if (!isGuest(sibling)) {
        if (belongsBefore(sibling, child)) {
          break;
        }
        to = position;
      }
    }
    return to;
  }

  /**
   * The child takes along the guests on its way that are flipped before it. That breaks no pair,
   * since whatever is flipped before one of them is flipped before the child too.
   */
  private Tree<K, V> movedLeft(Tree<K, V> row, int from, int to) {
    Tree<K, V> moved = row;
    int free = to;
    for (int position = to; position <= from; position++) {
      if (position == from || areFlipped(at(row, position), at(row, from))) {
        Tree<K, V> child = row.childAt(position);
        moved = moved.remove(KeyPath.of(child.key())).insert(KeyPath.root(), free, child);
        free++;
      }
    }
    return moved;
  }

  private TrackedNode<K, V> at(Tree<K, V> row, int position) {
    return node.holderOf(row.childAt(position));
  }

  /** The position before the outside change, or -1. */
  private int oldIndexOf(TrackedNode<K, V> child) {
    return node.indexIn(node.pins.before, child.pins.slotBefore);
  }

  /** The position after the outside change, or -1. */
  private int newIndexOf(TrackedNode<K, V> child) {
    return node.indexIn(node.pins.after, child.pins.slotAfter);
  }
}
