package dev.coppice.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.testing.Counted;
import dev.coppice.testing.Picks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The user removes n children, one in each step, and the outside change edits n others. */
class RebaseCostTest {
  enum Mine {
    FIRST,
    LAST,
    ALTERNATING
  }

  enum Removal {
    FORWARDS,
    BACKWARDS,
    SHUFFLED
  }

  enum Theirs {
    REMOVED,
    REVERSED,
    ADDED
  }

  static Stream<Arguments> layouts() {
    List<Arguments> all = new ArrayList<>();
    for (Mine mine : Mine.values()) {
      for (Removal removal : Removal.values()) {
        for (Theirs theirs : Theirs.values()) {
          all.add(Arguments.of(mine, removal, theirs));
        }
      }
    }
    return all.stream();
  }

  /** Keys count how often they are compared or hashed. A quadratic cost would grow 64 times. */
  @ParameterizedTest
  @MethodSource("layouts")
  void eightTimesTheSizeCostsLittleMoreThanEightTimes(Mine mine, Removal removal, Theirs theirs) {
    double growth = (double) looks(mine, removal, theirs, 400) / looks(mine, removal, theirs, 50);
    assertThat(growth).isLessThan(16);
  }

  private static long looks(Mine mine, Removal removal, Theirs theirs, int n) {
    LongAdder looks = new LongAdder();
    List<Tree<Counted, Integer>> all = leaves(0, 2 * n, looks);
    Tree<Counted, Integer> root = Tree.<Counted, Integer>of(new Counted(-1, -1, looks), 0);
    History<Tree<Counted, Integer>> own = History.of(root.withChildren(all));
    for (int i : order(removal, n)) {
      int position =
          switch (mine) {
            case FIRST -> i;
            case LAST -> n + i;
            case ALTERNATING -> 2 * i;
          };
      own = own.commit(own.present().remove(KeyPath.of(all.get(position).key())));
    }
    List<Tree<Counted, Integer>> outside = new ArrayList<>(own.present().children());
    switch (theirs) {
      case REMOVED -> outside.clear();
      case REVERSED -> Collections.reverse(outside);
      case ADDED -> outside.addAll(mine == Mine.FIRST ? 0 : n, leaves(2 * n, 3 * n, looks));
    }
    Tree<Counted, Integer> present = root.withChildren(outside);
    looks.reset();
    History<Tree<Counted, Integer>> rebased =
        History.rebase(own, now -> present, Matching.byPath());
    long count = looks.sum();
    assertEquals(n + outside.size(), rebased.undo(n).present().childCount());
    return count;
  }

  private static List<Tree<Counted, Integer>> leaves(int from, int to, LongAdder looks) {
    return IntStream.range(from, to).mapToObj(i -> Tree.of(new Counted(i, i, looks), i)).toList();
  }

  private static List<Integer> order(Removal removal, int n) {
    List<Integer> order =
        IntStream.range(0, n).mapToObj(i -> removal == Removal.BACKWARDS ? n - 1 - i : i).toList();
    return removal == Removal.SHUFFLED ? Picks.shuffled(order, 1) : order;
  }
}
