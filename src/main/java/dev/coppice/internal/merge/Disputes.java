package dev.coppice.internal.merge;

import static dev.coppice.internal.merge.FollowedNode.Source.BASE;
import static dev.coppice.internal.merge.FollowedNode.Source.OURS;
import static dev.coppice.internal.merge.FollowedNode.Source.THEIRS;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Rules;
import dev.coppice.internal.merge.Clash.Kind;
import dev.coppice.internal.merge.Clash.Version;
import dev.coppice.internal.merge.FollowedNode.Slot;
import dev.coppice.internal.merge.FollowedNode.Source;
import dev.coppice.internal.merge.FollowedNode.Standing;
import dev.coppice.internal.merge.Verdict.Choice;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Raises the conflicts of a merge by id, and carries out their resolutions. First each node's own
 * matters are merged apart; then {@link Placement} makes a tree of the outcome, and comes back here
 * where two nodes want one key or moves form a loop.
 */
final class Disputes<K, V extends @Nullable Object> implements Placement.Judge<K, V> {
  private final NodeTable<K, V> table;
  private final Rules rules;
  private final Function<Clash<K, V>, Verdict<K, V>> resolver;
  private final Placement<K, V> placement;

  Disputes(NodeTable<K, V> table, Rules rules, Function<Clash<K, V>, Verdict<K, V>> resolver) {
    this.table = table;
    this.rules = rules;
    this.resolver = resolver;
    placement = new Placement<>(table.nodes, this);
  }

  Tree<K, V> run() {
    for (FollowedNode<K, V> node : table.nodes) {
      if (isMoot(node)) {
        node.standing = Standing.OVERRULED;
      } else if (node.isOnBothSides()) {
        mergeSlot(node);
        mergeContent(node);
      } else if (node.isIn(BASE)) {
        mergeRemoval(node);
      }
      if (table.root.standing == Standing.OVERRULED) {
        throw Merge.rootRemoved();
      }
    }
    if (!table.root.isClosed()) {
      placement.run();
    }
    return Descent.run(new Reassembly<>(table.root));
  }

  /** Whether every tree has it below what a resolution has replaced or removed. */
  private boolean isMoot(FollowedNode<K, V> node) {
    return table.root.isClosed()
        ? !node.isRoot()
        : node.isClosed()
            || (node.slot.parent().isClosed()
                && Stream.of(Source.values())
                    .allMatch(tree -> !node.isIn(tree) || node.slotIn(tree).parent().isClosed()));
  }

  private void mergeSlot(FollowedNode<K, V> node) {
    Slot<K, V> ours = node.slotIn(OURS);
    Slot<K, V> theirs = node.slotIn(THEIRS);
    Slot<K, V> favouringTheirs = combined(node, theirs, ours);
    node.slot = combined(node, ours, theirs);
    if (!node.slot.equals(favouringTheirs)) {
      Verdict<K, V> verdict = ask(Kind.MOVE, node);
      if (verdict.choice() == Choice.THEIRS) {
        node.slot = favouringTheirs;
      } else if (verdict.choice() != Choice.OURS && node.isIn(BASE)) {
        node.slot = node.slotIn(BASE);
      }
      carryOut(verdict, node);
    }
  }

  /** The parent and the key that {@code first} has, but where it left the base's. */
  private Slot<K, V> combined(FollowedNode<K, V> node, Slot<K, V> first, Slot<K, V> second) {
    Slot<K, V> base = node.in(BASE).slot;
    return base == null
        ? first
        : new Slot<>(
            first.parent() == base.parent() ? second.parent() : first.parent(),
            first.key().equals(base.key()) ? second.key() : first.key());
  }

  private void mergeContent(FollowedNode<K, V> node) {
    Delta<K, V> ours = node.in(OURS).delta;
    Delta<K, V> theirs = node.in(THEIRS).delta;
    if (ours == null || theirs == null || node.isClosed()) {
      return;
    }
    NodeMerge<K, V> merge = new NodeMerge<>(ours, theirs, rules, clash -> askAbout(node, clash));
    node.ourOrder = merge.ourOrder;
    node.value = node.value.orElse(Option.some(merge.merged.value()));
    if (node.isRoot() && !node.named) {
      node.slot = new Slot<>(node, merge.merged.key());
    }
    if (merge.overruled != null) {
      carryOut(merge.overruled, node);
    }
  }

  private Verdict<K, V> askAbout(FollowedNode<K, V> node, Clash<K, V> clash) {
    if (clash.kind() == Kind.VALUE && node.value.isDefined()) {
      // The resolution of its move has given it a value.
      return Verdict.of(Choice.OURS);
    }
    Verdict<K, V> verdict = resolver.apply(clash);
    if (verdict.key() != null || verdict.value().isDefined()) {
      carryOut(verdict, node);
    }
    return verdict;
  }

