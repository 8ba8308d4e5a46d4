package dev.coppice.internal.rebase;

import static dev.coppice.internal.rebase.TrackedNode.isUnder;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.MatchingData;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a node's subtree after its children were seated. It edits the last rebased version of the
 * node or, if the node has just come, the user's. So a version shares all that it can.
 */
final class Rebuild<K, V extends @Nullable Object> implements Descent<Tree<K, V>> {
  private final TrackedNode<K, V> node;
  private final MatchingData matching;
  private final Iterator<TrackedNode<K, V>> unbuilt;

  private Rebuild(TrackedNode<K, V> node, MatchingData matching) {
    this.node = node;
    this.matching = matching;
    unbuilt = node.changed.iterator();
  }

  /** The whole tree. Afterwards each node is settled where it was seated. */
  static <K, V extends @Nullable Object> Tree<K, V> of(
      TrackedNode<K, V> root, List<TrackedNode<K, V>> touched, MatchingData matching) {
    for (TrackedNode<K, V> node : touched) {
      node.noteChangeAt(node.slot);
      node.noteChangeAt(node.settled);
      if (node.settled == null && node.slot != null) {
        node.slots.values().forEach(at -> Option.of(at.own).forEach(own -> own.noteChangeAt(at)));
      }
    }
    Tree<K, V> tree = Descent.run(new Rebuild<>(root, matching));
    for (TrackedNode<K, V> node : touched) {
      node.settled = node.slot;
      node.repositioned = false;
    }
    return tree;
  }

  @Override
  public @Nullable Descent<Tree<K, V>> next() {
    while (unbuilt.hasNext()) {
      TrackedNode<K, V> child = unbuilt.next();
      if (child.parent() == node) {
        return new Rebuild<>(child, matching);
      }
    }
    return null;
  }

  /** A child's tree is in its tracked node. */
  @Override
  public void accept(Tree<K, V> child) {}

  @Override
  public Tree<K, V> finish() {
    Tree<K, V> tree = withChildren();
    node.changed = Set.of();
    tree = tree.withKey(requireNonNull(node.slot).key).withValue(node.value);
    node.tree =
        matching.fitted(
            tree,
            () -> Stream.concat(Stream.ofNullable(node.after), Stream.of(node.own, node.tree)));
    return node.tree;
  }

  private Tree<K, V> withChildren() {
    boolean comes = node.settled == null;
    Tree<K, V> start = comes ? node.own : node.tree;
    Tree<K, V> tree = start;
    Map<K, TrackedNode<K, V>> renamed = new HashMap<>();
    List<TrackedNode<K, V>> inserted = new ArrayList<>();
    for (TrackedNode<K, V> child : node.changed) {
      Slot<K, V> from = comes ? child.ownSlot : child.settled;
      K oldKey = from != null && from.parent == node ? from.key : null;
      boolean is = isUnder(child.slot, node);
      if (oldKey != null && is && (comes ? node.dragged.isEmpty() : !followsOwnPosition(child))) {
        if (from == child.slot) {
          tree = tree.replace(KeyPath.of(oldKey), child.tree);
        } else {
          renamed.put(oldKey, child);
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
    // In one edit, since they may have swapped keys.
    List<KeyPath<K>> paths = renamed.keySet().stream().map(KeyPath::of).toList();
    tree = tree.updateAll(paths, old -> requireNonNull(renamed.get(old.key())).tree);
    tree = Positions.insert(node, tree, inserted);
    return node.dragged.isEmpty() ? tree : OwnOrder.restore(node, start, tree);
  }

  private boolean followsOwnPosition(TrackedNode<K, V> child) {
    return child.repositioned && !child.isPlacedIn(node) && isUnder(child.ownSlot, node);
  }
}
