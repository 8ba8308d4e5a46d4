package dev.coppice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What each transform of {@link Tree} does with a node, as a {@link Rewrite} meets it. */
final class Rewrites {
  private Rewrites() {}

  static <K, V extends @Nullable Object> Tree<K, V> prune(
      Tree<K, V> root, Predicate<? super Tree<K, V>> drop) {
    return new Rewrite<K, V>() {
      @Override
      @Nullable Tree<K, V> enter(Tree<K, V> child, Parent parent) {
        return drop.test(child) ? null : child;
      }
    }.below(root);
  }

  static <K, V extends @Nullable Object> Tree<K, V> retain(
      Tree<K, V> root, Predicate<? super Tree<K, V>> keep) {
    return new Rewrite<K, V>() {
      @Override
      void leave(Tree<K, V> entered, Tree<K, V> copy, Parent parent) {
        if (!copy.isLeaf() || keep.test(entered)) {
          parent.add(copy);
        }
      }
    }.below(root);
  }

  static <K, V extends @Nullable Object> Tree<K, V> retainSubtrees(
      Tree<K, V> root, Predicate<? super Tree<K, V>> keep) {
    return new Rewrite<K, V>() {
      @Override
      @Nullable Tree<K, V> enter(Tree<K, V> child, Parent parent) {
        if (keep.test(child)) {
          parent.add(child);
          return null;
        }
        return child;
      }

      @Override
      void leave(Tree<K, V> entered, Tree<K, V> copy, Parent parent) {
        if (!copy.isLeaf()) {
          parent.add(copy);
        }
      }
    }.below(root);
  }

  static <K, V extends @Nullable Object> Tree<K, V> transform(
      Tree<K, V> root, Function<? super Tree<K, V>, Tree<K, V>> f) {
    Rewrite<K, V> rewrite =
        new Rewrite<>() {
          @Override
          void leave(Tree<K, V> entered, Tree<K, V> copy, Parent parent) {
            parent.add(replaced(copy, f));
          }
        };
    return replaced(rewrite.below(root), f);
  }

  static <K, V extends @Nullable Object> Tree<K, V> transformDown(
      Tree<K, V> root, Function<? super Tree<K, V>, Tree<K, V>> f) {
    return topDown(root, node -> replaced(node, f), null);
  }

  private static <K, V extends @Nullable Object> Tree<K, V> topDown(
      Tree<K, V> root,
      Function<? super Tree<K, V>, Tree<K, V>> f,
      @Nullable BinaryOperator<V> merge) {
    return new Rewrite<K, V>(merge) {
      @Override
      Tree<K, V> enter(Tree<K, V> child, Parent parent) {
        return f.apply(child);
      }
    }.below(f.apply(root));
  }

  static <K, V extends @Nullable Object> Tree<K, V> flatMap(
      Tree<K, V> root,
      Function<? super Tree<K, V>, ? extends Iterable<? extends Tree<K, V>>> f,
      @Nullable BinaryOperator<V> merge) {
    return new Rewrite<K, V>(merge) {
      @Override
      void leave(Tree<K, V> entered, Tree<K, V> copy, Parent parent) {
        Iterable<? extends Tree<K, V>> results = checked(f.apply(copy));
        if (merge == null && copy.key() instanceof Ordinal) {
          addUnkeyed(copy, results, parent);
          return;
        }
        for (Tree<K, V> node : results) {
          if (requireNonNull(node, "a child is null").key() instanceof Ordinal) {
            parent.addArrival(node);
          } else {
            parent.add(node);
          }
        }
      }

      private void addUnkeyed(
          Tree<K, V> old, Iterable<? extends Tree<K, V>> results, Parent parent) {
        List<Tree<K, V>> nodes = new ArrayList<>(2);
        for (Tree<K, V> node : results) {
          nodes.add(requireNonNull(node, "a child is null"));
        }
        int heir = Numbering.indexOfHeir(old, nodes);
        for (int i = 0; i < nodes.size(); i++) {
          if (i == heir) {
            parent.add(Numbering.replacing(old, nodes.get(i)));
          } else {
            parent.addArrival(nodes.get(i));
          }
        }
      }
    }.below(root);
  }

  /** On the way, the tree holds keys of both types. */
  @SuppressWarnings("unchecked") // Each node is entered with a K, and leaves with an L.
  static <K, V extends @Nullable Object, L> Tree<L, V> mapKeys(
      Tree<K, V> root, Function<? super K, ? extends L> f, @Nullable BinaryOperator<V> merge) {
    Function<Tree<Object, V>, Tree<Object, V>> rekey =
        node -> withExactKey(node, checked(f.apply((K) node.key())));
    return (Tree<L, V>) topDown((Tree<Object, V>) root, rekey, merge);
  }

  /** Equal keys of two classes, such as two kinds of List, must not stand in for each other. */
  private static <V extends @Nullable Object> Tree<Object, V> withExactKey(
      Tree<Object, V> node, Object key) {
    boolean same = key.getClass() == node.key().getClass() && key.equals(node.key());
    return same ? node : new Tree<>(key, node.value(), node.children);
  }

  private static <K, V extends @Nullable Object> Tree<K, V> replaced(
      Tree<K, V> node, Function<? super Tree<K, V>, Tree<K, V>> f) {
    return Numbering.replacing(node, checked(f.apply(node)));
  }

  private static <T> T checked(@Nullable T result) {
    return requireNonNull(result, "f returned null");
  }
}
