package dev.coppice;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * The top-down fold: a copy with other values, which are asked for in pre-order. Keys stay, so none
 * is looked at. Each node's value comes from a context that is handed down from its parent's.
 * {@link Accumulations} has the subclasses.
 *
 * @param <C> the context
 * @param <W> the type of the new values
 */
abstract class Accumulation<
    K, V extends @Nullable Object, C extends @Nullable Object, W extends @Nullable Object> {

  /** The context of the child at which the cursor stands. */
  abstract C contextOf(C parent, Cursor<Tree<K, V>> child);

  abstract W valueOf(Tree<K, V> node, C context);

  final Tree<K, W> copy(Tree<K, V> root, C context) {
    return Descent.run(new Revaluing(root, context));
  }

  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // An unchanged node's values are all W.
  private Tree<K, W> rebuilt(Tree<K, V> node, W value, Children<Tree<K, W>> children) {
    return (Object) children == node.children && value == node.value()
        ? (Tree<K, W>) node
        : new Tree<>(node.key(), value, children);
  }

  /** A node whose children are being copied. A leaf is copied here, and needs no call. */
  private final class Revaluing implements Descent<Tree<K, W>> {
    private final Tree<K, V> node;
    private final C context;
    private final W value;
    private final Cursor<Tree<K, V>> cursor;
    private final Object[] copies;

    Revaluing(Tree<K, V> node, C context) {
      this.node = node;
      this.context = context;
      value = valueOf(node, context);
      cursor = new Cursor<>(node.children);
      copies = new Object[node.childCount()];
    }

    @Override
    public @Nullable Descent<Tree<K, W>> next() {
      while (cursor.hasNext()) {
        Tree<K, V> child = cursor.next();
        C below = contextOf(context, cursor);
        if (!child.isLeaf()) {
          return new Revaluing(child, below);
        }
        accept(rebuilt(child, valueOf(child, below), Children.empty()));
      }
      return null;
    }

    @Override
    public void accept(Tree<K, W> copy) {
      copies[cursor.index()] = copy;
    }

    @Override
    public Tree<K, W> finish() {
      return rebuilt(node, value, node.children.withSameKeys(copies));
    }
  }
}
