package dev.coppice.internal.rebase;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A key under a parent. There is one instance for each, so slots compare by identity. */
final class Slot<K, V extends @Nullable Object> {
  final TrackedNode<K, V> parent;
  final K key;

  /** The node that the user's version has here. */
  @Nullable TrackedNode<K, V> own;

  /** The node without an id that the user's version had here last. */
  @Nullable TrackedNode<K, V> former;

  /** The node that the rebased version has here. */
  @Nullable TrackedNode<K, V> holder;

  /** The nodes that are blocked until the holder moves. */
  final List<TrackedNode<K, V>> waiting = new ArrayList<>(0);

  Slot(TrackedNode<K, V> parent, K key) {
    this.parent = parent;
    this.key = key;
  }

  /** The node that keeps any other out. Under a stand-in, that is the root, whatever its key. */
  @Nullable TrackedNode<K, V> occupant() {
    if (!parent.isStandIn) {
      return holder;
    }
    for (Slot<K, V> each : parent.slots.values()) {
      if (each.holder != null) {
        return each.holder;
      }
    }
    return null;
  }
}
