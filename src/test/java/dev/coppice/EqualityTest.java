package dev.coppice;

import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.copy;
import static dev.coppice.testing.Trees.wide;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.coppice.testing.Edited;
import dev.coppice.testing.PlainTrees;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/** The other tests rely on {@code equals}, so these check that it can say no. */
@Tag("layout")
class EqualityTest {
  @Provide
  Arbitrary<Edited<Tree<String, Integer>>> pairs() {
    return PlainTrees.alikeOrUnique(cases -> cases.edited(2));
  }

  private static List<Object> asLists(Tree<String, Integer> node) {
    return Arrays.asList(
        node.key(), node.value(), node.children().stream().map(EqualityTest::asLists).toList());
  }

  @Property(tries = 500)
  void treesAreEqualIfTheirNestedListsAre(@ForAll("pairs") Edited<Tree<String, Integer>> pair) {
    boolean expected = asLists(pair.before()).equals(asLists(pair.after()));
    assertEquals(expected, pair.before().equals(pair.after()));
    assertEquals(expected, copy(pair.after()).equals(pair.before()));
  }

  @Example
  void sharedChildrenOfAWideNodeDifferOnceTheyShift() {
    Tree<String, Integer> tree = wide(600);
    assertNotEquals(tree, tree.move(KeyPath.of("k0"), KeyPath.root()));
  }

  @Example
  void aDifferenceIsFoundAtEveryNode() {
    Tree<String, Integer> wideOfBranches =
        wide(600).flatMap(leaf -> List.of(leaf.value() % 100 == 0 ? leaf.add(bushy(2, 1)) : leaf));
    for (Tree<String, Integer> tree : List.of(bushy(3, 3), wideOfBranches)) {
      Tree<String, Integer> builtApart = copy(tree);
      for (Zipper<String, Integer> at : tree.walk().zippers().toList()) {
        for (Zipper<String, Integer> edited : List.of(at.withValue(-1), at.rename("other"))) {
          assertNotEquals(tree, edited.toTree());
          assertNotEquals(builtApart, edited.toTree());
        }
      }
    }
  }
}
