package dev.coppice;

import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Puts a node's children in order, and finds a position in that order. */
final class Sorting {
  /** If one child in so many is out of order, the result could hardly share a chunk. */
  private static final int NEARLY_SORTED = 16;

  private Sorting() {}

  static <K, V extends @Nullable Object> Tree<K, V> sortChildren(
      Tree<K, V> node, Comparator<? super Tree<K, V>> order) {
    if (node.childCount() < 2) {
      return node;
    }
    int most = node.children.isChunked() ? node.childCount() / NEARLY_SORTED : 0;
    int descents = descents(node.children, order, most);
    if (descents == 0) {
      return node;
    }
    Object[] items = node.children.toArray();
    @SuppressWarnings("unchecked") // The array holds only the children.
    Comparator<Object> ofItems = (Comparator<Object>) order;
    Arrays.sort(items, ofItems);
    Children<Tree<K, V>> sorted = Children.ofDistinct(items);
    return node.with(descents <= most ? node.children.editedInto(sorted) : sorted);
  }

  /** How many children sort before their predecessor. It stops counting beyond {@code most}. */
  private static <K, V extends @Nullable Object> int descents(
      Children<Tree<K, V>> children, Comparator<? super Tree<K, V>> order, int most) {
    int descents = 0;
    Tree<K, V> previous = null;
    for (Cursor<Tree<K, V>> cursor = new Cursor<>(children);
        cursor.hasNext() && descents <= most; ) {
      Tree<K, V> child = cursor.next();
      if (previous != null && order.compare(child, previous) < 0) {
        descents++;
      }
      previous = child;
    }
    return descents;
  }

  /**
   * The position after every child of a sorted parent that does not sort later than the new one.
   */
  static <K, V extends @Nullable Object> int positionOf(
      Tree<K, V> parent, Tree<K, V> child, Comparator<? super Tree<K, V>> order) {
    int low = 0;
    int high = parent.childCount();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (order.compare(child, parent.childAt(middle)) < 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
