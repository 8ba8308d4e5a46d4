package dev.coppice.benchmarks;

import dev.coppice.benchmarks.Scores.Series;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a run's tables between the marks in {@code performance.md}, and its chart beside it. */
final class Report {
  static final List<String> OPERATIONS =
      List.of("get", "setValue", "add", "remove", "walk", "build", "bytes");

  static final List<Integer> SIZES = List.of(1000, 10_000, 100_000, 1_000_000);
  static final List<String> WATCHERS = List.of("1", "100", "10000");

  private static final String START = "<!-- measured -->\n";
  private static final String END = "<!-- /measured -->";

  private final Scores scores;
  private final StringBuilder text = new StringBuilder();

  Report(Scores scores) {
    this.scores = scores;
  }

  void write(Path docs) throws IOException {
    for (Shape shape : Shape.values()) {
      for (Library library : Library.values()) {
        scores.of(library, "bytes", shape).rounds().add(Footprints.bytesPerNode(library, shape));
      }
    }
    text.append(
        "\nMeasured on %s, %s cores, %s, JDK %s.\n"
            .formatted(
                processor(),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                Runtime.version()));
    leads();
    costs();
    editRuns();
    growth();
    ids();
    tours();
    collecting();
    reloads();
    versions();
    stores();
    threads();
    Path page = docs.resolve("performance.md");
    String old = Files.readString(page);
    Files.writeString(
        page,
        old.substring(0, old.indexOf(START))
            + START
            + text
            + "\n"
            + old.substring(old.indexOf(END)));
    Files.writeString(docs.resolve("performance.svg"), Chart.of(scores));
  }

  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    List<String> lines = Files.exists(info) ? Files.readAllLines(info) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.replaceFirst(".*: ", ""))
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }

  private void leads() {
    table(
        "The best persistent peer's cost divided by ours. Above 1, Coppice leads.",
        "shape",
        OPERATIONS);
    for (Shape shape : Shape.values()) {
      row(
          name(shape),
          OPERATIONS.stream()
              .map(op -> ratio(scores.lead(op, shape)) + " " + scores.bestPeer(op, shape).title));
    }
  }

  private void costs() {
    table("Time for one operation, and bytes a node.", "shape, library", OPERATIONS);
    for (Shape shape : Shape.values()) {
      for (Library library : Library.values()) {
        row(
            name(shape) + ", " + library.title,
            OPERATIONS.stream()
                .map(
                    op ->
                        op.equals("bytes")
                            ? rounded(scores.of(library, op, shape).median())
                            : time(scores.of(library, op, shape).median())));
      }
    }
  }

  private void editRuns() {
    List<Library> libraries =
        Stream.of(Library.values()).filter(each -> each != Library.JDK).toList();
    List<String> columns = new ArrayList<>(List.of("best peer over Coppice"));
    libraries.forEach(library -> columns.add(library.title));
    table("Runs of edits at one wide node, each on the result of the last.", "run", columns);
    for (String op : List.of("grow", "edit")) {
      row(
          op.equals("grow")
              ? "100,000 adds, from a leaf"
              : "one setValue, remove and add of a long run",
          Stream.concat(
              Stream.of(ratio(scores.lead(op, Shape.WIDE))),
              libraries.stream()
                  .map(library -> time(scores.of(library, op, Shape.WIDE).median()))));
    }
  }

  private void growth() {
    List<String> columns = new ArrayList<>(sizes());
    columns.add("worst growth over 100×");
    table(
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
    table(
        "A diff by id of 111,111 nodes after ten edits, three of them moves.",
        "tool",
        List.of("time", "JaVers over it", "zjsonpatch over it"));
    idsRow("Coppice, between versions", "100000");
    idsRow("Coppice, between trees built apart", "apart");
    idsRow("JaVers", "javers");
    idsRow("zjsonpatch", "zjsonpatch");
    text.append(
        "\nAn `IdIndex` of that tree takes %s bytes a node.\n"
            .formatted(rounded(Footprints.bytesPerIndexedNode())));
  }

  private void idsRow(String title, String rival) {
    Series cost = scores.get("diffById", rival);
    row(
        title,
        Stream.concat(
            Stream.of(time(cost.median())),
            Stream.of("javers", "zjsonpatch")
                .map(peer -> rounded(scores.get("diffById", peer).over(cost)))));
  }

  private void growthRow(String title, Function<Integer, Series> cost) {
    List<Series> costs = SIZES.stream().map(cost).toList();
    double worst = Math.max(costs.get(2).over(costs.get(0)), costs.get(3).over(costs.get(1)));
    row(
        title,
        Stream.concat(
            costs.stream().map(each -> time(each.median())), Stream.of(rounded(worst) + "×")));
  }

  private void tours() {
    table("One pass over a bushy tree with so many leaves.", "pass", sizes());
    tourRow("zipper tour", "zipper");
    tourRow("the same with `clojure.zip`", "clojureZip");
    for (String fold : Folds.NAMES) {
      row(
          "`" + fold + "`, and its ratio to plain recursion",
          SIZES.stream().map(size -> foldCell(fold, size, "recursion")));
    }
    row(
        "`aggregate`, and its ratio to recursion that lists the results",
        SIZES.stream().map(size -> foldCell("aggregate", size, "lists")));
  }

  private String foldCell(String fold, int size, String rival) {
    Series cost = scores.get("fold", fold, size, "library");
    return time(cost.median()) + ", " + ratio(cost.over(scores.get("fold", fold, size, rival)));
  }

  private void tourRow(String title, String rival) {
    row(title, SIZES.stream().map(size -> time(scores.get("tour", size, rival).median())));
  }

  private static List<String> sizes() {
    return SIZES.stream().map(size -> String.format(Locale.ROOT, "%,d", size)).toList();
  }

  private void collecting() {
    table(
        "Building a tree from the paths of 100,000 leaves. The fan-out is given for each level.",
        "fan-out, order of the paths",
        List.of("`PathMaps.collector`", "a loop of `put` over it", "that loop over `toTree`"));
    for (String fanOuts : Collecting.FAN_OUTS) {
      for (String order : Collecting.ORDERS) {
        Function<String, Series> cost = way -> scores.get("collect", fanOuts, order, way);
        row(
            fanOuts.replace("x", " × ") + ", " + order,
            Stream.of(
                time(cost.apply("collector").median()),
                ratio(cost.apply("put").over(cost.apply("collector"))),
                ratio(cost.apply("put").over(cost.apply("toTree")))));
      }
    }
  }

  private void reloads() {
    table(
        "`sharingWith` on trees built apart, and its ratio to `equals` on two equal such trees.",
        "shape",
        List.of("nothing changed", "one value changed", "one node inserted"));
    for (Shape shape : Shape.values()) {
      Series equals = scores.get("reload", shape, "equals");
      row(
          name(shape),
          Reloads.DIFFERENCES.stream()
              .map(difference -> scores.get("reload", shape, difference))
              .map(cost -> time(cost.median()) + ", " + ratio(cost.over(equals))));
    }
  }

  private void versions() {
    table(
        "Bytes kept for each undo step, over 10,000 steps.",
        "shape",
        List.of("setValue", "setValue, insert and remove in turn"));
    for (Shape shape : Shape.values()) {
      row(
          name(shape),
          Stream.of(false, true).map(mixed -> rounded(Footprints.bytesPerUndoStep(shape, mixed))));
    }
  }

  private void stores() {
    table(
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
    row(title, Stream.of(time(store.median()), time(json.median()), rounded(json.over(store))));
  }

  private void threads() {
    table(
        "One update of a `TreeRef` with 10,000 children, so many of which have a watcher.",
        "watchers",
        WATCHERS);
    row("time", WATCHERS.stream().map(count -> time(scores.get("update", count).median())));
    table(
        "One update of the shared bushy tree, as each thread sees it.",
        "threads",
        List.of("`TreeRef`", "bare `AtomicReference`"));
    for (String threads : List.of("1", "2")) {
      row(
          threads,
          Stream.of("treeRef", "atomic")
              .map(ref -> time(scores.get("update" + threads, ref).median())));
    }
  }

  private void table(String caption, String first, List<String> columns) {
    text.append('\n').append(caption).append("\n\n");
    row(first, columns.stream());
    row("---", columns.stream().map(column -> "--:"));
  }

  private void row(String first, Stream<String> cells) {
    text.append(cells.collect(Collectors.joining(" | ", "| " + first + " | ", " |\n")));
  }

  static String name(Shape shape) {
    return shape.name().toLowerCase(Locale.ROOT);
  }

  static String ratio(double ratio) {
    return String.format(Locale.ROOT, "%.2f", ratio);
  }

  private static String time(double nanos) {
    if (Double.isNaN(nanos)) {
      return "";
    }
    return nanos < 1e3
        ? rounded(nanos) + " ns"
        : nanos < 1e6 ? rounded(nanos / 1e3) + " µs" : rounded(nanos / 1e6) + " ms";
  }

  private static String rounded(double number) {
    return BigDecimal.valueOf(number).round(new MathContext(3)).toPlainString();
  }
}
