package dev.coppice.internal.merge;

import dev.coppice.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a merged node's children are to stand.
 *
 * @param isOurs whether our side leads, so that their new children are fitted in among ours
 * @param version the leading side's version of the node; ours may have their flips too
 */
public record ChildOrder<K, V extends @Nullable Object>(boolean isOurs, Tree<K, V> version) {
  static <K, V extends @Nullable Object> ChildOrder<K, V> ours(Tree<K, V> version) {
    return new ChildOrder<>(/* isOurs= */ true, version);
  }

  static <K, V extends @Nullable Object> ChildOrder<K, V> theirs(Tree<K, V> version) {
    return new ChildOrder<>(/* isOurs= */ false, version);
  }
}
