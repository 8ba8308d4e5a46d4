package dev.coppice;

import static dev.coppice.TreeException.Reason.NO_SUCH_PATH;
import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WalkTest {
  private final Tree<String, Integer> sample = tree("r(a(x), b(y), c)");

  private static String keys(Stream<Tree<String, Integer>> nodes) {
    return nodes.map(Tree::key).collect(Collectors.joining(" "));
  }

  private List<String> visit(Walk<String, Integer> walk, Map<String, Visitor.Step> steps) {
    List<String> events = new ArrayList<>();
    walk.visit(
        new Visitor<>() {
          @Override
          public Step enter(Zipper<String, Integer> node) {
            events.add(node.key());
            return steps.getOrDefault(node.key(), Step.CONTINUE);
          }

          @Override
          public void leave(Zipper<String, Integer> node) {
            events.add("/" + node.key());
          }
        });
    return events;
  }

  @Test
  void aVisitorIsLeftAfterASkipButNotAfterAStop() {
    assertEquals(
        List.of("r", "a", "/a", "b", "y"),
        visit(sample.walk(), Map.of("a", Visitor.Step.SKIP, "y", Visitor.Step.STOP)));
    assertEquals(
        List.of("b", "/b", "a", "/a"),
        visit(sample.walk().order(Order.LEVEL).rightToLeft().select(n -> n.size() == 2), Map.of()));
  }

  @ParameterizedTest
  @CsvSource({"PRE, b, r a x b", "POST, a, x a", "LEVEL, c, r a b c"})
  void findingTheFirstMatchTestsOnlyWhatComesBefore(Order order, String wanted, String tested) {
    List<Tree<String, Integer>> asked = new ArrayList<>();
    Walk<String, Integer> walk =
        sample.walk().order(order).select(node -> asked.add(node) && node.key().equals(wanted));
    Stream<Tree<String, Integer>> unused = walk.stream();
    assertEquals(List.of(), asked);
    assertEquals(wanted, walk.first().get().key());
    assertEquals(tested, keys(asked.stream()));
    asked.clear();
    assertEquals(wanted, walk.iterator().next().key());
    assertEquals(tested, keys(asked.stream()));
  }

  @Test
  void descendIfIsNotAskedAboutTheMatchItself() {
    List<Tree<String, Integer>> asked = new ArrayList<>();
    for (Order order : List.of(Order.PRE, Order.LEVEL)) {
      Walk<String, Integer> walk = sample.walk().order(order).descendIf(asked::add);
      assertEquals("a", walk.select(node -> node.key().equals("a")).first().get().key());
    }
    assertEquals("r r", keys(asked.stream()));
  }

  @Test
  void filtersAndLimitsAddUp() {
    Walk<String, Integer> walk = sample.walk();
    assertEquals("r a b c", keys(walk.maxDepth(1).maxDepth(5).stream()));
    assertEquals("", keys(walk.withoutRoot().maxDepth(0).stream()));
    assertEquals("x c", keys(walk.leaves().select(n -> !n.key().equals("y")).stream()));
    assertEquals(
        "r a b c",
        keys(
            walk
                .descendIf(n -> !n.key().equals("a"))
                .descendIf(n -> !n.key().equals("b"))
                .stream()));
    assertEquals("a b c", keys(walk.withoutRoot().descendIf(n -> false).stream()));
    assertEquals(Option.none(), walk.select(n -> false).first());
    assertThrows(IllegalArgumentException.class, () -> walk.maxDepth(-1));
  }

  @Test
  void pairsJoinALowerNodeToItsNearestUpperOne() {
    Tree<String, Integer> tree = tree("r(n0=2, s1=1(g(n1=2(n2=2)), s2=3(n3=2), n4=2))");
    Predicate<Tree<String, Integer>> upper = n -> n.hasValue() && n.value() % 2 == 1;
    Predicate<Tree<String, Integer>> lower = n -> n.hasValue() && n.value() >= 2;
    Function<Walk<String, Integer>, List<String>> pairs =
        walk -> walk.pairs(upper, lower).map(p -> p._1.key() + "-" + p._2.key()).toList();
    assertEquals(List.of("s1-n1", "s2-n3", "s1-n4"), pairs.apply(tree.walk()));
    assertEquals(List.of("s1-n4", "s1-n1", "s2-n3"), pairs.apply(tree.walk().order(Order.LEVEL)));
    assertEquals(
        List.of("s1-n1", "s1-n3", "s1-n4"),
        pairs.apply(tree.walk().select(n -> !n.key().equals("s2"))));
  }

  @ParameterizedTest
  @EnumSource(names = {"PRE", "POST"})
  void aSplitHalvesAnyShape(Order order) {
    Tree<String, Integer> lopsided = tree("r(a, z)").insert(ROOT, 1, bushy(4, 5));
    for (Tree<String, Integer> tree : List.of(wide(1000), chain(1000), bushy(3, 6), lopsided)) {
      Spliterator<Tree<String, Integer>> second = tree.walk().order(order).spliterator();
      assertEquals(tree.size(), second.getExactSizeIfKnown());
      Spliterator<Tree<String, Integer>> first = second.trySplit();
      assertEquals(tree.size() / 2, first.getExactSizeIfKnown());
      assertEquals(tree.size() - tree.size() / 2, second.getExactSizeIfKnown());
      assertTrue(first.tryAdvance(node -> {}));
      assertEquals(tree.size() / 2 - 1, first.estimateSize());
    }
    assertNull(tree("r").walk().order(order).spliterator().trySplit());
  }

  @ParameterizedTest
  @EnumSource
  void pathOrderAgreesWithTheWalk(Order order) {
    Tree<String, Integer> tree = bushy(3, 3).move(path("k2"), ROOT, 0).remove(path("k1/k1"));
    List<KeyPath<String>> paths = tree.walk().order(order).zippers().map(Zipper::path).toList();
    for (int i = 0; i < paths.size(); i++) {
      for (int j = 0; j < paths.size(); j++) {
        int sign = Integer.signum(tree.pathOrder(order).compare(paths.get(i), paths.get(j)));
        assertEquals(Integer.signum(i - j), sign);
      }
    }
    refused(NO_SUCH_PATH, "q", () -> tree.pathOrder(order).compare(path("q"), ROOT));
    refused(NO_SUCH_PATH, "q", () -> tree.pathOrder(order).compare(ROOT, path("q")));
  }

  @Test
  void forEachKeepsPreOrderAtAnyDepth() {
    Tree<String, Integer> comb = Tree.of("end", 0);
    for (int depth = 100; depth > 0; depth--) {
      comb = Tree.of("spine", depth, Tree.of("left", depth), comb, Tree.of("right", depth));
    }
    List<Tree<String, Integer>> met = new ArrayList<>();
    comb.walk().forEach(met::add);
    assertEquals(comb.walk().stream().toList(), met);
  }

  /** Streams recurse for the first levels, and iterators never do. */
  @Test
  void aStreamAgreesWithAnIteratorAtAnyDepth() {
    Tree<String, Integer> tree = Tree.of("n", 0);
    for (int i = 1; i <= 100; i++) {
      tree = Tree.of("n", i, Tree.of("a", -i), tree, Tree.of("z", 1000 + i));
      assertEquals(i, tree.height());
    }
    for (Order order : List.of(Order.PRE, Order.POST)) {
      Walk<String, Integer> walk = tree.walk().order(order).select(node -> node.value() % 3 != 0);
      List<Tree<String, Integer>> expected = new ArrayList<>();
      walk.iterator().forEachRemaining(expected::add);
      assertEquals(expected, walk.stream().toList());
    }
  }
}
