package dev.coppice.internal.merge.byid;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.SmallMaps;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.merge.ChildOrder;
import dev.coppice.internal.merge.ConflictData.Version;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One node across the three trees of a merge by id, and what is to become of it. */
final class MergeNode<K, V extends @Nullable Object> {
  /** One of the three trees. */
  enum Source {
    BASE,
    OURS,
    THEIRS;

    Source opposite() {
      return this == OURS ? THEIRS : OURS;
    }
  }

  /** Where a node is. The root is its own parent. */
  record Slot<K, V extends @Nullable Object>(MergeNode<K, V> parent, K key) {
    KeyPath<K> path() {
      return parent.shown(parent.fullPathIn(parent.firstSource()).child(key));
    }

    Slot<K, V> withKey(K other) {
      return new Slot<>(parent, other);
    }
  }

  /** {@link Placement} has the table of transitions. */
  enum State {
    MERGED,
    RETURNED,
    ABSENT,
    DISCARDED
  }

  /** The choice of a side to settle one conflict. A later decision has a higher number. */
  record Decision(int number, Source side) {}

  /** What one tree says of the node. */
  static final class Trace<K, V extends @Nullable Object> {
    /** Null if the tree lacks the node. */
    @Nullable Slot<K, V> slot;

    /** Null if the side changed nothing at or below the node. */
    @Nullable Delta<K, V> delta;

    /** By key: in the base the children that are followed, and on a side those that arrived. */
    Map<K, MergeNode<K, V>> children = Map.of();

    /** If the side removed the node: the node whose conflict decides about that. */
    @Nullable MergeNode<K, V> removedWith;

    /** At such a deciding node: whether the other side changed any of what it decides about. */
    boolean removalOpposed;

    /** Whether the node has once been evicted to where this tree has it. */
    boolean servedAsRefuge;
  }

  private final Trace<K, V> inBase = new Trace<>();
  private final Trace<K, V> inOurs = new Trace<>();
  private final Trace<K, V> inTheirs = new Trace<>();

  /** Null for a node that the sides added. */
  final @Nullable Tree<K, V> base;

  /** Whether the top of its trees is a stand-in, which holds their real roots. */
  final boolean hasStandIn;

  Slot<K, V> slot;
  State state = State.MERGED;

  /** The last decision that concerned it. */
  @Nullable Decision decision;

  /** Whether a resolution gave it its key, which it then keeps wherever it goes. */
  boolean named;

  /** The nodes that were given a key here that they did not have in the base; some have left. */
  Map<K, MergeNode<K, V>> claims = Map.of();

  /** Set if both sides changed the node, or a resolution gave it a value. */
  Option<V> value = Option.none();

  /** Set if both sides changed the node. */
  @Nullable ChildOrder<K, V> order;

  /** The subtree that a resolution put in its place. */
  @Nullable Tree<K, V> replacement;

  /** For a replacement of two rivals: the one whose position it takes. */
  @Nullable MergeNode<K, V> standsFor;

  /** A node that is in all three trees at this slot if it has a base, and as yet in none if not. */
  MergeNode(MergeNode<K, V> parent, K key, @Nullable Tree<K, V> base) {
    this(parent, key, base, parent.hasStandIn);
  }

  static <K, V extends @Nullable Object> MergeNode<K, V> top(Tree<K, V> base, boolean hasStandIn) {
    return new MergeNode<>(null, base.key(), base, hasStandIn);
  }

  private MergeNode(
      @Nullable MergeNode<K, V> parent, K key, @Nullable Tree<K, V> base, boolean hasStandIn) {
    this.hasStandIn = hasStandIn;
    this.base = base;
    slot = new Slot<>(parent == null ? this : parent, key);
    if (base != null) {
      inBase.slot = slot;
      inOurs.slot = slot;
      inTheirs.slot = slot;
    }
  }

  Trace<K, V> in(Source source) {
    return switch (source) {
      case BASE -> inBase;
      case OURS -> inOurs;
      case THEIRS -> inTheirs;
    };
  }

  boolean isIn(Source source) {
    return in(source).slot != null;
  }

  boolean isOnBothSides() {
    return isIn(Source.OURS) && isIn(Source.THEIRS);
  }

  Slot<K, V> slotIn(Source source) {
    return requireNonNull(in(source).slot);
  }

  boolean isRoot() {
    return slot.parent == this;
  }

  boolean isPresent() {
    return state == State.MERGED || state == State.RETURNED;
  }

  boolean isReturned() {
    return state == State.RETURNED;
  }

  /** Whether a resolution has decided all that is below it. */
  boolean isClosed() {
    return state == State.DISCARDED || replacement != null;
  }

