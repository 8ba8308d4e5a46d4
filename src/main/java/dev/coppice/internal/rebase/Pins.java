package dev.coppice.internal.rebase;

import dev.coppice.Tree;
import dev.coppice.internal.diff.MatchingData;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the outside change did to one node, and so holds in every version. Only this class writes
 * it. "Before" is the old present, and "after" the new.
 */
final class Pins<K, V extends @Nullable Object> {
  // The trees are null unless the outside change did something at or below the node.
  @Nullable Tree<K, V> before;
  @Nullable Tree<K, V> after;
  @Nullable Slot<K, V> slotBefore;
  @Nullable Slot<K, V> slotAfter;

  @Nullable PinnedValue<K, V> value;
  boolean holdPresence;
  boolean holdParent;
  boolean holdKey;
  boolean holdPosition;

  /** The children that it dragged among their siblings. */
  final List<TrackedNode<K, V>> dragged = new ArrayList<>(0);

  void startAt(Slot<K, V> slot) {
    slotBefore = slot;
    slotAfter = slot;
  }

  /** Pins a node that the outside change added or removed. */
  static <K, V extends @Nullable Object> void pinWhole(TrackedNode<K, V> node) {
    Pins<K, V> pins = node.pins;
    pins.holdPresence = true;
    pins.holdParent = true;
    pins.holdKey = true;
    pins.holdPosition = true;
    pins.slotBefore = node.own.slot;
    pins.after = node.built.slot == null ? null : node.built.tree;
  }

  /**
   * Pins all in which a node differs, while the user's version is the old present and the rebased
   * one the new. The node goes from one slot to the other, and has the outside change's value.
   */
  static <K, V extends @Nullable Object> void pinDifferences(
      TrackedNode<K, V> node, Slot<K, V> from, Slot<K, V> to, MatchingData matching) {
    Tree<K, V> before = node.own.tree;
    Tree<K, V> after = node.built.tree;
    boolean moved = from.parent != to.parent;
    boolean renamed = !before.key().equals(after.key());
    boolean set = !matching.same(before.value(), after.value());
    // A guessed move must not carry an outside edit off to another path.
    boolean isKnownByPath = matching.ids() == null && !node.isTop();

    Pins<K, V> pins = node.pins;
    pins.before = before;
    pins.after = after;
    pins.slotBefore = from;
    pins.holdPresence = moved || renamed || set;
    pins.holdParent = moved || isKnownByPath;
    pins.holdKey = renamed || isKnownByPath;
    pins.holdPosition = moved || node.own.repositioned;
    if (node.own.repositioned && !moved) {
      to.parent.pins.dragged.add(node);
    }
    if (set || !Objects.equals(before.value(), node.own.value)) {
      pins.value = new PinnedValue<>(before.value(), after.withValue(node.own.value), matching);
    }
  }

  /** Whether the outside change added the node, so that none of the user's values is its own. */
  boolean isAdded() {
    return before == null && after != null;
  }
}
