package dev.coppice.swing;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Change;
import dev.coppice.change.Patch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.swing.event.TreeModelEvent;
import javax.swing.event.TreeModelListener;
import javax.swing.tree.TreePath;
import org.jspecify.annotations.Nullable;

/**
 * Takes the handles from one version to the next, and then tells of it.
 *
 * <p>The whole patch is replayed on the handles before the first event. So a label is never asked
 * of a tree between the two versions, which the user's totals would not know, and a parent needs at
 * most three events, each of which costs a {@code JTree} a pass over its rows. But listeners read
 * the model during an event, and must find only what they were told: each parent that lost or
 * gained children keeps a {@link AnnouncedChildren} until then.
 *
 * <p>Swing has no event for a move. It is a removal and an insertion of the same handle, and all
 * removals come first, so that no handle is ever at two places.
 */
final class Transition<K, V extends @Nullable Object> {
  /** The handles that the patch names, and their ancestors. This keeps them in memory, too. */
  private final Map<Handle<K, V>, Touched> touched = new LinkedHashMap<>();

  /** Those of them that stay where they were, as all their ancestors do; parents first. */
  private final List<Touched> staying = new ArrayList<>();

  /** The tops of the subtrees that were removed for good. */
  final List<Handle<K, V>> removed = new ArrayList<>();

  /** Where a view may have expanded rows to get back: what came, and what was a leaf. */
  final List<Handle<K, V>> regrown = new ArrayList<>();

  private Touched cursor;
  private KeyPath<K> cursorPath = KeyPath.root();

  private final class Touched {
    final Handle<K, V> handle;
    final boolean wasLeaf;
    final SortedMap<Integer, Handle<K, V>> departures = new TreeMap<>();
    final List<Touched> children = new ArrayList<>(0);

    /** Whether it was added, removed or moved. */
    boolean displaced;

    /** Known once it is among those that stay. */
    @Nullable TreePath path;

    /** Its old position, under the parent that it has until it is displaced. */
    final int oldIndex;

    Touched(Handle<K, V> handle) {
      this.handle = handle;
      this.wasLeaf = handle.node.isLeaf();
      this.oldIndex = handle.parent == null ? -1 : handle.parent.indexOf(handle);
    }
  }

  Transition(Handle<K, V> root, Patch<K, V> patch, Tree<K, V> next) {
    Touched top = touch(root);
    cursor = top;
    patch.changes().forEach(this::replay);
    root.node = next;
    settle(top);
    if (!patch.isEmpty()) {
      findStaying(top);
    }
  }

  private Touched touch(Handle<K, V> handle) {
    return touched.computeIfAbsent(handle, each -> new Touched(each));
  }

  private Touched parentOf(Touched child) {
    return touch(requireNonNull(child.handle.parent));
  }

  /** Until {@link #settle}, a handle has its old children, from which untouched ones are made. */
  private void replay(Change<K, V> change) {
    if (change instanceof Change.Added<K, V> added) {
      Touched child = touch(new Handle<>(cursor.handle, added.subtree()));
      child.displaced = true;
      child.handle.join(goTo(added.parent()).handle);
    } else if (change instanceof Change.Removed<K, V> removal) {
      Handle<K, V> child = takeOut(removal.parent().child(removal.subtree().key()));
      child.node = removal.subtree();
      removed.add(child);
    } else if (change instanceof Change.Moved<K, V> moved) {
      takeOut(moved.path()).join(goTo(moved.newParent()).handle);
    } else if (change instanceof Change.Renamed<K, V> renamed) {
      rename(renamed.path(), renamed.after());
    } else {
      goTo(((Change.ValueChanged<K, V>) change).path());
    }
  }

  private Handle<K, V> takeOut(KeyPath<K> path) {
    Touched child = goTo(path);
    Touched parent = goUp();
    if (!child.displaced) {
      child.displaced = true;
      parent.departures.put(child.oldIndex, child.handle);
    }
    child.handle.leave();
    return child.handle;
  }

  private void rename(KeyPath<K> path, K key) {
    if (!path.isRoot()) {
      Handle<K, V> child = goTo(path).handle;
      Handle<K, V> parent = goUp().handle;
      child.leave();
      child.node = child.node.withKey(key);
      child.join(parent);
    }
  }

