package dev.coppice.internal.rebase;

import static dev.coppice.internal.rebase.TrackedNode.isUnder;
import static java.util.Objects.requireNonNull;

import dev.coppice.internal.Loops;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves the nodes of one step to the slots that they wish for, as far as that leaves a tree.
 *
 * <p>All move at once, since they may swap. Then a node at fault <em>retreats</em>: first to the
 * new parent with its old key, then to its old parent with the new key, and last to where it was.
 * That ends, because the version before was a tree. A node that retreats waits for what blocked it,
 * and costs nothing until that moves.
 *
 * <pre>
 * Fault               Who retreats                                    What it waits for
 * absent parent       the parent, if the child was there before;      the child
 *                     else the child                                  the parent
 * two nodes, one key  not the one that was there before, nor else     the key's holder
 *                     the one that the user has there
 * loop                a node that had another parent before           any node of the loop
 * </pre>
 */
final class Seating<K, V extends @Nullable Object> {
  /** The nodes that move, with the slots that each has yet to try. */
  private final Map<TrackedNode<K, V>, Deque<Slot<K, V>>> moving = new LinkedHashMap<>();

  private final Deque<TrackedNode<K, V>> woken = new ArrayDeque<>();
  private final Deque<TrackedNode<K, V>> unchecked = new ArrayDeque<>();

  /** Sets the nodes' slots, and returns all nodes that tried to move. */
  static <K, V extends @Nullable Object> Set<TrackedNode<K, V>> move(
      List<TrackedNode<K, V>> touched) {
    Seating<K, V> seating = new Seating<>();
    touched.forEach(seating::wakeIfWishChanged);
    while (!seating.woken.isEmpty()) {
      seating.start(seating.woken.remove());
    }
    seating.repair();
    seating.moveWhatFitsAfterAll();
    return seating.moving.keySet();
  }

  private void wakeIfWishChanged(@Nullable TrackedNode<K, V> node) {
    if (node != null && node.wish() != node.wished) {
      // It may have been a rival for that slot without ever getting it.
      Option.of(node.wished).forEach(slot -> wake(slot.waiting));
      node.wished = node.wish();
      woken.add(node);
    }
  }

  private void start(TrackedNode<K, V> node) {
    Slot<K, V> from = node.settled;
    Slot<K, V> to = node.wished;
    if (from == to || moving.containsKey(node)) {
      return;
    }
    Deque<Slot<K, V>> halfway = new ArrayDeque<>(2);
    if (from != null && to != null && from.parent != to.parent && !from.key.equals(to.key)) {
      halfway.addAll(List.of(to.parent.slot(from.key), from.parent.slot(to.key)));
    }
    moving.put(node, halfway);
    // Asking for a slot may have begun to track the node in it.
    Stream.concat(Stream.ofNullable(to), halfway.stream())
        .forEach(slot -> wakeIfWishChanged(slot.own));
    wake(node.waiting);
    if (from != null) {
      wake(from.waiting);
    }
    put(node, to);
  }

  private void wake(List<TrackedNode<K, V>> waiting) {
    woken.addAll(waiting);
    waiting.clear();
  }

  private void repair() {
    while (!unchecked.isEmpty()) {
      List<TrackedNode<K, V>> round = new ArrayList<>();
      while (!unchecked.isEmpty()) {
        round.add(unchecked.element());
        check(unchecked.remove());
      }
      for (List<TrackedNode<K, V>> loop : Loops.above(round, TrackedNode::parent)) {
        TrackedNode<K, V> mover =
            loop.stream().filter(this::hasLeftItsParent).findFirst().orElseThrow();
        loop.forEach(node -> node.waiting.add(mover));
        retreat(mover, mover.waiting);
      }
    }
  }

  /** What made a node retreat may have retreated in its turn. */
  private void moveWhatFitsAfterAll() {
    for (boolean moved = true; moved; ) {
      moved = false;
      for (TrackedNode<K, V> node : moving.keySet()) {
        if (node.slot != node.wished && fits(node, node.wished)) {
          put(node, node.wished);
          check(node);
          moved = true;
        }
      }
    }
  }

  private boolean fits(TrackedNode<K, V> node, @Nullable Slot<K, V> slot) {
    if (slot == null) {
      return node.slots.values().stream().allMatch(each -> each.holder == null);
    }
    return slot.occupant() == null
        && slot.parent.slot != null
        && Stream.iterate(slot.parent, Objects::nonNull, TrackedNode::parent)
            .noneMatch(node::equals);
  }

  private boolean hasLeftItsParent(TrackedNode<K, V> node) {
    return node.settled != null && !isUnder(node.slot, node.settled.parent);
  }

  private void check(TrackedNode<K, V> node) {
    Slot<K, V> slot = node.slot;
    if (slot == null) {
      node.slots.values().forEach(each -> Option.of(each.holder).forEach(unchecked::add));
      return;
    }
    TrackedNode<K, V> rival = slot.occupant();
    if (slot.parent.slot == null && isUnder(node.settled, slot.parent)) {
      retreat(slot.parent, node.waiting);
      unchecked.add(node);
    } else if (slot.parent.slot == null) {
      retreat(node, slot.parent.waiting);
    } else if (rival == null || rival == node) {
      slot.holder = node;
    } else if (claim(node) > claim(rival)) {
      retreat(rival, slot.waiting);
      slot.holder = node;
    } else {
      retreat(node, requireNonNull(rival.slot).waiting);
    }
  }

  private int claim(TrackedNode<K, V> node) {
    return node.slot == node.settled ? 2 : node.slot == node.ownSlot ? 1 : 0;
  }

  private void retreat(TrackedNode<K, V> node, List<TrackedNode<K, V>> waiting) {
    waiting.add(node);
    Slot<K, V> halfway = requireNonNull(moving.get(node)).poll();
    put(node, halfway != null ? halfway : node.settled);
  }

  private void put(TrackedNode<K, V> node, @Nullable Slot<K, V> slot) {
    if (node.slot != null && node.slot.holder == node) {
      node.slot.holder = null;
    }
    node.slot = slot;
    unchecked.add(node);
  }
}
