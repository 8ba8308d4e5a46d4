package dev.coppice;

import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.testing.Choices;
import dev.coppice.testing.PlainTrees;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/** The functions that know where a node is, against the list of all paths in pre-order. */
@Tag("layout")
class PositionsTest {
  @Provide
  Arbitrary<Tree<String, Integer>> trees() {
    return PlainTrees.alikeOrUnique(cases -> cases.starts());
  }

  @Provide
  Arbitrary<Choices> choices() {
    return Choices.upTo(12);
  }

  private static List<KeyPath<String>> paths(Tree<String, ?> node, KeyPath<String> path) {
    List<KeyPath<String>> paths = new ArrayList<>(List.of(path));
    node.children().forEach(child -> paths.addAll(paths(child, path.child(child.key()))));
    return paths;
  }

  @Property(tries = 200)
  void anIndexIsAPositionInPreOrder(@ForAll("trees") Tree<String, Integer> tree) {
    List<KeyPath<String>> paths = paths(tree, ROOT);
    for (int index = 0; index < paths.size(); index++) {
      assertEquals(paths.get(index), tree.zipperAt(index).path());
      assertEquals(tree.zipper(paths.get(index)).index(), tree.zipperAt(index).index());
      assertEquals(index, tree.zipper(paths.get(index)).preOrderIndex());
    }
    assertThrows(IndexOutOfBoundsException.class, () -> tree.zipperAt(-1));
    assertThrows(IndexOutOfBoundsException.class, () -> tree.zipperAt(tree.size()));
  }

  @Example
  void indexesCountSubtreesAcrossEveryChunkOfAWideNode() {
    Tree<String, Integer> tree =
        wide(1500)
            .flatMap(leaf -> List.of(leaf.withChildren(wide(leaf.value() % 4).children())))
            .remove(path("k700"))
            .insert(ROOT, 20, bushy(3, 2));
    anIndexIsAPositionInPreOrder(tree);
  }

  @Property(tries = 200)
  void anIndexCountsTheZippersOwnEdits(
      @ForAll("trees") Tree<String, Integer> tree, @ForAll("choices") Choices choices) {
    Zipper<String, Integer> at = tree.zipperAt(choices.below(tree.size()));
    for (int step = 0; step < 6; step++) {
      Tree<String, Integer> branch = tree("new" + step + "(x, y)");
      at =
          switch (choices.below(5)) {
            case 0 -> at.insert(0, branch);
            case 1 -> at.isRoot() ? at : at.insertBefore(branch);
            case 2 -> at.isRoot() ? at : at.remove();
            case 3 -> at.lastChild().getOrElse(at);
            default -> at.next().getOrElse(at);
          };
      assertEquals(paths(at.toTree(), ROOT).indexOf(at.path()), at.preOrderIndex());
    }
  }

  @Property(tries = 200)
  void mapWithZipperGivesEachPositionInPreOrder(@ForAll("trees") Tree<String, Integer> tree) {
    List<KeyPath<String>> asked = new ArrayList<>();
    Tree<String, KeyPath<String>> mapped =
        tree.mapWithZipper(
            at -> {
              assertSame(tree, at.toTree());
              assertEquals(asked.size(), at.preOrderIndex());
              asked.add(at.path());
              return at.path();
            });
    assertEquals(paths(tree, ROOT), asked);
    assertEquals(asked, paths(mapped, ROOT));
    asked.forEach(path -> assertEquals(path, mapped.get(path).value()));
    assertSame(tree, tree.mapWithZipper(Zipper::value));
  }

  @Property(tries = 300)
  void theSettingInForceIsThatOfTheLongestPrefixWithAValue(
      @ForAll("trees") Tree<String, Integer> tree, @ForAll("choices") Choices choices) {
    List<KeyPath<String>> paths = paths(tree, ROOT);
    KeyPath<String> wanted = choices.among(paths).resolve(choices.among(paths));
    KeyPath<String> longest = ROOT;
    Option<KeyPath<String>> inForce = Option.none();
    for (int length = 0; length <= wanted.length(); length++) {
      KeyPath<String> prefix = KeyPath.ofAll(wanted.keys().subList(0, length));
      if (tree.contains(prefix)) {
        longest = prefix;
        if (tree.get(prefix).hasValue()) {
          inForce = Option.some(prefix);
        }
      }
    }
    assertEquals(tree.zipper(longest), tree.longestPrefix(wanted));
    assertEquals(inForce, tree.longestPrefix(wanted).closest(Tree::hasValue).map(Zipper::path));
  }

  @Example
  void closestSeesAndKeepsAnEdit() {
    Zipper<String, Integer> edited = tree("r(a(b))").zipper(path("a/b")).add(tree("c"));
    Zipper<String, Integer> found = edited.closest(node -> node.size() == 3).get();
    assertEquals(tree("a(b(c))"), found.focus());
    assertEquals(tree("r(a(b(c)))"), found.toTree());
  }

