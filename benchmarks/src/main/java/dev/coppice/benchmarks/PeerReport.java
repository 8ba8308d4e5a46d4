package dev.coppice.benchmarks;

import static dev.coppice.benchmarks.Figures.name;
import static dev.coppice.benchmarks.Figures.range;
import static dev.coppice.benchmarks.Figures.rounded;
import static dev.coppice.benchmarks.Figures.time;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The comparison with the peers: its headline table, its chart and its raw tables. */
final class PeerReport {
  static final List<String> OPERATIONS =
      List.of("get", "setValue", "add", "remove", "walk", "build", "bytes");

  private PeerReport() {}

  static void write(Runs runs) throws IOException {
    addBytes(runs);
    leads(runs).writeTo(Figures.HEADLINES, "peers");
    Files.writeString(Figures.HEADLINES.resolveSibling("performance.svg"), Chart.of(runs.pooled));
    Figures raw = new Figures();
    raw.machine();
    costs(runs.pooled, raw);
    editRuns(runs, raw);
    raw.writeTo(Figures.RAW_TABLES, "peers");
  }

  private static void addBytes(Runs runs) {
    for (Shape shape : Shape.values()) {
      for (Library library : Library.values()) {
        double bytes = Footprints.bytesPerNode(library, shape);
        runs.pooled.of(library, "bytes", shape).rounds().add(bytes);
        runs.each.forEach(run -> run.of(library, "bytes", shape).rounds().add(bytes));
      }
    }
  }

  private static Figures leads(Runs runs) {
    Figures text = new Figures();
    text.table(
        "The best peer's cost divided by ours, as the range over %s runs. Above 1, Coppice leads."
            .formatted(runs.each.size()),
        "operation",
        Stream.of(Shape.values()).map(Figures::name).toList());
    for (String op : OPERATIONS) {
      text.row(op, Stream.of(Shape.values()).map(shape -> lead(runs, op, shape)));
    }
    return text;
  }

  /** The range of our lead, and each peer that was the best in some run. */
  private static String lead(Runs runs, String op, Shape shape) {
    return runs.each.stream()
        .map(run -> run.bestPeer(op, shape).title)
        .distinct()
        .collect(
            Collectors.joining(", ", range(runs.spread(run -> run.lead(op, shape))) + " ", ""));
  }

  private static void costs(Scores scores, Figures text) {
    text.table("Time for one operation, and bytes a node.", "shape, library", OPERATIONS);
    for (Shape shape : Shape.values()) {
      for (Library library : Library.values()) {
        text.row(
            name(shape) + ", " + library.title,
            OPERATIONS.stream().map(op -> cost(op, scores.of(library, op, shape).median())));
      }
    }
  }

  private static String cost(String op, double figure) {
    return op.equals("bytes") ? rounded(figure) : time(figure);
  }

  private static void editRuns(Runs runs, Figures text) {
    List<Library> libraries =
        Stream.of(Library.values()).filter(each -> each != Library.JDK).toList();
    List<String> columns = new ArrayList<>(List.of("best peer over Coppice"));
    libraries.forEach(library -> columns.add(library.title));
    text.table("Runs of edits at one wide node, each on the result of the last.", "run", columns);
    for (String op : List.of("grow", "edit")) {
      text.row(
          op.equals("grow")
              ? "100,000 adds, from a leaf"
              : "one setValue, remove and add of a long run",
          Stream.concat(
              Stream.of(lead(runs, op, Shape.WIDE)),
              libraries.stream()
                  .map(library -> time(runs.pooled.of(library, op, Shape.WIDE).median()))));
    }
  }
}
