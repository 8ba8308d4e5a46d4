package dev.coppice.internal.rebase;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.Matchings;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * A value that the outside change set, or a subtree that it edited and that merges as one value.
 * The user's edits of it are replayed where they merge with the outside change without a conflict.
 *
 * <p>For example, the user set a title and then a date, and the outside change set the date too.
 * The user's earlier date conflicts, so that step is skipped. The step before it is then applied to
 * the last version that did merge, and so the title still goes back.
 */
final class PinnedContent<K, V extends @Nullable Object> {
  final boolean isWhole;
  private final Tree<K, V> before;
  private final Tree<K, V> after;
  private Tree<K, V> lastOwn;
  private Tree<K, V> lastMergeable;

  PinnedContent(Tree<K, V> before, Tree<K, V> after, boolean isWhole) {
    this.isWhole = isWhole;
    this.after = isWhole ? after : after.withoutChildren();
    this.before = lastOwn = lastMergeable = contentOf(before);
  }

  /** The content for the user's next version, or none if it is to stay as it is. */
  Option<Tree<K, V>> follow(Tree<K, V> node, KeyPath<K> path, MatchingData matching) {
    Tree<K, V> previous = lastOwn;
    lastOwn = contentOf(node);
    return mergedWith(lastOwn, path, matching)
        .orElse(
            () ->
                merge(previous, lastMergeable, lastOwn, path, matching)
                    .flatMap(own -> mergedWith(own, path, matching)));
  }

  private Option<Tree<K, V>> mergedWith(Tree<K, V> own, KeyPath<K> path, MatchingData matching) {
    return merge(before, after, own, path, matching).peek(merged -> lastMergeable = own);
  }

  private Option<Tree<K, V>> merge(
      Tree<K, V> base, Tree<K, V> ours, Tree<K, V> theirs, KeyPath<K> path, MatchingData matching) {
    return ThreeWay.merge(
            base, ours, theirs, Matchings.adjusted(Matching.<V>byPath(), m -> matching))
        .toOption()
        .peek(merged -> IdReader.checkSameId(matching.ids(), path, ours, merged));
  }

  private Tree<K, V> contentOf(Tree<K, V> node) {
    return (isWhole ? node : node.withoutChildren()).withKey(after.key());
  }
}
