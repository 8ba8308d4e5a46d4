package dev.coppice.change;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.diff.ChangeSink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects what a diff finds as {@link Change} records. */
record ChangeList<K, V extends @Nullable Object>(List<Change<K, V>> changes)
    implements ChangeSink<K, V> {
  @Override
  public void add(KeyPath<K> parent, int index, Tree<K, V> subtree) {
    changes.add(new Change.Added<>(parent, index, subtree));
  }

  @Override
  public void remove(KeyPath<K> parent, int index, Tree<K, V> subtree) {
    changes.add(new Change.Removed<>(parent, index, subtree));
  }

  @Override
  public void set(KeyPath<K> path, V before, V after) {
    changes.add(new Change.ValueChanged<>(path, before, after));
  }

  @Override
  public void rename(KeyPath<K> path, K before, K after) {
    changes.add(new Change.Renamed<>(path, before, after));
  }

  @Override
  public void move(KeyPath<K> path, int fromIndex, KeyPath<K> newParent, int toIndex) {
    changes.add(new Change.Moved<>(path, fromIndex, newParent, toIndex));
  }
}
