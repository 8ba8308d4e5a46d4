package dev.coppice.internal.merge.byid;

import static dev.coppice.internal.merge.byid.MergeNode.Source.BASE;
import static dev.coppice.internal.merge.byid.MergeNode.Source.OURS;
import static dev.coppice.internal.merge.byid.MergeNode.Source.THEIRS;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.merge.ConflictData;
import dev.coppice.internal.merge.ConflictData.Kind;
import dev.coppice.internal.merge.ConflictData.Version;
import dev.coppice.internal.merge.MergeRefusals;
import dev.coppice.internal.merge.NodeMerge;
import dev.coppice.internal.merge.ResolutionData;
import dev.coppice.internal.merge.ResolutionData.Choice;
import dev.coppice.internal.merge.Resolver;
import dev.coppice.internal.merge.byid.MergeNode.Slot;
import dev.coppice.internal.merge.byid.MergeNode.Source;
import dev.coppice.internal.merge.byid.MergeNode.Standing;
import io.vavr.control.Option;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Raises the conflicts of a merge by id, and carries out their resolutions. First each node's own
 * matters are merged apart; then {@link Placement} makes a tree of the outcome, and comes back here
 * where two nodes want one key or moves form a loop.
 */
public final class IdMerge<K, V extends @Nullable Object> implements Placement.Judge<K, V> {
  private final DiffJoin<K, V> table;
  private final MatchingData matching;
  private final Resolver<K, V> resolver;
  private final Placement<K, V> placement;

  public IdMerge(
      Diff<K, V> ours, Diff<K, V> theirs, MatchingData matching, Resolver<K, V> resolver) {
    table = new DiffJoin<>(ours, theirs, matching);
    this.matching = matching;
    this.resolver = resolver;
    placement = new Placement<>(table.nodes, this);
  }

  public Tree<K, V> run() {
    for (MergeNode<K, V> node : table.nodes) {
      if (isMoot(node)) {
        node.standing = Standing.OVERRULED;
      } else if (node.isOnBothSides()) {
        mergeSlot(node);
        mergeContent(node);
      } else if (node.isIn(BASE)) {
        mergeRemoval(node);
      }
      if (table.root.standing == Standing.OVERRULED) {
        throw MergeRefusals.rootRemoved();
      }
    }
    if (!table.root.isClosed()) {
      placement.run();
    }
    return Descent.run(new Reassembly<>(table.root, matching));
  }

  /** Whether every tree has it below what a resolution has replaced or removed. */
  private boolean isMoot(MergeNode<K, V> node) {
    return table.root.isClosed()
        ? !node.isRoot()
        : node.isClosed()
            || (node.slot.parent().isClosed()
                && Stream.of(Source.values())
                    .allMatch(tree -> !node.isIn(tree) || node.slotIn(tree).parent().isClosed()));
  }

  private void mergeSlot(MergeNode<K, V> node) {
    Slot<K, V> ours = node.slotIn(OURS);
    Slot<K, V> theirs = node.slotIn(THEIRS);
    Slot<K, V> favouringTheirs = combined(node, theirs, ours);
    node.slot = combined(node, ours, theirs);
    if (!node.slot.equals(favouringTheirs)) {
      ResolutionData<K, V> resolution = ask(Kind.MOVE, node);
      if (resolution.choice() == Choice.THEIRS) {
        node.slot = favouringTheirs;
      } else if (resolution.choice() != Choice.OURS && node.isIn(BASE)) {
        node.slot = node.slotIn(BASE);
      }
      carryOut(resolution, node);
    }
  }

  /** The parent and the key that {@code first} has, but where it left the base's. */
  private Slot<K, V> combined(MergeNode<K, V> node, Slot<K, V> first, Slot<K, V> second) {
    Slot<K, V> base = node.in(BASE).slot;
    return base == null
        ? first
        : new Slot<>(
            first.parent() == base.parent() ? second.parent() : first.parent(),
            first.key().equals(base.key()) ? second.key() : first.key());
  }

  private void mergeContent(MergeNode<K, V> node) {
    Delta<K, V> ours = node.in(OURS).delta;
    Delta<K, V> theirs = node.in(THEIRS).delta;
    if (ours == null || theirs == null || node.isClosed()) {
      return;
    }
    NodeMerge<K, V> merge =
        new NodeMerge<>(ours, theirs, matching, conflict -> askAbout(node, conflict));
    node.ourOrder = merge.ourOrder;
    node.ordered = merge.ordered;
    node.value = node.value.orElse(Option.some(merge.merged.value()));
    if (node.isRoot() && !node.named) {
      node.slot = new Slot<>(node, merge.merged.key());
    }
    if (merge.overruled != null) {
      carryOut(merge.overruled, node);
    }
  }

  private ResolutionData<K, V> askAbout(MergeNode<K, V> node, ConflictData<K, V> conflict) {
    if (conflict.kind() == Kind.VALUE && node.value.isDefined()) {
      // The resolution of its move has given it a value.
      return ResolutionData.of(Choice.OURS);
    }
    ResolutionData<K, V> resolution = resolver.resolve(conflict);
    if (resolution.key() != null || resolution.value().isDefined()) {
      carryOut(resolution, node);
    }
    return resolution;
  }

