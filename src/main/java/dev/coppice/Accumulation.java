package dev.coppice;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The top-down fold: a copy with other values. Keys stay, so none is looked at. It recurses on the
 * stack to a fixed depth, and leaves what lies deeper to {@link Rewrite}.
 */
final class Accumulation<K, V extends @Nullable Object, W extends @Nullable Object>
    extends Rewrite<K, V, K, W> {
  Accumulation(BiFunction<? super W, ? super Tree<K, V>, ? extends W> f) {
    super(Tree::key, f);
  }

  @SuppressWarnings("unchecked") // The array holds children; an unchanged node's values are all W.
  Tree<K, W> revalue(Tree<K, V> node, W value, int depth) {
    Children<Tree<K, W>> children = Children.empty();
    if (!node.isLeaf()) {
      if (depth == Descent.STACK_DEPTH) {
        return copy(node, node.key(), value);
      }
      Object[] items = node.children.toArray();
      for (int i = 0; i < items.length; i++) {
        Tree<K, V> child = (Tree<K, V>) items[i];
        items[i] = revalue(child, newValue.apply(value, child), depth + 1);
      }
      children = node.children.withSameKeys(items);
    }
    return (Object) children == node.children && value == node.value()
        ? (Tree<K, W>) node
        : new Tree<>(node.key(), value, children);
  }
}
