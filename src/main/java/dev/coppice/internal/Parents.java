package dev.coppice.internal;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way up from each node. */
public interface Parents<N> {
  /** The node's parent, or null where the way ends. */
  @Nullable N of(N node);

  /** The keys of a node's path, which leaves out that of the top. */
  static <N, K> Collection<K> keysDownTo(N node, Parents<N> parents, Function<N, K> key) {
    Deque<K> keys = new ArrayDeque<>();
    N at = node;
    for (N parent = parents.of(at); parent != null; parent = parents.of(at)) {
      keys.push(key.apply(at));
      at = parent;
    }
    return keys;
  }
}
