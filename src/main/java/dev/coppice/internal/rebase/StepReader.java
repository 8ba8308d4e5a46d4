package dev.coppice.internal.rebase;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.PositionalKeys;
import dev.coppice.internal.diff.SiblingRun;
import dev.coppice.internal.diff.UnmatchedChild;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Brings the user's side of the tracked nodes from one version to the next, by reading a diff. */
final class StepReader<K, V extends @Nullable Object> {
  private record Visit<K, V extends @Nullable Object>(TrackedNode<K, V> node, Delta<K, V> delta) {}

  private final TrackedNode<K, V> top;
  private final MatchingData matching;

  /** The nodes that left the user's version: by id, or by the other end of a guessed move. */
  private final Map<Object, TrackedNode<K, V>> departed = new HashMap<>();

  private final Map<TrackedNode<K, V>, Delta<K, V>> outsideChanges = new HashMap<>();
  private final List<Visit<K, V>> visits = new ArrayList<>();
  private Set<TrackedNode<K, V>> touched = new LinkedHashSet<>();
  private boolean hasPinned;

  StepReader(TrackedNode<K, V> top, MatchingData matching) {
    this.top = top;
    this.matching = matching;
  }

  /** Reads the step from the new present to the old one, and pins all that it would take back. */
  void readAndPin(Delta<K, V> toOldPresent) {
    List<TrackedNode<K, V>> changed = read(toOldPresent);
    visits.forEach(visit -> outsideChanges.put(visit.node, visit.delta));
    hasPinned = true;
    for (TrackedNode<K, V> node : changed) {
      Slot<K, V> before = node.own.slot;
      Slot<K, V> after = node.built.slot;
      if (before == null || after == null) {
        Pins.pinWhole(node);
      } else {
        node.own.value = node.built.tree.value();
        Pins.pinDifferences(node, before, after, matching);
      }
    }
  }

  /** Returns the nodes that the step speaks of. All leave before any arrives, as keys may swap. */
  List<TrackedNode<K, V>> read(Delta<K, V> step) {
    for (TrackedNode<K, V> node : touched) {
      node.own.repositioned = false;
      node.own.isTakenWhole = false;
    }
    touched = new LinkedHashSet<>();
    visits.clear();
    visit(top, step);
    for (int i = 0; i < visits.size(); i++) {
      readDepartures(visits.get(i).node, visits.get(i).delta);
    }
    for (int i = 0; i < visits.size(); i++) {
      readArrivals(visits.get(i).node, visits.get(i).delta);
    }
    visits.forEach(visit -> readContent(visit.node, visit.delta));
    return new ArrayList<>(touched);
  }

  private void visit(TrackedNode<K, V> node, Delta<K, V> delta) {
    Delta<K, V> outside = outsideChanges.get(node);
    if (outside != null) {
      PositionalKeys.check(outside, matching);
      PositionalKeys.check(delta, matching);
    }
    touched.add(node);
    visits.add(new Visit<>(node, delta));
  }

  private void readDepartures(TrackedNode<K, V> node, Delta<K, V> delta) {
    if (canTakeWhole(node, delta)) {
      node.own.isTakenWhole = true;
      return;
    }
    for (Delta<K, V> child : delta.below) {
      visit(requireNonNull(node.slot(child.before.key()).own), child);
    }
    for (UnmatchedChild<K, V> departure : delta.removed) {
      Slot<K, V> slot = node.slot(departure.key());
      TrackedNode<K, V> child = requireNonNull(slot.own);
      slot.own = null;
      child.own.slot = null;
      if (departure.id == null && departure.twin == null) {
        slot.former = child;
      } else {
        departed.put(departure.id != null ? departure.id : departure.twin, child);
      }
      readInside(child, departure, departure.subtree.withoutChildren());
    }
  }

  /** Values need not be read one by one in a subtree that is just as the user had it. */
  @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
  private boolean canTakeWhole(TrackedNode<K, V> node, Delta<K, V> delta) {
    return hasPinned
        && !delta.changesShape()
        && node.built.tree == delta.before
        && node.slots.isEmpty()
        && !node.pins.holdPresence;
  }

  private void readArrivals(TrackedNode<K, V> node, Delta<K, V> delta) {
    for (UnmatchedChild<K, V> arrival : delta.added) {
      Slot<K, V> slot = node.slot(arrival.key());
      TrackedNode<K, V> child =
          arrival.id == null && arrival.twin == null
              ? slot.former
              : departed.remove(arrival.id != null ? arrival.id : arrival);
      if (child == null) {
        child = new TrackedNode<>(arrival.subtree);
      } else if (child == slot.former) {
        slot.former = null;
      }
      slot.own = child;
      child.own.slot = slot;
      child.own.repositioned = arrival.renameTwin() == null;
      if (arrival.twin == null) {
        readInside(child, arrival, arrival.subtree);
      }
    }
  }

  private void readContent(TrackedNode<K, V> node, Delta<K, V> delta) {
    node.own.tree = delta.after;
    if (delta.changesValue) {
      takeValue(node, delta.laterPath());
    }
    for (SiblingRun run : delta.reordered()) {
      for (int i = run.after(); i < run.after() + run.length(); i++) {
        TrackedNode<K, V> child = requireNonNull(node.slot(delta.after.childAt(i).key()).own);
        child.own.repositioned = true;
        touched.add(child);
      }
    }
  }

  /** Without ids, a subtree comes or goes unread unless something in it is tracked or pinned. */
  private void readInside(TrackedNode<K, V> node, UnmatchedChild<K, V> end, Tree<K, V> next) {
    touched.add(node);
    if (matching.ids() != null) {
      visit(node, end.inside());
    } else if (end.twin != null) {
      node.own.tree = end.twin.subtree;
    } else if (node.slots.isEmpty() && !node.pins.holdPresence) {
      node.own.tree = next;
      takeValue(node, end.path());
    } else {
      visit(node, new Diff<>(node.own.tree, next, MatchingData.exact(false, null)).root);
    }
  }

  /** Takes the value of the user's tree, as far as the pins allow. */
  private void takeValue(TrackedNode<K, V> node, KeyPath<K> path) {
    if (node.own.slot == null || node.pins.isAdded()) {
      return;
    }
    V value = node.own.tree.value();
    PinnedValue<K, V> pinned = node.pins.value;
    node.own.value = pinned == null ? value : pinned.follow(value, path).getOrElse(node.own.value);
  }
}
