package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.Matchings;
import dev.coppice.internal.merge.Resolver;
import dev.coppice.internal.merge.byid.IdMerge;
import dev.coppice.internal.merge.bypath.PathMerge;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Merges two versions that were edited apart from one base. It costs what {@link Patch#between}
 * costs for the two sides. A {@link Matching} says which nodes are the same; the default is {@link
 * Matching#inferred}.
 *
 * <ul>
 *   <li>An edit that one side made, or both made alike, is kept. All else is a {@link Conflict}.
 *   <li>A reorder on one side is kept. A new child stays behind the one it followed, or last if it
 *       was appended. Inserts at one spot are no conflict: ours come first.
 *   <li>With ids, a node's parent, key and value merge apart, so an edit follows a node that the
 *       other side moved. Whichever sides win the conflicts, no id is in the result twice, and no
 *       node that both sides kept is missing: one whose new place is discarded goes back, and the
 *       changes that block its way are withdrawn.
 *   <li>An inferred move or rename conflicts with any edit of that subtree on the other side, and
 *       with a different move of it. It is kept or undone as a whole: if a resolution discards the
 *       place to which a subtree went, it stays where it was. Where one side lacks a subtree that
 *       the other also removed or edited, the merge reads what that side added, to find a move
 *       under a new node.
 * </ul>
 */
@CheckReturnValue
public final class ThreeWay {
  private ThreeWay() {}

  /** The merged tree on the right or, if there are any, all conflicts on the left. */
  public static <K, V extends @Nullable Object> Either<List<Conflict<K, V>>, Tree<K, V>> merge(
      Tree<K, V> base, Tree<K, V> ours, Tree<K, V> theirs) {
    return merge(base, ours, theirs, Matching.<V>inferred());
  }

  /**
   * The merged tree on the right or else, on the left, the conflicts that a resolver would be asked
   * if it always chose ours.
   *
   * @throws TreeException if it reads an id twice, or the id function throws
   */
  public static <K, V extends @Nullable Object> Either<List<Conflict<K, V>>, Tree<K, V>> merge(
      Tree<K, V> base, Tree<K, V> ours, Tree<K, V> theirs, Matching<? super V> matching) {
    List<Conflict<K, V>> conflicts = new ArrayList<>();
    Tree<K, V> merged =
        merge(
            base,
            ours,
            theirs,
            matching,
            conflict -> {
              conflicts.add(conflict);
              return Resolution.ours();
            });
    return conflicts.isEmpty() ? Either.right(merged) : Either.left(List.copyOf(conflicts));
  }

  /**
   * The merged tree, with each conflict settled by {@code resolve}. A node's conflicts come before
   * those below it, which are not raised if it is replaced or removed.
   *
   * @throws TreeException {@code ROOT} if a resolution removes the root, or {@code DUPLICATE_KEY}
   *     if it gives a node the key of a sibling
   */
  public static <K, V extends @Nullable Object> Tree<K, V> merge(
      Tree<K, V> base,
      Tree<K, V> ours,
      Tree<K, V> theirs,
      Function<? super Conflict<K, V>, Resolution<K, V>> resolve) {
    return merge(base, ours, theirs, Matching.<V>inferred(), resolve);
  }

  /**
   * Like {@link #merge(Tree, Tree, Tree, Function)}, with nodes matched as {@code matching} says.
   * With ids, loops and contested keys are raised last, and a resolution may cause another.
   *
   * @throws TreeException also if it reads an id twice, or the id function throws
   */
  public static <K, V extends @Nullable Object> Tree<K, V> merge(
      Tree<K, V> base,
      Tree<K, V> ours,
      Tree<K, V> theirs,
      Matching<? super V> matching,
      Function<? super Conflict<K, V>, Resolution<K, V>> resolve) {
    requireNonNull(base, "base");
    requireNonNull(ours, "ours");
    requireNonNull(theirs, "theirs");
    requireNonNull(resolve, "resolve");
    MatchingData data = Matchings.dataOf(matching);
    Diff<K, V> theirDiff = new Diff<>(base, theirs, data);
    Diff<K, V> ourDiff =
        theirDiff.root.isEmpty() && data.ids() == null ? theirDiff : new Diff<>(base, ours, data);
    if (theirDiff.root.isEmpty() || ourDiff.root.isEmpty()) {
      return theirDiff.root.isEmpty() ? ours : theirs;
    }
    Resolver<K, V> resolver =
        conflict ->
            requireNonNull(resolve.apply(new Conflict<>(conflict)), "resolve returned null").data;
    return data.ids() == null
        ? new PathMerge<>(ourDiff.root, theirDiff.root, data, resolver).run()
        : new IdMerge<>(ourDiff, theirDiff, data, resolver).run();
  }
}
