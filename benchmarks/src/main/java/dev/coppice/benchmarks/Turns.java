package dev.coppice.benchmarks;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.Function;

/**
 * Rivals that take turns in one JVM, each for one short JMH iteration. A machine's speed drifts
 * within seconds, so only figures taken moments apart give a steady ratio. Every benchmark names
 * its rivals in the parameter {@code turns}, joined by "+"; with one name it is a plain benchmark.
 */
final class Turns<T> {
  /** Not private, so that the JIT cannot drop the allocation. */
  static byte[] garbage = {};

  private final List<T> rivals;
  private int taken;

  Turns(String turns, Function<String, T> prepare) {
    this(names(turns).stream().map(prepare.andThen(Turns::aged)).toList());
  }

  private Turns(List<T> rivals) {
    this.rivals = rivals;
  }

  /** For rivals that are too many to age one by one. */
  static <T> Turns<T> sharingData(String turns, Function<String, T> prepare) {
    return new Turns<>(aged(names(turns).stream().map(prepare).toList()));
  }

  /**
   * Lays a rival's data out as long-lived data is: copied by a young collection, then promoted.
   * Left to chance, that layout can change a lookup's cost threefold.
   */
  static <T> T aged(T rival) {
    for (var canary = new WeakReference<>(new Object()); !canary.refersTo(null); ) {
      garbage = new byte[1 << 16];
    }
    System.gc();
    return rival;
  }

  static List<String> names(String turns) {
    return List.of(turns.split("\\+"));
  }

  T next() {
    return rivals.get(taken++ % rivals.size());
  }
}
