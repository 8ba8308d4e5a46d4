package dev.coppice.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** One contestant's tree and prebuilt paths. Each call takes the next path, and the same tree. */
final class Workload<T, P> {
  static final int PATHS = 4096;

  private static final Integer VALUE = -1;

  private final Contestant<T, P> contestant;

  private final T tree;
  private final List<P> paths = new ArrayList<>();
  private final List<P> parents = new ArrayList<>();
  private final String[] newKeys = new String[PATHS];
  private int turn;

  Workload(Contestant<T, P> contestant, Spec spec) {
    this.contestant = contestant;

    tree = contestant.build(spec);
    for (List<String> keys : spec.randomPaths(PATHS)) {
      paths.add(contestant.path(keys));
      parents.add(contestant.path(keys.subList(0, keys.size() - 1)));
    }
    Arrays.setAll(newKeys, i -> "new" + i);
  }

  private int next() {
    return turn++ & (PATHS - 1);
  }

  Integer get() {
    return contestant.get(tree, paths.get(next()));
  }

  T setValue() {
    return contestant.setValue(tree, paths.get(next()), VALUE);
  }

  T add() {
    int i = next();
    return contestant.add(tree, parents.get(i), newKeys[i], VALUE);
  }

  T remove() {
    return contestant.remove(tree, paths.get(next()));
  }

  void walk(Consumer<Integer> action) {
    contestant.walk(tree, action);
  }

  /** What a few rounds of all operations give; sorted values, if order is not to count. */
  List<Object> answers(boolean ordered) {
    List<Object> answers = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      answers.add(get());
      for (T edited : List.of(setValue(), add(), remove(), tree)) {
        List<Integer> values = new ArrayList<>();
        contestant.walk(edited, values::add);
        answers.add(ordered ? values : values.stream().sorted().toList());
      }
    }
    return answers;
  }
}
