package dev.coppice.internal.merge;

import java.util.function.Function;

/**
 * The superclass of {@code Conflict}, through which {@link ConflictData#toConflict} makes one
 * without a public method.
 *
 * @param <C> the subclass, which this package must not name
 */
public abstract class ConflictBase<C> {
  final Function<ConflictData<?, ?>, C> wrap;

  protected ConflictBase(Function<ConflictData<?, ?>, C> wrap) {
    this.wrap = wrap;
  }
}