  @Property(tries = 400)
  void aWalksTreeHoldsWhatItReportsAndTheWayThere(
      @ForAll("trees") Tree<String, Integer> tree, @ForAll("choices") Choices choices) {
    List<KeyPath<String>> paths = paths(tree, ROOT);
    Set<KeyPath<String>> selected = mostOf(paths, choices);
    Set<KeyPath<String>> open = mostOf(paths, choices);
    KeyPath<String> start = choices.either() ? choices.among(paths) : ROOT;
    int maxDepth = 3 - choices.below(4);
    boolean topmost = choices.below(4) == 3;
    boolean withoutRoot = choices.either();
    Walk<String, Integer> walk =
        tree.zipper(start)
            .walk()
            .selectWithZipper(at -> selected.contains(at.path()))
            .descendIfWithZipper(at -> open.contains(at.path()))
            .maxDepth(maxDepth);
    walk = topmost ? walk.topmost() : walk;
    walk = withoutRoot ? walk.withoutRoot() : walk;

    Predicate<KeyPath<String>> isLeftOut = path -> withoutRoot && path.equals(start);
    Predicate<KeyPath<String>> letsThrough =
        isLeftOut.or(path -> open.contains(path) && !(topmost && selected.contains(path)));
    List<KeyPath<String>> below = paths(tree.get(start), start);
    List<KeyPath<String>> reported =
        below.stream()
            .filter(path -> selected.contains(path) && !isLeftOut.test(path))
            .filter(path -> path.length() - start.length() <= maxDepth)
            .filter(
                path -> below.stream().filter(up -> up.isAncestorOf(path)).allMatch(letsThrough))
            .toList();
    assertEquals(reported, walk.zippers().map(Zipper::path).toList());
    assertEquals(reported, walk.zippers().parallel().map(Zipper::path).toList());

    Walk<String, Integer> turned = walk.order(choices.among(List.of(Order.values()))).rightToLeft();
    assertEquals(
        Set.copyOf(reported), turned.zippers().map(Zipper::path).collect(Collectors.toSet()));
    Tree<String, Integer> excerpt = turned.toTree();
    Predicate<KeyPath<String>> isKept =
        path ->
            path.equals(start)
                || reported.contains(path)
                || reported.stream().anyMatch(path::isAncestorOf);
    assertEquals(below.stream().filter(isKept).toList(), paths(excerpt, start));
    for (KeyPath<String> path : paths(excerpt, ROOT)) {
      Tree<String, Integer> original = tree.get(start.resolve(path));
      assertEquals(original.value(), excerpt.get(path).value());
      if (original.size() == excerpt.get(path).size()) {
        assertSame(original, excerpt.get(path));
      }
    }
  }

  private static Set<KeyPath<String>> mostOf(List<KeyPath<String>> paths, Choices choices) {
    return paths.stream().filter(path -> choices.below(4) < 3).collect(Collectors.toSet());
  }

  @Example
  void predicatesOfBothKindsAreAskedInTheOrderGiven() {
    List<String> asked = new ArrayList<>();
    Walk<String, Integer> walk =
        tree("r(a, b)")
            .walk()
            .select(node -> asked.add("1" + node.key()) && !node.key().equals("r"))
            .selectWithZipper(at -> asked.add("2" + at.key()) && at.isLast())
            .select(node -> asked.add("3" + node.key()))
            .descendIfWithZipper(at -> asked.add("4" + at.key()))
            .descendIf(node -> asked.add("5" + node.key()));
    assertEquals(path("b"), walk.first().get().path());
    assertEquals("1r 4r 5r 1a 2a 1b 2b 3b", String.join(" ", asked));
    asked.clear();
    assertEquals(tree("r(b)"), walk.toTree());
    assertEquals("4r 5r 1a 2a 1b 2b 3b", String.join(" ", asked));
    assertEquals(Option.none(), walk.select(node -> false).first());
    assertEquals(Option.none(), walk.descendIf(node -> false).first());
  }

  @Example
  void theRowsOfAHugeTreeCostOnlyTheVisibleNodes() {
    Tree<String, Integer> huge = tree("a");
    for (int i = 0; i < 29; i++) {
      huge = Tree.of("a", 0, huge, huge.withKey("b"));
    }
    Set<KeyPath<String>> open = Set.of(ROOT, path("b"), path("b/a"), path("a/a"));
    List<Tree<String, Integer>> met = new ArrayList<>();
    Tree<String, Integer> rows =
        huge.walk().select(met::add).descendIfWithZipper(at -> open.contains(at.path())).toTree();
    assertEquals(tree("a(a, b(a(a, b), b))"), rows.mapValues(value -> null));
    assertEquals(rows.size() - 1, met.size());
  }
}