  /** Goes by the shortest way, so that changes all along a deep path are not quadratic. */
  private Touched goTo(KeyPath<K> path) {
    KeyPath<K> common = path.commonAncestor(cursorPath);
    while (cursorPath.length() > common.length()) {
      goUp();
    }
    for (K key : common.relativize(path).get().keys()) {
      cursor = touch(cursor.handle.child(key));
    }
    cursorPath = path;
    return cursor;
  }

  private Touched goUp() {
    cursor = parentOf(cursor);
    cursorPath = cursorPath.parent().get();
    return cursor;
  }

  /** Gives each touched handle its new subtree, top-down, and its announced children. */
  private void settle(Touched top) {
    for (Touched each : touched.values()) {
      if (each.handle.parent != null) {
        parentOf(each).children.add(each);
      }
    }
    List<Touched> settled = new ArrayList<>(List.of(top));
    removed.forEach(handle -> settled.add(touch(handle)));
    for (int i = 0; i < settled.size(); i++) {
      Touched parent = settled.get(i);
      for (Touched child : parent.children) {
        child.handle.node = parent.handle.node.child(child.handle.node.key()).get();
        settled.add(child);
      }
      int[] arrivals = positions(parent, true);
      if (arrivals.length > 0 || !parent.departures.isEmpty()) {
        parent.handle.announced =
            new AnnouncedChildren<>(parent.handle, parent.departures, arrivals);
      }
    }
  }

  /** The rising positions of the touched children that were displaced, or of the others. */
  private int[] positions(Touched parent, boolean displaced) {
    int[] positions = new int[parent.children.size()];
    int count = 0;
    for (Touched child : parent.children) {
      if (child.displaced == displaced) {
        positions[count++] = parent.handle.indexOf(child.handle);
      }
    }
    Arrays.sort(positions, 0, count);
    return Arrays.copyOf(positions, count);
  }

  private void findStaying(Touched top) {
    top.path = new TreePath(top.handle);
    staying.add(top);
    for (int i = 0; i < staying.size(); i++) {
      Touched parent = staying.get(i);
      if (parent.wasLeaf) {
        regrown.add(parent.handle);
      }
      for (Touched child : parent.children) {
        if (child.displaced) {
          regrown.add(child.handle);
        } else {
          child.path = requireNonNull(parent.path).pathByAddingChild(child.handle);
          staying.add(child);
        }
      }
    }
  }

  /** Whether a node that is still there has moved, or an ancestor has. */
  boolean hasMoved(Handle<K, V> handle) {
    for (Handle<K, V> each = handle; each != null; each = each.parent) {
      Touched known = touched.get(each);
      if (known != null && known.displaced) {
        return handle.keyPath().isDefined();
      }
    }
    return false;
  }

  /** Fires the events: removals, then insertions, then changes. */
  void announce(Object source, Listeners listeners) {
    for (Touched parent : staying) {
      AnnouncedChildren<K, V> announced = parent.handle.announced;
      if (announced != null && announced.departures.length > 0) {
        parent.handle.announced =
            new AnnouncedChildren<>(
                parent.handle, Collections.emptySortedMap(), announced.arrivals);
        announced.departing.forEach(child -> child.departing = true);
        listeners.fire(
            TreeModelListener::treeNodesRemoved,
            new TreeModelEvent(
                source, parent.path, announced.departures, announced.departing.toArray()));
        announced.departing.forEach(child -> child.departing = false);
      }
    }
    // What was displaced is out of sight now, and comes back whole.
    for (Touched each : touched.values()) {
      if (each.path == null) {
        each.handle.announced = null;
      }
    }
    for (Touched parent : staying) {
      AnnouncedChildren<K, V> announced = parent.handle.announced;
      parent.handle.announced = null;
      if (announced != null && announced.arrivals.length > 0) {
        listeners.fire(
            TreeModelListener::treeNodesInserted,
            parent.handle.eventAt(source, parent.path, announced.arrivals));
      }
    }
    for (Touched parent : staying) {
      if (parent.handle.parent == null) {
        listeners.fire(
            TreeModelListener::treeNodesChanged,
            new TreeModelEvent(source, parent.path, null, null));
      }
      int[] changed = positions(parent, false);
      if (changed.length > 0) {
        listeners.fire(
            TreeModelListener::treeNodesChanged,
            parent.handle.eventAt(source, parent.path, changed));
      }
    }
  }
}
