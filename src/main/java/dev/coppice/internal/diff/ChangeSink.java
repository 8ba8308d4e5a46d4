package dev.coppice.internal.diff;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import org.jspecify.annotations.Nullable;

/** Takes the changes of a patch. Each is read in the tree that the earlier ones left. */
public interface ChangeSink<K, V extends @Nullable Object> {
  void add(KeyPath<K> parent, int index, Tree<K, V> subtree);

  void remove(KeyPath<K> parent, int index, Tree<K, V> subtree);

  void set(KeyPath<K> path, V before, V after);

  void rename(KeyPath<K> path, K before, K after);

  void move(KeyPath<K> path, int fromIndex, KeyPath<K> newParent, int toIndex);
}
