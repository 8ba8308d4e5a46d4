package dev.coppice.internal.history;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The user's functions that read and replace the tree in a state. */
public record Lens<S, K, V extends @Nullable Object>(
    Function<? super S, Tree<K, V>> tree,
    BiFunction<? super S, ? super Tree<K, V>, ? extends S> withTree) {
  public Lens {
    requireNonNull(tree, "tree");
    requireNonNull(withTree, "withTree");
  }

  public Tree<K, V> get(S state) {
    return requireNonNull(tree.apply(state), "tree returned null");
  }

  public S set(S state, Tree<K, V> next) {
    return requireNonNull(withTree.apply(state, next), "withTree returned null");
  }
}
