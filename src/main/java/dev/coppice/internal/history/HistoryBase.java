package dev.coppice.internal.history;

import java.io.Serial;
import java.io.Serializable;
import java.util.function.BiFunction;

/**
 * The superclass of {@code History}, through which this package takes one apart and makes one
 * without public methods.
 *
 * @param <S> the type of states
 * @param <H> the subclass, which this package must not name
 */
public abstract class HistoryBase<S, H> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  protected final transient Timeline<S> timeline;
  protected final transient Checkpoints<S> checkpoints;
  final transient BiFunction<Timeline<S>, Checkpoints<S>, H> wrap;

  protected HistoryBase(
      Timeline<S> timeline,
      Checkpoints<S> checkpoints,
      BiFunction<Timeline<S>, Checkpoints<S>, H> wrap) {
    this.timeline = timeline;
    this.checkpoints = checkpoints;
    this.wrap = wrap;
  }
}
