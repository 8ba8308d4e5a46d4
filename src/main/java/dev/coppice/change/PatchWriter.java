package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Change.Added;
import dev.coppice.change.Change.Removed;
import dev.coppice.change.Change.Renamed;
import dev.coppice.change.Change.ValueChanged;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.SiblingRun;
import dev.coppice.internal.diff.UnmatchedChild;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Writes a diff out as changes. It goes down the later tree, and gives each node its final
 * children. So a node is at its final path when its turn comes, and no move can make a loop.
 */
final class PatchWriter<K, V extends @Nullable Object> {
  private final List<Change<K, V>> changes = new ArrayList<>();
  private final Delta<K, V> root;
  private final Mover<K, V> mover;

  // Filled at the first change of structure, since values alone need no drafts.
  private final Map<Delta<K, V>, Draft<K, V>> drafts = new HashMap<>();
  private final Map<UnmatchedChild<K, V>, Draft<K, V>> departures = new HashMap<>();

  /** Removed nodes that have to wait until others have moved out of them. */
  private final List<Draft<K, V>> removedLast = new ArrayList<>();

  private PatchWriter(Delta<K, V> root) {
    this.root = root;
    mover = new Mover<>(changes, root, drafts::get);
  }

  /** The changes between two versions. Each is read in the tree that the earlier ones left. */
  static <K, V extends @Nullable Object> List<Change<K, V>> write(
      Tree<K, V> before, Tree<K, V> after, MatchingData matching) {
    try {
      return new PatchWriter<>(Diff.forPatch(before, after, matching).root).writeAll();
    } catch (Mover.NoRoom e) {
      return write(before, after, MatchingData.exact(false, null));
    }
  }

  private List<Change<K, V>> writeAll() {
    if (root.changesKey) {
      changes.add(new Renamed<>(root.path(), root.before.key(), root.after.key()));
    }
    for (Delta<K, V> delta : root.laterPreOrder()) {
      if (delta.valueMatters && !delta.isNew) {
        changes.add(
            new ValueChanged<>(delta.laterPath(), delta.before.value(), delta.after.value()));
      }
      if (!delta.isNew || delta.holdsMoved) {
        writeChildren(delta);
      }
    }
    removedLast.forEach(this::remove);
    return changes;
  }

  private void writeChildren(Delta<K, V> delta) {
    List<SiblingRun> runs = delta.reordered();
    if (delta.removed.isEmpty() && delta.added.isEmpty() && runs.isEmpty()) {
      return;
    }
    if (drafts.isEmpty()) {
      draftEarlierTree();
    }
    Draft<K, V> parent = requireNonNull(drafts.get(delta));
    parent.settleAt(delta.laterPath());
    delta.removed.forEach(departure -> writeDeparture(departure, parent));

    if (!delta.added.isEmpty() || !runs.isEmpty()) {
      writeArrivalsAndOrder(delta, runs, parent);
    }
  }

  private void writeArrivalsAndOrder(Delta<K, V> delta, List<SiblingRun> runs, Draft<K, V> parent) {
    // Both are by position in the later version.
    NavigableMap<Integer, UnmatchedChild<K, V>> arrivals = new TreeMap<>();
    NavigableMap<Integer, Draft<K, V>> reordered = new TreeMap<>();
    for (UnmatchedChild<K, V> arrival : delta.added) {
      if (!isAlreadyThere(arrival)) {
        arrivals.put(arrival.index, arrival);
      }
    }
    for (SiblingRun run : runs) {
      for (int index = run.after(); index < run.after() + run.length(); index++) {
        if (!arrivals.containsKey(index)) {
          reordered.put(index, parent.child(delta.after.childAt(index).key()));
        }
      }
    }
    if (!reordered.isEmpty()) {
      NavigableSet<Integer> unsettled = new TreeSet<>(arrivals.navigableKeySet());
      unsettled.addAll(reordered.keySet());
      Map<Integer, K> nextStill = successors(delta.after, unsettled);
      reordered.forEach(
          (index, node) -> mover.place(node, parent, node.key(), nextStill.get(index)));
    }
    Map<Integer, K> nextThere = successors(delta.after, arrivals.navigableKeySet());
    arrivals.forEach((index, arrival) -> writeArrival(arrival, parent, nextThere.get(index)));
  }

