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

  private final Deque<TrackedNode<K, V>> woken = new ArrayDeque<>(0);
  private final Deque<TrackedNode<K, V>> unchecked = new ArrayDeque<>(0);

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
    if (node != null && wishOf(node) != node.seat.wished) {
      // It may have been a rival for that slot without ever getting it.
      Option.of(node.seat.wished).forEach(slot -> wake(slot.waiting));
      node.seat.wished = wishOf(node);
      woken.add(node);
    }
  }

  /** Where the node goes unless it is blocked. */
  private @Nullable Slot<K, V> wishOf(TrackedNode<K, V> node) {
    Pins<K, V> pins = node.pins;
    Slot<K, V> own = node.own.slot;
    if (pins.holdPresence && (own == null || node.built.slot == null)) {
      return node.built.slot;
    } else if (own == null || !(pins.holdParent || pins.holdKey) || node.isTop()) {
      return own;
    }
    Slot<K, V> pinned = requireNonNull(pins.slotAfter);
    TrackedNode<K, V> parent = pins.holdParent ? pinned.parent : own.parent;
    return parent.slot(pins.holdKey ? pinned.key : own.key);
  }

  private void start(TrackedNode<K, V> node) {
    Slot<K, V> from = node.built.slot;
    Slot<K, V> to = node.seat.wished;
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
    wake(node.seat.waiting);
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
        loop.forEach(node -> node.seat.waiting.add(mover));
        retreat(mover, mover.seat.waiting);
      }
    }
  }

  /** What made a node retreat may have retreated in its turn. */
  private void moveWhatFitsAfterAll() {
    for (boolean moved = true; moved; ) {
      moved = false;
      for (TrackedNode<K, V> node : moving.keySet()) {
        if (node.seat.slot != node.seat.wished && fits(node, node.seat.wished)) {
          put(node, node.seat.wished);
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
        && slot.parent.seat.slot != null
        && Stream.iterate(slot.parent, Objects::nonNull, TrackedNode::parent)
            .noneMatch(node::equals);
  }

  private boolean hasLeftItsParent(TrackedNode<K, V> node) {
    return node.built.slot != null && !isUnder(node.seat.slot, node.built.slot.parent);
  }

  private void check(TrackedNode<K, V> node) {
    Slot<K, V> slot = node.seat.slot;
    if (slot == null) {
      node.slots.values().forEach(each -> Option.of(each.holder).forEach(unchecked::add));
      return;
    }
    TrackedNode<K, V> rival = slot.occupant();
    if (slot.parent.seat.slot == null && isUnder(node.built.slot, slot.parent)) {
      retreat(slot.parent, node.seat.waiting);
      unchecked.add(node);
    } else if (slot.parent.seat.slot == null) {
      retreat(node, slot.parent.seat.waiting);
    } else if (rival == null || rival == node) {
      slot.holder = node;
    } else if (claim(node) > claim(rival)) {
      retreat(rival, slot.waiting);
      slot.holder = node;
    } else {
      retreat(node, requireNonNull(rival.seat.slot).waiting);
    }
  }

  /** Who was there before has the best claim to a slot, and then whom the user has there. */
  private int claim(TrackedNode<K, V> node) {
    if (node.seat.slot == node.built.slot) {
      return 2;
    }
    return node.seat.slot == node.own.slot ? 1 : 0;
  }

  private void retreat(TrackedNode<K, V> node, List<TrackedNode<K, V>> waiting) {
    waiting.add(node);
    Slot<K, V> halfway = requireNonNull(moving.get(node)).poll();
    put(node, halfway != null ? halfway : node.built.slot);
  }

  private void put(TrackedNode<K, V> node, @Nullable Slot<K, V> slot) {
    if (node.seat.slot != null && node.seat.slot.holder == node) {
      node.seat.slot.holder = null;
    }
    node.seat.slot = slot;
    unchecked.add(node);
  }
}
