package dev.coppice.benchmarks;

import static dev.coppice.benchmarks.Figures.range;
import static dev.coppice.benchmarks.Figures.time;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The table of ratios for all features. */
final class FeatureReport {
  private FeatureReport() {}

  static void write(Runs runs) throws IOException {
    Figures text = new Figures();
    text.machine();
    text.table(
        "Our time over that of hand-written code, as the range over %s runs. The last column is our time on the bushy tree."
            .formatted(runs.each.size()),
        "feature",
        List.of("small", "bushy", "jrt", "time"));
    for (Feature feature : Features.ALL) {
      double nanos =
          runs.pooled.get("use", Features.turn(Input.Size.BUSHY, feature, "library")).median();
      Stream<String> ratios =
          Stream.of(Input.Size.values()).map(size -> ratios(runs, size, feature));
      text.row(feature.title(), Stream.concat(ratios, Stream.of(time(nanos))));
    }
    text.writeTo(Figures.RAW_TABLES, "features");
  }

  private static String ratios(Runs runs, Input.Size size, Feature feature) {
    String library = Features.turn(size, feature, "library");
    String rival = Features.turn(size, feature, "rival");
    return range(runs.spread(run -> run.get("use", library).over(run.get("use", rival))));
  }
}
