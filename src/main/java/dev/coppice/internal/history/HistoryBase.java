package dev.coppice.internal.history;

import dev.coppice.internal.Guarded;
import io.vavr.Function3;
import java.io.Serial;
import java.io.Serializable;

/**
 * The superclass of {@code History}, through which this package reads a history's content and makes
 * its successors without public methods.
 *
 * @param <S> the type of states
 * @param <H> the subclass, which this package must not name
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public abstract class HistoryBase<S, H> extends Guarded implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /**
   * The versions. The javadoc tool of JDK 17 crashes on a visible field of a hidden class.
   *
   * @hidden
   */
  protected final transient Timeline<S> timeline;

  /**
   * The named states.
   *
   * @hidden
   */
  protected final transient Checkpoints<S> checkpoints;

  /**
   * What this has in common with the histories that it derives from; see {@link Origins}.
   *
   * @hidden
   */
  protected final transient Object origin;

  /** An abstract method in its place would be a protected member of the public subclass. */
  private final transient Function3<Timeline<S>, Checkpoints<S>, Object, H> successor;

  protected HistoryBase(
      Timeline<S> timeline,
      Checkpoints<S> checkpoints,
      Object origin,
      Function3<Timeline<S>, Checkpoints<S>, Object, H> successor) {
    this.origin = origin;
    this.timeline = timeline;
    this.checkpoints = checkpoints;
    this.successor = successor;
  }

  /** The history that follows this one, with this content and no open group. */
  final H with(Timeline<S> nextTimeline, Checkpoints<S> nextCheckpoints) {
    return successor.apply(nextTimeline, nextCheckpoints, origin);
  }

  /** This content with another origin, and no open group. */
  final H withOrigin(Object nextOrigin) {
    return successor.apply(timeline, checkpoints, nextOrigin);
  }
}
