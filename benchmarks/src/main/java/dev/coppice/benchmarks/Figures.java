package dev.coppice.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Markdown with measured figures, which replaces what a page has between two marks. */
final class Figures {
  static final Path HEADLINES = Path.of("docs", "performance.md");
  static final Path RAW_TABLES = Path.of("benchmarks", "README.md");

  private final StringBuilder text = new StringBuilder();

  void paragraph(String sentences) {
    text.append('\n').append(sentences).append('\n');
  }

  void machine() throws IOException {
    paragraph(
        "Measured on %s, %s cores, %s, JDK %s."
            .formatted(
                processor(),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                Runtime.version()));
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

  void table(String caption, String first, List<String> columns) {
    paragraph(caption);
    text.append('\n');
    row(first, columns.stream());
    row("---", columns.stream().map(column -> "--:"));
  }

  void row(String first, Stream<String> cells) {
    text.append(cells.collect(Collectors.joining(" | ", "| " + first + " | ", " |\n")));
  }

  void writeTo(Path page, String mark) throws IOException {
    String start = "<!-- " + mark + " -->\n";
    String end = "<!-- /" + mark + " -->";
    String old = Files.readString(page);
    if (!old.contains(start) || !old.contains(end)) {
      throw new IllegalStateException(page + " lacks the marks for " + mark + ":\n" + text);
    }
    String before = old.substring(0, old.indexOf(start));
    Files.writeString(page, before + start + text + "\n" + old.substring(old.indexOf(end)));
  }

  static String name(Shape shape) {
    return shape.name().toLowerCase(Locale.ROOT);
  }

  static String ratio(double ratio) {
    return ratio < 0.005 ? "under 0.01" : String.format(Locale.ROOT, "%.2f", ratio);
  }

  static String range(DoubleSummaryStatistics ratios) {
    String least = ratio(ratios.getMin());
    String greatest = ratio(ratios.getMax());
    return least.equals(greatest) ? least : least + "–" + greatest;
  }

  static String time(double nanos) {
    if (Double.isNaN(nanos)) {
      return "";
    } else if (nanos < 1e3) {
      return rounded(nanos) + " ns";
    } else if (nanos < 1e6) {
      return rounded(nanos / 1e3) + " µs";
    }
    return rounded(nanos / 1e6) + " ms";
  }

  static String rounded(double number) {
    return BigDecimal.valueOf(number).round(new MathContext(3)).toPlainString();
  }
}
