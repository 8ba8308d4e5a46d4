package dev.coppice.store;

import dev.coppice.history.History;
import dev.coppice.internal.history.Splice;
import dev.coppice.internal.history.Splicing;
import org.jspecify.annotations.Nullable;

/** A history as a numbered row of versions. */
final class Versions {

  private Versions() {}

  static int count(@Nullable History<?> history) {
    return history == null ? 0 : history.undoCount() + 1 + history.redoCount();
  }

  /** Linear in the distance from the present. */
  static <S> S state(History<S> history, int number) {
    int back = history.undoCount() - number;
    return (back > 0 ? history.undo(back) : history.redo(-back)).present();
  }

  static <S> boolean changesNothing(History<S> before, Splice<S> splice) {
    return splice.fresh().isEmpty()
        && splice.keepFrom() == 0
        && splice.keepTo() == splice.resumeAt()
        && splice.present() == before.undoCount()
        && splice.maxUndo()
            == Splicing.between(before, before).maxUndo() // A history does not tell its cap.
        && splice.forgotten().isEmpty()
        && splice.checkpoints().isEmpty();
  }
}
