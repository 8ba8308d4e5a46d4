package dev.coppice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.coppice.change.Rollup;
import dev.coppice.internal.Descent;
import dev.coppice.testing.RandomTrees;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The passes that start as plain recursion, on trees that reach past the depth where it ends. */
class WholeTreePassTest {
  private static Tree<String, Integer> deepTree(long seed) {
    RandomTrees random = new RandomTrees(seed, false);
    Tree<String, Integer> tree = random.tree();
    for (int depth = random.random().nextInt(Descent.STACK_DEPTH + 4); depth > 0; depth--) {
      tree = Tree.of("up", depth, Tree.of("left", 1), tree, Tree.of("right", 2));
    }
    return tree;
  }

  private static List<Tree<String, Integer>> preOrder(Tree<String, Integer> tree) {
    List<Tree<String, Integer>> nodes = new ArrayList<>(List.of(tree));
    tree.children().forEach(child -> nodes.addAll(preOrder(child)));
    return nodes;
  }

  @Property(seed = "1", tries = 200)
  void theHashIsThatOfEarlierReleases(@ForAll long seed) {
    Tree<String, Integer> tree = deepTree(seed);
    int hash = 1;
    for (Tree<String, Integer> node : preOrder(tree)) {
      int own = (node.key().hashCode() * 31 + Objects.hashCode(node.value())) * 31;
      hash = hash * 0x9E3779B1 + own + node.childCount();
    }
    assertEquals(hash, tree.hashCode());
  }

  @Property(seed = "1", tries = 200)
  void aSpliteratorGivesEachNodeOnceHoweverItIsDrained(@ForAll long seed) {
    Tree<String, Integer> tree = deepTree(seed);
    Spliterator<Tree<String, Integer>> nodes = tree.walk().spliterator();
    List<Tree<String, Integer>> seen = new ArrayList<>();
    for (int steps = Math.floorMod(seed, 3); steps > 0; steps--) {
      nodes.tryAdvance(seen::add);
    }
    nodes.forEachRemaining(seen::add);
    nodes.forEachRemaining(seen::add);
    assertFalse(nodes.tryAdvance(seen::add));
    assertNull(nodes.trySplit());
    assertEquals(0, nodes.estimateSize());
    assertEquals(preOrder(tree), seen);
  }

  @Property(seed = "1", tries = 200)
  void aNewRollupCombinesInPreOrderAtEveryNode(@ForAll long seed) {
    Tree<String, Integer> tree = deepTree(seed);
    Rollup<String, Integer, String> rollup = Rollup.of(tree, Tree::key, String::concat);
    for (Zipper<String, Integer> at : tree.walk().zippers().toList()) {
      List<String> keys = preOrder(at.focus()).stream().map(Tree::key).toList();
      assertEquals(String.join("", keys), rollup.at(at.path()));
    }
  }
}
