package dev.coppice.convert;

import static dev.coppice.convert.SqliteTable.rowsOf;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.Rows.Edits;
import dev.coppice.convert.Rows.Placed;
import dev.coppice.convert.Rows.Positioned;
import dev.coppice.convert.Rows.Reparented;
import dev.coppice.convert.Rows.Updated;
import dev.coppice.testing.Choices;
import dev.coppice.testing.Edited;
import dev.coppice.testing.Item;
import dev.coppice.testing.ItemTrees;
import dev.coppice.testing.Script;
import dev.coppice.testing.Trees;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;

class RowDiffLawsTest {
  private final SqliteTable table = new SqliteTable();

  RowDiffLawsTest() throws SQLException {}

  @AfterProperty
  void close() throws SQLException {
    table.close();
  }

  @Provide
  Arbitrary<Edited<Tree<String, Item>>> edits() {
    return ItemTrees.tiny().edited(6);
  }

  @Provide
  Arbitrary<Choices> choices() {
    return Choices.upTo(8);
  }

  /** Keys are unique in the whole tree, so the roots of any partial forest can be siblings. */
  @Provide
  Arbitrary<Tree<String, Item>> tables() {
    return ItemTrees.of("r", 26, 3, 12, true).starts().map(RowDiffLawsTest::keyedById);
  }

  @Provide
  Arbitrary<Script<Tree<String, Item>>> scripts() {
    return ItemTrees.tiny().scripts(1, 6);
  }

  @Property(tries = 600)
  void aTableWithAnyPositionsLoadsAgainAsTheEditedTree(
      @ForAll("edits") Edited<Tree<String, Item>> edit, @ForAll("choices") Choices choices)
      throws SQLException {
    Tree<String, Item> before = withAnyRoot(edit.before(), choices);
    Tree<String, Item> after = withAnyRoot(withSwappedKeys(edit.after(), choices), choices);
    int first = choices.below(5) - 2;
    int step = 1 + choices.below(10);
    table.fill(before, index -> first + step * index);
    table.run(Rows.diff(before, after, Item::idOf));
    assertEquals(forest(after), table.load());
    assertThat(table.rows().stream().map(row -> row.parentId() + " " + row.index()))
        .doesNotHaveDuplicates();
  }

  @Property(tries = 300)
  void aBranchLoadsAgainAsEditedAndKeepsItsParent(
      @ForAll("tables") Tree<String, Item> whole,
      @ForAll("scripts") Script<Tree<String, Item>> script,
      @ForAll("choices") Choices choices)
      throws SQLException {
    KeyPath<String> path = ItemTrees.path(whole, 1 + choices.below(whole.size() - 1));
    Tree<String, Item> before = whole.get(path);
    Tree<String, Item> after = withFreshIds(before, script.applyTo(before)).withKey("renamed");
    table.fill(whole);
    table.run(Rows.diff(before, after, Item::idOf));
    Tree<String, Item> expected = whole.rename(path, "renamed");
    assertEquals(
        expected.update(path.parent().get().child("renamed"), old -> after).children(),
        table.load());
  }

