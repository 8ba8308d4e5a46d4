package dev.coppice.internal.rebase;

import static dev.coppice.internal.rebase.TrackedNode.isUnder;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.SmallMaps;
import dev.coppice.internal.diff.Renames;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Builds a node's subtree after its children were seated. It edits the last rebased version of the
 * node or, if the node has just come, the user's. So a version shares all that it can.
 */
final class Rebuild<K, V extends @Nullable Object> implements Descent<Tree<K, V>> {
  private final TrackedNode<K, V> node;

  private final Iterator<TrackedNode<K, V>> unbuilt;

  private Rebuild(TrackedNode<K, V> node) {
    this.node = node;

    unbuilt = node.built.changed.iterator();
  }

  /** The whole tree. Afterwards each node is settled where it was seated. */
  static <K, V extends @Nullable Object> Tree<K, V> of(
      TrackedNode<K, V> top, List<TrackedNode<K, V>> touched) {
    for (TrackedNode<K, V> node : touched) {
      noteChange(node, node.seat.slot);
      noteChange(node, node.built.slot);
      if (node.built.slot == null && node.seat.slot != null) {
        node.slots.values().forEach(at -> Option.of(at.own).forEach(own -> noteChange(own, at)));
      }
    }
    Tree<K, V> tree = Descent.run(new Rebuild<>(top));
    for (TrackedNode<K, V> node : touched) {
      node.built.slot = node.seat.slot;
    }
    return tree;
  }

  /** Lists a node with the parent of a slot, and that with its own, up to the top. */
  private static <K, V extends @Nullable Object> void noteChange(
      TrackedNode<K, V> node, @Nullable Slot<K, V> start) {
    TrackedNode<K, V> child = node;
    for (Slot<K, V> at = start; at != null && !child.isTop(); at = child.seat.slot) {
      TrackedNode<K, V> parent = at.parent;
      if (parent.seat.slot == null) {
        return;
      }
      if (parent.built.changed.isEmpty()) {
        parent.built.changed = new LinkedHashSet<>(2);
      }
      if (!parent.built.changed.add(child)) {
        return;
      }
      child = parent;
    }
  }

  @Override
  public @Nullable Descent<Tree<K, V>> next() {
    while (unbuilt.hasNext()) {
      TrackedNode<K, V> child = unbuilt.next();
      if (child.parent() == node) {
        return new Rebuild<>(child);
      }
    }
    return null;
  }

  /** A child's tree is in its tracked node. */
  @Override
  public void accept(Tree<K, V> child) {}

  @Override
  public Tree<K, V> finish() {
    Tree<K, V> tree = node.own.isTakenWhole ? node.own.tree : withChildren();
    node.built.changed = Set.of();
    tree = tree.withKey(requireNonNull(node.seat.slot).key).withValue(node.own.value);
    node.built.tree = tree;
    return node.built.tree;
  }

  private Tree<K, V> withChildren() {
    boolean comes = node.built.slot == null;
    Tree<K, V> start = comes ? node.own.tree : node.built.tree;
    Tree<K, V> tree = start;
    Map<K, TrackedNode<K, V>> renamed = Map.of();
    List<TrackedNode<K, V>> inserted = new ArrayList<>(0);
    for (TrackedNode<K, V> child : node.built.changed) {
      Slot<K, V> from = comes ? child.own.slot : child.built.slot;
      K oldKey = from != null && from.parent == node ? from.key : null;
      boolean is = isUnder(child.seat.slot, node);
      if (oldKey != null
          && is
          && (comes ? node.pins.dragged.isEmpty() : !followsOwnPosition(child))) {
        if (from == child.seat.slot) {
          tree = tree.replace(KeyPath.of(oldKey), child.built.tree);
        } else {
          renamed = SmallMaps.with(renamed, oldKey, child);
        }
      } else {
        if (oldKey != null) {
          tree = tree.remove(KeyPath.of(oldKey));
        }
        if (is) {
          inserted.add(child);
        }
      }
    }
    return new SiblingOrder<>(node)
        .arrange(start, renamed.isEmpty() ? tree : withRenamed(tree, renamed), inserted);
  }

  private Tree<K, V> withRenamed(Tree<K, V> tree, Map<K, TrackedNode<K, V>> byOldKey) {
    SortedMap<Integer, Tree<K, V>> byPosition = new TreeMap<>();
    byOldKey.forEach((key, child) -> byPosition.put(tree.indexOf(key), child.built.tree));
    return Renames.replaceAt(tree, byPosition);
  }

  private boolean followsOwnPosition(TrackedNode<K, V> child) {
    return child.own.repositioned && !child.isPlacedIn(node) && isUnder(child.own.slot, node);
  }
}
