package dev.coppice.convert;

import static dev.coppice.convert.SqliteTable.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.Rows.Edits;
import dev.coppice.convert.Rows.Placed;
import dev.coppice.testing.Choices;
import dev.coppice.testing.Edited;
import dev.coppice.testing.Item;
import dev.coppice.testing.ItemTrees;
import dev.coppice.testing.Trees;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

  @Property(tries = 600)
  void theEditsLeaveTheTableEqualToTheNewTree(
      @ForAll("edits") Edited<Tree<String, Item>> edit, @ForAll("choices") Choices choices)
      throws SQLException {
    Tree<String, Item> before = withAnyRoot(edit.before(), choices);
    Tree<String, Item> after = withAnyRoot(withSwappedKeys(edit.after(), choices), choices);
    Edits<Integer, String, Item> edits = Rows.diff(before, after, Item::idOf);
    table.fill(before);
    table.run(edits);
    assertThat(table.rows()).containsExactlyInAnyOrderElementsOf(rowsOf(after));
    assertThat(edits.updates()).doesNotHaveDuplicates().noneMatch(rowsOf(before)::contains);
    assertThat(edits.updates()).allMatch(row -> ids(before).contains(row.id()));
    assertThat(ids(before)).containsAll(edits.deletes());

    Edits<Integer, String, Item> unshared = Rows.diff(before, Trees.copy(after), Item::idOf);
    assertEquals(Set.copyOf(edits.updates()), Set.copyOf(unshared.updates()));
  }

  @Property(tries = 200)
  void parkedRowsNeverBreakAUniqueConstraint(
      @ForAll("edits") Edited<Tree<String, Item>> edit, @ForAll("choices") Choices choices)
      throws SQLException {
    Tree<String, Item> after = withAnyRoot(withSwappedKeys(edit.after(), choices), choices);
    Edits<Integer, String, Item> edits = Rows.diff(edit.before(), after, Item::idOf);
    table.requireUniqueSiblings();
    table.fill(edit.before());
    table.park(edits);
    table.run(edits);
    assertThat(table.rows()).containsExactlyInAnyOrderElementsOf(rowsOf(after));
  }

  private static Set<Integer> ids(Tree<String, Item> tree) {
    return new HashSet<>(rowsOf(tree).stream().map(Placed::id).toList());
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
