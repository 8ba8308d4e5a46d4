package dev.coppice.benchmarks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.results.RunResult;

/** Several runs of the same benchmarks, each in JVMs of its own. */
final class Runs {
  final List<Scores> each = new ArrayList<>();

  /** The rounds of all runs together. */
  final Scores pooled = new Scores();

  void add(List<Collection<RunResult>> run) {
    Scores scores = new Scores();
    run.forEach(scores::addAll);
    run.forEach(pooled::addAll);
    each.add(scores);
  }

  DoubleSummaryStatistics spread(ToDoubleFunction<Scores> figure) {
    return each.stream().mapToDouble(figure).summaryStatistics();
  }
}
