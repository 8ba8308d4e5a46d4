package dev.coppice.benchmarks;

import java.util.List;
import java.util.function.Function;

/**
 * Rivals that take turns in one JVM, each for one short JMH iteration. A machine's speed drifts
 * within seconds, so only figures taken moments apart give a steady ratio. Every benchmark names
 * its rivals in the parameter {@code turns}, joined by "+"; with one name it is a plain benchmark.
 */
final class Turns<T> {
  private final List<T> rivals;
  private int taken;

  Turns(String turns, Function<String, T> prepare) {
    rivals = names(turns).stream().map(prepare).toList();
    System.gc();
  }

  static List<String> names(String turns) {
    return List.of(turns.split("\\+"));
  }

  T next() {
    return rivals.get(taken++ % rivals.size());
  }
}
