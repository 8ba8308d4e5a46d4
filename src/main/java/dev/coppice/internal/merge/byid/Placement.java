package dev.coppice.internal.merge.byid;

import static dev.coppice.internal.merge.byid.MergeNode.Source.BASE;
import static dev.coppice.internal.merge.byid.MergeNode.Source.OURS;
import static dev.coppice.internal.merge.byid.MergeNode.Source.THEIRS;
import static java.util.Objects.requireNonNullElse;

import dev.coppice.KeyPath;
import dev.coppice.internal.SmallMaps;
import dev.coppice.internal.merge.MergeRefusals;
import dev.coppice.internal.merge.byid.MergeNode.Slot;
import dev.coppice.internal.merge.byid.MergeNode.Source;
import dev.coppice.internal.merge.byid.MergeNode.Standing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a tree of nodes whose parents and keys were merged one by one: each needs a parent that is
 * there, a key of its own, and a way up to the root.
 *
 * <p>Every repair withdraws a change, so it ends. A node whose place is lost goes back to the
 * base's, and there it brings a removed parent back and displaces whatever took its key. The base
 * has no place for a node that both sides added; as the last resort that one is pinned where our
 * side has it. So a node that both sides have is always in the result.
 */
final class Placement<K, V extends @Nullable Object> {
  /** Decides between two sides' changes, by withdrawing at least one. */
  interface Judge<K, V extends @Nullable Object> {
    void settleRivals(MergeNode<K, V> ours, MergeNode<K, V> theirs);

    void settleLoop(List<MergeNode<K, V>> ourMoves, List<MergeNode<K, V>> theirMoves);
  }

  private final List<MergeNode<K, V>> nodes;
  private final Judge<K, V> judge;
  private final Deque<MergeNode<K, V>> unchecked;
  private int visit;

  Placement(List<MergeNode<K, V>> nodes, Judge<K, V> judge) {
    this.nodes = nodes;
    this.judge = judge;
    unchecked = new ArrayDeque<>(nodes);
  }

  void run() {
    breakLoops();
    do {
      for (MergeNode<K, V> node = unchecked.poll(); node != null; node = unchecked.poll()) {
        check(node);
      }
    } while (breakLoops());
  }

  private void check(MergeNode<K, V> node) {
    MergeNode<K, V> parent = node.slot.parent();
    if (!node.isAlive() || node.isRoot()) {
      return;
    }
    if (!parent.isAlive() || parent.isClosed()) {
      rehouse(node, parent);
      return;
    }
    MergeNode<K, V> rival = rivalOf(node);
    if (rival != null) {
      unchecked.push(node);
      contest(rival, node);
    } else if (!node.isAsIn(BASE)) {
      parent.claims = SmallMaps.with(parent.claims, node.slot.key(), node);
    }
  }

  private @Nullable MergeNode<K, V> rivalOf(MergeNode<K, V> node) {
    MergeNode<K, V> parent = node.slot.parent();
    K key = node.slot.key();
    MergeNode<K, V> claimant = parent.claims.get(key);
    if (claimant != null && areRivals(claimant, node)) {
      return claimant;
    }
    boolean inBase = parent.base != null && parent.base.child(key).isDefined();
    return inBase && areRivals(parent.baseChild(key), node) ? parent.baseChild(key) : null;
  }

  private boolean areRivals(MergeNode<K, V> other, MergeNode<K, V> node) {
    return other != node && other.isAlive() && other.slot.equals(node.slot);
  }

  private void rehouse(MergeNode<K, V> node, MergeNode<K, V> parent) {
    boolean mustStay = node.isOnBothSides() || node.standing != Standing.CHOSEN;
    if (node.standing == Standing.PINNED) {
      end(node, Standing.OVERRULED);
    } else if (canUndoMove(node)) {
      undoMove(node);
    } else if (parent.isClosed()) {
      end(node, Standing.OVERRULED);
    } else if (!node.isIn(BASE) || (parent.standing == Standing.DROPPED && !mustStay)) {
      end(node, Standing.DROPPED);
    } else if (parent.standing == Standing.BARRED) {
      pin(node);
    } else {
      put(parent, parent.slotIn(BASE), Standing.RETURNED);
      unchecked.add(node);
    }
  }

  private void contest(MergeNode<K, V> one, MergeNode<K, V> other) {
    if (one.named || other.named) {
      MergeNode<K, V> named = other.named ? other : one;
      MergeNode<K, V> shown = requireNonNullElse(named.standsFor, named);
      throw MergeRefusals.keyTaken(shown.pathIn(shown.firstSource()), pathOf(named.slot));
    }
    int lead = precedence(one, other) - precedence(other, one);
    if (lead != 0) {
      withdraw(lead > 0 ? other : one, THEIRS);
    } else if (leaning(one) >= leaning(other)) {
      judge.settleRivals(one, other);
    } else {
      judge.settleRivals(other, one);
    }
  }

