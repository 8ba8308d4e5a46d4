package dev.coppice;

import org.jspecify.annotations.Nullable;

/**
 * Code that {@link Walk#visit} runs before and after the children of each reported node.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@FunctionalInterface
public interface Visitor<K, V extends @Nullable Object> {
  /** What the walk does after {@link Visitor#enter}. */
  enum Step {
    /** Go on to this node's children. */
    CONTINUE,
    /** Pass over all that is below this node, and leave it. */
    SKIP,
    /** End the walk at once, leaving neither this node nor its ancestors. */
    STOP
  }

  /** Runs before the node's children, and says how to go on. */
  Step enter(Zipper<K, V> node);

  /** Runs after the node's children, also if they were skipped. By default it does nothing. */
  default void leave(Zipper<K, V> node) {}
}
