package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.internal.merge.Merge;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Merges two versions that were edited apart from one base. It costs what {@link Patch#between}
 * costs for the two sides, and infers moves and renames in the same way. Where one side lacks a
 * subtree that the other also removed or edited, it reads what that side added as well, to find a
 * move under a new node.
 *
 * <ul>
 *   <li>An edit that one side made, or both made alike, is kept. All else is a {@link Conflict}.
 *   <li>A move or rename conflicts with any edit of that subtree on the other side, and with a
 *       different move of it. It never redirects the edit.
 *   <li>A move is kept or undone as a whole. If a resolution discards the place to which a subtree
 *       went, it stays where it was; if one keeps it where it was, it does not also arrive.
 *   <li>A reorder on one side is kept. A new child stays behind the one it followed, or last if it
 *       was appended. Inserts at one spot are no conflict: ours come first.
 * </ul>
 */
@CheckReturnValue
public final class ThreeWay {
  private ThreeWay() {}

  /** The merged tree on the right or, if there are any, all conflicts on the left. */
  public static <K, V extends @Nullable Object> Either<List<Conflict<K, V>>, Tree<K, V>> merge(
      Tree<K, V> base, Tree<K, V> ours, Tree<K, V> theirs) {
    List<Conflict<K, V>> conflicts = new ArrayList<>();
    Tree<K, V> merged =
        merge(
            base,
            ours,
            theirs,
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
   *     if a replacement has the key of a sibling
   */
  public static <K, V extends @Nullable Object> Tree<K, V> merge(
      Tree<K, V> base,
      Tree<K, V> ours,
      Tree<K, V> theirs,
      Function<? super Conflict<K, V>, Resolution<K, V>> resolve) {
    requireNonNull(base, "base");
    requireNonNull(ours, "ours");
    requireNonNull(theirs, "theirs");
    requireNonNull(resolve, "resolve");
    return Merge.of(
        base,
        ours,
        theirs,
        clash ->
            requireNonNull(resolve.apply(new Conflict<>(clash)), "resolve returned null").verdict);
  }
}
