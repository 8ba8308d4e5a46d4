package dev.coppice.change;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.endOfChain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.unshared;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.convert.Documents;
import dev.coppice.history.History;
import dev.coppice.testing.SmallStack;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

class AggregatingTest {
  private final AtomicInteger calls = new AtomicInteger();

  /** No grouping or order of the results but the right one gives this text. */
  private static String text(Tree<?, ?> node, List<String> below) {
    return node.key() + "=" + node.value() + below;
  }

  private static int hash(Tree<?, ?> node, List<Integer> below) {
    return (node.key() + "=" + node.value()).hashCode() - 7 * below.hashCode();
  }

  private <K, V> Rollup<K, V, Integer> counting(Tree<K, V> tree) {
    return Rollup.aggregating(
        tree,
        (node, below) -> {
          calls.incrementAndGet();
          return hash(node, below);
        });
  }

  /** Asserts that the update is right, and calls the function once for each unshared node. */
  private <K, V> int callsOfUpdate(Tree<K, V> before, Tree<K, V> after) {
    Rollup<K, V, Integer> rollup = counting(before);
    calls.set(0);
    assertEquals(after.<Integer>aggregate(AggregatingTest::hash), rollup.update(after).result());
    assertEquals(unshared(before, after), calls.get(), () -> before + " to " + after);
    return calls.get();
  }

  @Provide
  Arbitrary<RollupTest.Family> families() {
    return new RollupTest().families();
  }

  @Tag("layout")
  @Property(tries = 200)
  void itAgreesWithAggregateAtEveryNode(@ForAll("families") RollupTest.Family family) {
    List<Tree<String, Integer>> versions = family.versions();
    List<Rollup<String, Integer, String>> rollups = new ArrayList<>();
    rollups.add(Rollup.aggregating(versions.get(0), AggregatingTest::text));
    for (int i = 0; i + 1 < versions.size(); i++) {
      int from = i % 2 == 0 ? family.origins().get(i) : i;
      rollups.add(rollups.get(from).update(versions.get(i + 1)));
    }
    for (int i = 0; i < versions.size(); i++) {
      Tree<String, String> expected =
          versions.get(i).mapWithZipper(at -> at.focus().<String>aggregate(AggregatingTest::text));
      assertEquals(expected, rollups.get(i).results());
      assertEquals(Rollup.aggregating(versions.get(i), AggregatingTest::text), rollups.get(i));
    }
  }

  @Test
  void anEditCallsItOnlyOnTheWayToTheRoot() {
    Tree<String, Integer> tree = bushy(5, 4);
    assertEquals(5, callsOfUpdate(tree, tree.setValue(path("k1/k2/k3/k4"), 0)));
    assertEquals(2, callsOfUpdate(tree, tree.remove(path("k1/k2"))));
    assertEquals(2, callsOfUpdate(tree, tree.rename(path("k1"), "z")));
    assertEquals(0, callsOfUpdate(tree, tree.get(path("k1/k2"))));
    assertEquals(1, callsOfUpdate(tree, Tree.of("top", 0, tree)));
  }

  @Test
  void aNodeThatTakesTheKeyOfAnotherIsNotMistakenForIt() {
    Tree<String, Integer> tree = bushy(5, 4);
    Tree<String, Integer> swapped =
        tree.rename(path("k1"), "z").rename(path("k2"), "k1").rename(path("z"), "k2");
    assertEquals(3, callsOfUpdate(tree, swapped));
    assertEquals(1, callsOfUpdate(tree, tree.replace(path("k1"), tree.get(path("k1/k4/k1")))));
    Tree<String, Integer> chain = chain(50);
    assertEquals(2, callsOfUpdate(chain, Tree.of("r", 0, chain.withKey("c"))));
  }

  @Test
  void aLeafIsFoundThoughItLeftALargeSubtreeThatWasRemoved() {
    Tree<String, Integer> tree = bushy(5, 5).remove(path("k4"));
    Tree<String, Integer> edited =
        tree.move(path("k1/k4/k4/k4/k4"), KeyPath.root()).remove(path("k1"));
    assertEquals(1, callsOfUpdate(tree, edited));
  }

  private static Tree<Ordinal, Integer> numbered(
      Tree<Ordinal, Integer> parent, List<Tree<Ordinal, Integer>> children) {
    List<Tree<Ordinal, Integer>> numbered = new ArrayList<>();
    children.forEach(child -> numbered.add(child.withKey(new Ordinal(numbered.size()))));
    return parent.withChildren(numbered);
  }

  private static Tree<Ordinal, Integer> unkeyed(Tree<String, Integer> tree) {
    return Tree.unfoldIndexed(tree, Tree::value, Tree::children);
  }

