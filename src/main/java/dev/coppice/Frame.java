package dev.coppice;

import dev.coppice.internal.Parents;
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
    return KeyPath.ofAll(Parents.keysDownTo(this, at -> at.parent, at -> at.key));
  }
}
