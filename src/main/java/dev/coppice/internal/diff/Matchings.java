package dev.coppice.internal.diff;

import static java.util.Objects.requireNonNull;

import java.util.function.UnaryOperator;

/** Reads and derives a {@code Matching} for the other packages of the library. */
public final class Matchings {
  private Matchings() {}

  public static MatchingData dataOf(MatchingBase<?> matching) {
    return requireNonNull(matching, "matching").matching;
  }

  /** The matching with other data. */
  public static <M> M adjusted(MatchingBase<M> matching, UnaryOperator<MatchingData> change) {
    MatchingData changed = change.apply(dataOf(matching));
    return matching.wrap.apply(changed);
  }

  /** The matching that takes the same nodes for the same, and overlooks no difference. */
  public static <M> M identityOf(MatchingBase<M> matching) {
    return adjusted(matching, data -> MatchingData.exact(data.guessesMoves(), data.ids()));
  }

  /** The {@code Conflict} that a merge under a matching raises for this content. */
  public static Object conflictOf(MatchingBase<?> matching, ConflictData<?, ?> content) {
    return matching.wrapConflict.apply(content);
  }
}
