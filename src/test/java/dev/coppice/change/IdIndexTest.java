package dev.coppice.change;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Item.items;
import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.testing.Counted;
import dev.coppice.testing.Item;
import dev.coppice.testing.Trees;
import io.vavr.control.Option;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;

class IdIndexTest {
  private final Tree<String, Item> tree = items("r9(a1(f(x3)), b2)");
  private final IdIndex<Integer, String, Item> index = IdIndex.of(tree, Item::id);

  @Test
  void itFindsEveryIdAndTheRootsToo() {
    assertEquals(Option.some(tree.zipper(path("a/f/x"))), index.find(3));
    assertEquals(Option.some(ROOT), index.pathOf(9));
    assertEquals(Option.none(), index.find(4));
    assertEquals(Option.some(path("a/x")), IdIndex.ofKeys(tree("r(a(x))")).pathOf("x"));
  }

  @Test
  void comparableIdsWithOneHashCodeCostALogarithmEach() {
    LongAdder looks = new LongAdder();
    Tree<String, Counted> tree =
        Trees.wide(4000).mapValues(n -> new Counted(n, 0, looks)).withValue(null);
    IdIndex<Counted, String, Counted> index = IdIndex.of(tree, id -> id);
    assertThat(looks.sum()).isLessThan(4000 * 200);
    looks.reset();
    Tree<String, Counted> last = tree.childAt(3999);
    IdIndex<Counted, String, Counted> updated =
        index.update(tree.rename(KeyPath.of(last.key()), "z"));
    assertEquals(Option.some(KeyPath.of("z")), updated.pathOf(last.value()));
    assertThat(looks.sum()).isLessThan(300);
  }

  @Test
  void anUpdateLeavesTheOldIndexAsItWas() {
    Tree<String, Item> next = items("r2(b9(z1(f(x3))))");
    assertSame(next, index.update(next).tree());
    assertEquals(Option.some(path("b/z/f/x")), index.update(next).pathOf(3));
    assertEquals(Option.some(path("b")), index.update(next).pathOf(9));
    assertEquals(Option.some(path("a/f/x")), index.pathOf(3));
    assertSame(index, index.update(tree));
  }

  @Test
  void aRepeatedIdIsRefusedWithBothPathsEvenIfOneWasNotEdited() {
    assertEquals(
        "the id 3 is both at a/f/x and at b/y",
        refused(DUPLICATE_KEY, "b/y", () -> index.update(tree.add(path("b"), items("y3")))));
    assertEquals(
        "the id 9 is both at the root and at y",
        refused(DUPLICATE_KEY, "y", () -> index.update(tree.add(items("y9")))));
    refused(DUPLICATE_KEY, "b/a", () -> index.update(tree.add(path("b"), tree.childAt(0))));
    refused(DUPLICATE_KEY, "b/x", () -> IdIndex.ofKeys(tree("r(a(x), b(x))")));
  }

  @Test
  void aFailingIdFunctionIsReportedWithThePlace() {
    refused(BAD_INPUT, "a/x", () -> IdIndex.of(tree("r(a=1(x=0))"), value -> 1 / value));
  }
}
