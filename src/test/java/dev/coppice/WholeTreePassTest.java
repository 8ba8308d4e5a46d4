package dev.coppice;

import static net.jqwik.api.Combinators.combine;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.coppice.change.Rollup;
import dev.coppice.internal.Descent;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The passes that start as plain recursion, on trees that reach past the depth where it ends. */
class WholeTreePassTest {
  @Provide
  Arbitrary<Tree<String, Integer>> deepTrees() {
    return combine(PlainTrees.alike().starts(), Picks.below(Descent.STACK_DEPTH + 4))
        .as(WholeTreePassTest::sunk);
  }

  private static Tree<String, Integer> sunk(Tree<String, Integer> bottom, int levels) {
    Tree<String, Integer> tree = bottom;
    for (int depth = levels; depth > 0; depth--) {
      tree = Tree.of("up", depth, Tree.of("left", 1), tree, Tree.of("right", 2));
    }
    return tree;
  }

  private static List<Tree<String, Integer>> preOrder(Tree<String, Integer> tree) {
    List<Tree<String, Integer>> nodes = new ArrayList<>(List.of(tree));
    tree.children().forEach(child -> nodes.addAll(preOrder(child)));
    return nodes;
  }

  @Property(tries = 200)
  void theHashIsThatOfEarlierReleases(@ForAll("deepTrees") Tree<String, Integer> tree) {
    int hash = 1;
    for (Tree<String, Integer> node : preOrder(tree)) {
      int own = (node.key().hashCode() * 31 + Objects.hashCode(node.value())) * 31;
      hash = hash * 0x9E3779B1 + own + node.childCount();
    }
    assertEquals(hash, tree.hashCode());
  }

  @Property(tries = 200)
  void aSpliteratorGivesEachNodeOnceHoweverItIsDrained(
      @ForAll("deepTrees") Tree<String, Integer> tree, @ForAll @IntRange(max = 2) int singleSteps) {
    Spliterator<Tree<String, Integer>> nodes = tree.walk().spliterator();
    List<Tree<String, Integer>> seen = new ArrayList<>();
    for (int steps = singleSteps; steps > 0; steps--) {
      nodes.tryAdvance(seen::add);
    }
    nodes.forEachRemaining(seen::add);
    nodes.forEachRemaining(seen::add);
    assertFalse(nodes.tryAdvance(seen::add));
    assertNull(nodes.trySplit());
    assertEquals(0, nodes.estimateSize());
    assertEquals(preOrder(tree), seen);
  }

  @Property(tries = 200)
  void aNewRollupCombinesInPreOrderAtEveryNode(@ForAll("deepTrees") Tree<String, Integer> tree) {
    Rollup<String, Integer, String> rollup = Rollup.of(tree, Tree::key, String::concat);
    for (Zipper<String, Integer> at : tree.walk().zippers().toList()) {
      List<String> keys = preOrder(at.focus()).stream().map(Tree::key).toList();
      assertEquals(String.join("", keys), rollup.at(at.path()));
    }
  }
}
