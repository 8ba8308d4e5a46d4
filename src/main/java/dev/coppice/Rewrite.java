package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Copies a {@code Tree<K,V>} to a {@code Tree<L,W>}, keeping every subtree that comes out the same.
 * Two functions give keys and values on the way down. Three options may drop, keep or edit nodes
 * below the root. An instance serves a single copy.
 */
class Rewrite<K, V extends @Nullable Object, L, W extends @Nullable Object> {
  private final Function<Tree<K, V>, L> newKey;

  /** Is given the parent's new value. */
  final BiFunction<? super W, ? super Tree<K, V>, ? extends W> newValue;

  private @Nullable Predicate<? super Tree<K, V>> drop;
  private @Nullable Predicate<? super Tree<K, V>> keepWhole;
  private BiFunction<Tree<K, V>, Tree<L, W>, @Nullable Tree<L, W>> leave = (node, copy) -> copy;

  Rewrite(
      Function<Tree<K, V>, L> newKey,
      BiFunction<? super W, ? super Tree<K, V>, ? extends W> newValue) {
    this.newKey = newKey;
    this.newValue = newValue;
  }

  /** A rewrite that changes no key or value on the way down. */
  static <K, V extends @Nullable Object> Rewrite<K, V, K, V> ofShape() {
    return new Rewrite<K, V, K, V>(Tree::key, (above, node) -> node.value());
  }

  /** A node that matches is not copied at all. */
  final Rewrite<K, V, L, W> dropping(Predicate<? super Tree<K, V>> test) {
    drop = test;
    return this;
  }

  /** A node that matches stands for itself, unopened. Its types must then be L and W. */
  final Rewrite<K, V, L, W> keepingWhole(Predicate<? super Tree<K, V>> test) {
    keepWhole = test;
    return this;
  }

  /** On the way up, {@code f} of a node and its copy stands for the node; null drops it. */
  final Rewrite<K, V, L, W> leaving(BiFunction<Tree<K, V>, Tree<L, W>, @Nullable Tree<L, W>> f) {
    leave = f;
    return this;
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
        if (keepWhole != null && keepWhole.test(child)) {
          copies[count++] = child;
        } else if (drop == null || !drop.test(child)) {
          return new Node(this, child, newKey.apply(child), newValue.apply(value, child));
        }
      }
      return null;
    }

    @Override
    public void accept(Tree<L, W> copy) {
      Tree<L, W> kept = leave.apply(cursor.current(), copy);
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
