package dev.coppice.benchmarks;

import java.util.List;
import java.util.function.Consumer;

/**
 * The compared operations, on one kind of tree.
 *
 * @param <T> the type of trees
 * @param <P> the type of paths
 */
interface Contestant<T, P> {
  /** Bottom-up, with the fastest bulk builder that there is. */
  T build(Spec spec);

  P path(List<String> keys);

  Integer get(T tree, P path);

  T setValue(T tree, P path, Integer value);

  /** Adds a leaf as the last child. */
  T add(T tree, P parent, String key, Integer value);

  T remove(T tree, P path);

  /** Gives every value, parents first. */
  void walk(T tree, Consumer<Integer> action);
}
