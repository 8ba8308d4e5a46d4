package dev.coppice.benchmarks;

import static dev.coppice.benchmarks.Figures.name;
import static dev.coppice.benchmarks.Figures.rounded;
import static dev.coppice.benchmarks.Figures.time;

import dev.coppice.benchmarks.Scores.Series;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables of all benchmarks but those of the peers and the features. */
final class Report {
  static final List<Integer> SIZES = List.of(1000, 10_000, 100_000, 1_000_000);
  static final List<String> WATCHERS = List.of("1", "100", "10000");

  private final Scores scores;
  private final Figures text = new Figures();

  Report(Scores scores) {
    this.scores = scores;
  }

  void write() throws IOException {
    text.machine();
    growth();
    ids();
    tours();

    versions();
    stores();
    threads();
    text.writeTo(Figures.RAW_TABLES, "others");
  }

  private void growth() {
    List<String> columns = new ArrayList<>(sizes());
    columns.add("worst growth over 100×");
    text.table(
        "Growth with the number of leaves. Diff, merge and rollup follow one `setValue` a side.",
        "operation",
        columns);
    for (String op : List.of("insert", "indexOf", "rename", "move")) {
      growthRow(op + ", wide", size -> scores.get(op, size));
    }
    for (String op : List.of("diff", "merge", "rollup")) {
      for (Shape shape : List.of(Shape.BUSHY, Shape.WIDE)) {
        growthRow(op + ", " + name(shape), size -> scores.get(op, shape, size));
      }
    }
    growthRow("diff by id of ten edits, bushy", size -> scores.get("diffById", size));
  }

  private void ids() {
    text.table(
        "A diff by id of 111,111 nodes after ten edits, three of them moves.",
        "tool",
        List.of("time", "JaVers over it", "zjsonpatch over it"));
    idsRow("Coppice, between versions", "100000");
    idsRow("Coppice, between trees built apart", "apart");
    idsRow("JaVers", "javers");
    idsRow("zjsonpatch", "zjsonpatch");
    text.paragraph(
        "An `IdIndex` of that tree takes %s bytes a node."
            .formatted(rounded(Footprints.bytesPerIndexedNode())));
  }

  private void idsRow(String title, String rival) {
    Series cost = scores.get("diffById", rival);
    text.row(
        title,
        Stream.concat(
            Stream.of(time(cost.median())),
            Stream.of("javers", "zjsonpatch")
                .map(peer -> rounded(scores.get("diffById", peer).over(cost)))));
  }

  private void growthRow(String title, Function<Integer, Series> cost) {
    List<Series> costs = SIZES.stream().map(cost).toList();
    double worst = Math.max(costs.get(2).over(costs.get(0)), costs.get(3).over(costs.get(1)));
    text.row(
        title,
        Stream.concat(
            costs.stream().map(each -> time(each.median())), Stream.of(rounded(worst) + "×")));
  }

  private void tours() {
    text.table("One pass over a bushy tree with so many leaves.", "pass", sizes());
    tourRow("zipper tour", "zipper");
    tourRow("the same with `clojure.zip`", "clojureZip");
  }

  private void tourRow(String title, String rival) {
    text.row(title, SIZES.stream().map(size -> time(scores.get("tour", size, rival).median())));
  }

  private static List<String> sizes() {
    return SIZES.stream().map(size -> String.format(Locale.ROOT, "%,d", size)).toList();
  }

  private void versions() {
    text.table(
        "Bytes kept for each undo step, over 10,000 steps.",
        "shape",
        List.of("setValue", "setValue, insert and remove in turn"));
    for (Shape shape : Shape.values()) {
      text.row(
          name(shape),
          Stream.of(false, true).map(mixed -> rounded(Footprints.bytesPerUndoStep(shape, mixed))));
    }
  }

  private void stores() {
    text.table(
        "A history of the bushy tree in SQLite, without syncing.",
        "operation",
        List.of("`HistoryStore`", "the whole history as JSON", "ratio"));
    storesRow("save a step, after 100", "save", 100);
    storesRow("save a step, after 100,000", "save", 100_000);
    storesRow("load 10,000 steps", "load", 10_000);
  }

  private void storesRow(String title, String operation, int steps) {
    Series store = scores.get(operation, steps, "store");
    Series json = scores.get(operation, steps, "json");
    text.row(
        title, Stream.of(time(store.median()), time(json.median()), rounded(json.over(store))));
  }

  private void threads() {
    text.table(
        "One update of a `TreeRef` with 10,000 children, so many of which have a watcher.",
        "watchers",
        WATCHERS);
    text.row("time", WATCHERS.stream().map(count -> time(scores.get("update", count).median())));
    text.table(
        "One update of the shared bushy tree, as each thread sees it.",
        "threads",
        List.of("`TreeRef`", "bare `AtomicReference`"));
    for (String threads : List.of("1", "2")) {
      text.row(
          threads,
          Stream.of("treeRef", "atomic")
              .map(ref -> time(scores.get("update" + threads, ref).median())));
    }
  }
}
