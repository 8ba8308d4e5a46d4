package dev.coppice.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Gives ids and parent ids to rows that have only an order and a level. */
public final class LevelledRows {
  /** A row whose id is its index among all rows. */
  public record Numbered<R>(R row, int level, int index, @Nullable Integer parentIndex) {}

  private LevelledRows() {}

  public static <R> List<Numbered<R>> number(
      Iterable<? extends R> rows, ToIntFunction<? super R> level) {
    List<Numbered<R>> all = new ArrayList<>();
    Deque<Numbered<R>> ancestors = new ArrayDeque<>();
    for (R row : rows) {
      int rowLevel = level.applyAsInt(requireNonNull(row, "a row is null"));
      while (!ancestors.isEmpty() && ancestors.element().level >= rowLevel) {
        ancestors.pop();
      }
      Integer parentIndex = ancestors.isEmpty() ? null : ancestors.element().index;
      Numbered<R> numbered = new Numbered<>(row, rowLevel, all.size(), parentIndex);
      all.add(numbered);
      ancestors.push(numbered);
    }
    return all;
  }
}
