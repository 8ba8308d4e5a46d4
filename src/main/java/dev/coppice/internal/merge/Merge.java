package dev.coppice.internal.merge;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.LoneChild;
import dev.coppice.internal.diff.WrappedMoves;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One three-way merge: what its nodes share, and the steps that have to wait for the whole tree.
 */
public final class Merge<K, V extends @Nullable Object> {
  private record Rename<K>(KeyPath<K> path, K key) {}

  final Relocations<K, V> relocations = new Relocations<>();
  final WrappedMoves<K, V> ourWrappings;
  final WrappedMoves<K, V> theirWrappings;

  private final Delta<K, V> ours;
  private final Delta<K, V> theirs;
  private final Function<? super Clash<K, V>, Verdict<K, V>> resolver;

  /** Replacements take their own keys last, so that paths hold until then. */
  private final List<Rename<K>> renames = new ArrayList<>(0);

  private Merge(
      Delta<K, V> ours, Delta<K, V> theirs, Function<? super Clash<K, V>, Verdict<K, V>> resolver) {
    this.ours = ours;
    this.theirs = theirs;
    this.resolver = resolver;
    ourWrappings = new WrappedMoves<>(ours);
    theirWrappings = new WrappedMoves<>(theirs);
  }

  public static <K, V extends @Nullable Object> Tree<K, V> of(
      Tree<K, V> base,
      Tree<K, V> ours,
      Tree<K, V> theirs,
      Function<? super Clash<K, V>, Verdict<K, V>> resolver) {
    Delta<K, V> theirDelta = Delta.between(base, theirs);
    if (theirDelta.isEmpty()) {
      return ours;
    }
    Delta<K, V> ourDelta = Delta.between(base, ours);
    return ourDelta.isEmpty() ? theirs : new Merge<>(ourDelta, theirDelta, resolver).run();
  }

  private Tree<K, V> run() {
    Tree<K, V> merged =
        Descent.run(new NodeMerge<>(this, ours, theirs).start())
            .getOrElseThrow(
                () ->
                    new TreeException(
                        TreeException.Reason.ROOT,
                        KeyPath.root(),
                        "cannot resolve a conflict by removing the root"));
    merged = relocations.complete(merged);
    for (Rename<K> rename : renames) {
      merged = merged.contains(rename.path()) ? merged.rename(rename.path(), rename.key()) : merged;
    }
    return merged;
  }

  /** Asks the resolver. Below the root, a replacement comes back with the key of its path. */
  Verdict<K, V> resolve(Clash<K, V> conflict) {
    Verdict<K, V> resolution = resolver.apply(conflict);
    Tree<K, V> subtree = resolution.subtree();
    if (subtree == null || conflict.base().path().isRoot()) {
      return resolution;
    }
    K key = conflict.base().path().last().get();
    if (!key.equals(subtree.key())) {
      renames.add(new Rename<>(conflict.base().path(), subtree.key()));
    }
    return Verdict.replace(subtree.withKey(key));
  }

  /** Whether both sides have what one of them added, at the same path. */
  boolean bothHave(LoneChild<K, V> arrival) {
    return ours.after.find(arrival.path()).contains(arrival.subtree)
        && theirs.after.find(arrival.path()).contains(arrival.subtree);
  }
}
