package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Copies a {@code Tree<K,V>} to a {@code Tree<L,W>}, keeping every subtree that comes out the same.
 * Two functions give keys and values on the way down. A subclass may edit or drop nodes.
 */
class Rewrite<K, V extends @Nullable Object, L, W extends @Nullable Object> {
  private final Function<Tree<K, V>, L> newKey;

  /** Is given the parent's new value. */
  final BiFunction<? super W, ? super Tree<K, V>, ? extends W> newValue;

  Rewrite(
      Function<Tree<K, V>, L> newKey,
      BiFunction<? super W, ? super Tree<K, V>, ? extends W> newValue) {
    this.newKey = newKey;
    this.newValue = newValue;
  }

  /** Whether to copy a node below the root at all. */
  boolean enters(Tree<K, V> node) {
    return true;
  }

  /** Whether a node below the root stands for itself, unopened. Its types must then be L and W. */
  boolean keepsWhole(Tree<K, V> node) {
    return false;
  }

  /** What stands for a node below the root, given its copy; null drops it. */
  @Nullable Tree<L, W> leave(Tree<K, V> node, Tree<L, W> copy) {
    return copy;
  }

  final Tree<L, W> copy(Tree<K, V> root, L key, W value) {
    return Descent.run(new Node(null, root, key, value));
  }

  private final class Node extends Frame<L> implements Descent<Tree<L, W>> {
    private final Tree<K, V> node;
    private final W value;
    private final Cursor<Tree<K, V>> cursor;
    private final Object[] copies;
    private int count;

    Node(@Nullable Node parent, Tree<K, V> node, L key, W value) {
      super(parent, requireNonNull(key, "f returned null"));
      this.node = node;
      this.value = value;
      cursor = new Cursor<>(node.children);
      copies = new Object[node.childCount()];
    }

    @Override
    public @Nullable Descent<Tree<L, W>> next() {
      while (cursor.hasNext()) {
        Tree<K, V> child = cursor.next();
        if (keepsWhole(child)) {
          copies[count++] = child;
        } else if (enters(child)) {
          return new Node(this, child, newKey.apply(child), newValue.apply(value, child));
        }
      }
      return null;
    }

    @Override
    public void accept(Tree<L, W> copy) {
      Tree<L, W> kept = leave(cursor.current(), copy);
      if (kept != null) {
        copies[count++] = kept;
      }
    }

    @Override
    @SuppressWarnings("unchecked") // Every key and value in the node is then also an L and a W.
    public Tree<L, W> finish() {
      Object[] items = count == copies.length ? copies : Arrays.copyOf(copies, count);
      Children<Tree<L, W>> children = Assembly.of(this::path, key, node.children, items);
      // Equal keys of two classes, such as two kinds of List, must not stand in for each other.
      boolean same =
          (Object) children == node.children
              && value == node.value()
              && key.getClass() == node.key().getClass()
              && key.equals(node.key());
      return same ? (Tree<L, W>) node : new Tree<>(key, value, children);
    }
  }
}
