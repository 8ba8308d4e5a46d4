package dev.coppice.internal.merge.byid;

import static dev.coppice.internal.merge.byid.MergeNode.Source.BASE;
import static dev.coppice.internal.merge.byid.MergeNode.Source.OURS;
import static dev.coppice.internal.merge.byid.MergeNode.Source.THEIRS;
import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.internal.SmallMaps;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.UnmatchedChild;
import dev.coppice.internal.merge.byid.MergeNode.Slot;
import dev.coppice.internal.merge.byid.MergeNode.Source;
import dev.coppice.internal.merge.byid.MergeNode.Trace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Joins two diffs of one base: a {@link MergeNode} for each node that either speaks of. A subtree
 * that stays in its slot, and in which just one side set values, gets none.
 */
final class DiffJoin<K, V extends @Nullable Object> {
  final MergeNode<K, V> root;

  /** The base's nodes and then the new ones, each after its parent. */
  final List<MergeNode<K, V>> nodes = new ArrayList<>();

  private final MatchingData matching;

  /** Of the nodes that came, went or moved. */
  final Map<Object, MergeNode<K, V>> byId = new HashMap<>();

  private DiffJoin(Tree<K, V> base, MatchingData matching, boolean hasStandIn) {
    this.matching = matching;
    root = MergeNode.top(base, hasStandIn);
  }

  static <K, V extends @Nullable Object> DiffJoin<K, V> of(
      Diff<K, V> ours, Diff<K, V> theirs, MatchingData matching, boolean hasStandIn) {
    DiffJoin<K, V> join = new DiffJoin<>(ours.root.before, matching, hasStandIn);
    // The node that each delta is about.
    Map<Delta<K, V>, MergeNode<K, V>> owners = new HashMap<>();
    join.readEarlier(ours.root, theirs.root, owners);
    join.readLater(ours, theirs, OURS, owners);
    join.readLater(theirs, ours, THEIRS, owners);
    for (MergeNode<K, V> node : join.nodes) {
      join.noteRemoval(node, OURS);
      join.noteRemoval(node, THEIRS);
    }
    return join;
  }

  /**
   * Lists the nodes of the base that we changed, in pre-order, and then those that only they did.
   */
  private void readEarlier(
      Delta<K, V> ours, Delta<K, V> theirs, Map<Delta<K, V>, MergeNode<K, V>> owners) {
    root.in(OURS).delta = ours;
    root.in(THEIRS).delta = theirs;
    Deque<MergeNode<K, V>> pending = new ArrayDeque<>(List.of(root));
    List<MergeNode<K, V>> children = new ArrayList<>();
    List<MergeNode<K, V>> onlyTheirs = new ArrayList<>();
    while (!pending.isEmpty()) {
      MergeNode<K, V> node = pending.pop();
      (node.in(OURS).delta == null ? onlyTheirs : nodes).add(node);
      readChildren(node, OURS, owners);
      readChildren(node, THEIRS, owners);
      children.addAll(node.childrenListedIn(BASE));
      while (!children.isEmpty()) {
        pending.push(children.remove(children.size() - 1));
      }
    }
    nodes.addAll(onlyTheirs);
  }

