package dev.coppice.store;

import static dev.coppice.Tree.unkeyed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnkeyedStoreTest extends DatabaseTestCase {
  private static final Tree<Ordinal, String> ORDER =
      unkeyed(
          "order",
          unkeyed("item", unkeyed("tea"), unkeyed("1")),
          unkeyed("item", unkeyed("jam"), unkeyed("1")));
  private static final Tree<Ordinal, String> EGG = unkeyed("item", unkeyed("egg"), unkeyed("1"));
  private static final KeyPath<Ordinal> TEA = KeyPath.of(new Ordinal(0));

  private HistoryStore<Ordinal, String> open(Codec<Ordinal> keys) throws SQLException {
    return HistoryStore.open(database.pool, keys, Codec.strings(), Matching.inferred());
  }

  private static Tree<Ordinal, String> renumbered(Tree<Ordinal, String> tree) {
    return Tree.unfoldIndexed(tree, Tree::value, Tree::children);
  }

  @Test
  void everyVersionComesBackWithItsNumbers() throws SQLException {
    HistoryStore<Ordinal, String> store = open(Codec.ordinals());
    Tree<Ordinal, String> edited = ORDER.insert(KeyPath.root(), 0, EGG);
    Saved<Ordinal, String> saved = store.create("order", History.of(ORDER)).get();
    for (Tree<Ordinal, String> next :
        List.of(
            edited,
            renumbered(edited),
            edited.unwrap(TEA),
            renumbered(ORDER.move(TEA, KeyPath.root())),
            ORDER.moveTo(TEA, KeyPath.of(new Ordinal(7), new Ordinal(0)), "bag"))) {
      saved = store.save(saved, saved.history().commit(next)).get();
      assertEquals(saved.history(), open(Codec.ordinals()).load("order").get().history());
    }
  }

  @Test
  void aCommitFollowsAnItemThatAnotherWriterRenumbered() throws SQLException {
    HistoryStore<Ordinal, String> store = open(Codec.ordinals());
    Saved<Ordinal, String> first = store.create("order", History.of(ORDER)).get();
    Tree<Ordinal, String> moreTea = ORDER.setValue(TEA.child(new Ordinal(1)), "9");
    assertThat(
            store.commit(first, renumbered(ORDER.insert(KeyPath.root(), 0, EGG)), "egg").isRight())
        .isTrue();
    assertThat(store.commit(first, moreTea, "tea").isRight()).isTrue();
    assertEquals(
        renumbered(moreTea.insert(KeyPath.root(), 0, EGG)),
        renumbered(store.load("order").get().history().present()));
  }

  @Test
  void aRepeatedOrdinalIsRefusedInASnapshotAndInAStep() throws SQLException {
    HistoryStore<Ordinal, String> store =
        open(TestDatabase.viaText(key -> "0", text -> new Ordinal(0)));
    Tree<Ordinal, String> one = unkeyed("list", unkeyed("a"));
    assertThat(store.create("whole", History.of(ORDER)).isDefined()).isTrue();
    Saved<Ordinal, String> saved = store.create("step", History.of(one)).get();
    assertThat(store.save(saved, saved.history().commit(one.add(unkeyed("b")))).isDefined())
        .isTrue();
    for (String name : List.of("whole", "step")) {
      assertThatThrownBy(
              () -> open(TestDatabase.viaText(key -> "0", text -> new Ordinal(0))).load(name))
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("duplicate key");
    }
  }

  @Test
  void anOrdinalIsFourBytes() throws IOException {
    assertThat(Codec.ordinals().encode(new Ordinal(258))).containsExactly(0, 0, 1, 2);
    assertEquals(new Ordinal(-1), Codec.ordinals().decode(new byte[] {-1, -1, -1, -1}));
    assertThatThrownBy(() -> Codec.ordinals().decode(new byte[5]))
        .hasMessage("an ordinal has 4 bytes, not 5");
  }
}
