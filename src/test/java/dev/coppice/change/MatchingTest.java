package dev.coppice.change;

import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Item.BY_ID;
import static dev.coppice.testing.Item.items;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.change.Conflict.Kind;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.testing.Item;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest {
  /** Values with one first digit are the same. */
  private static Matching<Integer> lenient(Matching<Integer> matching) {
    return matching.ignoringOrder().comparingValues((a, b) -> a / 10 == b / 10);
  }

  @Test
  void aMovedAndEditedNodeIsAMoveAndASet() {
    var patch = Patch.between(tree("r(a(x=1), b)"), tree("r(a, b(x=2))"), Matching.byUniqueKey());
    assertThat(patch).hasToString("move a/x at 0 to b at 0\nset b/x from 1 to 2");
    assertEquals(Option.some(path("b/x")), patch.track(path("a/x")));
  }

  @Test
  void byPathGuessesNothing() {
    assertThat(Patch.between(tree("r(age=10)"), tree("r(height=10)"), Matching.byPath()))
        .hasToString("remove age=10 from the root at 0\nadd height=10 to the root at 0");
    assertEquals(
        Either.right(tree("r(eggs, tea)")),
        ThreeWay.merge(tree("r(milk)"), tree("r(eggs)"), tree("r(tea)"), Matching.byPath()));
    assertEquals(
        Either.right(tree("r(p(a))")),
        ThreeWay.merge(tree("r(a)"), tree("r(p(a))"), tree("r"), Matching.byPath()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r(a1, b2)           | r(b1, a2)           | 3
          a(a1, b2)           | a(b1, a2)           | 4
          r(a1, b2, c3)       | r(b1, c2, d3)       | 3
          r(a1)               | r(a2(a1))           | 4
          r(a1(a2))           | r(a2(a1))           | 4
          r(a1, b2, p(a3))    | r(b2, p(a3, b1))    | 3
          r(p1(x3), q2)       | r(n4(x3))           | 4
          """)
  void keysThatAreInTheWayTakeADetour(String before, String after, int changes) {
    Patch<String, Item> patch = Patch.between(items(before), items(after), BY_ID);
    assertEquals(items(after), patch.apply(items(before)));
    assertEquals(items(before), patch.invert().apply(items(after)));
    assertThat(patch.changes()).hasSize(changes);
  }

  @Test
  void chainsOfOneKeyAreMatchedByPath() {
    Patch<String, Item> patch = Patch.between(items("a(a1(a2))"), items("a(a2(a1))"), BY_ID);
    assertEquals(items("a(a2(a1))"), patch.apply(items("a(a1(a2))")));
  }

  @Test
  void aPatchLeavesOutWhatDoesNotMatter() {
    assertTrue(
        Patch.between(tree("r(b=1, c=2)"), tree("r(c=2, b=1)"), Matching.byPath().ignoringOrder())
            .isEmpty());
    Matching<BigDecimal> numbers =
        Matching.inferred().comparingValues((a, b) -> a.compareTo(b) == 0);
    Tree<String, BigDecimal> one = Tree.of("r", new BigDecimal("1.0"));
    assertTrue(Patch.between(one, Tree.of("r", new BigDecimal("1.00")), numbers).isEmpty());
    assertThat(Patch.between(one, one.withValue(null), numbers).changes()).hasSize(1);
    Matching<byte[]> bytes = Matching.byPath().comparingValues(Arrays::equals);
    assertTrue(
        Patch.between(Tree.of("r", new byte[] {1}), Tree.of("r", new byte[] {1}), bytes).isEmpty());
  }

  @Test
  void anEqualityMayBeStricterThanEquals() {
    Matching<List<Integer>> strict =
        Matching.inferred().comparingValues((a, b) -> a.getClass() == b.getClass());
    Tree<String, List<Integer>> before = Tree.node("r", Tree.of("a", List.of(1)));
    assertThat(
            Patch.between(before, before.setValue(path("a"), Arrays.asList(1)), strict).changes())
        .hasSize(1);
    assertThat(
            Patch.between(before, Tree.node("r", Tree.of("b", Arrays.asList(1))), strict).changes())
        .hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # base            | ours               | theirs             | merged
          r(a=10, b=10)     | r(a=11, b=10)      | r(a=10, b=12)      | r(a=11, b=12)
          r(a=10)           | r(a=10)            | r(a=11)            | r(a=11)
          r(a=10)           | r(a=11)            | r(a=12)            | r(a=11)
          r(a=10)           | r(a=11)            | r(a=20)            | r(a=20)
          r(a=10)           | r(a=20)            | r(a=11)            | r(a=20)
          r(a=10)           | r(a=20)            | r(a=21)            | r(a=20)
          r(a, b, c)        | r(a=10, b, c)      | r(c, b, a)         | r(c, b, a=10)
          r(a, b, c)        | r(b, a, c)         | r(c, b, a)         | r(b, a, c)
          r(p(a=10, b), q)  | r(q)               | r(p(b, a=11), q)   | r(q)
          r(p(a=10, b), q)  | r(p(b, a=11), q)   | r(q)               | r(q)
          r(x, y)           | r(x, y, m(b=10, c))| r(y, x, m(c, b=11))| r(y, x, m(b=10, c))
          """)
  void whatDoesNotMatterIsKeptOrGivesWay(String base, String ours, String theirs, String merged) {
    for (Matching<Integer> matching :
        List.<Matching<Integer>>of(
            Matching.inferred(), Matching.byPath(), Matching.byUniqueKey())) {
      assertEquals(
          Either.right(tree(merged)),
          ThreeWay.merge(tree(base), tree(ours), tree(theirs), lenient(matching)));
    }
  }

  @Test
  void whatDoesNotMatterFollowsEvenAnInferredMove() {
    assertEquals(
        Either.right(tree("r(q(p(b, a=11)))")),
        ThreeWay.merge(
            tree("r(p(a=10, b), q)"),
            tree("r(q(p(a=10, b)))"),
            tree("r(p(b, a=11), q)"),
            lenient(Matching.inferred())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # kind              | base          | ours          | theirs          | with rename("z")
          BOTH_ADDED          | r(a)          | r(n=1, a)     | r(a, n=2)       | r(n=1, z=2, a)
          BOTH_ADDED          | r(a=1)        | r(a=1, n=2)   | r(n=1)          | r(n=2, z=1)
          VALUE               | r(a(x))       | r(a=1(x=3))   | r(a=2(x))       | r(z=2(x=3))
          VALUE               | r(a(x))       | r(a=1(x=1))   | r(a=2(x=2))     | r(z=2(z=2))
          MOVE                | r(a(x), p)    | r(a(x=1), p)  | r(p(a(x)))      | r(p(z(x)))
          REMOVED_AND_CHANGED | r(a)          | r             | r(a=1)          | r(z=1)
          REMOVED_AND_CHANGED | r(a)          | r(a=1)        | r               | r
          ROOT_KEY            | r             | p=1           | q               | z=1
          """)
  void aRenameSuitsEveryKindWithoutIds(
      Kind kind, String base, String ours, String theirs, String merged) {
    assertEquals(
        kind, ThreeWay.merge(tree(base), tree(ours), tree(theirs)).getLeft().get(0).kind());
    assertEquals(
        tree(merged),
        ThreeWay.merge(tree(base), tree(ours), tree(theirs), conflict -> Resolution.rename("z")));
  }

  @Test
  void aRenameToATakenKeyIsRefusedWithoutIdsToo() {
    assertEquals(
        "a resolution gives p/n the key of p/a",
        refused(
            DUPLICATE_KEY,
            "p/a",
            () ->
                ThreeWay.merge(
                    tree("r(p(a))"),
                    tree("r(p(a, n=1))"),
                    tree("r(p(a, n=2))"),
                    conflict -> Resolution.rename("a"))));
  }
}