  @Property(tries = 300)
  void aPartialForestLoadsAgainAsEditedAndLeavesTheRestAlone(
      @ForAll("tables") Tree<String, Item> whole,
      @ForAll("scripts") Script<Tree<String, Item>> script,
      @ForAll("choices") Choices choices)
      throws SQLException {
    // A hidden row below a loaded one would rightly stop its delete, so the filter hides ancestors.
    Set<Integer> hidden = new HashSet<>();
    for (int i = choices.below(3); i >= 0; i--) {
      for (KeyPath<String> path = ItemTrees.path(whole, choices.pick());
          !path.isRoot();
          path = path.parent().get()) {
        hidden.add(Item.idOf(whole.get(path)));
      }
    }
    table.fill(whole);
    Map<Integer, Placed<Integer, String, Item>> stored = byId(table.rows());
    Tree<String, Item> before = Tree.ofAll("", null, table.load(id -> !hidden.contains(id)));
    Tree<String, Item> after = withFreshIds(before, script.applyTo(before)).withValue(null);
    table.run(Rows.diff(before, after, Item::idOf));

    // Roots with different parents may have equal positions, so only true siblings have an order.
    List<Tree<String, Item>> loaded = table.load(id -> !hidden.contains(id));
    Map<Integer, Placed<Integer, String, Item>> written = byId(table.rows());
    Function<Tree<String, Item>, Optional<Integer>> parent =
        top -> Optional.ofNullable(written.get(Item.idOf(top)).parentId());
    assertEquals(
        after.children().stream().collect(groupingBy(parent)),
        loaded.stream().collect(groupingBy(parent)));
    hidden.forEach(id -> assertEquals(stored.get(id), written.get(id)));
    Set<Integer> oldTops = before.children().stream().map(Item::idOf).collect(toSet());
    for (Tree<String, Item> top : after.children()) {
      int id = Item.idOf(top);
      assertEquals(
          oldTops.contains(id) ? stored.get(id).parentId() : null, written.get(id).parentId());
    }
  }

  @Property(tries = 600)
  void eachListHasExactlyItsRows(
      @ForAll("edits") Edited<Tree<String, Item>> edit, @ForAll("choices") Choices choices) {
    Tree<String, Item> before = withAnyRoot(edit.before(), choices);
    Tree<String, Item> after = withAnyRoot(withSwappedKeys(edit.after(), choices), choices);
    assertExactLists(before, after);
    assertExactLists(before, Trees.copy(after));
  }

  /** Wide nodes share whole runs of children, which the diff passes without reading them. */
  @Property(tries = 100)
  void eachListHasExactlyItsRowsAmongManySiblings(@ForAll("choices") Choices choices) {
    Tree<String, Item> before =
        Tree.ofAll(
            "r",
            null,
            IntStream.range(0, 10 + choices.below(300))
                .mapToObj(id -> Tree.of("k" + id, new Item(id, 0)))
                .toList());
    Tree<String, Item> after = before;
    for (int i = choices.below(3); i >= 0; i--) {
      Tree<String, Item> child = choices.among(after.children());
      KeyPath<String> path = KeyPath.of(child.key());
      after =
          switch (choices.below(3)) {
            case 0 -> after.remove(path);
            case 1 -> after.setValue(path, new Item(Item.idOf(child), 1));
            default ->
                after.remove(path).insert(KeyPath.root(), choices.below(after.childCount()), child);
          };
    }
    assertExactLists(before, after);
  }

  private static void assertExactLists(Tree<String, Item> before, Tree<String, Item> after) {
    Map<Integer, Placed<Integer, String, Item>> old = byId(rowsOf(before));
    List<Placed<Integer, String, Item>> rows = rowsOf(after);
    var kept = rows.stream().filter(row -> old.containsKey(row.id())).toList();
    Edits<Integer, String, Item> edits = Rows.diff(before, after, Item::idOf);
    assertThat(edits.inserts())
        .containsExactlyInAnyOrderElementsOf(
            rows.stream().filter(row -> !old.containsKey(row.id())).toList());
    assertThat(edits.moves())
        .containsExactlyInAnyOrderElementsOf(
            kept.stream()
                .filter(row -> !Objects.equals(row.parentId(), old.get(row.id()).parentId()))
                .map(row -> new Reparented<>(row.id(), row.parentId()))
                .toList());
    Map<Optional<Integer>, List<Integer>> oldChildren = childIds(before);
    List<Positioned<Integer>> positions = new ArrayList<>();
    childIds(after)
        .forEach(
            (parent, ids) -> {
              List<Integer> stayed = new ArrayList<>(oldChildren.getOrDefault(parent, List.of()));
              stayed.retainAll(ids);
              if (!stayed.equals(ids)) {
                ids.stream()
                    .filter(old::containsKey)
                    .forEach(id -> positions.add(new Positioned<>(id, ids.indexOf(id))));
              }
            });
    assertThat(edits.positions()).containsExactlyInAnyOrderElementsOf(positions);
    assertThat(edits.updates())
        .containsExactlyInAnyOrderElementsOf(
            kept.stream()
                .filter(row -> !content(row).equals(content(old.get(row.id()))))
                .map(RowDiffLawsTest::content)
                .toList());
    Set<Integer> gone = new HashSet<>(old.keySet());
    gone.removeAll(byId(rows).keySet());
    assertThat(edits.deletes()).containsExactlyInAnyOrderElementsOf(gone);
  }

