package dev.coppice.internal.rebase;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One node through all versions of a rebase. A node is tracked once a step speaks of it. Until then
 * it simply lies in its parent's tree. Its state has four parts, and once it is tracked, each part
 * has one writer. A null slot means that the node is absent.
 */
final class TrackedNode<K, V extends @Nullable Object> {
  /** The node in the user's version. {@link StepReader} writes this. */
  static final class Own<K, V extends @Nullable Object> {
    @Nullable Slot<K, V> slot;

    /** While the user's version lacks the node, this has no children. */
    Tree<K, V> tree;

    /** The user's value, as far as the pins allow it. */
    V value;

    /** Whether the step gave it a new position among its siblings. */
    boolean repositioned;

    /** Whether the step's subtree can stand in the rebased version as it is. */
    boolean isTakenWhole;

    private Own(Tree<K, V> found) {
      tree = found.withoutChildren();
      value = found.value();
    }
  }

  /** Where the node goes in the version being made. {@link Seating} writes this. */
  static final class Seat<K, V extends @Nullable Object> {
    @Nullable Slot<K, V> slot;

    /** Where it would go if nothing blocked it. */
    @Nullable Slot<K, V> wished;

    /** The nodes that are blocked until this one comes, goes or moves. */
    final List<TrackedNode<K, V>> waiting = new ArrayList<>(0);
  }

  /** The node in the rebased version that was made last. {@link Rebuild} writes this. */
  static final class Built<K, V extends @Nullable Object> {
    @Nullable Slot<K, V> slot;
    Tree<K, V> tree;

    /** The children that were or are here and changed, until the next version is made. */
    Set<TrackedNode<K, V>> changed = Set.of();

    private Built(Tree<K, V> tree) {
      this.tree = tree;
    }
  }

  final Own<K, V> own;
  final Seat<K, V> seat = new Seat<>();
  final Built<K, V> built;
  final Pins<K, V> pins = new Pins<>();
  final Map<K, Slot<K, V>> slots = new HashMap<>();

  /** Whether it stands above the root, and so has room for only one child. */
  final boolean isStandIn;

  /** A node that is nowhere yet. */
  TrackedNode(Tree<K, V> tree) {
    this(tree, false);
  }

  private TrackedNode(Tree<K, V> tree, boolean isStandIn) {
    this.isStandIn = isStandIn;
    own = new Own<>(tree);
    built = new Built<>(tree);
  }

  /** The root or its stand-in, which is its own parent. */
  static <K, V extends @Nullable Object> TrackedNode<K, V> top(Tree<K, V> tree, boolean isStandIn) {
    TrackedNode<K, V> top = new TrackedNode<>(tree, isStandIn);
    Slot<K, V> start = new Slot<>(top, tree.key());
    top.startInOwnVersion(start, tree);
    top.startInRebasedVersion(start);
    return top;
  }

  private void startInOwnVersion(Slot<K, V> start, Tree<K, V> tree) {
    own.tree = tree;
    own.slot = start;
    start.own = this;
  }

  private void startInRebasedVersion(Slot<K, V> start) {
    seat.slot = start;
    seat.wished = start;
    built.slot = start;
    pins.startAt(start);
    start.holder = this;
  }

  /** The slot for a child. If an untracked child is there, it is tracked from now on. */
  Slot<K, V> slot(K key) {
    return slots.computeIfAbsent(key, this::newSlot);
  }

  private Slot<K, V> newSlot(K key) {
    Slot<K, V> created = new Slot<>(this, key);
    Tree<K, V> inOwn = own.tree.child(key).getOrNull();
    Tree<K, V> inRebased = built.slot == null ? null : built.tree.child(key).getOrNull();
    Tree<K, V> found = inRebased != null ? inRebased : inOwn;
    if (found == null) {
      return created;
    }
    TrackedNode<K, V> child = new TrackedNode<>(found);
    if (inOwn != null) {
      child.startInOwnVersion(created, inOwn);
    } else {
      created.former = child;
    }
    if (inRebased != null) {
      child.startInRebasedVersion(created);
    }
    if (inOwn == null || (inRebased == null && pins.holdPresence)) {
      // It lies in a subtree that the outside change added or removed, and that was not read.
      Pins.pinWhole(child);
    }
    return created;
  }

  /** In the version being made; null for the top and for an absent node. */
  @Nullable TrackedNode<K, V> parent() {
    return seat.slot == null || isTop() ? null : seat.slot.parent;
  }

  boolean isTop() {
    return isUnder(built.slot, this);
  }

  /** Whether the outside change gave it its position among this node's children. */
  boolean isPlacedIn(TrackedNode<K, V> parent) {
    return pins.holdPosition && isUnder(pins.slotAfter, parent);
  }

  /** A child's position in the user's version, or the position behind all if it is not there. */
  int ownIndexOf(TrackedNode<K, V> child) {
    return isUnder(child.own.slot, this)
        ? indexIn(own.tree, child.own.slot)
        : own.tree.childCount();
  }

  /** The position of a slot in a version of this node, or -1. */
  int indexIn(@Nullable Tree<K, V> version, @Nullable Slot<K, V> at) {
    return version != null && at != null && at.parent == this ? version.indexOf(at.key) : -1;
  }

  /** The node for a child in the version being made. */
  TrackedNode<K, V> holderOf(Tree<K, V> child) {
    return requireNonNull(slot(child.key()).holder);
  }

  static boolean isUnder(@Nullable Slot<?, ?> slot, TrackedNode<?, ?> parent) {
    return slot != null && slot.parent == parent;
  }
}