  /** Whether this tree has the node where it is now. */
  boolean isAsIn(Source source) {
    return slot.equals(in(source).slot);
  }

  boolean isChildIn(Source source, MergeNode<K, V> parent) {
    return isIn(source) && slotIn(source).parent == parent;
  }

  boolean isChildOf(MergeNode<K, V> parent) {
    return isPresent() && slot.parent == parent;
  }

  /** Whether its present parent is this side's doing. */
  boolean isMovedBy(Source side) {
    return isChildIn(side, slot.parent) && !isChildIn(Source.BASE, slot.parent);
  }

  /** Whether this side has the node, and changed something that matters at or below it. */
  boolean isEditedBy(Source side) {
    Delta<K, V> delta = in(side).delta;
    return isIn(side) && delta != null && delta.matters();
  }

  /** The base's child with this key, which is followed from now on. */
  MergeNode<K, V> baseChild(K key) {
    MergeNode<K, V> child = inBase.children.get(key);
    if (child == null) {
      child = new MergeNode<>(this, key, requireNonNull(base).child(key).get());
      inBase.children = SmallMaps.with(inBase.children, key, child);
    }
    return child;
  }

  /** The child that a tree has under this key; null if nothing happened to it. */
  @Nullable MergeNode<K, V> childIn(Source source, K key) {
    MergeNode<K, V> arrived = in(source).children.get(key);
    return arrived != null ? arrived : inBase.children.get(key);
  }

  /** The followed nodes that are its children now, but for any that have yet to claim their key. */
  List<MergeNode<K, V>> residents() {
    List<MergeNode<K, V>> residents = new ArrayList<>(1);
    for (MergeNode<K, V> child : inBase.children.values()) {
      if (child.isPresent() && child.isAsIn(Source.BASE)) {
        residents.add(child);
      }
    }
    claims.forEach(
        (key, child) -> {
          if (child.isChildOf(this) && child.slot.key.equals(key)) {
            residents.add(child);
          }
        });
    return residents;
  }

  /** Another present node that has this one's slot: by a claim, or as in the base. */
  @Nullable MergeNode<K, V> rival() {
    MergeNode<K, V> parent = slot.parent;
    MergeNode<K, V> claimant = parent.claims.get(slot.key);
    if (claimant != null && isRival(claimant)) {
      return claimant;
    }
    if (parent.base == null || parent.base.child(slot.key).isEmpty()) {
      return null;
    }
    MergeNode<K, V> holderInBase = parent.baseChild(slot.key);
    return isRival(holderInBase) ? holderInBase : null;
  }

  private boolean isRival(MergeNode<K, V> other) {
    return other != this && other.isPresent() && other.slot.equals(slot);
  }

  /** The subtree in a tree that has the node. */
  Tree<K, V> treeIn(Source source) {
    Delta<K, V> delta = in(source).delta;
    return delta != null ? delta.after : requireNonNull(base);
  }

  /** The path in a tree that has the node. */
  KeyPath<K> pathIn(Source source) {
    return shown(fullPathIn(source));
  }

  private KeyPath<K> shown(KeyPath<K> path) {
    return hasStandIn && !path.isRoot()
        ? KeyPath.ofAll(path.keys().subList(1, path.length()))
        : path;
  }

  private KeyPath<K> fullPathIn(Source source) {
    Deque<K> keys = new ArrayDeque<>();
    MergeNode<K, V> node = this;
    KeyPath<K> known = pathFromDiff(source);
    while (known == null) {
      Slot<K, V> step = node.slotIn(source);
      keys.push(step.key);
      node = step.parent;
      known = node.pathFromDiff(source);
    }
    return known.resolve(KeyPath.ofAll(keys));
  }

  /** The path in a tree, if a diff gives it. Both diffs give the root's. */
  private @Nullable KeyPath<K> pathFromDiff(Source source) {
    if (source != Source.BASE) {
      Delta<K, V> delta = in(source).delta;
      return delta == null ? null : delta.laterPath;
    }
    Delta<K, V> either = inOurs.delta != null ? inOurs.delta : inTheirs.delta;
    return either == null ? null : either.path;
  }

  /** Our side if it has the node, or else theirs, or else the base. */
  Source firstSource() {
    if (isIn(Source.OURS)) {
      return Source.OURS;
    }
    return isIn(Source.THEIRS) ? Source.THEIRS : Source.BASE;
  }

  Version<K, V> versionIn(Source source, KeyPath<K> ifAbsent) {
    return isIn(source)
        ? new Version<>(pathIn(source), Option.some(treeIn(source)))
        : new Version<>(ifAbsent, Option.none());
  }
}
