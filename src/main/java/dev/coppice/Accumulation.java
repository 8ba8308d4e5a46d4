package dev.coppice;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The top-down fold: a copy with other values, which are asked for in pre-order. Keys stay, so none
 * is looked at. Each node's value comes from a context that is handed down from its parent's.
 *
 * @param <C> the context
 * @param <W> the type of the new values
 */
abstract class Accumulation<
    K, V extends @Nullable Object, C extends @Nullable Object, W extends @Nullable Object> {

  /** The context of the child at which the cursor stands. */
  abstract C contextOf(C parent, Cursor<Tree<K, V>> child);

  abstract W valueOf(Tree<K, V> node, C context);

  static <K, V extends @Nullable Object, W extends @Nullable Object> Tree<K, W> mapValues(
      Tree<K, V> root, Function<? super V, ? extends W> f) {
    return new Accumulation<K, V, Boolean, W>() {
      @Override
      Boolean contextOf(Boolean unused, Cursor<Tree<K, V>> child) {
        return unused;
      }

      @Override
      W valueOf(Tree<K, V> node, Boolean unused) {
        return f.apply(node.value());
      }
    }.copy(root, false);
  }

  static <K, V extends @Nullable Object, A extends @Nullable Object> Tree<K, A> accumulate(
      Tree<K, V> root, A seed, BiFunction<? super A, ? super Tree<K, V>, ? extends A> f) {
    return new Accumulation<K, V, A, A>() {
      @Override
      A contextOf(A above, Cursor<Tree<K, V>> child) {
        return f.apply(above, child.current());
      }

      @Override
      A valueOf(Tree<K, V> node, A result) {
        return result;
      }
    }.copy(root, f.apply(seed, root));
  }

  static <K, V extends @Nullable Object, W extends @Nullable Object, R extends @Nullable Object>
      Tree<K, R> zipWith(
          Tree<K, V> root,
          Tree<K, W> other,
          BiFunction<? super V, ? super Option<W>, ? extends R> f) {
    return new Accumulation<K, V, @Nullable Tree<K, W>, R>() {
      @Override
      @Nullable Tree<K, W> contextOf(@Nullable Tree<K, W> partner, Cursor<Tree<K, V>> child) {
        return namesakeBelow(partner, child.current());
      }

      @Override
      R valueOf(Tree<K, V> node, @Nullable Tree<K, W> partner) {
        return f.apply(node.value(), valueIfAny(partner));
      }
    }.copy(root, other);
  }

  private static <K, V extends @Nullable Object> @Nullable Tree<K, V> namesakeBelow(
      @Nullable Tree<K, V> parent, Tree<K, ?> node) {
    return parent == null ? null : parent.children.find(node.key());
  }

  private static <V extends @Nullable Object> Option<V> valueIfAny(@Nullable Tree<?, V> node) {
    return node == null ? Option.none() : Option.some(node.value());
  }

  final Tree<K, W> copy(Tree<K, V> root, C context) {
    return Descent.run(new Parent(root, context));
  }

  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // An unchanged node's values are all W.
  private Tree<K, W> rebuilt(Tree<K, V> node, W value, Children<Tree<K, W>> children) {
    return (Object) children == node.children && value == node.value()
        ? (Tree<K, W>) node
        : new Tree<>(node.key(), value, children);
  }

  /** A node whose children are being copied. A leaf is copied here, and needs no call. */
  private final class Parent implements Descent<Tree<K, W>> {
    private final Tree<K, V> node;
    private final C context;
    private final W value;
    private final Cursor<Tree<K, V>> cursor;
    private final Object[] copies;

    Parent(Tree<K, V> node, C context) {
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
          return new Parent(child, below);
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
