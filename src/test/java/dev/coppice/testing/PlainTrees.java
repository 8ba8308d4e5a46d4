package dev.coppice.testing;

import static dev.coppice.testing.TreeEdit.Verb.ADD_BRANCH;
import static dev.coppice.testing.TreeEdit.Verb.INSERT;
import static dev.coppice.testing.TreeEdit.Verb.MOVE;
import static dev.coppice.testing.TreeEdit.Verb.REMOVE;
import static dev.coppice.testing.TreeEdit.Verb.RENAME;
import static dev.coppice.testing.TreeEdit.Verb.RENAME_ROOT;
import static dev.coppice.testing.TreeEdit.Verb.REORDER;
import static dev.coppice.testing.TreeEdit.Verb.SET;
import static dev.coppice.testing.TreeEdit.Verb.SHUFFLE;
import static dev.coppice.testing.TreeEdit.Verb.UNWRAP;
import static dev.coppice.testing.Trees.ROOT;
import static net.jqwik.api.Combinators.combine;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Tuple;

/** Arbitraries for trees without ids. */
public final class PlainTrees {
  private static final List<TreeEdit.Verb> VERBS =
      List.of(
          SET,
          SET,
          SET,
          SET,
          REMOVE,
          REMOVE,
          INSERT,
          INSERT,
          INSERT,
          RENAME,
          RENAME,
          MOVE,
          MOVE,
          MOVE,
          REORDER,
          REORDER,
          UNWRAP,
          SHUFFLE,
          SHUFFLE,
          ADD_BRANCH,
          ADD_BRANCH,
          SET,
          RENAME_ROOT);

  private PlainTrees() {}

  /** Up to six nodes with three keys, so that edits collide. */
  public static Cases<Tree<String, Integer>> tiny() {
    return new Cases<>(trees(Labels.TINY, 5, false), TreeEdit.in(Labels.TINY));
  }

  /** Few keys and values, so that subtrees often look alike. */
  public static Cases<Tree<String, Integer>> alike() {
    return smallOrWide(Labels.ALIKE);
  }

  /** No key or value occurs twice, so a value stands for a node and a new one for an edit. */
  public static Cases<Tree<String, Integer>> unique() {
    return smallOrWide(Labels.UNIQUE);
  }

  /** Nodes with one of your keys, and these children. Of namesakes, the first stays. */
  public static Arbitrary<Tree<String, Integer>> nodes(
      List<String> keys, Arbitrary<List<Tree<String, Integer>>> children) {
    return combine(Picks.among(keys), Picks.below(20), children)
        .as(
            (key, value, all) -> {
              Map<String, Tree<String, Integer>> byKey = new LinkedHashMap<>();
              all.forEach(child -> byKey.putIfAbsent(child.key(), child));
              return Tree.ofAll(key, value, byKey.values());
            });
  }

  public static Arbitrary<Tree<String, Integer>> leaves(List<String> keys) {
    return combine(Picks.among(keys), Picks.below(20)).as(Tree::of);
  }

  public static <T> Arbitrary<T> alikeOrUnique(
      Function<Cases<Tree<String, Integer>>, Arbitrary<T>> cases) {
    return Picks.mixEvenly(List.of(cases.apply(alike()), cases.apply(unique())));
  }

  /** The tree with keys and values that no generated tree has, nor one of another ordinal. */
  public static Tree<String, Integer> apart(Tree<String, Integer> tree, int ordinal) {
    return tree.mapKeys(key -> key + "-" + ordinal)
        .mapValues(value -> value == null ? null : value + 100_000 * ordinal);
  }

  /** Goes down with odds of three to one, so that even a wide node is often chosen itself. */
  public static KeyPath<String> path(Tree<String, ?> tree, int pick) {
    KeyPath<String> path = ROOT;
    Tree<String, ?> node = tree;
    int rest = pick;
    while (!node.isLeaf() && rest % 4 > 0) {
      int width = node.childCount();
      node = node.childAt(rest / 4 % width);
      path = path.child(node.key());
      rest /= 4 * width;
    }
    return path;
  }

  /** One tree in six has a root that is wide enough for every form of container. */
  private static Cases<Tree<String, Integer>> smallOrWide(Labels labels) {
    return new Cases<>(
        Picks.mix(
            List.of(Tuple.of(5, trees(labels, 24, false)), Tuple.of(1, trees(labels, 400, true)))),
        TreeEdit.in(labels));
  }

  private record Sprout(int parent, int key, int value) {}

  private static Arbitrary<Tree<String, Integer>> trees(Labels labels, int most, boolean wide) {
    Arbitrary<Sprout> sprouts = combine(Picks.any(), Picks.any(), Picks.any()).as(Sprout::new);
    return combine(Picks.any(), Picks.lists(sprouts, 0, most))
        .as((rootValue, list) -> grow(labels, rootValue, list, wide));
  }

  private static Tree<String, Integer> grow(
      Labels labels, int rootValue, List<Sprout> sprouts, boolean wide) {
    int number = 1;
    Tree<String, Integer> tree = Tree.of("r", labels.value(rootValue, number));
    for (Sprout sprout : sprouts) {
      number++;
      KeyPath<String> parent =
          wide && sprout.parent % 8 < 7 ? ROOT : path(tree, sprout.parent / (wide ? 8 : 1));
      String key = labels.key(sprout.key, number);
      tree = tree.put(parent.child(key), labels.value(sprout.value, number), null);
    }
    return tree;
  }

  private enum Labels implements TreeStyle<Integer> {
    TINY,
    ALIKE,
    UNIQUE;

    @Override
    public List<TreeEdit.Verb> verbs() {
      return VERBS;
    }

    @Override
    public KeyPath<String> node(Tree<String, Integer> tree, int pick) {
      return path(tree, pick);
    }

    @Override
    public String key(int pick, int number) {
      return switch (this) {
        case TINY -> Character.toString('a' + pick % 3);
        case ALIKE -> "k" + pick / 2 % (pick % 2 == 0 ? 6 : 300);
        case UNIQUE -> "k" + number;
      };
    }

    Integer value(int pick, int number) {
      if (this == UNIQUE) {
        return number;
      }
      return pick % 3 == 0 ? null : Integer.valueOf(pick / 3 % 3);
    }

    @Override
    public Integer newValue(Tree<String, Integer> tree, int pick, int number) {
      return value(pick, number);
    }

    @Override
    public Integer changedValue(Integer old, int pick, int number) {
      return value(pick, number);
    }
  }
}
