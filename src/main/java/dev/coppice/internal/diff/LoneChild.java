package dev.coppice.internal.diff;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import org.jspecify.annotations.Nullable;

/** A child that only one of two versions has. With a twin, it is one end of a move or a rename. */
public final class LoneChild<K, V extends @Nullable Object> {
  public final Delta<K, V> parent;
  final boolean added;

  /** Its position in the version that has it. */
  public final int index;

  public final Tree<K, V> subtree;
  public @Nullable LoneChild<K, V> twin;

  /** For an arrival under a new node, its path; the parent and index are then that node's. */
  private final @Nullable KeyPath<K> wrappedAt;

  LoneChild(Delta<K, V> parent, boolean added, int index, Tree<K, V> subtree) {
    this(parent, added, index, subtree, null);
  }

  private LoneChild(
      Delta<K, V> parent,
      boolean added,
      int index,
      Tree<K, V> subtree,
      @Nullable KeyPath<K> wrappedAt) {
    this.wrappedAt = wrappedAt;
    this.parent = parent;
    this.added = added;
    this.index = index;
    this.subtree = subtree;
  }

  /** The arrival of a subtree that lies inside this one. */
  LoneChild<K, V> wrapping(KeyPath<K> path, Tree<K, V> inner) {
    return new LoneChild<>(parent, added, index, inner, path);
  }

  public boolean isWrapped() {
    return wrappedAt != null;
  }

  public K key() {
    return subtree.key();
  }

  public KeyPath<K> path() {
    return wrappedAt != null ? wrappedAt : parent.path.child(key());
  }

  /** The other end, if this is a rename. */
  public @Nullable LoneChild<K, V> renameTwin() {
    return twin != null && twin.parent == parent && !twin.isWrapped() ? twin : null;
  }

  /** The other end, if this is a move to another parent. */
  public @Nullable LoneChild<K, V> moveTwin() {
    return renameTwin() == null ? twin : null;
  }
}
