package dev.coppice;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;

/** Gives numbers to the nodes whose keys are {@link Ordinal}s. */
final class Numbering {
  /** Most nodes have few siblings, and so need no key object of their own. */
  private static final Ordinal[] SMALL =
      IntStream.range(0, 256).mapToObj(Ordinal::new).toArray(Ordinal[]::new);

  private Numbering() {}

  static Ordinal ordinal(int number) {
    return number >= 0 && number < SMALL.length ? SMALL[number] : new Ordinal(number);
  }

  /** Numbers an array of unkeyed nodes 0, 1, 2 and so on, in place, and returns it. */
  @SuppressWarnings("unchecked") // The factories of unkeyed trees pass only their children.
  static Object[] byPosition(Object[] nodes) {
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] =
          ((Tree<Ordinal, ?>) requireNonNull(nodes[i], "a child is null")).withKey(ordinal(i));
    }
    return nodes;
  }
}
