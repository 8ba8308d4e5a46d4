package dev.coppice;

import static dev.coppice.TreeException.Reason.CYCLE;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.TreeException.Reason.NO_SUCH_PATH;
import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.unshared;
import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.TreeException.Reason;
import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The four edits of a selection, by example and against a rebuild of the whole tree. */
@Tag("layout")
class SelectionTest {
  private static List<KeyPath<String>> paths(String text) {
    return Stream.of(text.split(" ", -1)).map(Trees::path).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r(a, b, c, d, e) | a b     | d   | r(c, a, b, d, e)
          r(a, b, c, d, e) | e a c a | c   | r(b, a, c, e, d)
          r(a(x, y), b, c) | c a/y c | b   | r(a(x), y, c, b)
          r(a(x), b(y))    | a/x a   | b/y | r(b(a(x), y))
          """)
  void movesBeforeASibling(String before, String selected, String sibling, String after) {
    assertEquals(tree(after), tree(before).moveAllBefore(paths(selected), path(sibling)));
  }

  @Test
  void movesToTheEndAndRemovesAFolderWithItsChild() {
    Tree<String, Integer> t = tree("r(a(x), b, c)");
    assertEquals(tree("r(c, a(x), b)"), t.moveAll(paths("b a"), ROOT));
    assertEquals(tree("r(b)"), t.removeAll(paths("a a/x c")));
  }

  @Test
  void onlyTheResultNeedsDistinctKeys() {
    Tree<Integer, String> t = Tree.of(0, "r", Tree.of(1, "a"), Tree.of(2, "b"), Tree.of(3, "c"));
    List<KeyPath<Integer>> all = t.walk().zippers().map(Zipper::path).toList();
    assertThat(t.updateAll(all, node -> node.withKey(node.key() + 1)))
        .hasToString("1=r(2=a, 3=b, 4=c)");
  }

  @Test
  void aRefusalNamesThePlace() {
    Tree<String, Integer> t = tree("r(a(x, y), b(x))");
    refused(NO_SUCH_PATH, "a/z/q", () -> t.removeAll(paths("a a/z/q")));
    refused(NO_SUCH_PATH, "z", () -> t.moveAll(List.of(), path("z")));
    refused(NO_SUCH_PATH, "a/z", () -> t.moveAllBefore(paths("b"), path("a/z")));
    refused(CYCLE, "a", () -> t.moveAll(paths("b a/x a"), path("a/x")));
    refused(DUPLICATE_KEY, "x", () -> t.moveAll(paths("a/x b/x"), ROOT));
    refused(DUPLICATE_KEY, "a/y", () -> t.updateAll(paths("a/x"), node -> node.withKey("y")));
    assertEquals(
        "cannot move nodes before the root",
        refused(Reason.ROOT, "", () -> t.moveAllBefore(paths("a"), ROOT)));
    assertThrows(NullPointerException.class, () -> t.removeAll(Collections.singleton(null)));
  }

  @Test
  void oneInstanceAtTwoPlacesIsTwoNodes() {
    Tree<String, Integer> x = tree("x(y)");
    Tree<String, Integer> t = Tree.node("r", Tree.node("a", x), x);
    assertEquals(tree("r(a(x), x(y))"), t.removeAll(paths("a/x/y")));
    refused(DUPLICATE_KEY, "x", () -> t.moveAllBefore(paths("a/x"), path("x")));
  }

  @Test
  void theDeepPathsOfAChainMayComeInAnyOrder() {
    Tree<String, Integer> chain = Trees.chain(200);
    List<KeyPath<String>> all = new ArrayList<>(chain.walk().zippers().map(Zipper::path).toList());
    all.add(Trees.endOfChain(150));
    Collections.shuffle(all, new Random(1));
    assertEquals(
        chain.mapValues(v -> v + 1), chain.updateAll(all, n -> n.withValue(n.value() + 1)));
  }

  /** Trees of four levels with few keys. One root in four is wide. */
  @Provide
  Arbitrary<Case> cases() {
    Arbitrary<Tree<String, Integer>> low =
        PlainTrees.nodes(keys(5), Picks.lists(PlainTrees.leaves(keys(5)), 0, 2));
    Arbitrary<Tree<String, Integer>> trees =
        Picks.mix(List.of(Tuple.of(3, roots(low, 8, 10)), Tuple.of(1, roots(low, 43, 80))));
    Arbitrary<Target> targets = combine(Picks.any(), Picks.oneIn(100)).as(Target::new);
    Arbitrary<List<Target>> selections =
        Picks.mix(
            List.of(
                Tuple.of(7, Picks.lists(targets, 0, 3)), Tuple.of(1, Picks.lists(targets, 0, 29))));
    return combine(trees, selections, targets).as(Case::new);
  }

  private static Arbitrary<Tree<String, Integer>> roots(
      Arbitrary<Tree<String, Integer>> low, int names, int mostChildren) {
    Arbitrary<Tree<String, Integer>> children =
        PlainTrees.nodes(keys(names), Picks.lists(low, 0, 2));
    return PlainTrees.nodes(keys(1), Picks.lists(children, 1, mostChildren));
  }

  private static List<String> keys(int count) {
    return IntStream.range(0, count).mapToObj(i -> "k" + i).toList();
  }

  /** A node, or a path below it that leads nowhere. */
  private record Target(int node, boolean isMissing) {
    KeyPath<String> among(List<KeyPath<String>> all) {
      KeyPath<String> path = Picks.from(all, node);
      return isMissing ? path.child("missing") : path;
    }
  }

  @Property(tries = 1000)
  void removingAgreesWithTheModel(@ForAll("cases") Case c) {
    c.check(() -> c.tree.removeAll(c.paths), () -> c.rebuild(null, null), ROOT);
  }

  @Property(tries = 1000)
  void updatingAgreesWithTheModelAndGoesInPostOrder(@ForAll("cases") Case c) {
    List<Model> expected = new ArrayList<>();
    List<Model> seen = new ArrayList<>();
    UnaryOperator<Tree<String, Integer>> f =
        node -> {
          Model edited = edit(Model.of(node), seen);
          return node.withKey(edited.key()).withValue(edited.value());
        };
    c.check(
        () -> c.tree.updateAll(c.paths, f),
        () -> c.update(ROOT, node -> edit(node, expected)),
        ROOT);
    assertEquals(expected, seen);
  }

  /** Renames, sets the value or does nothing, depending on the node and on what lies below it. */
  private static Model edit(Model node, List<Model> calls) {
    calls.add(node);
    return switch (node.toString().length() % 4) {
      case 0 -> node.withKey("k" + (Integer.parseInt(node.key().substring(1)) + 1));
      case 1 -> node.withKey(node.key() + "00");
      case 2 -> node.withValue(node.value() + 1);
      default -> node;
    };
  }

  @Property(tries = 2000)
  void movingAgreesWithTheModel(@ForAll("cases") Case c) {
    KeyPath<String> parent = c.target;
    c.check(() -> c.tree.moveAll(c.paths, parent), () -> c.rebuild(parent, null), parent);
  }

  @Property(tries = 2000)
  void movingBeforeAgreesWithTheModel(@ForAll("cases") Case c) {
    KeyPath<String> sibling = c.target;
    KeyPath<String> parent = sibling.parent().getOrElse(ROOT);
    c.check(() -> c.tree.moveAllBefore(c.paths, sibling), () -> c.rebuild(parent, sibling), parent);
  }

  /** A tree, a selection and a place to move it to, and the edits done the slow way. */
  private static final class Case {
    final Tree<String, Integer> tree;
    final List<KeyPath<String>> all;
    final List<KeyPath<String>> paths;
    final KeyPath<String> target;

    Case(Tree<String, Integer> tree, List<Target> selection, Target target) {
      this.tree = tree;
      all = tree.walk().zippers().map(Zipper::path).toList();
      paths = selection.stream().map(each -> each.among(all)).toList();
      this.target = target.among(all);
    }

    @Override
    public String toString() {
      return tree + ", selected " + paths + ", target " + target;
    }

    private static void require(boolean holds, Reason otherwise) {
      if (!holds) {
        throw new Model.Refused(otherwise);
      }
    }

    private boolean isInsideSelected(KeyPath<String> path) {
      return paths.stream().anyMatch(each -> each.isAncestorOf(path));
    }

    private List<KeyPath<String>> childPaths(KeyPath<String> at) {
      return tree.get(at).children().stream().map(child -> at.child(child.key())).toList();
    }

    Model update(KeyPath<String> at, UnaryOperator<Model> f) {
      require(!at.isRoot() || all.containsAll(paths), NO_SUCH_PATH);
      List<Model> children = childPaths(at).stream().map(child -> update(child, f)).toList();
      Model node = new Model(tree.get(at).key(), tree.get(at).value(), children);
      return paths.contains(at) ? f.apply(node) : node;
    }

    /** Without a parent the selection is removed, and without a sibling it goes last. */
    Model rebuild(KeyPath<String> parent, KeyPath<String> sibling) {
      require(!ROOT.equals(sibling), Reason.ROOT);
      require(parent == null || all.contains(sibling == null ? parent : sibling), NO_SUCH_PATH);
      require(all.containsAll(paths), NO_SUCH_PATH);
      require(!paths.contains(ROOT), Reason.ROOT);
      require(parent == null || !(paths.contains(parent) || isInsideSelected(parent)), CYCLE);
      return rebuild(ROOT, parent, sibling);
    }

    private Model rebuild(KeyPath<String> at, KeyPath<String> parent, KeyPath<String> sibling) {
      List<Model> children = new ArrayList<>();
      for (KeyPath<String> child : childPaths(at)) {
        if (child.equals(sibling)) {
          children.addAll(moved());
        }
        if (!paths.contains(child)) {
          children.add(rebuild(child, parent, sibling));
        }
      }
      if (at.equals(parent) && sibling == null) {
        children.addAll(moved());
      }
      return new Model(tree.get(at).key(), tree.get(at).value(), children);
    }

    private List<Model> moved() {
      return all.stream()
          .filter(path -> paths.contains(path) && !isInsideSelected(path))
          .map(path -> Model.of(tree.get(path)))
          .toList();
    }

    void check(
        Supplier<Tree<String, Integer>> real, Supplier<Model> naive, KeyPath<String> target) {
      Model expected;
      try {
        expected = naive.get();
      } catch (Model.Refused refused) {
        assertEquals(refused.reason, assertThrows(TreeException.class, real::get).reason());
        return;
      }
      Tree<String, Integer> result = real.get();
      Invariants.check(result);
      assertEquals(expected, Model.of(result));
      if (expected.equals(Model.of(tree))) {
        assertSame(tree, result);
      }
      List<KeyPath<String>> ends = Stream.concat(paths.stream(), Stream.of(target)).toList();
      long onTheWay =
          all.stream()
              .filter(p -> ends.stream().anyMatch(e -> p.relativize(e).isDefined()))
              .count();
      assertThat(unshared(tree, result)).isLessThanOrEqualTo(onTheWay);
    }
  }
}
