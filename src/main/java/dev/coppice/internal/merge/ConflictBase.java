package dev.coppice.internal.merge;

/**
 * The superclass of {@code Conflict}. It has no members, but a released class keeps its superclass.
 *
 * @param <C> the subclass
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public abstract class ConflictBase<C> {
  protected ConflictBase() {}
}
