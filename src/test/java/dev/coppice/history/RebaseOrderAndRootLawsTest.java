package dev.coppice.history;

import static net.jqwik.api.Combinators.combine;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Matching;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Edit;
import dev.coppice.testing.Edit.Effect;
import dev.coppice.testing.Interruption;
import dev.coppice.testing.Item;
import dev.coppice.testing.ItemTrees;
import dev.coppice.testing.Picks;
import dev.coppice.testing.Trees;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What a rebase promises about the order of siblings, and about nodes that become the root. */
class RebaseOrderAndRootLawsTest {
  @Provide
  Arbitrary<Interruption<Integer>> rows() {
    return Interruption.of(
        new Cases<>(
            Arbitraries.just(Trees.tree("r(a,b,c,d)")),
            combine(Picks.below(6), Picks.any(), Picks.any())
                .as(RebaseOrderAndRootLawsTest::editOfARow)));
  }

  /** A child whose value the outside change sets stays in the versions that lack it. */
  private static Edit<Tree<String, Integer>> editOfARow(int kind, int which, int where) {
    return (row, number) -> {
      Tree<String, Integer> picked =
          kind == 3 || row.isLeaf() ? Tree.of("n" + number, 0) : Picks.from(row.children(), which);
      Tree<String, Integer> child = kind >= 4 ? picked.withValue(number) : picked;
      KeyPath<String> path = KeyPath.of(child.key());
      Tree<String, Integer> rest = row.contains(path) ? row.remove(path) : row;
      int position = where % (rest.childCount() + 1);
      return kind == 2
          ? new Effect<>(rest, () -> "remove " + path)
          : new Effect<>(
              rest.insert(KeyPath.root(), position, child), () -> child + " to " + position);
    };
  }

  @Property(tries = 1500)
  void myOrderComesBackIfItAgreesWithEveryFlippedPair(@ForAll("rows") Interruption<Integer> c) {
    Set<List<String>> flipped = pairs(c.outside());
    Set<List<String>> old = pairs(c.present());
    flipped.removeIf(pair -> !old.contains(reversed(pair)));
    List<Tree<String, Integer>> rebased = c.rebased(Matching.byUniqueKey());
    for (int i = 0; i < rebased.size(); i++) {
      Set<List<String>> own = pairs(c.versions().get(i));
      Set<List<String>> result = pairs(rebased.get(i));
      assertFalse(flipped.stream().anyMatch(pair -> result.contains(reversed(pair))));
      if (flipped.stream().noneMatch(pair -> own.contains(reversed(pair)))) {
        assertFalse(result.stream().anyMatch(pair -> own.contains(reversed(pair))), "" + rebased);
      }
    }
  }

  private static Set<List<String>> pairs(Tree<String, Integer> row) {
    Set<List<String>> pairs = new HashSet<>();
    for (int i = 0; i < row.childCount(); i++) {
      for (int j = i + 1; j < row.childCount(); j++) {
        pairs.add(List.of(row.childAt(i).key(), row.childAt(j).key()));
      }
    }
    return pairs;
  }

  private static List<String> reversed(List<String> pair) {
    return List.of(pair.get(1), pair.get(0));
  }

  @Provide
  Arbitrary<Interruption<Item>> newRoots() {
    Cases<Tree<String, Item>> plain = ItemTrees.tiny();
    return Interruption.of(
        new Cases<>(
            plain.starts().map(tree -> tree.withValue(new Item(0, 0))),
            combine(Picks.below(8), plain.edits(), Picks.any())
                .as(RebaseOrderAndRootLawsTest::editOfTheRoot)));
  }

  private static Edit<Tree<String, Item>> editOfTheRoot(
      int kind, Edit<Tree<String, Item>> ordinary, int pick) {
    return (tree, number) -> {
      KeyPath<String> path = ItemTrees.path(tree, pick);
      if (kind == 6) {
        return new Effect<>(Tree.of("r", new Item(number, 0), tree), () -> "put a root above");
      } else if (kind == 7 && !path.isRoot()) {
        Tree<String, Item> rest = tree.remove(path).withKey("k" + number);
        return new Effect<>(tree.get(path).add(rest), () -> "make " + path + " the root");
      }
      return ordinary.on(tree, number);
    };
  }

  private record Row(Object parent, Item value) {}

  private static Map<Integer, Row> rowsOf(Tree<String, Item> tree) {
    Map<Integer, Row> rows = new HashMap<>();
    for (Zipper<String, Item> at : tree.walk().zippers().toList()) {
      Object parent = at.isRoot() ? "none" : Item.idOf(at.parent().get().focus());
      assertNull(rows.put(Item.idOf(at.focus()), new Row(parent, at.value())));
    }
    return rows;
  }

  private static boolean keepsARoot(Tree<String, Item> one, Tree<String, Item> other) {
    return rowsOf(one).containsKey(Item.idOf(other)) || rowsOf(other).containsKey(Item.idOf(one));
  }

  @Property(tries = 1500)
  void noEditLandsOnAnotherNode(@ForAll("newRoots") Interruption<Item> c) {
    // Two roots that have nothing to do with each other match, whatever their ids.
    Assume.that(keepsARoot(c.present(), c.outside()));
    for (int i = 1; i < c.versions().size(); i++) {
      Assume.that(keepsARoot(c.versions().get(i - 1), c.versions().get(i)));
    }
    Map<Integer, Row> before = rowsOf(c.present());
    Map<Integer, Row> after = rowsOf(c.outside());
    Set<List<Object>> seen = new HashSet<>();
    for (Tree<String, Item> version : c.versions()) {
      rowsOf(version).forEach((id, row) -> seen.add(List.of(id, row.parent)));
    }
    after.forEach((id, row) -> seen.add(List.of(id, row.parent)));
    for (Tree<String, Item> version : c.rebased(Item.BY_ID)) {
      Map<Integer, Row> result = rowsOf(version);
      result.forEach(
          (id, row) -> {
            assertTrue(seen.contains(List.of(id, row.parent)), () -> id + " in " + version);
            assertTrue(after.containsKey(id) || !before.containsKey(id), () -> id + " is back");
          });
      after.forEach(
          (id, row) -> {
            Row old = before.getOrDefault(id, new Row(null, null));
            if (!row.parent.equals(old.parent)) {
              assertEquals(row.parent, result.get(id).parent);
            }
            if (!Objects.equals(row.value, old.value)) {
              assertEquals(row.value, result.get(id).value);
            }
          });
    }
  }

  @Property(tries = 300)
  void withoutAnOutsideChangeEveryVersionStays(@ForAll("newRoots") Interruption<Item> c) {
    Tree<String, Item> copy = Trees.copy(c.present());
    assertEquals(c.versions(), new Interruption<>(c.versions(), c.now(), copy).rebased(Item.BY_ID));
  }
}
