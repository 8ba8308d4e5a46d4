package dev.coppice.internal.rebase;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.diff.MatchingData;
import io.vavr.control.Option;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A value that the outside change set. The user's edits of it are replayed as far as they merge
 * with the outside change.
 *
 * <p>For example, the user set a title and then a date, and the outside change set the date too.
 * The user's earlier date conflicts, so that step is skipped. The step before it is then applied to
 * the last version that did merge, and so the title still goes back.
 */
final class PinnedValue<K, V extends @Nullable Object> {
  private final MatchingData matching;
  private final V before;

  /** The node that holds the outside change's value. Its id must survive every merge. */
  private final Tree<K, V> after;

  private V lastOwn;
  private V lastMergeable;

  PinnedValue(V before, Tree<K, V> after, MatchingData matching) {
    this.matching = matching;
    this.before = before;
    this.after = after;
    lastOwn = before;
    lastMergeable = before;
  }

  /** The value for the user's next version, or none if it is to stay as it is. */
  Option<V> follow(V own, KeyPath<K> path) {
    V previous = lastOwn;
    lastOwn = own;
    return mergeWithOutside(own, path)
        .orElse(() -> mergeAroundConflicts(own))
        .orElse(
            () ->
                merge(previous, lastMergeable, own, path)
                    .flatMap(replayed -> mergeWithOutside(replayed, path)));
  }

  private Option<V> mergeWithOutside(V own, KeyPath<K> path) {
    Option<V> merged = merge(before, after.value(), own, path);
    if (merged.isDefined()) {
      lastMergeable = own;
    }
    return merged;
  }

  @SuppressWarnings("unchecked") // A merger gives a value of the type that it is given.
  private Option<V> mergeAroundConflicts(V own) {
    MatchingData.ValueMerger lenient = matching.lenientMerger();
    V winner = after.value();
    if (lenient == null || before == null || own == null || winner == null) {
      return Option.none();
    }
    return (Option<V>) lenient.merge(before, winner, own);
  }

  /** As in a merge, a change that does not matter gives way to one that does. */
  private Option<V> merge(V base, V ours, V theirs, KeyPath<K> path) {
    boolean oursMatters = !matching.same(base, ours);
    if (matching.same(base, theirs)) {
      return Option.some(oursMatters || !Objects.equals(base, ours) ? ours : theirs);
    } else if (!oursMatters) {
      return Option.some(theirs);
    } else if (matching.same(ours, theirs)) {
      return Option.some(ours);
    }
    return matching.mergeValues(path, base, after.withValue(ours), theirs);
  }
}