  /** Above 0 if the node keeps its key without a conflict. */
  private int precedence(MergeNode<K, V> node, MergeNode<K, V> rival) {
    if (node.standing == Standing.PINNED) {
      return 3;
    }
    if (node.standing == Standing.RETURNED && node.isAsIn(BASE)) {
      return 2;
    }
    // Unless one side moved the rival and the other renamed it, there is nothing to choose.
    boolean mixed =
        isOnlyMovedBy(rival, OURS)
            ? rival.isRenamedBy(THEIRS)
            : isOnlyMovedBy(rival, THEIRS) && rival.isRenamedBy(OURS);
    return node.isAsIn(OURS) && node.isAsIn(THEIRS) && !mixed ? 1 : 0;
  }

  private int leaning(MergeNode<K, V> node) {
    return (node.isAsIn(OURS) ? 1 : 0) - (node.isAsIn(THEIRS) ? 1 : 0);
  }

  private boolean isOnlyMovedBy(MergeNode<K, V> node, Source side) {
    return node.isMovedBy(side) && !node.isMovedBy(side.opposite());
  }

  /** Takes a node out of its slot. Of a move and a rename by different sides, the loser's goes. */
  void withdraw(MergeNode<K, V> node, Source loser) {
    if (!node.isIn(BASE) && node.isOnBothSides()) {
      undoMove(node);
    } else if (node.isIn(BASE) && !node.isAsIn(BASE)) {
      Slot<K, V> base = node.slotIn(BASE);
      boolean winnerMoved = node.isMovedBy(loser.opposite());
      boolean winnerRenamed = node.isRenamedBy(loser.opposite());
      Slot<K, V> kept =
          new Slot<>(
              winnerMoved ? node.slot.parent() : base.parent(),
              winnerRenamed ? node.slot.key() : base.key());
      put(node, kept.equals(node.slot) ? base : kept, Standing.RETURNED);
    } else if (node.isOnBothSides() || node.standing == Standing.RETURNED) {
      pin(node);
    } else {
      end(node, Standing.DROPPED);
    }
  }

  private boolean canUndoMove(MergeNode<K, V> node) {
    return node.isIn(BASE) ? !node.isChildIn(BASE, node.slot.parent()) : node.isOnBothSides();
  }

  /** Sends a node back to its parent in the base or, if both sides added it, to the other's. */
  void undoMove(MergeNode<K, V> node) {
    if (node.isIn(BASE)) {
      put(node, new Slot<>(node.slotIn(BASE).parent(), node.slot.key()), Standing.RETURNED);
    } else if (node.standing == Standing.CHOSEN) {
      put(
          node,
          node.slotIn(
              node.isChildIn(OURS, node.slot.parent()) && (node.hasKeyIn(OURS) || node.named)
                  ? THEIRS
                  : OURS),
          Standing.RETURNED);
    } else {
      pin(node);
    }
  }

  private void pin(MergeNode<K, V> node) {
    if (!node.isIn(OURS)) {
      end(node, Standing.BARRED);
      return;
    }
    List<MergeNode<K, V>> line = new ArrayList<>();
    for (var next = node; !next.isRoot() && next.standing != Standing.PINNED; ) {
      line.add(next);
      next = next.slotIn(OURS).parent();
      if (next.isClosed()) {
        end(node, Standing.OVERRULED);
        return;
      }
    }
    line.forEach(each -> put(each, each.slotIn(OURS), Standing.PINNED));
  }

  void put(MergeNode<K, V> node, Slot<K, V> slot, Standing standing) {
    node.named &= slot.key().equals(node.slot.key());
    node.slot = slot;
    node.standing = standing;
    unchecked.add(node);
  }

  /** Notes that a node holds its children no longer. */
  void end(MergeNode<K, V> node, Standing standing) {
    node.standing = standing;
    unchecked.addAll(node.residents());
  }

  /** Tells whether there were any. A node that is marked with this visit leads into no loop. */
  private boolean breakLoops() {
    visit += 2;
    boolean found = false;
    List<MergeNode<K, V>> way = new ArrayList<>();
    for (int i = 0; i < nodes.size(); way.clear()) {
      MergeNode<K, V> node = nodes.get(i);
      for (; node.visit < visit && node.isAlive() && !node.isRoot(); node = node.slot.parent()) {
        node.visit = visit + 1;
        way.add(node);
      }
      boolean isLoop = node.visit == visit + 1;
      way.forEach(each -> each.visit = isLoop ? 0 : visit);
      if (isLoop) {
        breakLoop(way.subList(way.indexOf(node), way.size()));
        found = true;
      } else {
        i++;
      }
    }
    return found;
  }

  private void breakLoop(List<MergeNode<K, V>> loop) {
    List<MergeNode<K, V>> moved = loop.stream().filter(this::canUndoMove).toList();
    List<MergeNode<K, V>> ours = moved.stream().filter(n -> isOnlyMovedBy(n, OURS)).toList();
    List<MergeNode<K, V>> theirs = moved.stream().filter(n -> isOnlyMovedBy(n, THEIRS)).toList();
    if (!ours.isEmpty() && !theirs.isEmpty()) {
      judge.settleLoop(ours, theirs);
    } else {
      // One side alone makes no loop, so these block a node that went back.
      (!ours.isEmpty() ? ours : !theirs.isEmpty() ? theirs : moved).forEach(this::undoMove);
    }
  }

  static <K, V extends @Nullable Object> KeyPath<K> pathOf(Slot<K, V> slot) {
    return slot.parent().pathIn(slot.parent().firstSource()).child(slot.key());
  }
}
