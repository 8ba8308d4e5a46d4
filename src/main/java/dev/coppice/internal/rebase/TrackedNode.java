package dev.coppice.internal.rebase;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.SavedForm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One node through all versions of a rebase: where the user has it, what the outside change pinned,
 * and where it is in the rebased version. A node is tracked once a step speaks of it. Until then it
 * simply lies in its parent's tree. A null slot means that the node is absent.
 */
final class TrackedNode<K, V extends @Nullable Object> {
  final Map<K, Slot<K, V>> slots = new HashMap<>();

  // In the user's version. While that lacks the node, its tree has no children.
  @Nullable Slot<K, V> ownSlot;
  Tree<K, V> own;

  /** Whether the step gave it a new position among its siblings. */
  boolean repositioned;

  // In the rebased version that was made last, and then in the one being made.
  @Nullable Slot<K, V> settled;
  @Nullable Slot<K, V> slot;
  Tree<K, V> tree;
  V value;

  /** The children that were or are here and changed, until the version is made. */
  Set<TrackedNode<K, V>> changed = Set.of();

  /** The last result of {@link #wish}. */
  @Nullable Slot<K, V> wished;

  /** The nodes that are blocked until this one comes, goes or moves. */
  final List<TrackedNode<K, V>> waiting = new ArrayList<>(0);

  // What the outside change did. The trees are null unless it did something at or below the node.
  @Nullable Tree<K, V> before;
  @Nullable Tree<K, V> after;
  @Nullable Slot<K, V> slotBefore;
  @Nullable Slot<K, V> slotAfter;
  @Nullable PinnedValue<K, V> content;
  boolean presenceIsPinned;
  boolean parentIsPinned;
  boolean keyIsPinned;
  boolean positionIsPinned;

  /** The children that it dragged among their siblings. */
  final List<TrackedNode<K, V>> dragged = new ArrayList<>(0);

  /** Whether it stands above the root, and so has room for only one child. */
  boolean isStandIn;

  /** A node that is nowhere yet. */
  TrackedNode(Tree<K, V> tree) {
    this.tree = tree;
    own = tree.withoutChildren();
    value = tree.value();
  }

  /** The root is its own parent. */
  static <K, V extends @Nullable Object> TrackedNode<K, V> top(Tree<K, V> tree, boolean isStandIn) {
    TrackedNode<K, V> root = new TrackedNode<>(tree);
    root.isStandIn = isStandIn;
    root.startAt(new Slot<>(root, tree.key()), tree, true);
    return root;
  }

  private void startAt(Slot<K, V> start, @Nullable Tree<K, V> ownTree, boolean isPresent) {
    if (ownTree != null) {
      own = ownTree;
      ownSlot = start;
      start.own = this;
    }
    if (isPresent) {
      slot = settled = wished = slotBefore = slotAfter = start;
      start.holder = this;
    }
  }

  /** The slot for a child. If an untracked child is there, it is tracked from now on. */
  Slot<K, V> slot(K key) {
    return slots.computeIfAbsent(key, this::newSlot);
  }

  private Slot<K, V> newSlot(K key) {
    Slot<K, V> created = new Slot<>(this, key);
    Tree<K, V> inOwn = own.child(key).getOrNull();
    Tree<K, V> inRebased = settled == null ? null : tree.child(key).getOrNull();
    Tree<K, V> found = inRebased != null ? inRebased : inOwn;
    if (found != null) {
      TrackedNode<K, V> child = new TrackedNode<>(found);
      child.startAt(created, inOwn, inRebased != null);
      if (inOwn == null || (inRebased == null && presenceIsPinned)) {
        // It lies in a subtree that the outside change added or removed, and that was not read.
        created.former = inOwn == null ? child : null;
        child.pinWhole();
      }
    }
    return created;
  }

  /** To be called while the user's version is the old present, and the rebased one the new. */
  void pin(MatchingData matching) {
    slotBefore = ownSlot;
    if (ownSlot == null || settled == null) {
      pinWhole();
    } else {
      before = own;
      after = tree;
      SavedForm<K, V> saved = matching.savedForm();
      value = saved.editedValue(own, tree);
      boolean moved = ownSlot.parent != settled.parent;
      boolean renamed = !own.key().equals(tree.key());
      boolean set = saved.setsValue(own, tree, matching);
      presenceIsPinned = moved || renamed || set;
      // A guessed move must not carry an outside edit off to another path.
      parentIsPinned = moved || (matching.ids() == null && !isRoot());
      keyIsPinned = renamed || (matching.ids() == null && !isRoot());
      positionIsPinned = moved || repositioned;
      if (repositioned && !moved) {
        settled.parent.dragged.add(this);
      }
      if (set || !Objects.equals(own.value(), value)) {
        content = new PinnedValue<>(own.value(), tree.withValue(value), matching);
      }
    }
    repositioned = false;
  }

  /** For a node that the outside change added or removed. */
  private void pinWhole() {
    presenceIsPinned = parentIsPinned = keyIsPinned = positionIsPinned = true;
    slotBefore = ownSlot;
    after = settled == null ? null : tree;
  }

  /** Where the node goes unless it is blocked. */
  @Nullable Slot<K, V> wish() {
    if (presenceIsPinned && (ownSlot == null || settled == null)) {
      return settled;
    } else if (ownSlot == null || !(parentIsPinned || keyIsPinned) || isRoot()) {
      return ownSlot;
    }
    Slot<K, V> pinned = requireNonNull(slotAfter);
    return (parentIsPinned ? pinned : ownSlot).parent.slot((keyIsPinned ? pinned : ownSlot).key);
  }

  /** In the version being made; null for the root and for an absent node. */
  @Nullable TrackedNode<K, V> parent() {
    return slot == null || isRoot() ? null : slot.parent;
  }

  /** Whether the outside change gave it its position among this node's children. */
  boolean isPlacedIn(TrackedNode<K, V> parent) {
    return positionIsPinned && isUnder(slotAfter, parent);
  }

  /** Lists it with the parent of this slot, and that with its own, up to the root. */
  void noteChangeAt(@Nullable Slot<K, V> start) {
    TrackedNode<K, V> child = this;
    for (Slot<K, V> at = start; at != null && !child.isRoot(); at = child.slot) {
      at.parent.changed = at.parent.changed.isEmpty() ? new LinkedHashSet<>() : at.parent.changed;
      if (at.parent.slot == null || !at.parent.changed.add(child)) {
        return;
      }
      child = at.parent;
    }
  }

  boolean isRoot() {
    return isUnder(settled, this);
  }

  /** A child's position in the user's version, or the position behind all if it is not there. */
  int ownIndexOf(TrackedNode<K, V> child) {
    return isUnder(child.ownSlot, this) ? indexIn(own, child.ownSlot) : own.childCount();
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
