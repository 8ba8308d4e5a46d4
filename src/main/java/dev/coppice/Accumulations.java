package dev.coppice;

import dev.coppice.internal.children.Cursor;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What each method of {@link Tree} that replaces all values hands down, and makes of it. */
final class Accumulations {
  private Accumulations() {}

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

  static <K, V extends @Nullable Object, W extends @Nullable Object> Tree<K, W> mapWithZipper(
      Tree<K, V> root, Function<? super Zipper<K, V>, ? extends W> f) {
    return new Accumulation<K, V, Zipper<K, V>, W>() {
      @Override
      Zipper<K, V> contextOf(Zipper<K, V> parent, Cursor<Tree<K, V>> child) {
        return parent.down(child.place(), child.index());
      }

      @Override
      W valueOf(Tree<K, V> node, Zipper<K, V> at) {
        return f.apply(at);
      }
    }.copy(root, root.zipper());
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

  /** The nodes that two trees have at one path. */
  private record Partners<K, V extends @Nullable Object, W extends @Nullable Object>(
      @Nullable Tree<K, V> ours, @Nullable Tree<K, W> theirs) {}

  /** The union gives the shape, and each of its values is then replaced. */
  @SuppressWarnings("unchecked") // No value of the union is read.
  static <K, V extends @Nullable Object, W extends @Nullable Object, R extends @Nullable Object>
      Tree<K, R> zipAllWith(
          Tree<K, V> root,
          Tree<K, W> other,
          BiFunction<? super Option<V>, ? super Option<W>, ? extends R> f) {
    Tree<K, V> union = Union.ofPaths(root, (Tree<K, V>) other.withKey(root.key()));
    return new Accumulation<K, V, Partners<K, V, W>, R>() {
      @Override
      Partners<K, V, W> contextOf(Partners<K, V, W> above, Cursor<Tree<K, V>> child) {
        Tree<K, ?> node = child.current();
        return new Partners<K, V, W>(
            ourPartner(above.ours, child), namesakeBelow(above.theirs, node));
      }

      @Override
      R valueOf(Tree<K, V> node, Partners<K, V, W> partners) {
        return f.apply(valueIfAny(partners.ours), valueIfAny(partners.theirs));
      }
    }.copy(union, new Partners<K, V, W>(root, other));
  }

  /** Our children come first in the union, in their order. */
  private static <K, V extends @Nullable Object> @Nullable Tree<K, V> ourPartner(
      @Nullable Tree<K, V> parent, Cursor<Tree<K, V>> child) {
    return parent == null || child.index() >= parent.childCount()
        ? null
        : parent.children.get(child.index());
  }

  private static <K, V extends @Nullable Object> @Nullable Tree<K, V> namesakeBelow(
      @Nullable Tree<K, V> parent, Tree<K, ?> node) {
    return parent == null ? null : parent.children.find(node.key());
  }

  private static <V extends @Nullable Object> Option<V> valueIfAny(@Nullable Tree<?, V> node) {
    return node == null ? Option.none() : Option.some(node.value());
  }
}
