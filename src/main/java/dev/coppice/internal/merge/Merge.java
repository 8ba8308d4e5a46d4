package dev.coppice.internal.merge;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Text;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A three-way merge of two diffs. Under any matching, {@link NodeMerge} settles a node's value and
 * order, and {@link Interleaving} the positions of new children. What differs is where nodes end
 * up. A guessed move may be wrong, so it takes no edit along, and is settled where it is met
 * ({@link PathMerge}). A move by id is sure, so edits follow it, and it may conflict with any other
 * ({@link Placement}).
 */
public final class Merge {
  private Merge() {}

  public static <K, V extends @Nullable Object> Tree<K, V> of(
      Tree<K, V> base,
      Tree<K, V> ours,
      Tree<K, V> theirs,
      MatchingData matching,
      Function<ConflictData<K, V>, ResolutionData<K, V>> resolver) {
    Diff<K, V> theirDiff = new Diff<>(base, theirs, matching);
    Diff<K, V> ourDiff =
        theirDiff.root.isEmpty() && matching.ids() == null
            ? theirDiff
            : new Diff<>(base, ours, matching);
    if (theirDiff.root.isEmpty() || ourDiff.root.isEmpty()) {
      return theirDiff.root.isEmpty() ? ours : theirs;
    }
    return matching.ids() == null
        ? new PathMerge<>(ourDiff.root, theirDiff.root, matching, resolver).run()
        : new IdMerge<>(new DiffJoin<>(ourDiff, theirDiff, matching), matching, resolver).run();
  }

  static TreeException rootRemoved() {
    return new TreeException(
        TreeException.Reason.ROOT,
        KeyPath.root(),
        "cannot resolve a conflict by removing the root");
  }

  static TreeException keyTaken(KeyPath<?> node, KeyPath<?> taken) {
    return new TreeException(
        TreeException.Reason.DUPLICATE_KEY,
        taken,
        "a resolution gives %s the key of %s"
            .formatted(Text.path(node.keys()), Text.path(taken.keys())));
  }
}
