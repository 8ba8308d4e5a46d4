package dev.coppice.internal.merge.byid;

import static dev.coppice.internal.merge.byid.MergeNode.Source.BASE;
import static dev.coppice.internal.merge.byid.MergeNode.Source.OURS;
import static dev.coppice.internal.merge.byid.MergeNode.Source.THEIRS;
import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.internal.SmallMaps;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.UnmatchedChild;
import dev.coppice.internal.merge.byid.MergeNode.Slot;
import dev.coppice.internal.merge.byid.MergeNode.Source;
import dev.coppice.internal.merge.byid.MergeNode.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins two diffs of one base: a {@link MergeNode} for each node that either speaks of. */
final class DiffJoin<K, V extends @Nullable Object> {
  final MergeNode<K, V> root;

  /** The base's nodes and then the new ones, each after its parent. */
  final List<MergeNode<K, V>> nodes = new ArrayList<>();

  private final MatchingData matching;

  /** Of the nodes that came, went or moved. */
  final Map<Object, MergeNode<K, V>> byId = new HashMap<>();

  DiffJoin(Diff<K, V> ours, Diff<K, V> theirs, MatchingData matching) {
    this.matching = matching;
    root = new MergeNode<>(null, ours.root.before.key(), ours.root.before);
    nodes.add(root);
    Map<Delta<K, V>, MergeNode<K, V>> owners = new HashMap<>();
    readEarlier(ours.root, OURS, owners);
    readEarlier(theirs.root, THEIRS, owners);
    readLater(ours, theirs, OURS, owners);
    readLater(theirs, ours, THEIRS, owners);
    for (MergeNode<K, V> node : nodes) {
      noteRemoval(node, OURS);
      noteRemoval(node, THEIRS);
    }
  }

  private void readEarlier(Delta<K, V> top, Source side, Map<Delta<K, V>, MergeNode<K, V>> owners) {
    owners.put(top, root);
    for (Delta<K, V> delta : top.preOrder(false)) {
      MergeNode<K, V> node = requireNonNull(owners.get(delta));
      if (node != root && node.in(OURS).delta == null) {
        nodes.add(node);
      }
      node.in(side).delta = delta;
      delta.below.forEach(child -> owners.put(child, node.baseChild(child.before.key())));
      for (UnmatchedChild<K, V> departure : delta.removed) {
        MergeNode<K, V> child = node.baseChild(departure.key());
        child.in(side).slot = null;
        owners.put(departure.inside(), child);
        if (departure.id != null) {
          byId.put(departure.id, child);
        }
      }
    }
  }

  private void readLater(
      Diff<K, V> diff, Diff<K, V> other, Source side, Map<Delta<K, V>, MergeNode<K, V>> owners) {
    for (Delta<K, V> delta : diff.root.preOrder(true)) {
      MergeNode<K, V> parent = requireNonNull(owners.get(delta));
      for (UnmatchedChild<K, V> arrival : delta.added) {
        if (arrival.twin == null && arrival.id != null) {
          diff.checkIsNew(arrival.id, other);
        }
        MergeNode<K, V> child =
            owners.computeIfAbsent(arrival.inside(), unused -> added(arrival, parent));
        child.in(side).slot = new Slot<>(parent, arrival.key());
        child.in(side).delta = arrival.inside();
        parent.in(side).children = SmallMaps.with(parent.in(side).children, arrival.key(), child);
      }
    }
  }

  /** Both sides added one node if it has one id or, with none, one place and one value. */
  private MergeNode<K, V> added(UnmatchedChild<K, V> arrival, MergeNode<K, V> parent) {
    MergeNode<K, V> known =
        arrival.id != null ? byId.get(arrival.id) : parent.in(OURS).children.get(arrival.key());
    if (known != null && (arrival.id != null || hasNoIdAndValueOf(known, arrival.subtree))) {
      return known;
    }
    MergeNode<K, V> node = new MergeNode<>(parent, arrival.key(), null);
    nodes.add(node);
    if (arrival.id != null) {
      byId.put(arrival.id, node);
    }
    return node;
  }

  private boolean hasNoIdAndValueOf(MergeNode<K, V> ours, Tree<K, V> theirs) {
    Tree<K, V> node = ours.treeIn(OURS);
    return matching.same(node.value(), theirs.value())
        && new IdReader<>(root.treeIn(OURS), requireNonNull(matching.ids())).idOf(node) == null;
  }

  /**
   * A removal is decided at the topmost removed node that the other side has, which its conflict
   * shows. A node that the other side both moved and edited may be outside that, so it has its own.
   */
  private void noteRemoval(MergeNode<K, V> node, Source side) {
    if (node.isIn(BASE) && !node.isIn(side)) {
      MergeNode<K, V> parent = node.slotIn(BASE).parent();
      Source other = side.opposite();
      MergeNode<K, V> decider = parent.in(side).removedWith;
      if (decider == null
          ? node.isIn(other)
          : node.isEditedBy(other) && !node.isChildIn(other, parent)) {
        decider = node;
      }
      node.in(side).removedWith = decider;
      if (decider != null && isChanged(node, node.in(other))) {
        decider.in(side).removalOpposed = true;
      }
    }
  }

  /** What becomes of its children is their own matter, but a new child or order is the node's. */
  private boolean isChanged(MergeNode<K, V> node, Trace<K, V> side) {
    Delta<K, V> delta = side.delta;
    return side.slot != null
        && delta != null
        && (!side.slot.equals(node.slotIn(BASE))
            || delta.valueMatters
            || !delta.reordered().isEmpty()
            || delta.added.stream().anyMatch(child -> child.renameTwin() == null));
  }
}
