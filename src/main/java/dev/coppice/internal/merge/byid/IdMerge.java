package dev.coppice.internal.merge.byid;

import static dev.coppice.internal.merge.byid.MergeNode.Source.BASE;
import static dev.coppice.internal.merge.byid.MergeNode.Source.OURS;
import static dev.coppice.internal.merge.byid.MergeNode.Source.THEIRS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.ConflictData;
import dev.coppice.internal.diff.ConflictData.Kind;
import dev.coppice.internal.diff.ConflictData.Version;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.merge.MergeRefusals;
import dev.coppice.internal.merge.NodeMerge;
import dev.coppice.internal.merge.ResolutionData;
import dev.coppice.internal.merge.ResolutionData.Choice;
import dev.coppice.internal.merge.Resolver;
import dev.coppice.internal.merge.byid.MergeNode.Decision;
import dev.coppice.internal.merge.byid.MergeNode.Slot;
import dev.coppice.internal.merge.byid.MergeNode.Source;
import dev.coppice.internal.merge.byid.MergeNode.State;
import io.vavr.control.Option;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The merge by id. It raises the conflicts and carries out their resolutions.
 *
 * <p>A node's parent, key, value and order of children each merge on their own: a change by one
 * side holds, and different changes by both are a conflict. A removal conflicts with any change to
 * what was removed, once, at the top of the removed subtree; the nodes below follow that answer.
 * That leaves each node absent, or with a <em>slot</em>: a parent and a key. {@link Placement} then
 * makes a tree of them, and asks here where moves form a loop or two nodes want one key. No id is
 * in the result twice, and no node that a side added is left out unless a conflict showed it.
 *
 * <pre>
 * Conflict             ours(), theirs()      value(v), replace(t), remove()
 * VALUE, ORDER         that value or order   act on the node where it is
 * MOVE                 the disputed part     act on the node at its slot in the base
 * REMOVED_AND_CHANGED  as that side has it   keep it at its slot in the base, and act on it
 * BOTH_ADDED           the loser gives way   value is ours() with v; the others evict both rivals
 * </pre>
 *
 * <p>A return to the base's slot undoes any move or rename. A loser <em>gives way</em> by going to
 * where the winning side has it, and an <em>evicted</em> node goes to where the base has it; a new
 * node that has no other place is left out. {@code rename(k)} is {@code theirs()} with the key k,
 * so in a {@code BOTH_ADDED} nothing has to give way.
 *
 * <p>For example, take the base {@code r(a#1=0, p#2, q#3)}, where {@code a#1=0} has the key a, the
 * id 1 and the value 0. We move node 1 under p and set it to 5. They move it under q and rename it
 * to z. Its key and value merge cleanly, and its parent is one {@code MOVE} conflict. The answer
 * {@code ours()} gives {@code r(p#2(z#1=5), q#3)}, and {@code value(7)} gives {@code r(a#1=7, p#2,
 * q#3)}.
 */
public final class IdMerge<K, V extends @Nullable Object> implements Placement.Judge<K, V> {
  private final DiffJoin<K, V> join;
  private final MatchingData matching;
  private final Resolver<K, V> resolver;
  private final Placement<K, V> placement;
  private final BroughtIds<K, V> broughtIds;

  /** With {@code hasStandIn}, the diffs' roots only hold the real ones, and no path shows them. */
  public IdMerge(
      Diff<K, V> ours,
      Diff<K, V> theirs,
      MatchingData matching,
      Resolver<K, V> resolver,
      boolean hasStandIn) {
    this.matching = matching;
    this.resolver = resolver;
    join = DiffJoin.of(ours, theirs, matching, hasStandIn);
    placement = new Placement<>(join.nodes, this);
    broughtIds = new BroughtIds<>(join.byId, requireNonNull(matching.ids()));
  }

  public Tree<K, V> run() {
    for (MergeNode<K, V> node : join.nodes) {
      if (isDecidedFromAbove(node)) {
        placement.startWithout(node, State.DISCARDED);
      } else if (node.isOnBothSides()) {
        mergeSlot(node);
        mergeContent(node);
      } else if (node.isIn(BASE)) {
        mergeRemoval(node);
      }
      if (join.root.place.state == State.DISCARDED) {
        throw MergeRefusals.rootRemoved();
      }
    }
    placement.run();
    Tree<K, V> merged = Descent.run(new Reassembly<>(join.root));
    broughtIds.refuseRepeatsIn(merged, join.root.hasStandIn);
    return merged;
  }

  /** Whether every tree has it below what a resolution has replaced or removed. */
  private boolean isDecidedFromAbove(MergeNode<K, V> node) {
    if (node.isClosed() || join.root.isClosed()) {
      return true;
    }
    return node.parent().isClosed()
        && Stream.of(Source.values())
            .filter(node::isIn)
            .allMatch(tree -> node.slotIn(tree).parent().isClosed());
  }

  private void mergeSlot(MergeNode<K, V> node) {
    if (node.isAsIn(OURS) && node.isAsIn(THEIRS)) {
      return;
    }

    Slot<K, V> favouringUs = combined(node, node.slotIn(OURS), node.slotIn(THEIRS));
    Slot<K, V> favouringThem = combined(node, node.slotIn(THEIRS), node.slotIn(OURS));
    placement.startAt(node, favouringUs);
    if (!favouringUs.equals(favouringThem)) {
      ConflictData<K, V> conflict = conflict(Kind.MOVE, node);
      ResolutionData<K, V> resolution = resolver.resolve(conflict);
      if (resolution.choice() == Choice.THEIRS) {
        placement.startAt(node, favouringThem);
      }
      settlePlace(conflict, resolution, node);
    }
  }

  /**
   * The parent and key of {@code first}; each comes from {@code second} if it is still the base's.
   */
  private Slot<K, V> combined(MergeNode<K, V> node, Slot<K, V> first, Slot<K, V> second) {
    Slot<K, V> base = node.in(BASE).slot;
    if (base == null) {
      return first;
    }
    MergeNode<K, V> parent = first.parent() == base.parent() ? second.parent() : first.parent();
    K key = first.key().equals(base.key()) ? second.key() : first.key();
    return new Slot<>(parent, key);
  }

  private void mergeContent(MergeNode<K, V> node) {
    Delta<K, V> ours = node.in(OURS).delta;
    Delta<K, V> theirs = node.in(THEIRS).delta;
    if (ours == null || theirs == null || node.isClosed()) {
      return;
    }
    NodeMerge.Result<K, V> result =
        NodeMerge.merge(
            ours, theirs, matching, found -> settleContent(conflict(found.kind(), node), node));
    // If a resolution has replaced or removed the node, settleContent has carried that out.
    if (result instanceof NodeMerge.Open<K, V> open) {
      node.content.order = open.order();
      if (node.content.value.isEmpty()) {
        node.content.value = Option.some(open.node().value());
      }
      if (node.isRoot() && !node.place.named) {
        placement.startAt(node, node.place.slot.withKey(open.node().key()));
      }
    }
  }

  private ResolutionData<K, V> settleContent(ConflictData<K, V> conflict, MergeNode<K, V> node) {
    if (conflict.kind() == Kind.VALUE && node.content.value.isDefined()) {
      // The resolution of its move has given it a value.
      return ResolutionData.of(Choice.OURS);
    }
    ResolutionData<K, V> resolution = resolver.resolve(conflict);
    carryOut(conflict, resolution, node);
    return resolution;
  }

  /** For a node of the base that one side removed, or both. */
  private void mergeRemoval(MergeNode<K, V> node) {
    Source keeper = node.firstSource();
    MergeNode<K, V> decider = keeper == BASE ? null : node.in(keeper.opposite()).removedWith;
    if (decider == null || !decider.in(keeper.opposite()).removalOpposed) {
      placement.startWithout(node, State.ABSENT);
      return;
    }
    placement.startAt(node, node.slotIn(keeper));
    Decision decision;
    if (decider == node) {
      ConflictData<K, V> conflict = conflict(Kind.REMOVED_AND_CHANGED, node);
      decision = settlePlace(conflict, resolver.resolve(conflict), node);
    } else {
      decision = requireNonNullElseGet(decider.place.decision, () -> placement.decide(keeper));
      placement.bind(node, decision);
    }
    if (decision.side() != keeper) {
      placement.startWithout(node, State.ABSENT);
    }
  }

  @Override
  public @Nullable Decision settleLoop(MergeNode<K, V> movedByUs) {
    ConflictData<K, V> conflict = conflict(Kind.MOVE, movedByUs);
    ResolutionData<K, V> resolution = resolver.resolve(conflict);
    Decision decision = settlePlace(conflict, resolution, movedByUs);
    return resolution.choosesSide() ? decision : null;
  }

  /** A resolution that chooses no side sends the node to its slot in the base. */
  private Decision settlePlace(
      ConflictData<K, V> conflict, ResolutionData<K, V> resolution, MergeNode<K, V> node) {
    Source chosen = resolution.choice() == Choice.THEIRS ? THEIRS : OURS;
    Decision decision = placement.decide(resolution.choosesSide() ? chosen : node.firstSource());
    placement.bind(node, decision);
    if (!resolution.choosesSide() && node.isIn(BASE)) {
      placement.put(node, node.slotIn(BASE), decision);
    }
    carryOut(conflict, resolution, node);
    return decision;
  }

  @Override
  public @Nullable Decision settleRivals(MergeNode<K, V> ours, MergeNode<K, V> theirs) {
    KeyPath<K> path = ours.place.slot.path();
    ConflictData<K, V> conflict =
        new ConflictData<>(
            Kind.BOTH_ADDED,
            new Version<>(path, Option.none()),
            ours.versionIn(OURS, path),
            theirs.versionIn(THEIRS, path));
    ResolutionData<K, V> resolution = resolver.resolve(conflict);
    return switch (resolution.choice()) {
      case OURS, VALUE -> {
        carryOut(conflict, resolution, ours);
        yield placement.decide(OURS);
      }
      case THEIRS -> {
        carryOut(conflict, resolution, theirs);
        boolean isRenamed = resolution.key() != null;
        yield isRenamed ? null : placement.decide(THEIRS);
      }
      case REPLACE -> {
        replaceRivals(conflict, resolution, ours, theirs);
        yield null;
      }
      case REMOVE -> {
        evictRivals(ours, theirs);
        yield null;
      }
    };
  }

  private void replaceRivals(
      ConflictData<K, V> conflict,
      ResolutionData<K, V> resolution,
      MergeNode<K, V> ours,
      MergeNode<K, V> theirs) {
    K key = requireNonNull(resolution.subtree()).key();
    if (ours == theirs) {
      // One side moved the node and the other renamed it, onto a node that neither touched.
      // The conflict does not show that one, so it keeps its slot.
      Source side = key.equals(ours.slotIn(THEIRS).key()) ? THEIRS : OURS;
      placement.follow(ours, placement.decide(side));
      carryOut(conflict, resolution, ours);
    } else {
      MergeNode<K, V> replacement = ours.newSubstitute(key);
      evictRivals(ours, theirs);
      carryOut(conflict, resolution, replacement);
    }
  }

  private void evictRivals(MergeNode<K, V> ours, MergeNode<K, V> theirs) {
    placement.evict(ours, /* keepsKey= */ false);
    if (theirs != ours) {
      placement.evict(theirs, /* keepsKey= */ false);
    }
  }

  private ConflictData<K, V> conflict(Kind kind, MergeNode<K, V> node) {
    KeyPath<K> path = node.pathIn(node.isIn(BASE) ? BASE : OURS);
    return new ConflictData<>(
        kind, node.versionIn(BASE, path), node.versionIn(OURS, path), node.versionIn(THEIRS, path));
  }

  /** Does what a resolution asks beyond the choice of a side. */
  private void carryOut(
      ConflictData<K, V> conflict, ResolutionData<K, V> resolution, MergeNode<K, V> node) {
    K key = resolution.key();
    Tree<K, V> subtree = resolution.subtree();
    if (key != null) {
      placement.rename(node, key);
    } else if (subtree != null) {
      replace(conflict, subtree, node);
    } else if (resolution.choice() == Choice.VALUE) {
      node.content.value = resolution.value();
    } else if (resolution.choice() == Choice.REMOVE) {
      placement.vacate(node, State.DISCARDED);
    } else {
      return;
    }
    broughtIds.note(node, conflict.base().path());
  }

  private void replace(ConflictData<K, V> conflict, Tree<K, V> subtree, MergeNode<K, V> node) {
    placement.replace(node, subtree);
    for (MergeNode<K, V> absorbed : broughtIds.absorbInto(subtree, conflict)) {
      placement.vacate(absorbed, State.DISCARDED);
    }
    // With the base's key, it leaves an undisputed rename alone.
    if (node.isRoot() || !node.isIn(BASE) || !node.slotIn(BASE).key().equals(subtree.key())) {
      placement.rename(node, subtree.key());
    }
  }
}
