package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.children.Children;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The edits that take more than one step: the moves, unwrap, put and its inverse. */
final class Regraft {
  /** About how many children a bulk build takes in during the time of one insertion. */
  private static final int INSERTION_COST = 8;

  private Regraft() {}

  /** {@code position} is given the last position that the node could take. */
  static <K, V extends @Nullable Object> Tree<K, V> move(
      Tree<K, V> root, KeyPath<K> path, KeyPath<K> newParent, IntUnaryOperator position) {
    requireNonNull(newParent, "newParent");
    if (path.isRoot()) {
      throw Refusals.root("move");
    }
    Tree<K, V> subtree = root.get(path);
    Tree<K, V> target = root.get(newParent);
    if (path.equals(newParent) || path.isAncestorOf(newParent)) {
      throw Refusals.moveBelowItself(path, newParent);
    }
    boolean reorder = newParent.equals(path.up());
    int index = position.applyAsInt(target.childCount() - (reorder ? 1 : 0));
    if (reorder && index == target.indexOf(path.lastKey())) {
      return root;
    }
    return root.remove(path).insert(newParent, index, subtree);
  }

  static <K, V extends @Nullable Object> Tree<K, V> unwrap(Tree<K, V> root, KeyPath<K> path) {
    if (path.isRoot()) {
      throw Refusals.root("unwrap");
    }
    Tree<K, V> node = root.get(path);
    return root.update(path.up(), parent -> splice(path.up(), parent, node));
  }

  private static <K, V extends @Nullable Object> Tree<K, V> splice(
      KeyPath<K> parentPath, Tree<K, V> parent, Tree<K, V> node) {
    if (parent.childCount() == 1) {
      return parent.with(node.children);
    }
    long place = parent.children.placeOf(node.key());
    int index = parent.children.indexAt(place);
    Tree<K, V> edited = parent.with(parent.children.remove(place));
    if (node.childCount() > parent.childCount() / INSERTION_COST) {
      List<Tree<K, V>> all = new ArrayList<>(edited.children());
      all.addAll(index, node.children());
      IntPredicate stays = i -> i < index || i >= index + node.childCount();
      return parent.with(
          Assembly.of(() -> parentPath, parent.key(), Children.empty(), all.toArray(), stays));
    }
    return ChildEdits.insertAll(parentPath, edited, index, node.children(), i -> false);
  }

  static <K, V extends @Nullable Object> Tree<K, V> put(
      Tree<K, V> root, KeyPath<K> path, V value, V filler) {
    int reach = PathEdits.reach(root, path);
    if (reach == path.length()) {
      return root.setValue(path, value);
    }
    return graft(root, path, reach, new Tree<>(path.lastKey(), value, Children.empty()), filler);
  }

  static <K, V extends @Nullable Object> Tree<K, V> moveTo(
      Tree<K, V> root, KeyPath<K> path, KeyPath<K> newPath, V filler) {
    requireNonNull(newPath, "newPath");
    if (path.isRoot() || newPath.isRoot()) {
      throw Refusals.root(path.isRoot() ? "move" : "move a node onto");
    }
    if (path.up().equals(newPath.up())) {
      return root.rename(path, newPath.lastKey());
    }
    Tree<K, V> subtree = root.get(path);
    if (path.isAncestorOf(newPath)) {
      throw Refusals.moveBelowItself(path, newPath.up());
    }
    int reach = PathEdits.reach(root, newPath);
    if (reach == newPath.length()) {
      throw Refusals.duplicateKey(newPath.up(), root.key(), newPath.lastKey());
    }
    return graft(root.remove(path), newPath, reach, subtree.withKey(newPath.lastKey()), filler);
  }

  static <K, V extends @Nullable Object> Tree<K, V> removeUpward(
      Tree<K, V> root, KeyPath<K> path, Predicate<? super Tree<K, V>> isFiller) {
    Zipper<K, V> above = root.zipper(path).remove();
    while (!above.isRoot() && above.focus().isLeaf() && isFiller.test(above.focus())) {
      above = above.remove();
    }
    return above.toTree();
  }

  /** Adds a node at a path of which only the first {@code reach} keys lead to a node. */
  private static <K, V extends @Nullable Object> Tree<K, V> graft(
      Tree<K, V> root, KeyPath<K> path, int reach, Tree<K, V> node, V filler) {
    List<K> keys = path.keys();
    Tree<K, V> missing = node;
    for (int i = keys.size() - 2; i >= reach; i--) {
      missing = Tree.ofAll(keys.get(i), filler, List.of(missing));
    }
    return root.add(path.upTo(reach), missing);
  }
}
