package dev.coppice.internal.history;

import dev.coppice.Tree;
import dev.coppice.change.Change;
import dev.coppice.change.Change.Removed;
import dev.coppice.change.Change.ValueChanged;
import dev.coppice.change.Patch;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * Applies a stored patch. The old values that it records were read apart from the tree's, so they
 * are unequal to those if they lack {@code equals}, as arrays do. Such a history must load all the
 * same, so of the old values only strings, numbers, booleans and nulls have to match.
 */
final class StoredPatches {
  private StoredPatches() {}

  static <K, V extends @Nullable Object> Tree<K, V> apply(Patch<K, V> patch, Tree<K, V> tree) {
    return patch
        .tryApply(tree)
        .getOrElse(
            () ->
                Patch.ofAll(patch.changes().stream().map(c -> withValuesOf(tree, c)).toList())
                    .apply(tree));
  }

  /** In a patch between two versions, old values have the paths that they had at the start. */
  private static <K, V extends @Nullable Object> Change<K, V> withValuesOf(
      Tree<K, V> tree, Change<K, V> change) {
    if (change instanceof ValueChanged<K, V> set && !isPlain(set.before())) {
      Tree<K, V> found = tree.find(set.path()).getOrNull();
      return found == null ? change : new ValueChanged<>(set.path(), found.value(), set.after());
    }
    if (change instanceof Removed<K, V> removed) {
      Tree<K, V> found = tree.find(removed.parent().child(removed.subtree().key())).getOrNull();
      if (found != null && plainPart(found).equals(plainPart(removed.subtree()))) {
        return new Removed<>(removed.parent(), removed.index(), found);
      }
    }
    return change;
  }

  private static <K, V extends @Nullable Object> Tree<K, Option<V>> plainPart(Tree<K, V> tree) {
    return tree.mapValues(value -> Option.some(value).filter(StoredPatches::isPlain));
  }

  private static boolean isPlain(@Nullable Object value) {
    return value == null
        || value instanceof String
        || value instanceof Boolean
        || (value instanceof Number && value instanceof Comparable);
  }
}
