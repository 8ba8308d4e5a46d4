package dev.coppice.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Edits of one wide node that each work on the result of the last, unlike a {@link Workload}. */
final class EditRuns<T, P> {
  static final int WIDTH = 100_000;
  private static final Integer VALUE = -1;

  private final Contestant<T, P> contestant;
  private final int width;
  private final P root;

  /** The tree holds the first {@code width} of these keys, and lacks the others. */
  private final List<String> keys = new ArrayList<>();

  private final List<P> paths = new ArrayList<>();
  private final Random random = new Random(1);
  private T tree;

  EditRuns(Contestant<T, P> contestant, int width) {
    this.contestant = contestant;
    this.width = width;
    root = contestant.path(List.of());
    tree = contestant.build(Spec.wide(width));
    IntStream.range(0, 2 * width).forEach(i -> keys.add("key" + i));
    keys.forEach(key -> paths.add(contestant.path(List.of(key))));
  }

  /** Grows a leaf to the full width, one add at a time. */
  T grow() {
    T grown = contestant.build(Spec.wide(0));
    for (String key : keys.subList(width, 2 * width)) {
      grown = contestant.add(grown, root, key, VALUE);
    }
    return grown;
  }

  /** Sets the value of a random child, removes another, and adds one. */
  T edit() {
    int leaving = random.nextInt(width);
    int coming = width + random.nextInt(width);
    tree = contestant.setValue(tree, paths.get(random.nextInt(width)), VALUE);
    tree = contestant.remove(tree, paths.get(leaving));
    tree = contestant.add(tree, root, keys.get(coming), coming);
    Collections.swap(keys, leaving, coming);
    Collections.swap(paths, leaving, coming);
    return tree;
  }

  /** Edits until hardly a child stands where the bulk build put it. */
  EditRuns<T, P> wornIn() {
    for (int i = 0; i < 3 * width; i++) {
      edit();
    }
    return this;
  }

  /** The sorted values that the two runs end with. */
  List<Integer> answers() {
    List<Integer> values = new ArrayList<>();
    contestant.walk(grow(), values::add);
    contestant.walk(wornIn().edit(), values::add);
    return values.stream().sorted().toList();
  }
}
