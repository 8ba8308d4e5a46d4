package dev.coppice.benchmarks;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.util.ListStatistics;

/** The figures of one run, by a benchmark's method and its parameters. */
final class Scores {
  private final Map<Set<String>, ListStatistics> figures = new HashMap<>();

  void addAll(Collection<RunResult> results) {
    for (RunResult result : results) {
      BenchmarkParams params = result.getParams();
      Set<String> key = new HashSet<>(Set.of(params.getBenchmark().replaceAll(".*\\.", "")));
      params.getParamsKeys().forEach(name -> key.add(params.getParam(name)));
      result
          .getAggregatedResult()
          .getIterationResults()
          .forEach(iteration -> put(iteration.getPrimaryResult().getScore(), key.toArray()));
    }
  }

  void put(double figure, Object... key) {
    figures.computeIfAbsent(key(key), unused -> new ListStatistics()).addValue(figure);
  }

  /** The median, which a disturbed iteration does not move; NaN if it was not measured. */
  double get(Object... key) {
    return figures.getOrDefault(key(key), new ListStatistics()).getPercentile(50);
  }

  Library bestPeer(String operation, Shape shape) {
    return Stream.of(Library.values())
        .filter(Library::isPersistentPeer)
        .min(Comparator.comparingDouble(library -> get(operation, shape, library)))
        .orElseThrow();
  }

  /** The best persistent peer's cost divided by ours. */
  double lead(String operation, Shape shape) {
    return get(operation, shape, bestPeer(operation, shape))
        / get(operation, shape, Library.COPPICE);
  }

  private static Set<String> key(Object[] parts) {
    return Stream.of(parts).map(Object::toString).collect(Collectors.toSet());
  }
}
