package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.Matchings;
import dev.coppice.internal.diff.PositionalKeys;
import dev.coppice.internal.identity.ImageMerge;
import dev.coppice.internal.merge.Resolver;
import dev.coppice.internal.merge.byid.IdMerge;
import dev.coppice.internal.merge.byid.NewRootMerge;
import dev.coppice.internal.merge.bypath.PathMerge;
import dev.coppice.internal.pairing.SavedForm;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Merges two versions of a tree, called <em>ours</em> and <em>theirs</em>, that were edited
 * separately from a common <em>base</em>. The result is an {@code Either}, which holds the merged
 * tree on the right or the conflicts on the left. To settle conflicts during the merge, see {@link
 * Conflict.Resolution}.
 *
 * <pre>{@code
 * Tree<String, Integer> base = Tree.node("list", Tree.of("tea", 1));
 * Tree<String, Integer> ours = base.setValue(KeyPath.of("tea"), 2);
 * Tree<String, Integer> theirs = base.add(Tree.of("milk", 1));
 * System.out.println(ThreeWay.merge(base, ours, theirs)); // Right(list(tea=2, milk=1))
 * }</pre>
 *
 * <p>A {@link Matching} says which nodes are the same; the default is {@link Matching#inferred}. A
 * merge costs what {@link Patch#between} costs for the two sides. It follows these rules:
 *
 * <ul>
 *   <li>An edit that only one side made is kept, and so is an edit that both made alike. Edits that
 *       cannot both be kept are a {@link Conflict}.
 *   <li>If one side reorders children, that order is kept. If both do, the two orders are combined
 *       where they can be. A new child stays behind the child that it followed, or stays last if it
 *       was appended. If both sides insert at one spot, ours come first.
 *   <li>When nodes are matched by id, a node's parent, key and value are merged separately. So an
 *       edit follows a node that the other side moved. However the conflicts are settled, no id is
 *       in the result twice, and no node is left out unless a side removed it or a conflict showed
 *       it. If a node's new place is discarded, it goes back to its old one, and changes that block
 *       its way are withdrawn. If that would drop a new node, the resolver is asked first.
 *   <li>With ids, a side may have a {@linkplain Matching new root}. Edits then follow their nodes
 *       too. If the sides disagree about which node is the root, there is one {@code MOVE} conflict
 *       over the whole trees.
 *   <li>Without ids, a move or rename is only inferred. It conflicts with any edit of that subtree
 *       on the other side, and with a different move of it. It is kept or undone as a whole: if a
 *       resolution discards the place to which a subtree went, the subtree stays where it was. If
 *       one side lacks a subtree that the other removed or edited, the merge also reads what that
 *       side added, to see whether it was moved under a new node.
 *   <li>A tree of {@code Documents} needs {@code documents.matching()}. Under any other matching,
 *       the merge throws {@code BAD_INPUT}.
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
   * @since 1.1
   */
  public static <K, V extends @Nullable Object> Either<List<Conflict<K, V>>, Tree<K, V>> merge(
      Tree<K, V> base, Tree<K, V> ours, Tree<K, V> theirs, Matching<? super V> matching) {
    List<Conflict<K, V>> conflicts = new ArrayList<>();
    Function<Conflict<K, V>, Resolution<K, V>> noteAndKeepOurs =
        conflict -> {
          conflicts.add(conflict);
          return Resolution.ours();
        };
    Tree<K, V> merged = merge(base, ours, theirs, matching, noteAndKeepOurs);
    return conflicts.isEmpty() ? Either.right(merged) : Either.left(List.copyOf(conflicts));
  }

  /**
   * The merged tree, with each conflict settled by {@code resolve}. A node's conflicts come before
   * those below it, which are not raised if it is replaced or removed.
   *
   * @throws TreeException {@code ROOT} if a resolution removes the root, or {@code DUPLICATE_KEY}
   *     if it gives a node the key of a sibling or the id of any other node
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
   * <p>If two answers leave no place for a node that both sides kept, the later answer wins. If a
   * resolution brings ids of its own, the merge reads the whole tree once to check them.
   *
   * @throws TreeException also if it reads an id twice, or the id function throws
   * @since 1.1
   */
  @SuppressWarnings("ReferenceEquality") // A side that is the base needs no identities.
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
    // Even if one side changed nothing, so that the error does not wait for a race.
    PositionalKeys.checkRoot(base, data);
    PositionalKeys.checkRoot(ours, data);
    PositionalKeys.checkRoot(theirs, data);
    Resolver<K, V> resolver =
        conflict ->
            requireNonNull(resolve.apply(new Conflict<>(conflict)), "resolve returned null").data;
    SavedForm<K, V> form = data.formOf(base);
    if (form == null || base == ours || base == theirs) {
      return mergeByKeys(base, ours, theirs, data, resolver);
    }
    return new ImageMerge<>(base, ours, theirs, form, data).run(ThreeWay::mergeByKeys, resolver);
  }

  /** The merge of trees whose keys are identities. */
  private static <K, V extends @Nullable Object> Tree<K, V> mergeByKeys(
      Tree<K, V> base,
      Tree<K, V> ours,
      Tree<K, V> theirs,
      MatchingData data,
      Resolver<K, V> resolver) {
    if (data.ids() == null) {
      return new PathMerge<>(base, ours, theirs, data, resolver).run();
    }
    // Both diffs are made even if one is empty, since they refuse an id that a side repeated.
    Diff<K, V> theirDiff = new Diff<>(base, theirs, data);
    Diff<K, V> ourDiff = new Diff<>(base, ours, data);
    if (theirDiff.root.isEmpty()) {
      return ours;
    } else if (ourDiff.root.isEmpty()) {
      return theirs;
    } else if (ourDiff.movesRootWith(theirDiff)) {
      return new NewRootMerge<>(base, ours, theirs, data).run(resolver);
    }
    return new IdMerge<>(ourDiff, theirDiff, data, resolver, /* hasStandIn= */ false).run();
  }
}
