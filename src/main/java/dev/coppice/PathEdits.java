package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.children.Children;
import io.vavr.control.Option;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Edits at the end of a path, which copy the nodes on that path and no others. */
@SuppressWarnings("ReferenceEquality") // The same instance means that nothing was edited.
final class PathEdits {
  /** Up to this length a path is followed by recursion, which is faster than a zipper. */
  private static final int MAX_RECURSION = 64;

  private PathEdits() {}

  static <K, V extends @Nullable Object> Tree<K, V> setValue(
      Tree<K, V> root, KeyPath<K> path, V value) {
    return edit(root, path, path.length(), node -> node.withValue(value));
  }

  /** {@code position} is given the last position that the child could take. */
  static <K, V extends @Nullable Object> Tree<K, V> insert(
      Tree<K, V> root, KeyPath<K> parent, IntUnaryOperator position, Tree<K, V> child) {
    requireNonNull(child, "child");
    UnaryOperator<Tree<K, V>> insertion =
        node ->
            ChildEdits.insert(
                () -> parent, node, position.applyAsInt(node.childCount()), child, root.size());
    return edit(root, parent, parent.length(), insertion);
  }

  static <K, V extends @Nullable Object> Tree<K, V> remove(Tree<K, V> root, KeyPath<K> path) {
    if (path.isRoot()) {
      throw Refusals.root("remove");
    }
    UnaryOperator<Tree<K, V>> removal =
        parent -> parent.with(parent.children.remove(placeOfLast(parent, path)));
    return edit(root, path, path.length() - 1, removal);
  }

  static <K, V extends @Nullable Object> Tree<K, V> update(
      Tree<K, V> root, KeyPath<K> path, Function<? super Tree<K, V>, Tree<K, V>> f) {
    if (path.isRoot()) {
      return Numbering.replacing(root, requireNonNull(f.apply(root), "f returned null"));
    }
    UnaryOperator<Tree<K, V>> replacement =
        parent -> {
          long place = placeOfLast(parent, path);
          Tree<K, V> old = parent.children.at(place);
          Tree<K, V> subtree =
              Numbering.replacing(old, requireNonNull(f.apply(old), "f returned null"));
          if (!ChildEdits.haveOneKey(old, subtree)) {
            subtree = ChildEdits.admit(path::up, parent, subtree);
          }
          ChildEdits.checkSize(() -> path, root.size(), subtree.size() - old.size());
          return subtree == old ? parent : ChildEdits.replace(parent, place, old, subtree);
        };
    return edit(root, path, path.length() - 1, replacement);
  }

  static <K, V extends @Nullable Object> Tree<K, V> rename(
      Tree<K, V> root, KeyPath<K> path, K key) {
    if (path.isRoot()) {
      return root.withKey(key);
    }
    UnaryOperator<Tree<K, V>> renaming =
        parent -> {
          long place = placeOfLast(parent, path);
          Tree<K, V> old = parent.children.at(place);
          Tree<K, V> renamed = old.withKey(key);
          if (renamed == old) {
            return parent;
          }
          ChildEdits.checkKeyIsFree(path::up, parent, key);
          return parent.with(parent.children.rekey(place, renamed));
        };
    return edit(root, path, path.length() - 1, renaming);
  }

  static <K, V extends @Nullable Object> Tree<K, V> addSorted(
      Tree<K, V> root, KeyPath<K> parent, Tree<K, V> child, Comparator<? super Tree<K, V>> order) {
    requireNonNull(child, "child");
    UnaryOperator<Tree<K, V>> insertion =
        node ->
            ChildEdits.insert(
                () -> parent, node, Sorting.positionOf(node, child, order), child, root.size());
    return edit(root, parent, parent.length(), insertion);
  }

  static <K> TreeException noSuchPath(Tree<K, ?> root, KeyPath<K> path) {
    int found = reach(root, path);
    return Refusals.noSuchPath(path, found, root.get(path.upTo(found)).key());
  }

  /** How many of a path's keys lead to a node. */
  static <K> int reach(Tree<K, ?> root, KeyPath<K> path) {
    Object[] keys = path.array();
    Tree<K, ?> node = root;
    int depth = 0;
    while (depth < keys.length && (node = node.children.find(keys[depth])) != null) {
      depth++;
    }
    return depth;
  }

  private static <K> long placeOfLast(Tree<K, ?> parent, KeyPath<K> path) {
    return placeOf(parent, path.lastKey(), path, path.length() - 1);
  }

  private static long placeOf(Tree<?, ?> parent, Object key, KeyPath<?> path, int depth) {
    long place = parent.children.placeOf(key);
    if (place == Children.ABSENT) {
      throw Refusals.noSuchPath(path, depth, parent.key());
    }
    return place;
  }

  /** Applies {@code f}, which must keep the key, to the node at the first {@code length} keys. */
  private static <K, V extends @Nullable Object> Tree<K, V> edit(
      Tree<K, V> root, KeyPath<K> path, int length, UnaryOperator<Tree<K, V>> f) {
    if (length <= MAX_RECURSION) {
      return descend(root, path, path.array(), 0, length, f);
    }
    Option<Zipper<K, V>> found = root.zipper().find(path.upTo(length));
    return found.getOrElseThrow(() -> noSuchPath(root, path)).update(f).toTree();
  }

  private static <K, V extends @Nullable Object> Tree<K, V> descend(
      Tree<K, V> node,
      KeyPath<K> path,
      Object[] keys,
      int depth,
      int length,
      UnaryOperator<Tree<K, V>> f) {
    if (depth == length) {
      return f.apply(node);
    }
    long place = placeOf(node, keys[depth], path, depth);
    Tree<K, V> old = node.children.at(place);
    Tree<K, V> edited = descend(old, path, keys, depth + 1, length, f);
    return edited == old
        ? node
        : node.with(node.children.set(place, edited, edited.size() - old.size()));
  }
}
