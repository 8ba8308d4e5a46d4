package dev.coppice;

import static dev.coppice.TreeException.Reason.CYCLE;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.TreeException.Reason.NO_SUCH_PATH;
import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.TreeException.Reason;
import dev.coppice.change.Change;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import dev.coppice.convert.Documents;
import dev.coppice.history.History;
import dev.coppice.internal.children.Gap;
import dev.coppice.testing.Choices;
import dev.coppice.testing.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** {@code moveTo}, {@code addSorted}, {@code removeUpward} and {@code sortChildren}. */
class EverydayEditsTest {
  private static final Comparator<Tree<String, Integer>> BY_VALUE =
      Comparator.comparing(Tree::value);

  @Provide
  Arbitrary<Choices> choices() {
    return Choices.upTo(60);
  }

  private static KeyPath<String> anyPath(Choices choices) {
    KeyPath<String> path = ROOT;
    for (int left = choices.below(4); left > 0; left--) {
      path = path.child(choices.among(List.of("a", "b", "c")));
    }
    return path;
  }

  private static Tree<String, Integer> anyTree(Choices choices) {
    Tree<String, Integer> tree = tree("r=0");
    for (int i = 0; i < 8; i++) {
      tree = tree.put(anyPath(choices), choices.below(3), 0);
    }
    return tree;
  }

  private static KeyPath<String> anyNode(Tree<String, Integer> tree, Choices choices) {
    return tree.zipperAt(choices.below(tree.size())).path();
  }

  @Property
  void moveToIsARenameOrARemovalAndAPut(@ForAll("choices") Choices choices) {
    Tree<String, Integer> tree = anyTree(choices);
    KeyPath<String> from = anyNode(tree, choices);
    KeyPath<String> to = anyPath(choices);
    if (from.isRoot() || to.isRoot()) {
      refused(Reason.ROOT, "", () -> tree.moveTo(from, to, 9));
    } else if (from.equals(to)) {
      assertSame(tree, tree.moveTo(from, to, 9));
    } else if (from.isAncestorOf(to)) {
      refused(CYCLE, from.toString(), () -> tree.moveTo(from, to, 9));
    } else if (tree.contains(to)) {
      refused(DUPLICATE_KEY, to.toString(), () -> tree.moveTo(from, to, 9));
    } else {
      Tree<String, Integer> moved = tree.get(from).withKey(to.last().get());
      assertEquals(
          from.parent().equals(to.parent())
              ? tree.replace(from, moved)
              : tree.remove(from).put(to, 0, 9).replace(to, moved),
          tree.moveTo(from, to, 9));
    }
  }

  @Property
  void removeUpwardRemovesOneEmptiedFillerAfterAnother(@ForAll("choices") Choices choices) {
    Tree<String, Integer> tree = anyTree(choices).put(path("a"), 0, 0);
    KeyPath<String> path = tree.zipperAt(1 + choices.below(tree.size() - 1)).path();
    Predicate<Tree<String, Integer>> isFiller =
        node -> {
          assertThat(node.children()).isEmpty();
          return node.value() == 0;
        };
    Tree<String, Integer> expected = tree.remove(path);
    for (KeyPath<String> above = path.up(); !above.isRoot(); above = above.up()) {
      if (expected.get(above).isLeaf() && expected.get(above).value() == 0) {
        expected = expected.remove(above);
      }
    }
    assertEquals(expected, tree.removeUpward(path, isFiller));
    KeyPath<String> fresh = path("new").resolve(path);
    assertEquals(tree, tree.put(fresh, 5, 0).removeUpward(fresh, isFiller));
  }

