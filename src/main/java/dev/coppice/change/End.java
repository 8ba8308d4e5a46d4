package dev.coppice.change;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import org.jspecify.annotations.Nullable;

/** A child that only one of two versions has. With a twin, it is one end of a move or a rename. */
final class End<K, V extends @Nullable Object> {
  final Delta<K, V> parent;
  final boolean added;

  /** Its position in the version that has it. */
  final int index;

  final Tree<K, V> subtree;
  @Nullable End<K, V> twin;

  End(Delta<K, V> parent, boolean added, int index, Tree<K, V> subtree) {
    this.parent = parent;
    this.added = added;
    this.index = index;
    this.subtree = subtree;
  }

  K key() {
    return subtree.key();
  }

  KeyPath<K> path() {
    return parent.path.child(key());
  }

  /** The other end, if this is a rename. */
  @Nullable End<K, V> renameTwin() {
    return twin != null && twin.parent == parent ? twin : null;
  }

  /** The other end, if this is a move to another parent. */
  @Nullable End<K, V> moveTwin() {
    return twin != null && twin.parent != parent ? twin : null;
  }
}
