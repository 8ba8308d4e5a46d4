package dev.coppice.internal.diff;

import dev.coppice.Tree;
import io.vavr.control.Option;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a rebase or a merge must know about trees that stand for the data of a file. Such a tree
 * holds things that are never saved, such as the keys of a list's items, and those must not count
 * as edits. The defaults are for a tree that stands only for itself.
 */
public interface SavedForm<K, V extends @Nullable Object> {
  /** Whether the two would give the very same file. */
  default boolean savesTheSame(Tree<K, V> one, Tree<K, V> other) {
    return one.equals(other);
  }

  /** Whether the step from one version of a node to the other set its value. */
  default boolean setsValue(Tree<K, V> before, Tree<K, V> after, MatchingData matching) {
    return !matching.same(before.value(), after.value());
  }

  /** The later value, without what merely saving and loading has put into it. */
  default V editedValue(Tree<K, V> before, Tree<K, V> after) {
    return after.value();
  }

  /** For values that have parts: all that merges, and the winner's part wherever they conflict. */
  default Option<V> mergeFavouring(V base, V winner, V other) {
    return Option.none();
  }

  /** Starts a walk from the old present through the user's versions, in one direction. */
  default Relabelling<K, V> relabelling(
      Tree<K, V> oldPresent, Tree<K, V> newPresent, MatchingData matching) {
    return new Relabelling.KeysAsTheyAre<>(oldPresent, newPresent, matching);
  }

  /**
   * Labels for the merge of two diffs from one base, if what is never saved could sway it. {@code
   * hasConflicts} tries the merge without labels.
   */
  default Option<MergeLabels<K, V>> mergeLabels(
      Diff<K, V> ours, Diff<K, V> theirs, MatchingData matching, BooleanSupplier hasConflicts) {
    return Option.none();
  }
}
