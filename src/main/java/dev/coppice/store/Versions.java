package dev.coppice.store;

import dev.coppice.history.History;
import dev.coppice.internal.Splice;
import org.jspecify.annotations.Nullable;

/** A history as a numbered row of versions, and typed ways to its {@link Splice}s. */
final class Versions {
  static {
    var unused = History.of(0); // Makes it register its access.
  }

  private Versions() {}

  static int count(@Nullable History<?> history) {
    return history == null ? 0 : history.undoCount() + 1 + history.redoCount();
  }

  /** Linear in the distance from the present. */
  static <S> S state(History<S> history, int number) {
    int back = history.undoCount() - number;
    return (back > 0 ? history.undo(back) : history.redo(-back)).present();
  }

  @SuppressWarnings("unchecked") // It is one of that history's states.
  static <S> @Nullable S checkpoint(History<S> history, String name) {
    return (S) Splice.access().checkpoint(history, name);
  }

  static <S> Splice<S> between(@Nullable History<S> before, History<S> after) {
    return Splice.access().between(before, after);
  }

  static <S> boolean changesNothing(History<S> before, Splice<S> splice) {
    return splice.fresh().isEmpty()
        && splice.keepFrom() == 0
        && splice.keepTo() == splice.resumeAt()
        && splice.present() == before.undoCount()
        && splice.maxUndo() == between(before, before).maxUndo() // A history does not tell its cap.
        && splice.forgotten().isEmpty()
        && splice.checkpoints().isEmpty();
  }

  @SuppressWarnings("unchecked") // Its states are those of the history and the splice.
  static <S> History<S> apply(@Nullable History<S> before, Splice<S> splice) {
    return (History<S>) Splice.access().apply(before, splice);
  }
}
