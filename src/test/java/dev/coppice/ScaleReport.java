package dev.coppice;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;

/** A benchmark, not a test: how the time and allocation of each operation grow with the size. */
public final class ScaleReport {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int REPEATS = 3;

  private record Cost(long nanos, long bytes) {}

  private ScaleReport() {}

  public static void main(String[] args) {
    for (boolean deep : new boolean[] {true, false}) {
      measure(deep, 100_000);
      Map<String, Cost> small = measure(deep, 100_000);
      Map<String, Cost> large = measure(deep, 1_000_000);
      System.out.printf(
          "%n%s: 1,000,000 against 100,000 (time, allocation)%n", deep ? "chain" : "wide");
      large.forEach(
          (name, cost) -> {
            Cost base = small.get(name);
            // Below a millisecond the ratio would be noise.
            if (cost.nanos > 1_000_000) {
              System.out.printf(
                  "%6.1f %6.1f  %s%n",
                  1.0 * cost.nanos / base.nanos, 1.0 * cost.bytes / base.bytes, name);
            }
          });
    }
  }

  /** The thread's own time, which leaves the collector's out; the best of a few runs. */
  private static Map<String, Cost> measure(boolean deep, int size) {
    Map<String, Cost> costs = new LinkedHashMap<>();
    new Operations(deep, size)
        .all.forEach(
            (name, operation) -> {
              for (int i = 0; i < REPEATS; i++) {
                long bytes = THREADS.getCurrentThreadAllocatedBytes();
                long nanos = THREADS.getCurrentThreadCpuTime();
                operation.run();
                Cost cost =
                    new Cost(
                        THREADS.getCurrentThreadCpuTime() - nanos,
                        THREADS.getCurrentThreadAllocatedBytes() - bytes);
                costs.merge(name, cost, (a, b) -> a.nanos < b.nanos ? a : b);
              }
            });
    return costs;
  }
}
