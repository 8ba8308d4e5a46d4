package dev.coppice;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The bulk transforms that change the shape, each a {@link Rewrite}. */
final class Transforms {
  private Transforms() {}

  static <K, V extends @Nullable Object> Tree<K, V> prune(
      Tree<K, V> root, Predicate<? super Tree<K, V>> drop) {
    return new Reshape<K, V>() {
      @Override
      boolean enters(Tree<K, V> node) {
        return !drop.test(node);
      }
    }.copy(root);
  }

  static <K, V extends @Nullable Object> Tree<K, V> retain(
      Tree<K, V> root, Predicate<? super Tree<K, V>> keep) {
    return new Reshape<K, V>() {
      @Override
      @Nullable Tree<K, V> leave(Tree<K, V> node, Tree<K, V> copy) {
        return !copy.isLeaf() || keep.test(node) ? copy : null;
      }
    }.copy(root);
  }

  static <K, V extends @Nullable Object> Tree<K, V> retainSubtrees(
      Tree<K, V> root, Predicate<? super Tree<K, V>> keep) {
    return new Reshape<K, V>() {
      @Override
      boolean keepsWhole(Tree<K, V> node) {
        return keep.test(node);
      }

      @Override
      @Nullable Tree<K, V> leave(Tree<K, V> node, Tree<K, V> copy) {
        return copy.isLeaf() ? null : copy;
      }
    }.copy(root);
  }

  static <K, V extends @Nullable Object> Tree<K, V> transform(
      Tree<K, V> root, Function<? super Tree<K, V>, Tree<K, V>> f) {
    var rewrite =
        new Reshape<K, V>() {
          @Override
          Tree<K, V> leave(Tree<K, V> node, Tree<K, V> copy) {
            return requireNonNull(f.apply(copy), "f returned null");
          }
        };
    return rewrite.leave(root, rewrite.copy(root));
  }

  /** A rewrite that changes no key or value on the way down. */
  private abstract static class Reshape<K, V extends @Nullable Object> extends Rewrite<K, V, K, V> {
    Reshape() {
      super(Tree::key, (above, node) -> node.value());
    }

    final Tree<K, V> copy(Tree<K, V> root) {
      return copy(root, root.key(), root.value());
    }
  }
}