  @Property(tries = 200)
  void parkedRowsNeverBreakAUniqueConstraint(
      @ForAll("edits") Edited<Tree<String, Item>> edit, @ForAll("choices") Choices choices)
      throws SQLException {
    Tree<String, Item> after = withAnyRoot(withSwappedKeys(edit.after(), choices), choices);
    table.requireUniqueSiblings();
    table.fill(edit.before(), index -> index);
    table.runParked(Rows.diff(edit.before(), after, Item::idOf));
    assertEquals(forest(after), table.load());
  }

  private static List<Tree<String, Item>> forest(Tree<String, Item> tree) {
    return tree.hasValue() ? List.of(tree) : tree.children();
  }

  private static Updated<Integer, String, Item> content(Placed<Integer, String, Item> row) {
    return new Updated<>(row.id(), row.key(), row.value());
  }

  private static Map<Integer, Placed<Integer, String, Item>> byId(
      List<Placed<Integer, String, Item>> rows) {
    return rows.stream().collect(toMap(Placed::id, row -> row));
  }

  private static Map<Optional<Integer>, List<Integer>> childIds(Tree<String, Item> tree) {
    return rowsOf(tree).stream()
        .collect(
            groupingBy(row -> Optional.ofNullable(row.parentId()), mapping(Placed::id, toList())));
  }

  private static Tree<String, Item> keyedById(Tree<String, Item> tree) {
    return Tree.ofAll(
        "",
        null,
        Rows.toForest(
            rowsOf(tree),
            Placed::id,
            Placed::parentId,
            row -> row.key() + row.id(),
            Placed::value));
  }

  /** A script knows only the loaded ids, so its new ones could be those of other rows. */
  private static Tree<String, Item> withFreshIds(
      Tree<String, Item> before, Tree<String, Item> after) {
    Set<Integer> loaded = byId(rowsOf(before)).keySet();
    return after.mapValues(
        item ->
            item == null || item.id() == null || loaded.contains(item.id())
                ? item
                : new Item(item.id() + 10_000, item.content()));
  }

  private static Tree<String, Item> withSwappedKeys(Tree<String, Item> tree, Choices choices) {
    KeyPath<String> path = ItemTrees.path(tree, choices.pick());
    List<Tree<String, Item>> children = tree.get(path).children();
    if (children.size() < 2) {
      return tree;
    }
    String one = children.get(0).key();
    String other = children.get(1).key();
    return tree.rename(path.child(one), "spare")
        .rename(path.child(other), one)
        .rename(path.child("spare"), other);
  }

  /** No row for the root, or a row, or a new root above it, or a descendant as the root. */
  private static Tree<String, Item> withAnyRoot(Tree<String, Item> generated, Choices choices) {
    Tree<String, Item> rooted = generated.withValue(new Item(-5, 0));
    KeyPath<String> path = ItemTrees.path(generated, choices.pick());
    return switch (choices.below(5)) {
      case 0 -> generated.withValue(null);
      case 1 -> rooted;
      case 2 -> Tree.of("top", new Item(-6, 0), rooted);
      case 3 -> rooted.get(path);
      default -> path.isRoot() ? rooted : rooted.get(path).add(rooted.remove(path));
    };
  }
}
