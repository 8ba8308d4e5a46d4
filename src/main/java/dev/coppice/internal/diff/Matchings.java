package dev.coppice.internal.diff;

import static java.util.Objects.requireNonNull;

import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lets other packages derive a {@code Matching} without a public method for it. Each {@code M} is a
 * {@code Matching}, which this package must not name.
 */
public final class Matchings {
  private static volatile @Nullable BiFunction<Object, UnaryOperator<MatchingData>, Object>
      adjuster;

  private Matchings() {}

  /** Called when the class {@code Matching} is initialised, so before any instance exists. */
  public static void register(BiFunction<Object, UnaryOperator<MatchingData>, Object> provided) {
    adjuster = provided;
  }

  /** The matching with other data. */
  @SuppressWarnings("unchecked") // It is given a Matching, and gives one for the same values.
  public static <M> M adjusted(M matching, UnaryOperator<MatchingData> change) {
    requireNonNull(matching, "matching");
    return (M) requireNonNull(adjuster).apply(matching, change);
  }

  /** The matching that takes the same nodes for the same, and overlooks no difference. */
  public static <M> M identityOf(M matching) {
    return adjusted(matching, data -> MatchingData.exact(data.guessesMoves(), data.ids()));
  }
}
