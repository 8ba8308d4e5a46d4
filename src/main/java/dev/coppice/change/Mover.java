package dev.coppice.change;

import dev.coppice.Tree;
import dev.coppice.change.Change.Moved;
import dev.coppice.change.Change.Renamed;
import dev.coppice.internal.diff.Delta;
import java.io.Serial;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves and renames drafts, and writes that down. No change may repeat a key among siblings, and no
 * new key can be made up, so a node that is in the way may have to take a detour.
 *
 * @param drafts gives the draft of a node; null for one that is yet to be added
 */
record Mover<K, V extends @Nullable Object>(
    List<Change<K, V>> changes,
    Delta<K, V> root,
    Function<Delta<K, V>, @Nullable Draft<K, V>> drafts) {
  /** Both trees have one key throughout. They are chains, in which nothing can be moved. */
  static final class NoRoom extends RuntimeException {
    @Serial private static final long serialVersionUID = 1;
  }

  /**
   * Frees a key for {@code claimant}, or for a new node. Whoever has it goes to its own destination
   * if it can, for which the node that is there has to go first, and so on.
   */
  void vacate(Draft<K, V> parent, K key, @Nullable Draft<K, V> claimant) {
    Deque<Draft<K, V>> leaving = new ArrayDeque<>(0);
    Draft<K, V> occupant = parent.childOrNull(key);
    if (occupant == claimant) {
      return;
    }
    while (occupant != null) {
      Draft<K, V> target = occupant == claimant ? null : targetOf(occupant);
      if (target == null) {
        park(occupant);
        break;
      }
      leaving.push(occupant);
      occupant = target.childOrNull(finalKey(occupant));
    }
    for (Draft<K, V> node : leaving) {
      Draft<K, V> target = targetOf(node);
      if (target == null) {
        park(node);
      } else if (target == node.parent()) {
        rename(node, finalKey(node));
      } else {
        node.displaced = true;
        place(node, target, finalKey(node), null);
      }
    }
  }

  /** The node's final parent, if it can go there now. */
  private @Nullable Draft<K, V> targetOf(Draft<K, V> node) {
    if (node.destination == null) {
      return null;
    }
    Draft<K, V> target = drafts.apply(node.destination.parent);
    boolean isBelowNode = target != null && target != node.parent() && node.contains(target);
    return isBelowNode ? null : target;
  }

  private K finalKey(Draft<K, V> node) {
    return node.destination == null ? node.key() : node.destination.key();
  }

  /** Gets a node out of its key for the time being: under another key, or below a sibling. */
  private void park(Draft<K, V> node) {
    Draft<K, V> parent = node.parent();
    if (!parent.has(root.before.key())) {
      rename(node, root.before.key());
    } else if (parent.childCount() > 1) {
      Draft<K, V> sibling = parent.childAt(parent.indexOf(node.key()) == 0 ? 1 : 0);
      node.displaced = true;
      move(node, withRoomFor(sibling, node.key(), node.key()), null);
    } else {
      Stream<K> keys =
          Stream.concat(root.before.walk().stream(), root.after.walk().stream()).map(Tree::key);
      rename(node, keys.filter(key -> !parent.has(key)).findFirst().orElseThrow(NoRoom::new));
    }
  }

  /** A node at or below {@code start} that has neither key among its children; a leaf will do. */
  private Draft<K, V> withRoomFor(Draft<K, V> start, K key, K otherKey) {
    Draft<K, V> node = start;
    while (node.has(key) || node.has(otherKey)) {
      node = node.child(node.has(key) ? key : otherKey);
    }
    return node;
  }

  /** Puts a node at a free key, before the child with the key {@code next}, or else last. */
  void place(Draft<K, V> node, Draft<K, V> parent, K key, @Nullable K next) {
    if (node.parent() != parent && parent.has(node.key())) {
      if (node.parent().has(key)) {
        move(node, withRoomFor(node.parent().child(key), node.key(), key), null);
      }
      rename(node, key);
    }
    move(node, parent, next);
    rename(node, key);
  }

  private void move(Draft<K, V> node, Draft<K, V> parent, @Nullable K next) {
    Draft<K, V> from = node.parent();
    var path = from.path().child(node.key());
    int fromIndex = node.detach();
    int toIndex = next == null ? parent.childCount() : parent.indexOf(next);
    node.attach(parent, toIndex);
    if (from != parent || fromIndex != toIndex) {
      changes.add(new Moved<>(path, fromIndex, parent.path(), toIndex));
    }
  }

  void rename(Draft<K, V> node, K key) {
    if (!key.equals(node.key())) {
      changes.add(new Renamed<>(node.path(), node.key(), key));
      node.rename(key);
    }
  }
}