  /** Whether it came with its new parent, or was renamed where it stood. */
  private boolean isAlreadyThere(UnmatchedChild<K, V> arrival) {
    if (arrival.twin == null) {
      return arrival.parent.isNew;
    }
    return arrival.renameTwin() != null && !draftOf(arrival.twin).displaced;
  }

  private void writeDeparture(UnmatchedChild<K, V> departure, Draft<K, V> parent) {
    Draft<K, V> node = draftOf(departure);
    UnmatchedChild<K, V> renamed = departure.renameTwin();
    if (departure.twin == null && node.isOpened()) {
      removedLast.add(node);
    } else if (departure.twin == null) {
      remove(node);
    } else if (renamed != null && !node.displaced) {
      mover.vacate(parent, renamed.key(), node);
      if (!node.displaced) {
        mover.rename(node, renamed.key());
      }
    }
  }

  private void remove(Draft<K, V> node) {
    if (!node.gone) {
      node.all().forEach(each -> each.gone = true);
      KeyPath<K> parent = node.parent().path();
      int index = node.detach();
      changes.add(new Removed<>(parent, index, node.toTree()));
    }
  }

  private void writeArrival(UnmatchedChild<K, V> arrival, Draft<K, V> parent, @Nullable K next) {
    if (arrival.twin != null) {
      Draft<K, V> node = draftOf(arrival.twin);
      mover.vacate(parent, arrival.key(), node);
      mover.place(node, parent, arrival.key(), next);
    } else {
      mover.vacate(parent, arrival.key(), null);
      int index = next == null ? parent.childCount() : parent.indexOf(next);
      Draft<K, V> node = withoutMovedNodes(arrival);
      changes.add(new Added<>(parent.path(), index, node.toTree()));
      node.attach(parent, index);
    }
  }

  /** The draft of a new subtree, before any node has moved into it. */
  private Draft<K, V> withoutMovedNodes(UnmatchedChild<K, V> top) {
    Draft<K, V> whole = new Draft<>(top.subtree);
    Deque<Delta<K, V>> pending = new ArrayDeque<>(0);
    if (top.holdsMoved()) {
      drafts.put(top.inside(), whole);
      pending.add(top.inside());
    }
    while (!pending.isEmpty()) {
      Delta<K, V> delta = pending.remove();
      Draft<K, V> parent = requireNonNull(drafts.get(delta));
      for (UnmatchedChild<K, V> child : delta.added) {
        if (child.twin != null) {
          parent.child(child.key()).detach();
        } else if (child.holdsMoved()) {
          drafts.put(child.inside(), parent.child(child.key()));
          pending.add(child.inside());
        }
      }
    }
    return whole;
  }

  private void draftEarlierTree() {
    drafts.put(root, new Draft<>(root.before));
    for (Delta<K, V> delta : root.reshapedInEarlier()) {
      Draft<K, V> parent = drafts.get(delta);
      if (parent == null) {
        continue;
      }
      for (Delta<K, V> child : delta.below) {
        if (child.changesShape()) {
          drafts.put(child, parent.child(child.before.key()));
        }
      }
      for (UnmatchedChild<K, V> departure : delta.removed) {
        Draft<K, V> node = parent.child(departure.key());
        node.destination = departure.twin;
        departures.put(departure, node);
        if (departure.inside != null && (departure.twin != null || departure.holdsMoved())) {
          drafts.put(departure.inside, node);
        }
      }
    }
  }

  private Draft<K, V> draftOf(UnmatchedChild<K, V> departure) {
    return requireNonNull(departures.get(departure));
  }

  /** For each of these positions, the key of the next child that is at none of them, if any. */
  private Map<Integer, K> successors(Tree<K, V> parent, NavigableSet<Integer> positions) {
    Map<Integer, K> keys = new HashMap<>();
    for (int index : positions.descendingSet()) {
      int next = index + 1;
      if (next < parent.childCount() && !positions.contains(next)) {
        keys.put(index, parent.childAt(next).key());
      } else if (keys.containsKey(next)) {
        keys.put(index, keys.get(next));
      }
    }
    return keys;
  }
}
