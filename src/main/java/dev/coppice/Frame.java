package dev.coppice;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A node under construction, which can tell its path when it has to refuse something. */
abstract class Frame<K> {
  private final @Nullable Frame<K> parent;
  final K key;

  Frame(@Nullable Frame<K> parent, K key) {
    this.parent = parent;
    this.key = key;
  }

  final KeyPath<K> path() {
    Deque<K> keys = new ArrayDeque<>();
    for (Frame<K> frame = this; frame.parent != null; frame = frame.parent) {
      keys.push(frame.key);
    }
    return KeyPath.ofAll(keys);
  }
}
