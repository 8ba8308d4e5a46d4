package dev.coppice.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import net.jqwik.api.Tuple;
import net.jqwik.api.Tuple.Tuple2;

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
    return Arbitraries.fromGenerator(random -> new Pick(random.nextInt(bound)));
  }

  /**
   * It costs far less than one of jqwik's integers, which are {@code BigInteger}s inside. A pick is
   * used modulo a count, so all the small numbers are worth a try.
   */
  private record Pick(Integer value) implements Shrinkable<Integer> {
    @Override
    public Stream<Shrinkable<Integer>> shrink() {
      return IntStream.concat(IntStream.range(0, 16), IntStream.of(value % 720, value / 2))
          .filter(smaller -> smaller < value)
          .distinct()
          .mapToObj(Pick::new);
    }

    @Override
    public ShrinkingDistance distance() {
      return ShrinkingDistance.of(value);
    }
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

  /** Lists of this size, which only shrinking makes shorter, down to one element. */
  public static <T> Arbitrary<List<T>> fullLists(Arbitrary<T> elements, int size) {
    return elements
        .list()
        .ofMinSize(1)
        .ofMaxSize(size)
        .withSizeDistribution((genSize, min, max, center) -> random -> max)
        .withoutEdgeCases();
  }

  /**
   * Draws from one of the arbitraries, by weight, and shrinks within it. {@link
   * Arbitraries#frequencyOf} builds its generator anew for every value, which is slow when nested.
   */
  public static <T> Arbitrary<T> mix(List<Tuple2<Integer, Arbitrary<T>>> weighted) {
    List<RandomGenerator<T>> lots = new ArrayList<>();
    for (Tuple2<Integer, Arbitrary<T>> each : weighted) {
      lots.addAll(Collections.nCopies(each.get1(), each.get2().generator(1000)));
    }
    return Arbitraries.fromGenerator(random -> lots.get(random.nextInt(lots.size())).next(random));
  }

  public static <T> Arbitrary<T> mixEvenly(List<Arbitrary<T>> arbitraries) {
    return mix(arbitraries.stream().map(each -> Tuple.of(1, each)).toList());
  }

  public static <T> Arbitrary<T> among(List<T> choices) {
    return below(choices.size()).map(choices::get);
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
