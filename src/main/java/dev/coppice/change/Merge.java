package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.internal.Descent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One three-way merge: what its nodes share, and the steps that have to wait for the whole tree.
 */
final class Merge<K, V extends @Nullable Object> {
  final Relocations<K, V> relocations = new Relocations<>();
  final Wrappings<K, V> ourWrappings;
  final Wrappings<K, V> theirWrappings;

  private final Delta<K, V> ours;
  private final Delta<K, V> theirs;
  private final Function<? super Conflict<K, V>, Resolution<K, V>> resolver;

  /** Replacements take their own keys last, so that paths hold until then. */
  private final List<Change.Renamed<K, V>> renames = new ArrayList<>(0);

  Merge(
      Delta<K, V> ours,
      Delta<K, V> theirs,
      Function<? super Conflict<K, V>, Resolution<K, V>> resolver) {
    this.ours = ours;
    this.theirs = theirs;
    this.resolver = resolver;
    ourWrappings = new Wrappings<>(ours);
    theirWrappings = new Wrappings<>(theirs);
  }

  Tree<K, V> run() {
    Tree<K, V> merged =
        Descent.run(new NodeMerge<>(this, ours, theirs).start())
            .getOrElseThrow(
                () ->
                    new TreeException(
                        TreeException.Reason.ROOT,
                        KeyPath.root(),
                        "cannot resolve a conflict by removing the root"));
    merged = relocations.complete(merged);
    for (Change.Renamed<K, V> rename : renames) {
      merged =
          merged.contains(rename.path()) ? merged.rename(rename.path(), rename.after()) : merged;
    }
    return merged;
  }

  /** Asks the resolver. Below the root, a replacement comes back with the key of its path. */
  Resolution<K, V> resolve(Conflict<K, V> conflict) {
    Resolution<K, V> resolution = requireNonNull(resolver.apply(conflict), "resolve returned null");
    Tree<K, V> subtree = resolution.subtree;
    if (subtree == null || conflict.path().isRoot()) {
      return resolution;
    }
    K key = conflict.path().last().get();
    if (!key.equals(subtree.key())) {
      renames.add(new Change.Renamed<>(conflict.path(), key, subtree.key()));
    }
    return Resolution.replace(subtree.withKey(key));
  }

  /** Whether both sides have what one of them added, at the same path. */
  boolean bothHave(End<K, V> arrival) {
    return ours.after.find(arrival.path()).contains(arrival.subtree)
        && theirs.after.find(arrival.path()).contains(arrival.subtree);
  }
}
