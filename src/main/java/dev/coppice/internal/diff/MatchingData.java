package dev.coppice.internal.diff;

import dev.coppice.Tree;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which nodes are the same node, and which differences matter: the content of a {@code Matching}.
 *
 * @param guessesMoves whether a removed and an added subtree that are equal count as a move
 * @param ids where ids come from; null if all nodes match by key
 * @param sameValue stands in for {@code equals} between values that are not null
 * @param ordered says, by a node's value, whether the order of its children matters
 * @param indivisible says which nodes merge as one value, with all below them
 */
public record MatchingData(
    boolean guessesMoves,
    @Nullable Ids ids,
    @Nullable BiPredicate<Object, Object> sameValue,
    Predicate<@Nullable Object> ordered,
    Indivisible indivisible) {

  /** Gives the id of a node, or null if it has none. */
  public interface Ids {
    @Nullable Object of(Tree<?, ?> node);
  }

  /** Is asked at each node that both sides of a merge changed. */
  public interface Indivisible {
    boolean test(
        Tree<Object, @Nullable Object> base,
        Tree<Object, @Nullable Object> ours,
        Tree<Object, @Nullable Object> theirs);
  }

  /** A matching under which every difference matters. */
  public static MatchingData exact(boolean guessesMoves, @Nullable Ids ids) {
    return new MatchingData(guessesMoves, ids, null, value -> true, (base, ours, theirs) -> false);
  }

  public MatchingData comparing(BiPredicate<Object, Object> same) {
    return new MatchingData(guessesMoves, ids, same, ordered, indivisible);
  }

  public MatchingData orderedIf(Predicate<@Nullable Object> test) {
    return new MatchingData(guessesMoves, ids, sameValue, test, indivisible);
  }

  public MatchingData indivisibleIf(Indivisible test) {
    return new MatchingData(guessesMoves, ids, sameValue, ordered, test);
  }

  /** Whether two values have no difference that matters. */
  public boolean same(@Nullable Object one, @Nullable Object other) {
    if (sameValue == null || one == null || other == null) {
      return Objects.equals(one, other);
    }
    return one == other || sameValue.test(one, other);
  }

  /** Whether they have none at all. A user's equality may be laxer than equals, or stricter. */
  boolean identicalValues(@Nullable Object one, @Nullable Object other) {
    return Objects.equals(one, other) && (sameValue == null || same(one, other));
  }

  /** Whether two subtrees have no difference at all. */
  <K, V extends @Nullable Object> boolean identical(Tree<K, V> one, Tree<K, V> other) {
    return one.equals(other) && (sameValue == null || alike(one, other));
  }

  /** Whether two subtrees have no difference that matters, with all nodes matched by key. */
  public <K, V extends @Nullable Object> boolean alike(Tree<K, V> one, Tree<K, V> other) {
    return one.size() == other.size()
        && one.key().equals(other.key())
        && ((sameValue == null && one.equals(other))
            || !Delta.compare(one, other, this, null).matters());
  }

  /** Whether a node that both sides changed merges as one value. */
  @SuppressWarnings("unchecked") // Trees are immutable, so covariant.
  public boolean isIndivisible(Tree<?, ?> base, Tree<?, ?> ours, Tree<?, ?> theirs) {
    return indivisible.test(
        (Tree<Object, @Nullable Object>) base,
        (Tree<Object, @Nullable Object>) ours,
        (Tree<Object, @Nullable Object>) theirs);
  }
}
