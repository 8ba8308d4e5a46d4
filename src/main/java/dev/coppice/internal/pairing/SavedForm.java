package dev.coppice.internal.pairing;

import dev.coppice.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says which parts of a tree are data. Mostly a key is both a child's address and its identity. But
 * the key of an <em>item</em>, such as a position in a list or the number of a namesake, is only an
 * address: saving and loading the tree may give it another.
 */
public interface SavedForm<K, V extends @Nullable Object> {
  /** Whether the node's children are items. Any other child is a <em>member</em>. */
  boolean holdsItems(Tree<K, V> node);

  /** Nodes of different kinds, such as a map and a list, have no child in common. */
  default Object kindOf(V value) {
    return "node";
  }

  /** The part of a node's key that is data even if the node is an item, or null. */
  default @Nullable K nameOf(Tree<K, V> node) {
    return null;
  }

  /** The node's value, as it is whether or not the tree was saved and loaded. */
  default V valueOf(Tree<K, V> node) {
    return node.value();
  }

  /** A node for which {@link #nameOf} and {@link #valueOf} give these. */
  default Tree<K, V> with(Tree<K, V> node, @Nullable K name, V value) {
    return (name == null ? node : node.withKey(name)).withValue(value);
  }

  /** One object for all the ways to spell a value, such as 1 and 1.0. */
  default @Nullable Object canonical(V value) {
    return value;
  }

  /** The ids that items may have, in order of preference. */
  List<? extends ItemId<K, V>> ids();

  /** An id that each item has to itself, in the base and in all its later versions, or null. */
  default @Nullable ItemId<K, V> sharedId(Tree<K, V> base, List<Tree<K, V>> versions) {
    return null;
  }

  /** The list after a turnover, with the keys that a load would give. The arrivals may have any. */
  Tree<K, V> rekeyed(Tree<K, V> list, Turnover turnover, List<Tree<K, V>> arrivals);

  /**
   * What stays of an item that undo cannot remove, because somebody else edited it.
   *
   * @param needed the item with just what those edits need
   * @param whole the item as it was before the undo
   */
  default Tree<K, V> staying(Tree<K, V> needed, Tree<K, V> whole) {
    return needed;
  }
}
