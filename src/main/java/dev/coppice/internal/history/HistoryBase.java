package dev.coppice.internal.history;

import io.vavr.collection.LinkedHashMap;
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
  protected final transient LinkedHashMap<String, S> checkpoints;
  final transient BiFunction<Timeline<S>, LinkedHashMap<String, S>, H> wrap;

  protected HistoryBase(
      Timeline<S> timeline,
      LinkedHashMap<String, S> checkpoints,
      BiFunction<Timeline<S>, LinkedHashMap<String, S>, H> wrap) {
    this.timeline = timeline;
    this.checkpoints = checkpoints;
    this.wrap = wrap;
  }
}
