package dev.coppice.benchmarks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.util.ListStatistics;

/**
 * The figures of one run: for each benchmark's method, parameters and rival, one for each round.
 */
final class Scores {
  /** One rival's figures. Medians are used, since a disturbed round does not move them. */
  record Series(List<Double> rounds) {
    /** NaN if it was not measured. */
    double median() {
      return median(rounds.stream().mapToDouble(Double::doubleValue));
    }

    /** The median of the ratios within each round. */
    double over(Series other) {
      return median(
          IntStream.range(0, rounds.size()).mapToDouble(i -> rounds.get(i) / other.rounds.get(i)));
    }

    private static double median(DoubleStream figures) {
      return new ListStatistics(figures.toArray()).getPercentile(50);
    }
  }

  private final Map<Set<String>, Series> figures = new HashMap<>();

  /** Each JVM must have run whole rounds, in its warm-up too. */
  void addAll(Collection<RunResult> results) {
    for (RunResult result : results) {
      BenchmarkParams params = result.getParams();
      List<String> cell = new ArrayList<>(List.of(params.getBenchmark().replaceAll(".*\\.", "")));
      params.getParamsKeys().stream()
          .filter(name -> !name.equals("turns"))
          .forEach(name -> cell.add(params.getParam(name)));
      List<String> rivals = Turns.names(params.getParam("turns"));
      int turn = 0;
      for (IterationResult iteration : result.getAggregatedResult().getIterationResults()) {
        Stream<String> key =
            Stream.concat(cell.stream(), Stream.of(rivals.get(turn++ % rivals.size())));
        get(key.toArray()).rounds.add(iteration.getPrimaryResult().getScore());
      }
    }
  }

  /** The parts of the key may come in any order. */
  Series get(Object... key) {
    return figures.computeIfAbsent(
        Stream.of(key).map(Object::toString).collect(Collectors.toSet()),
        unused -> new Series(new ArrayList<>()));
  }

  Series of(Library library, String operation, Shape shape) {
    return get("peer", library, operation, shape);
  }

  Library bestPeer(String operation, Shape shape) {
    return Stream.of(Library.values())
        .filter(Library::isPersistentPeer)
        .min(Comparator.comparingDouble(peer -> leadOver(peer, operation, shape)))
        .orElseThrow();
  }

  /** The best persistent peer's cost divided by ours. */
  double lead(String operation, Shape shape) {
    return leadOver(bestPeer(operation, shape), operation, shape);
  }

  private double leadOver(Library peer, String operation, Shape shape) {
    return of(peer, operation, shape).over(of(Library.COPPICE, operation, shape));
  }
}