  @Property
  void addSortedIsAnAddAndAStableSort(@ForAll("choices") Choices choices) {
    Tree<String, Integer> tree = anyTree(choices).transform(node -> node.sortChildren(BY_VALUE));
    KeyPath<String> parent = anyNode(tree, choices);
    Tree<String, Integer> child = Tree.of("new", choices.below(4) - 1);
    List<Tree<String, Integer>> expected = new ArrayList<>(tree.get(parent).children());
    expected.add(child);
    expected.sort(BY_VALUE);
    assertEquals(
        tree.update(parent, node -> node.withChildren(expected)),
        tree.addSorted(parent, child, BY_VALUE));
  }

  @Property(tries = 50)
  void aNearlySortedWideNodeSharesWithItsInput(@ForAll("choices") Choices choices) {
    Tree<String, Integer> node = wide(3000);
    for (int i = 0; i < 3; i++) {
      node = node.insert(ROOT, choices.below(3000), Tree.of("new" + i, choices.below(3000)));
    }
    Tree<String, Integer> sorted = node.sortChildren(BY_VALUE);
    assertEquals(node.children().stream().sorted(BY_VALUE).toList(), sorted.children());
    assertSame(sorted, sorted.sortChildren(BY_VALUE));
    // A comparison skips only what the two containers share.
    assertThat(
            Gap.between(node.children, sorted.children).stream()
                .mapToInt(gap -> gap.afterTo() - gap.afterFrom())
                .sum())
        .isLessThan(200);
  }

  @Example
  void addSortedComparesLittle() {
    AtomicInteger calls = new AtomicInteger();
    Comparator<Tree<String, Integer>> counting =
        (one, other) -> {
          calls.incrementAndGet();
          return BY_VALUE.compare(one, other);
        };
    assertEquals(701, wide(4000).addSorted(ROOT, Tree.of("new", 700), counting).indexOf("new"));
    assertThat(calls).hasValueLessThanOrEqualTo(12);
  }

  @Example
  void refusalsNameThePlace() {
    Tree<String, Integer> tree = tree("r=0(a=1(x=2), b=3)");
    refused(NO_SUCH_PATH, "a/q", () -> tree.moveTo(path("a/q"), path("a/q"), 0));
    refused(NO_SUCH_PATH, "q", () -> tree.moveTo(path("q"), path("b/q"), 0));
    refused(NO_SUCH_PATH, "a/q", () -> tree.removeUpward(path("a/q"), node -> true));
    refused(Reason.ROOT, "", () -> tree.removeUpward(ROOT, node -> true));
    refused(NO_SUCH_PATH, "q", () -> tree.addSorted(path("q"), tree, BY_VALUE));
    refused(DUPLICATE_KEY, "a/x", () -> tree.addSorted(path("a"), Tree.of("x", 0), BY_VALUE));
  }

  @Example
  void idsAndUndoFollowMoveTo() {
    Tree<String, Integer> before = tree("r=0(a=1(x=2, y=3), b=4(x=5))");
    Tree<String, Integer> after = before.moveTo(path("a/x"), path("b/y"), 9);
    assertEquals(tree("r=0(a=1(y=3), b=4(x=5, y=2))"), after);
    Patch<String, Integer> patch = Patch.between(before, after, Matching.<Integer>byId(id -> id));
    assertEquals(path("b/y"), patch.track(path("a/x")).get());
    assertThat(patch.changes()).noneMatch(Change.Added.class::isInstance);
    assertEquals(before, Streams.roundTrip(History.of(before).commit(after)).undo().present());
  }

  @Example
  void aDocumentsFieldMovesAndLeavesNoEmptyMap() {
    Documents documents = Documents.of();
    Tree<String, Object> document = documents.toTree(Map.of("db", Map.of("port", 1)));
    Tree<String, Object> moved =
        document.moveTo(path("db/port"), path("net/tcp/number"), Documents.Kind.MAP);
    assertEquals(
        Map.of("db", Map.of(), "net", Map.of("tcp", Map.of("number", 1))),
        documents.fromTree(moved));
    assertEquals(
        Map.of("db", Map.of()),
        documents.fromTree(moved.removeUpward(path("net/tcp/number"), node -> true)));
  }
}
