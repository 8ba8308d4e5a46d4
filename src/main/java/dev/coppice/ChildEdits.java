package dev.coppice;

import dev.coppice.internal.children.Children;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Edits of one node's children, and their checks, for both path edits and zippers. A path may be
 * slow to find, so it is asked for only to refuse.
 */
final class ChildEdits {
  private ChildEdits() {}

  /** The parent with one more child, in a tree that has {@code total} nodes so far. */
  static <K, V extends @Nullable Object> Tree<K, V> insert(
      Supplier<KeyPath<K>> parentPath, Tree<K, V> parent, int index, Tree<K, V> child, int total) {
    if (index < 0 || index > parent.childCount()) {
      throw Refusals.badIndex(parentPath.get(), index, parent.childCount());
    }
    Tree<K, V> admitted = admit(parentPath, parent, child);
    checkSize(parentPath, total, child.size());
    return parent.with(parent.children.insert(index, admitted));
  }

  /**
   * The parent with more children, side by side from {@code index} on.
   *
   * @param stays as for {@link Numbering#settle}
   */
  @SuppressWarnings("unchecked") // Only these children, or renumbered copies, are in the array.
  static <K, V extends @Nullable Object> Tree<K, V> insertAll(
      KeyPath<K> parentPath,
      Tree<K, V> parent,
      int index,
      List<Tree<K, V>> children,
      IntPredicate stays) {
    Object[] settled = Assembly.copy(children);
    Numbering.settle(parent.children, settled, stays);
    Tree<K, V> edited = parent;
    for (Object child : settled) {
      edited = insert(() -> parentPath, edited, index++, (Tree<K, V>) child, edited.size());
    }
    return edited;
  }

  /** The parent with its child {@code old}, which is at {@code place}, replaced. No checks. */
  static <K, V extends @Nullable Object> Tree<K, V> replace(
      Tree<K, V> parent, long place, Tree<K, V> old, Tree<K, V> child) {
    return parent.with(
        haveOneKey(old, child)
            ? parent.children.set(place, child, child.size() - old.size())
            : parent.children.rekey(place, child));
  }

  static boolean haveOneKey(Tree<?, ?> one, Tree<?, ?> other) {
    return one.key() == other.key() || one.key().equals(other.key());
  }

  /** A new child as it may stand under the parent: as it is, or under a free ordinal. */
  static <K, V extends @Nullable Object> Tree<K, V> admit(
      Supplier<KeyPath<K>> parentPath, Tree<K, V> parent, Tree<K, V> child) {
    if (parent.children.placeOf(child.key()) == Children.ABSENT) {
      return child;
    }
    Tree<K, V> renumbered = Numbering.makingWay(parent.children, child);
    if (renumbered == null) {
      throw Refusals.duplicateKey(parentPath.get(), parent.key(), child.key());
    }
    return renumbered;
  }

  static <K> void checkKeyIsFree(Supplier<KeyPath<K>> parentPath, Tree<K, ?> parent, K key) {
    if (parent.children.placeOf(key) != Children.ABSENT) {
      throw Refusals.duplicateKey(parentPath.get(), parent.key(), key);
    }
  }

  static <K> void checkSize(Supplier<KeyPath<K>> path, int total, long growth) {
    if (total + growth > Integer.MAX_VALUE) {
      throw Refusals.tooLarge(path.get(), total + growth);
    }
  }
}
