package dev.coppice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.PlainTrees;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RetainSubtreesTest {
  @Provide
  Arbitrary<Tree<String, Integer>> trees() {
    return PlainTrees.alike().starts();
  }

  @Property(tries = 500)
  void agreesWithRecursionAndSharesWhatItKeepsWhole(@ForAll("trees") Tree<String, Integer> tree) {
    List<Tree<String, Integer>> expected = new ArrayList<>();
    List<Tree<String, Integer>> tested = new ArrayList<>();
    Tree<String, Integer> kept = tree.retainSubtrees(node -> tested.add(node) && !node.hasValue());
    assertEquals(naive(tree, node -> expected.add(node) && !node.hasValue()), Model.of(kept));
    assertEquals(expected, tested);
    Invariants.check(kept);
    for (Zipper<String, Integer> at : kept.walk().zippers().toList()) {
      tree.find(at.path()).filter(at.focus()::equals).forEach(old -> assertSame(old, at.focus()));
    }
  }

  private static Model naive(Tree<String, Integer> node, Predicate<Tree<String, Integer>> keep) {
    List<Model> children = new ArrayList<>();
    for (Tree<String, Integer> child : node.children()) {
      boolean matches = keep.test(child);
      Model model = matches ? Model.of(child) : naive(child, keep);
      if (matches || model.size() > 1) {
        children.add(model);
      }
    }
    return new Model(node.key(), node.value(), children);
  }
}
