package dev.coppice.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;

/**
 * The parts of which the other arbitraries are made. A pick is a number that chooses among things
 * that are not known yet, such as the nodes of a tree. It shrinks towards the first of them.
 *
 * <p>All are uniform. By default, jqwik favours small numbers, short lists and edge cases, which
 * would mostly choose the root.
 */
public final class Picks {
  private Picks() {}

  public static Arbitrary<Integer> any() {
    return below(1 << 30);
  }

  public static Arbitrary<Integer> below(int bound) {
    return Arbitraries.integers()
        .between(0, bound - 1)
        .withDistribution(RandomDistribution.uniform())
        .withoutEdgeCases();
  }

  /** True once in so many times. It shrinks to false. */
  public static Arbitrary<Boolean> oneIn(int times) {
    return below(times).map(number -> number == times - 1);
  }

  public static <T> Arbitrary<List<T>> lists(Arbitrary<T> elements, int fewest, int most) {
    return elements
        .list()
        .ofMinSize(fewest)
        .ofMaxSize(most)
        .withSizeDistribution(RandomDistribution.uniform())
        .withoutEdgeCases();
  }

  public static <T> T from(List<T> choices, int pick) {
    return choices.get(pick % choices.size());
  }

  public static <T> List<T> shuffled(List<T> items, int pick) {
    List<T> shuffled = new ArrayList<>(items);
    Collections.shuffle(shuffled, new Random(pick));
    return shuffled;
  }
}
