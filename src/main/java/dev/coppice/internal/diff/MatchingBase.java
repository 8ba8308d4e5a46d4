package dev.coppice.internal.diff;

import java.util.function.Function;

/**
 * The superclass of {@code Matching}, through which {@link Matchings} reads and makes one, and
 * makes the conflicts that it can raise, without a public method.
 *
 * @param <M> the subclass, which this package must not name
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public abstract class MatchingBase<M> {
  final MatchingData matching;
  final Function<MatchingData, M> wrap;
  final Function<ConflictData<?, ?>, Object> wrapConflict;

  protected MatchingBase(
      MatchingData matching,
      Function<MatchingData, M> wrap,
      Function<ConflictData<?, ?>, Object> wrapConflict) {
    this.wrapConflict = wrapConflict;
    this.matching = matching;
    this.wrap = wrap;
  }
}