  private void mergeRemoval(MergeNode<K, V> node) {
    ResolutionData<K, V> resolution = ResolutionData.of(Choice.OURS);
    if (node.in(OURS).removalOpposed || node.in(THEIRS).removalOpposed) {
      resolution = ask(Kind.REMOVED_AND_CHANGED, node);
      node.in(OURS).removalOpposed &= resolution.choice() != Choice.OURS;
      node.in(THEIRS).removalOpposed &= resolution.choice() != Choice.THEIRS;
    }
    Source keeper = node.firstSource();
    MergeNode<K, V> top = keeper == BASE ? null : node.in(keeper.opposite()).removedWith;
    if (resolution.choice() != Choice.OURS && resolution.choice() != Choice.THEIRS) {
      carryOut(resolution, node);
    } else if (top != null && top.in(keeper.opposite()).removalOpposed) {
      node.slot = node.slotIn(keeper);
      carryOut(resolution, node);
    } else {
      node.standing = Standing.REMOVED;
    }
  }

  @Override
  public void settleLoop(List<MergeNode<K, V>> ourMoves, List<MergeNode<K, V>> theirMoves) {
    MergeNode<K, V> node = ourMoves.get(0);
    ResolutionData<K, V> resolution = ask(Kind.MOVE, node);
    List<MergeNode<K, V>> undone =
        switch (resolution.choice()) {
          case OURS -> theirMoves;
          case THEIRS -> ourMoves;
          case VALUE, REPLACE, REMOVE -> List.of(node);
        };
    undone.forEach(placement::undoMove);
    carryOut(resolution, node);
  }

  @Override
  public void settleRivals(MergeNode<K, V> ours, MergeNode<K, V> theirs) {
    Slot<K, V> contested = ours.slot;
    KeyPath<K> path = Placement.pathOf(contested);
    // Where both sides have one rival there, the other's move and rename are what is disputed.
    MergeNode<K, V> first = isFixed(ours) ? theirs : ours;
    MergeNode<K, V> second = isFixed(theirs) ? ours : theirs;
    Version<K, V> none = new Version<>(path, Option.none());
    ResolutionData<K, V> resolution =
        resolver.resolve(
            new ConflictData<>(
                Kind.BOTH_ADDED,
                none,
                first.versionIn(OURS, path),
                second.versionIn(THEIRS, path)));
    Tree<K, V> subtree = resolution.subtree();
    if (subtree != null) {
      replaceRivals(List.of(ours, theirs), subtree);
    } else if (resolution.key() != null) {
      carryOut(resolution, second);
    } else if (resolution.choice() == Choice.THEIRS) {
      placement.withdraw(first, OURS);
    } else if (resolution.choice() == Choice.REMOVE) {
      Stream.of(first, second).distinct().forEach(rival -> clear(rival, contested));
    } else {
      carryOut(resolution, first);
      placement.withdraw(second, THEIRS);
    }
  }

  private boolean isFixed(MergeNode<K, V> node) {
    return node.isAsIn(OURS) && node.isAsIn(THEIRS);
  }

  private void replaceRivals(List<MergeNode<K, V>> rivals, Tree<K, V> subtree) {
    Slot<K, V> contested = rivals.get(0).slot;
    rivals.forEach(rival -> clear(rival, contested));
    MergeNode<K, V> node = new MergeNode<>(contested.parent(), subtree.key(), null);
    node.standsFor = rivals.get(0);
    node.named = true;
    carryOut(ResolutionData.replace(subtree), node);
  }

  /** Takes a rival out of a slot: back to where it came from, or out of the result. */
  private void clear(MergeNode<K, V> rival, Slot<K, V> contested) {
    if (rival.isIn(BASE) && !rival.slotIn(BASE).equals(contested)) {
      placement.put(rival, rival.slotIn(BASE), Standing.RETURNED);
    } else {
      placement.end(rival, Standing.OVERRULED);
    }
  }

  private ResolutionData<K, V> ask(Kind kind, MergeNode<K, V> node) {
    KeyPath<K> path = node.pathIn(node.isIn(BASE) ? BASE : OURS);
    return resolver.resolve(
        new ConflictData<>(
            kind,
            node.versionIn(BASE, path),
            node.versionIn(OURS, path),
            node.versionIn(THEIRS, path)));
  }

  /** Does what a resolution asks beyond the choice of a side. */
  private void carryOut(ResolutionData<K, V> resolution, MergeNode<K, V> node) {
    K key = resolution.key();
    Tree<K, V> subtree = resolution.subtree();
    node.value = resolution.value().orElse(node.value);
    if (resolution.choice() == Choice.REMOVE) {
      placement.end(node, Standing.OVERRULED);
    } else if (key != null) {
      name(node, key);
    } else if (subtree != null) {
      node.replacement = subtree;
      placement.end(node, node.standing);
      // The replacement holds these, so they must not also be elsewhere.
      table.foundIn(subtree).stream()
          .filter(held -> held != node)
          .forEach(held -> placement.end(held, Standing.OVERRULED));
      boolean keepsKey =
          !node.isRoot() && node.isIn(BASE) && node.slotIn(BASE).key().equals(subtree.key());
      if (!keepsKey) {
        name(node, subtree.key());
      }
    }
  }

  private void name(MergeNode<K, V> node, K key) {
    placement.put(node, new Slot<>(node.slot.parent(), key), node.standing);
    node.named = true;
  }
}
