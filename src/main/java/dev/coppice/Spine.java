package dev.coppice;

import dev.coppice.internal.Children;
import org.jspecify.annotations.Nullable;

/** The nodes on a path, from the root down: all that an edit at its end has to copy. */
final class Spine<K, V extends @Nullable Object> {
  private final KeyPath<K> path;
  private final Tree<K, V>[] nodes;

  /** Where each node holds the next. */
  private final long[] places;

  private final int depth;

  private Spine(KeyPath<K> path, Tree<K, V>[] nodes, long[] places, int depth) {
    this.path = path;
    this.nodes = nodes;
    this.places = places;
    this.depth = depth;
  }

  /** Follows the whole path, or refuses it. */
  static <K, V extends @Nullable Object> Spine<K, V> to(Tree<K, V> root, KeyPath<K> path) {
    Spine<K, V> spine = toward(root, path);
    if (spine.depth < path.length()) {
      throw Refusals.noSuchPath(path, spine.depth);
    }
    return spine;
  }

  /** Follows the path as far as the tree has it. */
  static <K, V extends @Nullable Object> Spine<K, V> toward(Tree<K, V> root, KeyPath<K> path) {
    Object[] keys = path.array();
    @SuppressWarnings("unchecked") // Java cannot create a generic array.
    Tree<K, V>[] nodes = (Tree<K, V>[]) new Tree<?, ?>[keys.length + 1];
    long[] places = new long[keys.length];
    Tree<K, V> node = root;
    nodes[0] = node;
    int depth = 0;
    while (depth < keys.length) {
      long place = node.children.placeOf(keys[depth]);
      if (place == Children.ABSENT) {
        break;
      }
      node = node.children.at(place);
      places[depth] = place;
      nodes[++depth] = node;
    }
    return new Spine<>(path, nodes, places, depth);
  }

  int depth() {
    return depth;
  }

  /** The node at the end. */
  Tree<K, V> node() {
    return nodes[depth];
  }

  /** The new root, after inserting a child at the end. */
  Tree<K, V> insert(int index, Tree<K, V> child) {
    return rebuild(
        depth, ChildEdits.insert(() -> path.upTo(depth), node(), index, child, nodes[0].size()));
  }

  /** The new root, after removing the end. */
  Tree<K, V> remove() {
    if (depth == 0) {
      throw Refusals.root("remove");
    }
    Tree<K, V> parent = nodes[depth - 1];
    return rebuild(depth - 1, parent.with(parent.children.remove(places[depth - 1])));
  }

  /** The new root, after replacing the end. */
  @SuppressWarnings("ReferenceEquality")
  Tree<K, V> replace(Tree<K, V> subtree) {
    if (depth == 0) {
      return subtree;
    }
    if (subtree == node()) {
      return nodes[0];
    }
    Tree<K, V> parent = nodes[depth - 1];
    if (!ChildEdits.haveOneKey(node(), subtree)) {
      ChildEdits.checkKeyIsFree(path::up, parent, subtree.key());
    }
    ChildEdits.checkSize(() -> path, nodes[0].size(), (long) subtree.size() - node().size());
    return rebuild(depth - 1, ChildEdits.replace(parent, places[depth - 1], node(), subtree));
  }

  /** Copies the ancestors of the node at {@code level}, which has kept its key. */
  private Tree<K, V> rebuild(int level, Tree<K, V> edited) {
    int growth = edited.size() - nodes[level].size();
    Tree<K, V> node = edited;
    for (int i = level - 1; i >= 0; i--) {
      node = nodes[i].with(nodes[i].children.set(places[i], node, growth));
    }
    return node;
  }
}
