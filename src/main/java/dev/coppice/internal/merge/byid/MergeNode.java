package dev.coppice.internal.merge.byid;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.SmallMaps;
import dev.coppice.internal.diff.ConflictData.Version;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.merge.ChildOrder;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One node across the three trees of a merge by id, and what is to become of it. Its state comes in
 * parts, and each part has one writer.
 */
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

    /** Written out, since a record's own takes a tenth of a small merge. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Slot<?, ?> slot && parent == slot.parent && key.equals(slot.key);
    }

    @Override
    public int hashCode() {
      return 31 * parent.hashCode() + key.hashCode();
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

  /** What one tree says of the node. {@link DiffJoin} writes this. */
  static final class Trace<K, V extends @Nullable Object> {
    /** Null if the tree lacks the node. */
    @Nullable Slot<K, V> slot;

    /** Null if the side changed nothing at or below the node, or the node {@link #isBystander}. */
    @Nullable Delta<K, V> delta;

    /** The children that the side added, moved here or renamed, by key. */
    Map<K, MergeNode<K, V>> arrivals = Map.of();

    /** If the side removed the node: the node whose conflict decides about that. */
    @Nullable MergeNode<K, V> removedWith;

    /** At such a deciding node: whether the other side changed any of what it decides about. */
    boolean removalOpposed;

    private Trace(@Nullable Slot<K, V> slot) {
      this.slot = slot;
    }
  }

  /** Where the node is in the result, if anywhere. {@link Placement} writes this. */
  static final class Place<K, V extends @Nullable Object> {
    Slot<K, V> slot;
    State state = State.MERGED;

    /** The last decision that concerned it. */
    @Nullable Decision decision;

    /** Whether a resolution gave it its key, which it then keeps wherever it goes. */
    boolean named;

    /** The nodes that were given a key here that they did not have in the base; some have left. */
    Map<K, MergeNode<K, V>> claims = Map.of();

    /** The subtree that a resolution put in its place. */
    @Nullable Tree<K, V> replacement;

    private Place(Slot<K, V> slot) {
      this.slot = slot;
    }
  }

  /** What the node holds, where no side's version will do. {@link IdMerge} writes this. */
  static final class Content<K, V extends @Nullable Object> {
    /** Set if both sides changed the node, or a resolution gave it a value. */
    Option<V> value = Option.none();

    /** Set if both sides changed the node. */
    @Nullable ChildOrder<K, V> order;
  }

  private final Trace<K, V> inBase;
  private final Trace<K, V> inOurs;
  private final Trace<K, V> inTheirs;
  final Place<K, V> place;
  final Content<K, V> content = new Content<>();

  /** Null for a node that the sides added. */
  private final @Nullable Tree<K, V> base;

  /** Whether the top of its trees is a stand-in, which holds their real roots. */
  final boolean hasStandIn;

  /** For a replacement of two rivals: the one whose position it takes. */
  final @Nullable MergeNode<K, V> standsFor;

  /** The base's children that are followed, by key. Only {@link #baseChild} writes this. */
  private Map<K, MergeNode<K, V>> baseChildren = Map.of();

  /** A node that is in all three trees at this slot if it has a base, and as yet in none if not. */
  private MergeNode(
      @Nullable MergeNode<K, V> parent,
      K key,
      @Nullable Tree<K, V> base,
      boolean hasStandIn,
      @Nullable MergeNode<K, V> standsFor) {
    this.base = base;
    this.hasStandIn = hasStandIn;
    this.standsFor = standsFor;
    place = new Place<>(new Slot<>(parent == null ? this : parent, key));
    Slot<K, V> slotInBase = base == null ? null : place.slot;
    inBase = new Trace<>(slotInBase);
    inOurs = new Trace<>(slotInBase);
    inTheirs = new Trace<>(slotInBase);
  }

  static <K, V extends @Nullable Object> MergeNode<K, V> top(Tree<K, V> base, boolean hasStandIn) {
    return new MergeNode<>(null, base.key(), base, hasStandIn, null);
  }

  /** A child that the base lacks. */
  MergeNode<K, V> newChild(K key) {
    return new MergeNode<>(this, key, null, hasStandIn, null);
  }

  /** A sibling that no tree has, and that stands for this node. */
  MergeNode<K, V> newSubstitute(K key) {
    return new MergeNode<>(parent(), key, null, hasStandIn, this);
  }

  MergeNode<K, V> parent() {
    return place.slot.parent;
  }

  K key() {
    return place.slot.key;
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
    return parent() == this;
  }

  boolean isPresent() {
    return place.state == State.MERGED || place.state == State.RETURNED;
  }

  boolean isReturned() {
    return place.state == State.RETURNED;
  }

  /** Whether a resolution has decided all that is below it. */
  boolean isClosed() {
    return place.state == State.DISCARDED || place.replacement != null;
  }

  /** Whether this tree has the node where it is now. */
  boolean isAsIn(Source source) {
    return place.slot.equals(in(source).slot);
  }

  boolean isChildIn(Source source, MergeNode<K, V> parent) {
    return isIn(source) && slotIn(source).parent == parent;
  }

  boolean isChildOf(MergeNode<K, V> parent) {
    return isPresent() && parent() == parent;
  }

  /** Whether its present parent is this side's doing. */
  boolean isMovedBy(Source side) {
    return isChildIn(side, parent()) && !isChildIn(Source.BASE, parent());
  }

  /** Whether this side has the node, and changed something that matters at or below it. */
  boolean isEditedBy(Source side) {
    Delta<K, V> delta = in(side).delta;
    return isIn(side) && delta != null && delta.matters();
  }

  /** Whether it is followed only as the holder of a key. Then it never leaves its slot. */
  boolean isBystander() {
    return base != null && inOurs.delta == null && inTheirs.delta == null;
  }

  /** The base's child with this key, which is followed from now on. */
  MergeNode<K, V> baseChild(K key) {
    MergeNode<K, V> child = baseChildren.get(key);
    if (child == null) {
      child = new MergeNode<>(this, key, requireNonNull(base).child(key).get(), hasStandIn, null);
      baseChildren = SmallMaps.with(baseChildren, key, child);
    }
    return child;
  }

  /** The child that a tree has under this key; null if nothing happened to it. */
  @Nullable MergeNode<K, V> childIn(Source source, K key) {
    MergeNode<K, V> arrived = in(source).arrivals.get(key);
    return arrived != null ? arrived : baseChildren.get(key);
  }

  /** In the base the children that are followed, and on a side those that arrived. */
  Collection<MergeNode<K, V>> childrenListedIn(Source source) {
    Map<K, MergeNode<K, V>> listed = source == Source.BASE ? baseChildren : in(source).arrivals;
    return listed.isEmpty() ? Collections.emptyList() : listed.values();
  }

  /** The followed nodes that are its children now, but for any that have yet to claim their key. */
  List<MergeNode<K, V>> residents() {
    if (baseChildren.isEmpty() && place.claims.isEmpty()) {
      return List.of();
    }

    List<MergeNode<K, V>> residents = new ArrayList<>(baseChildren.size() + place.claims.size());
    for (MergeNode<K, V> child : baseChildren.values()) {
      if (child.isPresent() && child.isAsIn(Source.BASE)) {
        residents.add(child);
      }
    }
    place.claims.forEach(
        (key, child) -> {
          if (child.isChildOf(this) && child.key().equals(key)) {
            residents.add(child);
          }
        });
    return residents;
  }

  /** Another present node that has this one's slot: by a claim, or as in the base. */
  @Nullable MergeNode<K, V> rival() {
    MergeNode<K, V> parent = parent();
    MergeNode<K, V> claimant = parent.place.claims.get(key());
    if (claimant != null && isRival(claimant)) {
      return claimant;
    }
    if (isAsIn(Source.BASE) || parent.base == null || parent.base.child(key()).isEmpty()) {
      return null;
    }
    MergeNode<K, V> holderInBase = parent.baseChild(key());
    return isRival(holderInBase) ? holderInBase : null;
  }

  private boolean isRival(MergeNode<K, V> other) {
    return other != this && other.isPresent() && other.place.slot.equals(place.slot);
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
      return delta == null ? null : delta.laterPath();
    }
    Delta<K, V> either = inOurs.delta != null ? inOurs.delta : inTheirs.delta;
    return either == null ? null : either.path();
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
