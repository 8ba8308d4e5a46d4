package dev.coppice.internal.history;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A history as a row of versions, numbered from 0, the oldest. Undone ones count too. */
public final class Versions {
  private Versions() {}

  public static int count(@Nullable HistoryBase<?, ?> history) {
    return history == null ? 0 : history.timeline.past().size() + 1 + history.timeline.futureSize();
  }

  public static int cap(HistoryBase<?, ?> history) {
    return history.timeline.maxUndo();
  }

  /** The states that can be redone, nearest first. */
  public static <S> Stream<S> undone(HistoryBase<S, ?> history) {
    return history.timeline.future().toJavaStream().map(Timeline.Step::state);
  }

  /** Linear in the distance from the present. */
  public static <S> S state(HistoryBase<S, ?> history, int number) {
    return at(history.timeline, number).present();
  }

  /** The state of a checkpoint, if there is one, without a look at the others. */
  public static <S> @Nullable S checkpoint(HistoryBase<S, ?> history, String name) {
    return history.checkpoints.get(name);
  }

  /** The same timeline, with this version as its present. */
  static <S> Timeline<S> at(Timeline<S> line, int number) {
    return line.travel(number - line.past().size());
  }

  static long oldestSerial(Timeline<?> line) {
    return line.now() - line.past().size();
  }

  static long newestSerial(Timeline<?> line) {
    return line.now() + line.futureSize();
  }
}
