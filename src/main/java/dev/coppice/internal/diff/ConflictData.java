package dev.coppice.internal.diff;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** Edits that a merge cannot both keep: the content of a {@code Conflict}. */
public record ConflictData<K, V extends @Nullable Object>(
    Kind kind, Version<K, V> base, Version<K, V> ours, Version<K, V> theirs) {

  /** The constants of {@code Conflict.Kind}, which explains them. */
  public enum Kind {
    VALUE,
    BOTH_ADDED,
    REMOVED_AND_CHANGED,
    MOVE,
    ORDER,
    ROOT_KEY
  }

  /** A version of the node, and where that is. */
  public record Version<K, V extends @Nullable Object>(KeyPath<K> path, Option<Tree<K, V>> node) {}
}
