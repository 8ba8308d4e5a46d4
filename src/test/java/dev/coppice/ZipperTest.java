package dev.coppice;

import static dev.coppice.TreeException.Reason.BAD_INDEX;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.testing.EqualsTester;
import dev.coppice.testing.Counted;
import io.vavr.control.Option;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("layout")
class ZipperTest {
  private final Tree<String, Integer> sample = tree("r(a(x, y), b, c(z))");

  private static List<String> keys(List<Zipper<String, Integer>> zippers) {
    return zippers.stream().map(Zipper::key).toList();
  }

  @Test
  void theRootIsAnOnlyChildWithNowhereToGoButDown() {
    Zipper<String, Integer> root = sample.zipper();
    assertTrue(root.isRoot() && root.isFirst() && root.isLast() && root.isOnlyChild());
    assertThat(
            List.of(
                root.parent(),
                root.previous(),
                root.nextSibling(),
                root.previousSibling(),
                root.childAt(-1),
                root.childAt(3),
                root.child("x"),
                root.find(path("a/q")),
                root.find(path("b")).get().lastChild()))
        .containsOnly(Option.none());
    assertThat(List.of(root.root(), root.firstSibling(), root.lastSibling())).containsOnly(root);
    assertEquals(List.of(), root.siblings());
    assertEquals(List.of(), root.ancestors());
    assertEquals(List.of("r"), root.keysFromRoot());
    refused(TreeException.Reason.ROOT, "", root::remove);
    refused(TreeException.Reason.ROOT, "", () -> root.insertBefore(tree("n")));
    assertEquals(
        "cannot give a sibling to the root",
        refused(TreeException.Reason.ROOT, "", () -> root.insertAfter(tree("n"))));
    assertEquals("q", root.rename("q").toTree().key());
  }

  @Test
  void anEditSurvivesStepsAmongSiblings() {
    Zipper<String, Integer> c = tree("r(a, b, c, d)").zipper(path("c")).withValue(1);
    assertEquals(tree("r(a, b, c=1, d)"), c.firstSibling().parent().get().focus());
    assertEquals("a", c.firstSibling().key());
    assertEquals("d", c.lastSibling().key());
    assertEquals(List.of("a", "b", "d"), keys(c.siblings()));
    for (Zipper<String, Integer> other :
        List.of(c.lastSibling(), c.siblings().get(0), c.ancestors().get(0), c.previous().get())) {
      assertEquals(tree("r(a, b, c=1, d)"), other.toTree());
    }
  }

  @Test
  void steppingPastTheEndLeavesTheEditInTheLastZipper() {
    Zipper<String, Integer> last = sample.zipper(path("c/z")).withValue(1);
    assertEquals(Option.none(), last.next());
    assertEquals(sample.setValue(path("c/z"), 1), last.toTree());
  }

  @Test
  void editsKeepTheFocusButRemovalGoesUp() {
    Zipper<String, Integer> b =
        sample.zipper(path("b")).insertBefore(tree("p")).insertAfter(tree("q")).add(tree("n"));
    assertEquals(2, b.index());
    assertEquals(tree("r(a(x, y), p, b(m, n), q, c(z))"), b.insert(0, tree("m")).toTree());
    assertEquals(tree("r(a(x, y), p, q, c(z))"), b.rename("gone").remove().focus());
    assertEquals(tree("r(a(x, y), p, b, q, c(z))"), b.update(Tree::withoutChildren).toTree());
    refused(BAD_INDEX, "b", () -> b.insert(2, tree("m")));
  }

  @Test
  void aRenameFreesTheOldKeyAndShowsInPaths() {
    Zipper<String, Integer> a = sample.zipper(path("a"));
    assertEquals(path("a"), a.path());
    Zipper<String, Integer> renamed = a.rename("q");
    assertEquals(path("q/y"), renamed.lastChild().get().path());
    assertEquals(List.of("r", "q", "y"), renamed.lastChild().get().keysFromRoot());
    assertEquals(sample, renamed.rename("a").toTree());
    assertEquals(tree("r(q(x, y), a, c(z))"), renamed.nextSibling().get().rename("a").toTree());
    refused(DUPLICATE_KEY, "q", () -> renamed.insertAfter(tree("q")));
  }

  @Test
  void editsNearOneFocusLeaveTheAncestorsAloneUntilTheEnd() {
    LongAdder looks = new LongAdder();
    Tree<Counted, Integer> tree = Tree.of(new Counted(0, 0, looks), 0);
    for (int i = 0; i < 1000; i++) {
      tree = Tree.of(new Counted(0, 0, looks), 0, tree);
    }
    Zipper<Counted, Integer> at = tree.walk().leaves().first().get();
    looks.reset();
    for (int i = 1; i <= 100; i++) {
      at = at.withValue(i).insertAfter(Tree.of(new Counted(i, i, looks), 0)).nextSibling().get();
    }
    assertEquals(1101, at.toTree().size());
    assertThat(looks.sum()).isLessThan(2000);
  }

  @Test
  void zippersAreEqualByTreeAndPath() {
    new EqualsTester()
        .addEqualityGroup(sample.zipper(path("b")), sample.zipper().children().get(1))
        .addEqualityGroup(sample.zipper(path("c")))
        .addEqualityGroup(
            sample.zipper(path("a")).withValue(1).nextSibling().get(),
            sample.setValue(path("a"), 1).zipper(path("b")))
        .testEquals();
    assertNotEquals(sample.zipper().hashCode(), sample.zipper(path("b")).hashCode());
    assertEquals("Zipper at c: c(z)", sample.zipper(path("c")).toString());
  }

  @Test
  void aWalkFromAZipperKnowsTheWholeTree() {
    Walk<String, Integer> walk = sample.zipper(path("a")).withValue(1).walk();
    assertEquals(List.of("a", "x", "y"), keys(walk.zippers().toList()));
    assertEquals(List.of("x", "y"), keys(walk.withoutRoot().maxDepth(1).zippers().toList()));
    Zipper<String, Integer> found = walk.leaves().rightToLeft().first().get();
    assertEquals(path("a/y"), found.path());
    assertEquals(tree("r(a=1(x, y=2), b, c(z))"), found.withValue(2).toTree());
  }
}