  /** Notes which children left their slots on a side, and which it changed where they are. */
  private void readChildren(
      MergeNode<K, V> node, Source side, Map<Delta<K, V>, MergeNode<K, V>> owners) {
    Delta<K, V> delta = node.in(side).delta;
    Delta<K, V> other = node.in(side.opposite()).delta;
    if (delta == null || (!delta.changesShape() && other == null)) {
      return;
    }
    if (delta.changesShape()) {
      owners.put(delta, node);
    }
    for (UnmatchedChild<K, V> departure : delta.removed) {
      MergeNode<K, V> child = node.baseChild(departure.key());
      child.in(side).slot = null;
      child.in(side).delta = departure.inside();
      owners.put(departure.inside(), child);
      if (departure.id != null) {
        byId.put(departure.id, child);
      }
    }
    for (Delta<K, V> edit : delta.below) {
      if (edit.changesShape() || (other != null && !stillHas(other.after, edit.before))) {
        node.baseChild(edit.before.key()).in(side).delta = edit;
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
  private boolean stillHas(Tree<K, V> parent, Tree<K, V> child) {
    return Children.ofView(parent.children()).find(child.key()) == child;
  }

  /** Notes where a side has the nodes that it added, moved or renamed. */
  private void readLater(
      Diff<K, V> diff, Diff<K, V> other, Source side, Map<Delta<K, V>, MergeNode<K, V>> owners) {
    for (Delta<K, V> delta : diff.root.reshapedInLater()) {
      MergeNode<K, V> parent = requireNonNull(owners.get(delta));
      for (UnmatchedChild<K, V> arrival : delta.added) {
        if (arrival.twin == null && arrival.id != null) {
          diff.checkIsNew(arrival.id, other);
        }
        MergeNode<K, V> child =
            owners.computeIfAbsent(arrival.inside(), unused -> findOrAdd(arrival, parent));
        child.in(side).slot = new Slot<>(parent, arrival.key());
        child.in(side).delta = arrival.inside();
        parent.in(side).arrivals = SmallMaps.with(parent.in(side).arrivals, arrival.key(), child);
      }
    }
  }

  private MergeNode<K, V> findOrAdd(UnmatchedChild<K, V> arrival, MergeNode<K, V> parent) {
    MergeNode<K, V> known = alreadyAdded(arrival, parent);
    if (known != null) {
      return known;
    }
    MergeNode<K, V> node = parent.newChild(arrival.key());
    nodes.add(node);
    if (arrival.id != null) {
      byId.put(arrival.id, node);
    }
    return node;
  }

  /** Both sides added one node if it has one id or, with none, one place and one value. */
  private @Nullable MergeNode<K, V> alreadyAdded(
      UnmatchedChild<K, V> arrival, MergeNode<K, V> parent) {
    if (arrival.id != null) {
      return byId.get(arrival.id);
    }
    MergeNode<K, V> ours = parent.in(OURS).arrivals.get(arrival.key());
    return ours != null && hasNoIdAndValueOf(ours, arrival.subtree) ? ours : null;
  }

  private boolean hasNoIdAndValueOf(MergeNode<K, V> ours, Tree<K, V> theirs) {
    Tree<K, V> node = ours.treeIn(OURS);
    return matching.same(node.value(), theirs.value())
        && new IdReader<>(root.treeIn(OURS), requireNonNull(matching.ids())).idOf(node) == null;
  }

  private void noteRemoval(MergeNode<K, V> node, Source remover) {
    if (!node.isIn(BASE) || node.isIn(remover)) {
      return;
    }
    MergeNode<K, V> decider = deciderOfRemoval(node, remover);
    node.in(remover).removedWith = decider;
    if (decider != null && isChanged(node, node.in(remover.opposite()))) {
      decider.in(remover).removalOpposed = true;
    }
  }

  /**
   * A removal is decided at the topmost removed node that the other side has, which its conflict
   * shows. A node that the other side both moved and edited may be outside that, so it has its own.
   */
  private @Nullable MergeNode<K, V> deciderOfRemoval(MergeNode<K, V> node, Source remover) {
    Source keeper = remover.opposite();
    MergeNode<K, V> parent = node.slotIn(BASE).parent();
    MergeNode<K, V> above = parent.in(remover).removedWith;
    if (above == null) {
      return node.isIn(keeper) ? node : null;
    }
    boolean isMovedAndEdited = node.isEditedBy(keeper) && !node.isChildIn(keeper, parent);
    return isMovedAndEdited ? node : above;
  }

  /** What becomes of its children is their own matter, but a new child or order is the node's. */
  private boolean isChanged(MergeNode<K, V> node, Trace<K, V> side) {
    Delta<K, V> delta = side.delta;
    if (side.slot == null || delta == null) {
      return false;
    }
    return !side.slot.equals(node.slotIn(BASE))
        || delta.valueMatters
        || !delta.reordered().isEmpty()
        || delta.added.stream().anyMatch(child -> child.renameTwin() == null);
  }
}
