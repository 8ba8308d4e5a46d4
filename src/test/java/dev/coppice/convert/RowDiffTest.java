package dev.coppice.convert;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Item.items;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.Gson;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.Rows.Edits;
import dev.coppice.convert.Rows.Placed;
import dev.coppice.convert.Rows.Positioned;
import dev.coppice.convert.Rows.Reparented;
import dev.coppice.convert.Rows.Updated;
import dev.coppice.history.History;
import dev.coppice.testing.Item;
import dev.coppice.testing.SmallStack;
import dev.coppice.testing.Streams;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RowDiffTest {
  private final List<Integer> read = new ArrayList<>();

  /** In these trees, each key is its node's id. */
  private Edits<Integer, Integer, Integer> diff(
      Tree<Integer, Integer> before, Tree<Integer, Integer> after) {
    read.clear();
    return Rows.diff(
        before,
        after,
        node -> {
          read.add(node.key());
          return node.key();
        });
  }

  @Test
  void anIdThatAParserGaveAnotherTypeIsRefusedAndNotDeleted() {
    Tree<String, Object> before = Tree.of("All", 1L, Tree.of("Tea", 2L));
    assertEquals(
        "Tea has the id 2 of type java.lang.Integer, which never equals the earlier id 2 of type java.lang.Long",
        refused(
            BAD_INPUT,
            "Tea",
            () -> Rows.diff(before, before.setValue(path("Tea"), 2), Tree::value)));
    assertEquals(
        List.of(2L), Rows.diff(before, before.setValue(path("Tea"), 3), Tree::value).deletes());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nothing            | r1(a2)         | r1(a2)             | []     | []        | []        | []     | []
          a value            | r1(a2=1, b3)   | r1(a2=2, b3)       | []     | []        | []        | [2]    | []
          swapped keys       | r1(a2, b3)     | r1(b2, a3)         | []     | []        | []        | [2, 3] | []
          swapped places     | r1(a2, b3, c4) | r1(b3, a2, c4)     | []     | []        | [3, 2, 4] | []     | []
          an insertion       | r1(a2, b3, c4) | r1(a2, x5, b3, c4) | [5]    | []        | [2, 3, 4] | []     | []
          an append          | r1(a2, b3)     | r1(a2, b3, c4)     | [4]    | []        | [2, 3]    | []     | []
          a removal          | r1(a2, b3, c4) | r1(b3, c4)         | []     | []        | []        | []     | [2]
          a move             | r1(a2, b3(c4)) | r1(b3(c4, a2))     | []     | [2]       | [4, 2]    | []     | []
          a new branch       | r1             | r1(a2(b3))         | [2, 3] | []        | []        | []     | []
          a removed branch   | r1(a2(b3))     | r1                 | []     | []        | []        | []     | [3, 2]
          out of the removed | r1(a2(b3(c4))) | r1(b3(c4))         | []     | [3]       | [3]       | []     | [2]
          a namesake         | r1(a2(b3))     | r1(a4(b3))         | [4]    | [3]       | [3]       | []     | [2]
          a new root         | r1(a2)         | t3(r1(a2))         | [3]    | [1]       | [1]       | []     | []
          upside down        | a1(b2(c3))     | c3(b2(a1))         | []     | [3, 2, 1] | [3, 2, 1] | []     | []
          a forest           | r(a1, b2)      | s(b2)              | []     | []        | []        | []     | [1]
          a tree as a forest | a1(b2)         | r(a1(b2))          | []     | []        | []        | []     | []
          """)
  void editsAre(
      String name,
      String before,
      String after,
      String inserts,
      String moves,
      String positions,
      String updates,
      String deletes) {
    Edits<Integer, String, Item> edits = Rows.diff(items(before), items(after), Item::idOf);
    assertEquals(inserts, edits.inserts().stream().map(Placed::id).toList().toString(), name);
    assertEquals(moves, edits.moves().stream().map(Reparented::id).toList().toString(), name);
    assertEquals(
        positions, edits.positions().stream().map(Positioned::id).toList().toString(), name);
    assertEquals(updates, edits.updates().stream().map(Updated::id).toList().toString(), name);
    assertEquals(deletes, edits.deletes().toString(), name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"r1(a2, b3, renamed4)", "r1(a2, b3, c4, d5)"})
  void positionsWithGapsKeepTheirOrder(String edited) throws SQLException {
    try (SqliteTable table = new SqliteTable()) {
      table.fill(items("r1(a2, b3, c4)"));
      table.run(Rows.diff(table.load().get(0), items(edited), Item::idOf));
      assertEquals(List.of(items(edited)), table.load());
    }
  }

  @Test
  void aNewTopOfABranchGoesUnderTheParentThatTheCallerBinds() throws SQLException {
    try (SqliteTable table = new SqliteTable()) {
      table.fill(items("r1(a2(b3(c4)))"));
      table.runBelow(1, Rows.diff(items("a2(b3(c4))"), items("b3(a2, c4)"), Item::idOf));
      assertEquals(List.of(items("r1(b3(a2, c4))")), table.load());
    }
  }

  @Test
  void storedEditsOfWholeRowsHaveEachUpdateInAllThreeLists() throws Exception {
    assertEquals(
        new Edits<>(
            List.of(new Placed<>(5, 1, 1, "Tools", 5)),
            List.of(new Reparented<>(1, null), new Reparented<>(4, 1), new Reparented<>(3, 4)),
            List.of(new Positioned<>(1, 0), new Positioned<>(4, 0), new Positioned<>(3, 0)),
            List.of(
                new Updated<>(1, "Shop", 1),
                new Updated<>(4, "Food", 4),
                new Updated<>(3, "Tea", 3)),
            List.of(2)),
        Streams.deserialize(Streams.resource("formats/v1/row-edits.ser")));
  }

  @Test
  void jsonOfWholeRowsIsRefusedAndNotReadWithoutItsMoves() {
    String json = "{inserts: [], updates: [{id: 3, parentId: 4, index: 0, key: Tea}], deletes: []}";
    assertThatThrownBy(() -> new Gson().fromJson(json, Edits.class))
        .rootCause()
        .hasMessageContaining("lists of Rows.Placed");
  }

  @Test
  void faultsNameTheirPlace() {
    Tree<String, Item> tree = items("r(a1(b2))");
    assertEquals(
        "a/x has a null id, which only the root may have",
        refused(BAD_INPUT, "a/x", () -> Rows.diff(tree, items("r(a1(x))"), Item::idOf)));
    assertEquals(
        "the id 1 is both at a and at a/c",
        refused(DUPLICATE_KEY, "a/c", () -> Rows.diff(items("r(a1(c1))"), tree, Item::idOf)));
    refused(DUPLICATE_KEY, "a", () -> Rows.diff(tree, tree.add(items("c1")), Item::idOf));
    refused(DUPLICATE_KEY, "a", () -> Rows.diff(tree, items("r1(a1)"), Item::idOf));
    assertThat(refused(BAD_INPUT, "", () -> Rows.diff(tree, tree, node -> node.value().id())))
        .startsWith("the id function failed at the root");
  }

  private static Tree<Integer, Integer> wide(int id, int firstChild, int width) {
    return Tree.ofAll(
        id, 0, IntStream.range(0, width).mapToObj(i -> Tree.of(firstChild + i, 0)).toList());
  }

  @ParameterizedTest
  @CsvSource({"1, 100000", "10000, 10", "500, 200"})
  void oneValueAmongManyRowsIsOneUpdateAndReadsOnlyItsPath(int groups, int width) {
    Tree<Integer, Integer> before =
        Tree.ofAll(
            -1,
            0,
            IntStream.range(0, groups).mapToObj(g -> wide(-2 - g, g * width, width)).toList());
    int group = -2 - 54_321 / width;
    assertEquals(
        new Edits<>(
            List.of(), List.of(), List.of(), List.of(new Updated<>(54_321, 54_321, 7)), List.of()),
        diff(before, before.setValue(KeyPath.of(group, 54_321), 7)));
    assertThat(read).containsExactly(-1, -1, group, group, 54_321, 54_321);
  }

  @Test
  void aMovedSubtreeIsNotRead() {
    Tree<Integer, Integer> large = wide(-9, 0, 5000);
    Tree<Integer, Integer> before = Tree.of(-1, 0, Tree.of(-2, 0, Tree.of(-3, 0, large)));
    Tree<Integer, Integer> after = Tree.of(-4, 0, Tree.of(-1, 0, Tree.of(-5, 0, large)));
    assertThat(diff(before, after).moves()).extracting(Reparented::id).containsExactly(-1, -9);
    assertThat(read).allMatch(id -> id < 0);
  }

  @Test
  void aWideNodeThatMovedAndShrankIsNotReadEither() {
    Tree<Integer, Integer> large = wide(-9, 0, 5000);
    Tree<Integer, Integer> before = Tree.of(-1, 0, large.add(Tree.of(-3, 0)).add(Tree.of(-4, 0)));
    Tree<Integer, Integer> after = Tree.of(-1, 0, Tree.of(-2, 0, large));
    assertThat(diff(before, after).deletes()).hasSize(2);
    assertThat(read).allMatch(id -> id < 0);
  }

  @Test
  void aRemovalReadsNoSibling() {
    Tree<Integer, Integer> before = wide(-1, 0, 5000);
    assertEquals(
        new Edits<>(List.of(), List.of(), List.of(), List.of(), List.of(1000)),
        diff(before, before.remove(KeyPath.of(1000))));
    assertThat(read).containsExactly(-1, -1, 1000);
  }

  @Test
  void anAppendReadsEachSiblingOnceAndNothingBelowThem() {
    Tree<Integer, Integer> before =
        Tree.ofAll(-1, 0, IntStream.range(0, 500).mapToObj(i -> wide(i, 1000 + 3 * i, 3)).toList());
    assertThat(diff(before, before.add(Tree.of(-2, 0))).positions())
        .hasSize(500)
        .allMatch(row -> row.index() == row.id());
    assertThat(read.stream().filter(id -> id >= 0)).hasSize(500).allMatch(id -> id < 500);
  }

  @Test
  void aDeepTreeNeedsNoStack() {
    List<Integer> ids = IntStream.range(0, 20_000).boxed().toList();
    Tree<Integer, Integer> down =
        SmallStack.call(() -> Rows.toForestByLevel(ids, id -> id, id -> id, id -> 0).get(0));
    Tree<Integer, Integer> up =
        SmallStack.call(
            () -> Rows.toPartialForest(ids, id -> id, id -> id + 1, id -> id, id -> 0).get(0));
    assertThat(SmallStack.call(() -> diff(down, up)).moves()).hasSize(20_000);
    assertThat(SmallStack.call(() -> diff(down, Tree.of(-1, 0))).deletes())
        .hasSize(20_000)
        .startsWith(19_999);
  }

  @Test
  void aTableFollowsAnUndoAroundAnothersChange() throws SQLException {
    Tree<String, Item> start = items("r(a1(b2), c3)");
    History<Tree<String, Item>> mine = History.of(start).edit(tree -> tree.unwrap(path("a")));
    History<Tree<String, Item>> rebased =
        History.rebase(mine, now -> now.add(path("b"), items("d4")), Item.BY_ID);
    try (SqliteTable table = new SqliteTable()) {
      table.fill(rebased.present());
      table.run(Rows.diff(rebased.present(), rebased.undo().present(), Item::idOf));
      assertEquals(items("r(a1(b2(d4)), c3)").children(), table.load());
    }
  }
}
