package dev.coppice.internal.diff;

import java.util.function.Function;

/**
 * The superclass of {@code Matching}, through which {@link Matchings} reads and makes one without a
 * public method.
 *
 * @param <M> the subclass, which this package must not name
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public abstract class MatchingBase<M> {
  final MatchingData matching;
  final Function<MatchingData, M> wrap;

  protected MatchingBase(MatchingData matching, Function<MatchingData, M> wrap) {
    this.matching = matching;
    this.wrap = wrap;
  }
}
