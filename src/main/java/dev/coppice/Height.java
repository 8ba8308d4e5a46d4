package dev.coppice;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Cursor;
import org.jspecify.annotations.Nullable;

/** Finds the height of one node. It skips any child that is too small to add to it. */
final class Height<K, V extends @Nullable Object> implements Descent<Integer> {
  private final Cursor<Tree<K, V>> children;
  private int height;

  private Height(Tree<K, V> node) {
    children = new Cursor<>(node.children);
  }

  static <K, V extends @Nullable Object> int of(Tree<K, V> tree) {
    return Descent.run(new Height<K, V>(tree));
  }

  @Override
  public @Nullable Descent<Integer> next() {
    while (children.hasNext()) {
      Tree<K, V> child = children.next();
      if (child.size() == child.childCount() + 1) { // No node lies below its children.
        accept(child.isLeaf() ? 0 : 1);
      } else if (child.size() > height) {
        return new Height<K, V>(child);
      }
    }
    return null;
  }

  @Override
  public void accept(Integer ofChild) {
    height = Math.max(height, ofChild + 1);
  }

  @Override
  public Integer finish() {
    return height;
  }
}
