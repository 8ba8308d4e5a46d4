package dev.coppice.internal.diff;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.pairing.SavedForm;
import dev.coppice.internal.pairing.Unkeyed;
import io.vavr.control.Option;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which nodes are the same node, and which differences matter: the content of a {@code Matching}.
 *
 * @param guessesMoves whether a removed and an added subtree that are equal count as a move
 * @param ids where ids come from; null if all nodes match by key
 * @param sameValue stands in for {@code equals} between values that are not null
 * @param ordered says, by a node's value, whether the order of its children matters
 * @param mergers are asked in turn about values that would conflict
 * @param lenientMerger is asked last in a rebase, and lets ours win the parts of a value that
 *     conflict
 * @param form says which keys are only addresses; null if the matching knows of none
 * @param planner says how each node of an image merges; null for real trees
 */
public record MatchingData(
    boolean guessesMoves,
    @Nullable Ids ids,
    @Nullable BiPredicate<Object, Object> sameValue,
    Predicate<@Nullable Object> ordered,
    List<ValueMerger> mergers,
    @Nullable ValueMerger lenientMerger,
    @Nullable SavedForm<?, ?> form,
    MergePlan.@Nullable Planner planner) {

  /** The ids of {@code byUniqueKey}. */
  public static final Ids KEYS = Tree::key;

  /** Gives the id of a node, or null if it has none. */
  public interface Ids {
    @Nullable Object of(Tree<?, ?> node);
  }

  /** Gives the value that keeps both sides' changes, or none. The base is null if there is none. */
  public interface ValueMerger {
    Option<?> merge(@Nullable Object base, Object ours, Object theirs);
  }

  /** A matching under which every difference matters. */
  public static MatchingData exact(boolean guessesMoves, @Nullable Ids ids) {
    return new MatchingData(guessesMoves, ids, null, value -> true, List.of(), null, null, null);
  }

  public MatchingData identifiedBy(Ids other) {
    return new MatchingData(
        guessesMoves, other, sameValue, ordered, mergers, lenientMerger, form, planner);
  }

  public MatchingData comparing(BiPredicate<Object, Object> same) {
    return new MatchingData(
        guessesMoves, ids, same, ordered, mergers, lenientMerger, form, planner);
  }

  public MatchingData orderedIf(Predicate<@Nullable Object> test) {
    return new MatchingData(
        guessesMoves, ids, sameValue, test, mergers, lenientMerger, form, planner);
  }

  public MatchingData merging(ValueMerger next) {
    List<ValueMerger> all = Stream.concat(mergers.stream(), Stream.of(next)).toList();
    return new MatchingData(
        guessesMoves, ids, sameValue, ordered, all, lenientMerger, form, planner);
  }

  public MatchingData savedAs(SavedForm<?, ?> other, @Nullable ValueMerger lenient) {
    return new MatchingData(
        guessesMoves, ids, sameValue, ordered, mergers, lenient, other, planner);
  }

  /** The form of the trees with this root, or null if their keys are identities. */
  @SuppressWarnings(
      "unchecked") // A converter's matching is only applied to that converter's trees.
  public <K, V extends @Nullable Object> @Nullable SavedForm<K, V> formOf(Tree<K, V> root) {
    return form == null && Unkeyed.isRoot(root) ? new Unkeyed<>() : (SavedForm<K, V>) form;
  }

  /** What the mergers make of the values of the node at a path, which would otherwise conflict. */
  @SuppressWarnings("unchecked") // Matching.mergingValues requires results of the tree's own type.
  public <K, V extends @Nullable Object> Option<V> mergeValues(
      KeyPath<K> path, @Nullable V base, Tree<K, V> ours, V theirs) {
    V ourValue = ours.value();
    for (int i = 0; i < mergers.size() && ourValue != null && theirs != null; i++) {
      Option<V> merged = (Option<V>) mergers.get(i).merge(base, ourValue, theirs);
      if (merged.isDefined()) {
        IdReader.checkSameId(ids, path, ours, ours.withValue(merged.get()));
        return merged;
      }
    }
    return Option.none();
  }

  /** Whether two values have no difference that matters. */
  public boolean same(@Nullable Object one, @Nullable Object other) {
    if (sameValue == null || one == null || other == null) {
      return Objects.equals(one, other);
    }
    return one == other || sameValue.test(one, other);
  }

  /** Whether they have none at all. A user's equality may be laxer than equals, or stricter. */
  public boolean identicalValues(@Nullable Object one, @Nullable Object other) {
    return Objects.equals(one, other) && (sameValue == null || same(one, other));
  }

  /** Whether two subtrees have no difference at all. */
  public <K, V extends @Nullable Object> boolean identical(Tree<K, V> one, Tree<K, V> other) {
    return one.equals(other) && (sameValue == null || alike(one, other));
  }

  /**
   * Whether two subtrees have no difference that matters. Nodes are matched by key, unless the
   * planner finds the same data under other keys.
   */
  public <K, V extends @Nullable Object> boolean alike(Tree<K, V> one, Tree<K, V> other) {
    return one.size() == other.size()
        && one.key().equals(other.key())
        && ((sameValue == null && one.equals(other))
            || (planner != null && planner.holdTheSameData(one, other))
            || !Delta.compare(one, other, this, null, null).matters());
  }

  /** How to merge a node that both sides changed. */
  @SuppressWarnings("unchecked") // A plan holds the sides' nodes, and keys and values like theirs.
  public <K, V extends @Nullable Object> MergePlan<K, V> plan(
      Delta<K, V> ours, Delta<K, V> theirs) {
    PositionalKeys.check(ours, this);
    PositionalKeys.check(theirs, this);
    return planner == null ? new MergePlan.ByKey<>() : (MergePlan<K, V>) planner.plan(ours, theirs);
  }
}
