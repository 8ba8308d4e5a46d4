package dev.coppice.benchmarks;

import static dev.coppice.benchmarks.Figures.range;
import static dev.coppice.benchmarks.Figures.time;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The table of the passes over a whole tree. */
final class PassReport {
  private PassReport() {}

  static void write(Runs runs) throws IOException {
    Figures text = new Figures();
    text.machine();
    text.table(
        "The time of each pass, and its ratio to hand-written recursion, as the range over %s runs."
            .formatted(runs.each.size()),
        "pass",
        List.of("bushy", "ratio", "jrt", "ratio"));
    for (Pass pass : Pass.ALL) {
      text.row(pass.title(), Passes.SHAPES.stream().flatMap(shape -> cells(runs, shape, pass)));
    }
    text.writeTo(Figures.RAW_TABLES, "passes");
  }

  private static Stream<String> cells(Runs runs, Shape shape, Pass pass) {
    String library = Passes.turn(shape, pass, "library");
    String rival = Passes.turn(shape, pass, "rival");
    return Stream.of(
        time(runs.pooled.get("pass", library).median()),
        range(runs.spread(run -> run.get("pass", library).over(run.get("pass", rival)))));
  }
}
