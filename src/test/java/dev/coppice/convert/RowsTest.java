package dev.coppice.convert;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.TreeException.Reason.CYCLE;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.testing.PlainTrees;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class RowsTest {
  private record Row(Object id, Object parent, String key) {}

  private static Row row(Object id, Object parent) {
    return new Row(id, parent, "k" + id);
  }

  private static Tree<String, Integer> toTree(Row... rows) {
    return Rows.toTree(Arrays.asList(rows), Row::id, Row::parent, Row::key, row -> null);
  }

  @Test
  void rowsComeInAnyOrderWhichSiblingsAndRootsKeep() {
    assertEquals(tree("k1(k3(k4), k2)"), toTree(row(4, 3), row(3, 1), row(1, null), row(2, 1)));
    List<Row> rows = List.of(new Row(2, null, "a"), row(3, 1), new Row(1, null, "a"));
    assertEquals(
        List.of(tree("a"), tree("a(k3)")),
        Rows.toForest(rows, Row::id, Row::parent, Row::key, r -> null));
    assertEquals(List.of(), Rows.toForest(List.of(), Row::id, Row::parent, Row::key, r -> null));
  }

  @Test
  void faultsNameTheirKindAndTheIds() {
    assertEquals(
        "missing parents: row 2 has parent 9",
        refused(BAD_INPUT, "", () -> toTree(row(1, null), row(2, 9), row(3, 2))));
    assertEquals(
        "repeated ids: 2",
        refused(BAD_INPUT, "", () -> toTree(row(1, null), row(2, 1), row(2, 1), row(2, 1))));
    assertEquals(
        "a loop of parent ids through rows 3, 4",
        refused(CYCLE, "", () -> toTree(row(1, null), row(2, 3), row(3, 4), row(4, 3))));
    assertEquals(
        "no root, and a loop of parent ids through rows 1; a root's parent id must be null",
        refused(CYCLE, "", () -> toTree(row(1, 1), row(2, 1))));
    assertEquals(
        "several roots, which only toForest takes: rows 0, 1, 2, 3, 4 and 95 more",
        refused(
            BAD_INPUT,
            "",
            () -> toTree(IntStream.range(0, 100).mapToObj(i -> row(i, null)).toArray(Row[]::new))));
    assertEquals("no root: there are no rows", refused(BAD_INPUT, "", () -> toTree()));
    assertEquals(
        "duplicate key \"a\" under k2 (row 2): rows 3, 5",
        refused(
            DUPLICATE_KEY,
            "k2/a",
            () ->
                toTree(
                    row(1, null), row(2, 1), new Row(3, 2, "a"), row(4, 2), new Row(5, 2, "a"))));
    assertEquals(
        "the row at index 1 has a null id",
        refused(BAD_INPUT, "", () -> toTree(row(1, null), row(null, 1))));
    assertEquals(
        "row 1 has a null key", refused(BAD_INPUT, "", () -> toTree(new Row(1, null, null))));
  }

  @Test
  void commonMistakesAreExplained() {
    assertEquals(
        "missing parents: row 1 has parent 0; a root's parent id must be null",
        refused(BAD_INPUT, "", () -> toTree(row(1, 0), row(2, 1))));
    assertEquals(
        "missing parents: row \"a\" has parent \"\"; a root's parent id must be null",
        refused(BAD_INPUT, "", () -> toTree(row("a", ""), row("b", null))));
    assertEquals(
        "missing parents: row 2 has parent 1; ids of type java.lang.Long never equal parent ids of"
            + " type java.lang.Integer",
        refused(BAD_INPUT, "", () -> toTree(row(1L, null), row(2L, 1))));
  }

  private static List<Tree<String, Integer>> partial(Row... rows) {
    return Rows.toPartialForest(Arrays.asList(rows), Row::id, Row::parent, Row::key, row -> null);
  }

  @Test
  void inAPartialForestARowWithoutItsParentIsARoot() {
    assertEquals(
        List.of(tree("k2(k3)"), tree("k1"), tree("k4")),
        partial(row(3, 2), row(2, 9), row(1, null), row(4, 9)));
    assertEquals(List.of(), partial());
    assertEquals(List.of(tree("ka")), partial(row("a", 0)));
  }

  @Test
  void aPartialForestStillRefusesWhatIsWrong() {
    assertEquals(
        "a loop of parent ids through rows 2, 3",
        refused(CYCLE, "", () -> partial(row(1, 9), row(2, 3), row(3, 2))));
    refused(BAD_INPUT, "", () -> partial(row(1, 9), row(1, 8)));
    refused(DUPLICATE_KEY, "a", () -> partial(row(1, 9), new Row(2, 1, "a"), new Row(3, 1, "a")));
    assertThat(refused(BAD_INPUT, "", () -> partial(row(1L, null), row(2L, 1))))
        .contains("java.lang.Long never equal parent ids of type java.lang.Integer");
  }

  /** Each row is a key of one letter, and then its level. */
  private static List<Tree<String, Integer>> byLevel(String... rows) {
    return Rows.toForestByLevel(
        List.of(rows),
        row -> Integer.parseInt(row.substring(1)),
        row -> row.substring(0, 1),
        row -> null);
  }

  @Test
  void levelsMaySkipAndStartAnywhere() {
    assertEquals(
        List.of(tree("a"), tree("b(c, d(e), f)"), tree("a(b)")),
        byLevel("a3", "b1", "c4", "d2", "e9", "f2", "a-2147483648", "b2147483647"));
    assertEquals(List.of(), byLevel());
    assertEquals(
        "duplicate key \"c\" under b (row 1): rows 2, 4",
        refused(DUPLICATE_KEY, "b/c", () -> byLevel("a1", "b2", "c4", "d5", "c3")));
  }

  @Test
  void rowsAreNumberedInPreOrderAlsoInParallel() {
    assertEquals(
        List.of(
            new Rows.Row<>(0, null, "r", 5),
            new Rows.Row<>(1, 0, "a", null),
            new Rows.Row<>(2, 1, "x", null),
            new Rows.Row<>(3, 0, "b", null)),
        Rows.fromTree(tree("r=5(a(x), b)")).toList());
    Tree<String, Integer> tree = bushy(10, 4);
    assertEquals(Rows.fromTree(tree).toList(), Rows.fromTree(tree).parallel().toList());
  }

  @Provide
  Arbitrary<Tree<String, Integer>> trees() {
    return PlainTrees.alike().starts();
  }

  @Property(tries = 100)
  void treesRoundTripThroughRowsAndPathMaps(@ForAll("trees") Tree<String, Integer> tree) {
    assertEquals(
        tree,
        Rows.toTree(
            Rows.fromTree(tree).toList(),
            Rows.Row::id,
            Rows.Row::parentId,
            Rows.Row::key,
            Rows.Row::value));
    assertEquals(tree, PathMaps.toTree("r", PathMaps.fromTree(tree), -1));
  }
}