  @Test
  void renumberedSiblingsKeepTheResultsBelowThemInBothKindsOfRollup() {
    Tree<Ordinal, Integer> tree = unkeyed(bushy(20, 3));
    List<Tree<Ordinal, Integer>> children = new ArrayList<>(tree.children());
    children.add(0, Tree.unkeyed(-1));
    Tree<Ordinal, Integer> later = numbered(tree, children);
    assertEquals(22, callsOfUpdate(tree, later));

    var sizes = Rollup.of(tree, node -> Integer.signum(calls.incrementAndGet()), Integer::sum);
    calls.set(0);
    assertEquals(later.size(), sizes.update(later).result());
    assertEquals(22, calls.get());
  }

  private static KeyPath<Ordinal> anyPath(Tree<Ordinal, Integer> tree, Random random) {
    return tree.zipperAt(random.nextInt(tree.size())).path();
  }

  /** An edit that copies nothing. Few numbers are in use, so they often change hands. */
  private static Tree<Ordinal, Integer> edit(Tree<Ordinal, Integer> tree, Random random) {
    KeyPath<Ordinal> path = anyPath(tree, random);
    KeyPath<Ordinal> other = anyPath(tree, random);
    Tree<Ordinal, Integer> node = tree.get(path);
    List<Tree<Ordinal, Integer>> shuffled = new ArrayList<>(node.children());
    Collections.shuffle(shuffled, random);
    return switch (random.nextInt(8)) {
      case 0 -> tree.setValue(path, -random.nextInt(1000));
      case 1 -> tree.insert(path, 0, Tree.unkeyed(-1));
      case 2 -> path.isRoot() ? tree : tree.remove(path);
      case 3 -> path.isRoot() ? tree : tree.unwrap(path);
      case 4 -> path.relativize(other).isDefined() ? tree : tree.move(path, other);
      case 5 -> tree.replace(path, Tree.unkeyed(-2, node));
      case 6 -> tree.replace(path, node.get(anyPath(node, random)));
      default -> tree.replace(path, numbered(node, shuffled));
    };
  }

  @Property(tries = 500)
  void afterAnyEditsItIsCalledOnceForEachUnsharedNode(@ForAll long seed) {
    Random random = new Random(seed);
    Tree<Ordinal, Integer> before = unkeyed(random.nextInt(8) == 0 ? bushy(18, 2) : bushy(2, 4));
    for (int round = 0; round < 4; round++) {
      Tree<Ordinal, Integer> after = before;
      for (int edits = random.nextInt(5); edits >= 0; edits--) {
        after = edit(after, random);
      }
      assertThat(callsOfUpdate(before, after)).isLessThanOrEqualTo(after.size());
      before = after;
    }
  }

  @Test
  void itFollowsADocumentThroughUndo() {
    Tree<String, Object> first = Documents.of().toTree(Map.of("a", List.of(1, 2), "b", List.of(3)));
    var history = History.of(first).edit(tree -> tree.move(path("a"), path("b")));
    var rollup = counting(first);
    assertEquals(counting(history.present()), rollup.update(history.present()));
    assertEquals(rollup, rollup.update(history.present()).update(history.undo().present()));
  }

  @Test
  void aFunctionThatAddsToAChildsResultIsRefused() {
    BiFunction<Tree<String, Integer>, List<List<String>>, List<String>> adding =
        (node, below) -> {
          List<String> keys = below.isEmpty() ? new ArrayList<>() : below.get(0);
          keys.add(node.key());
          return keys;
        };
    assertThat(refused(BAD_INPUT, "", () -> Rollup.aggregating(tree("r(a(b))"), adding)))
        .contains("child of \"a\"", "new collection");
    refused(BAD_INPUT, "", () -> Rollup.aggregating(tree("r"), adding).update(wide(40)));
  }

  @Test
  void theListMayHoldNullsAndBeKeptButNotChanged() {
    Rollup<String, Integer, List<?>> lists =
        Rollup.aggregating(tree("r(a, b)"), (node, below) -> node.isLeaf() ? null : below);
    assertThat(lists.update(tree("r(a)")).result()).hasSize(1);
    assertEquals(Collections.nCopies(2, null), lists.result());
    assertThrows(UnsupportedOperationException.class, () -> lists.result().set(0, null));
  }

  @Test
  @org.junit.jupiter.api.Tag("heavy")
  void aChainAndANodeOfAMillionNeedLittleStack() {
    int million = 1_000_000;
    Tree<String, Integer> chain = chain(million);
    Tree<String, Integer> wide = wide(million);
    assertEquals(million + 1, callsOnASmallStack(chain, chain.setValue(endOfChain(million), 0)));
    assertEquals(million, callsOnASmallStack(chain, chain.remove(endOfChain(million))));
    assertEquals(2, callsOnASmallStack(chain, chain.rename(path("c"), "d")));
    assertEquals(2, callsOnASmallStack(wide, wide.setValue(path("k500000"), 0)));
  }

  private int callsOnASmallStack(Tree<String, Integer> before, Tree<String, Integer> after) {
    return SmallStack.call(
        () -> {
          Rollup<String, Integer, Integer> rollup = counting(before);
          calls.set(0);
          assertEquals(
              after.<Integer>aggregate(AggregatingTest::hash), rollup.update(after).result());
          return calls.get();
        });
  }
}