  private void mergeRemoval(FollowedNode<K, V> node) {
    Verdict<K, V> verdict = Verdict.of(Choice.OURS);
    if (node.in(OURS).removalOpposed || node.in(THEIRS).removalOpposed) {
      verdict = ask(Kind.REMOVED_AND_CHANGED, node);
      node.in(OURS).removalOpposed &= verdict.choice() != Choice.OURS;
      node.in(THEIRS).removalOpposed &= verdict.choice() != Choice.THEIRS;
    }
    Source keeper = node.firstSource();
    FollowedNode<K, V> top = keeper == BASE ? null : node.in(keeper.opposite()).removedWith;
    if (verdict.choice() != Choice.OURS && verdict.choice() != Choice.THEIRS) {
      carryOut(verdict, node);
    } else if (top != null && top.in(keeper.opposite()).removalOpposed) {
      node.slot = node.slotIn(keeper);
      carryOut(verdict, node);
    } else {
      node.standing = Standing.REMOVED;
    }
  }

  @Override
  public void settleLoop(List<FollowedNode<K, V>> ourMoves, List<FollowedNode<K, V>> theirMoves) {
    FollowedNode<K, V> node = ourMoves.get(0);
    Verdict<K, V> verdict = ask(Kind.MOVE, node);
    List<FollowedNode<K, V>> undone =
        switch (verdict.choice()) {
          case OURS -> theirMoves;
          case THEIRS -> ourMoves;
          case VALUE, REPLACE, REMOVE -> List.of(node);
        };
    undone.forEach(placement::undoMove);
    carryOut(verdict, node);
  }

  @Override
  public void settleRivals(FollowedNode<K, V> ours, FollowedNode<K, V> theirs) {
    Slot<K, V> contested = ours.slot;
    KeyPath<K> path = Placement.pathOf(contested);
    // Where both sides have one rival there, the other's move and rename are what is disputed.
    FollowedNode<K, V> first = isFixed(ours) ? theirs : ours;
    FollowedNode<K, V> second = isFixed(theirs) ? ours : theirs;
    Version<K, V> none = new Version<>(path, Option.none());
    Verdict<K, V> verdict =
        resolver.apply(
            new Clash<>(
                Kind.BOTH_ADDED,
                none,
                first.versionIn(OURS, path),
                second.versionIn(THEIRS, path)));
    Tree<K, V> subtree = verdict.subtree();
    if (subtree != null) {
      replaceRivals(List.of(ours, theirs), subtree);
    } else if (verdict.key() != null) {
      carryOut(verdict, second);
    } else if (verdict.choice() == Choice.THEIRS) {
      placement.withdraw(first, OURS);
    } else if (verdict.choice() == Choice.REMOVE) {
      Stream.of(first, second).distinct().forEach(rival -> clear(rival, contested));
    } else {
      carryOut(verdict, first);
      placement.withdraw(second, THEIRS);
    }
  }

  private boolean isFixed(FollowedNode<K, V> node) {
    return node.isAsIn(OURS) && node.isAsIn(THEIRS);
  }

  private void replaceRivals(List<FollowedNode<K, V>> rivals, Tree<K, V> subtree) {
    Slot<K, V> contested = rivals.get(0).slot;
    rivals.forEach(rival -> clear(rival, contested));
    FollowedNode<K, V> node = new FollowedNode<>(contested.parent(), subtree.key(), null);
    node.standsFor = rivals.get(0);
    node.named = true;
    carryOut(Verdict.replace(subtree), node);
  }

  /** Takes a rival out of a slot: back to where it came from, or out of the result. */
  private void clear(FollowedNode<K, V> rival, Slot<K, V> contested) {
    if (rival.isIn(BASE) && !rival.slotIn(BASE).equals(contested)) {
      placement.put(rival, rival.slotIn(BASE), Standing.RETURNED);
    } else {
      placement.end(rival, Standing.OVERRULED);
    }
  }

  private Verdict<K, V> ask(Kind kind, FollowedNode<K, V> node) {
    KeyPath<K> path = node.pathIn(node.isIn(BASE) ? BASE : OURS);
    return resolver.apply(
        new Clash<>(
            kind,
            node.versionIn(BASE, path),
            node.versionIn(OURS, path),
            node.versionIn(THEIRS, path)));
  }

  /** Does what a resolution asks beyond the choice of a side. */
  private void carryOut(Verdict<K, V> verdict, FollowedNode<K, V> node) {
    K key = verdict.key();
    Tree<K, V> subtree = verdict.subtree();
    node.value = verdict.value().orElse(node.value);
    if (verdict.choice() == Choice.REMOVE) {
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

  private void name(FollowedNode<K, V> node, K key) {
    placement.put(node, new Slot<>(node.slot.parent(), key), node.standing);
    node.named = true;
  }
}
