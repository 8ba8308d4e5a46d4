package dev.coppice.change;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.TreeException.Reason.NO_SUCH_PATH;
import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.testing.Choices;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RollupTest {
  private final AtomicInteger measured = new AtomicInteger();
  private final AtomicInteger combined = new AtomicInteger();

  private static String label(Tree<String, Integer> node) {
    return node.key() + "=" + node.value() + "/" + node.size() + " ";
  }

  /** Each script edits any earlier version, and an unrelated tree comes in the middle. */
  record Family(List<Tree<String, Integer>> versions, List<Integer> origins) {
    static Family of(
        Tree<String, Integer> start,
        Tree<String, Integer> unrelated,
        List<Script<Tree<String, Integer>>> scripts,
        Choices choices) {
      List<Tree<String, Integer>> versions = new ArrayList<>(List.of(start));
      List<Integer> origins = new ArrayList<>();
      for (int i = 0; i < scripts.size(); i++) {
        int from = choices.below(versions.size());
        origins.add(from);
        versions.add(
            i == 4 ? unrelated : scripts.get(i).numbered(i + 1).applyTo(versions.get(from)));
      }
      return new Family(versions, origins);
    }
  }

  @Provide
  Arbitrary<Family> families() {
    return PlainTrees.alikeOrUnique(
        trees ->
            combine(
                    trees.starts(),
                    trees.starts(),
                    Picks.lists(trees.scripts(1, 4), 1, 15),
                    Choices.upTo(15))
                .as(Family::of));
  }

  @Provide
  Arbitrary<Choices> nodes() {
    return Choices.upTo(16);
  }

  @Tag("layout")
  @Property(tries = 200)
  void itAgreesWithAggregateThoughCombineDoesNotCommute(
      @ForAll("families") Family family, @ForAll("nodes") Choices nodes) {
    List<Tree<String, Integer>> versions = family.versions;
    var rollups =
        new ArrayList<>(List.of(Rollup.of(versions.get(0), RollupTest::label, String::concat)));
    for (int i = 0; i + 1 < versions.size(); i++) {
      rollups.add(rollups.get(i % 2 == 0 ? family.origins.get(i) : i).update(versions.get(i + 1)));
    }
    for (int i = 0; i < versions.size(); i++) {
      Tree<String, String> expected =
          versions
              .get(i)
              .aggregate(
                  (node, below) ->
                      Tree.ofAll(
                          node.key(),
                          label(node)
                              + below.stream().map(Tree::value).collect(Collectors.joining()),
                          below));
      KeyPath<String> path = PlainTrees.path(versions.get(i), nodes.pick());
      assertEquals(expected, rollups.get(i).results());
      assertEquals(expected.value(), rollups.get(i).result());
      assertEquals(expected.get(path).value(), rollups.get(i).at(path));
    }
  }

  private Rollup<String, Integer, Integer> counting(Tree<String, Integer> tree) {
    return Rollup.of(
        tree,
        node -> Integer.signum(measured.incrementAndGet()),
        (a, b) -> Integer.signum(combined.incrementAndGet()) * (a + b));
  }

  private Rollup<String, Integer, Integer> assertCalls(
      Rollup<String, Integer, Integer> rollup,
      Tree<String, Integer> edited,
      int measures,
      int combines) {
    measured.set(0);
    combined.set(0);
    Rollup<String, Integer, Integer> updated = rollup.update(edited);
    assertEquals(edited.size(), updated.result());
    assertThat(measured.get()).isLessThanOrEqualTo(measures);
    assertThat(combined.get()).isLessThanOrEqualTo(combines);
    return updated;
  }

  @Test
  void oneEditOfADeepTreeCostsItsDepth() {
    Tree<String, Integer> tree = bushy(10, 5);
    Rollup<String, Integer, Integer> rollup = counting(tree);
    assertCalls(rollup, tree.setValue(path("k1/k2/k3/k4/k5"), 0), 6, 25);
    assertCalls(rollup, tree.rename(path("k1"), "z"), 2, 8);
    assertCalls(rollup, tree.rename(path("k9"), "z").move(path("z"), path("k1/k2/k3"), 0), 5, 30);
    assertCalls(rollup, tree.update(path("k1"), node -> Tree.of("wrapper", 0, node)), 2, 8);
    assertCalls(rollup, tree.update(path("k1"), node -> Tree.of("k1", 0, node.withKey("z"))), 3, 8);
    assertSame(rollup, rollup.update(tree));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5000, 19_999})
  void aWideNodeThatWasRenamedOrMovedAndEditedCostsTheChange(int index) {
    Tree<String, Integer> tree =
        Tree.of("top", 0, tree("p(q)"), wide(20_000).withKey("a"), wide(20_000).withKey("b"));
    Rollup<String, Integer, Integer> rollup = counting(tree);
    String key = wide(20_000).childAt(index).key();
    Tree<String, Integer> edited = tree.setValue(KeyPath.of("a", key), -1);
    assertCalls(rollup, edited.rename(path("a"), "z"), 3, 40);
    assertCalls(rollup, edited.move(path("a"), path("p/q")), 5, 40);
    assertCalls(rollup, edited.rename(path("a"), "z").add(Tree.of("a", 0)), 4, 40);
    assertCalls(
        rollup,
        edited.remove(KeyPath.of("b", key)).rename(path("a"), "y").rename(path("b"), "z"),
        4,
        80);
    Tree<String, Integer> nested = tree.move(path("a"), path("p/q"));
    assertCalls(
        counting(nested),
        nested.setValue(KeyPath.of("p", "q", "a", key), -1).rename(path("p"), "z"),
        5,
        40);
  }

  @Test
  void anUnwrapKeepsTheTotalsOfTheChildren() {
    Tree<String, Integer> inner = Tree.ofAll("inner", 0, wide(100).children()).add(bushy(10, 4));
    Tree<String, Integer> tree = Tree.of("top", 0, tree("a"), inner);
    assertCalls(counting(tree), tree.unwrap(path("inner")), 102, 120);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void editsOfAWideNodeStayLogarithmicWhereverTheyPileUp(int spot) {
    Tree<String, Integer> tree = wide(1 << 14);
    Rollup<String, Integer, Integer> rollup = counting(tree);
    Random random = new Random(1);
    for (int i = 0; i < 6000; i++) {
      int last = tree.childCount() - 1;
      int index = spot == 3 ? random.nextInt(last) : spot * last / 2;
      tree =
          i < 4000
              ? tree.insert(ROOT, index, Tree.of("n" + i, 0))
              : tree.remove(KeyPath.of(tree.childAt(index).key()));
      rollup = assertCalls(rollup, tree, 2, 30);
    }
  }

  @Test
  void aMissingPathIsRefusedAndNullResultsAreNot() {
    Rollup<String, Integer, Integer> first =
        Rollup.of(tree("r(a, b=2)"), Tree::value, (a, b) -> a == null ? b : a);
    assertEquals(tree("r=2(a, b=2)"), first.results());
    refused(NO_SUCH_PATH, "a/q", () -> first.at(path("a/q")));
  }

  @Test
  void aCombineThatAddsToItsArgumentIsRefused() {
    Tree<String, Integer> tree = tree("r(a, b)");
    Function<Tree<String, Integer>, List<String>> keys =
        node -> new ArrayList<>(List.of(node.key()));
    BinaryOperator<List<String>> adding =
        (left, right) -> {
          left.addAll(right);
          return left;
        };
    assertThat(refused(BAD_INPUT, "", () -> Rollup.of(tree, keys, adding)))
        .contains("new collection");
    refused(BAD_INPUT, "", () -> Rollup.of(tree, keys, (left, right) -> adding.apply(right, left)));
    assertEquals(List.of("r"), Rollup.of(tree, keys, (left, right) -> left).result());
  }
}
