package dev.coppice.store;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class RewriteTest extends DatabaseTestCase {
  private HistoryStore<String, Integer> store;
  private Saved<String, Integer> first;

  /** Revision 4, with a checkpoint, a step to undo and one to redo. The cap has dropped a step. */
  private Saved<String, Integer> last;

  @BeforeEach
  void saveSomeSteps() throws SQLException {
    store = database.open();
    first = store.create("h", History.of(tree("r(a=0, b=0, secret=7)"), 2)).get();
    last = store.save(first, first.history().commit(tree("r(a=0, b=0)"), "dropped")).get();
    last = store.commit(last, tree("r(a=1, b=0)"), "one").get();
    var history = last.history().checkpoint("kept").commit(tree("r(a=2, b=0)"), "two").undo();
    last = store.save(last, history).get();
  }

  /** Its codec of values cannot read what the old one wrote. */
  private HistoryStore<String, Long> storeOfLongs(Function<Long, String> format)
      throws SQLException {
    Codec<Long> values = TestDatabase.viaText(format, text -> Long.valueOf(text.split("#", -1)[1]));
    return HistoryStore.open(database.pool, Codec.strings(), values, Matching.byPath());
  }

  private History<Tree<String, Long>> asLongs() {
    return History.mapValues(last.history(), value -> value == null ? null : (Long) (value * 10L));
  }

  private String allContent() throws SQLException {
    StringBuilder all = new StringBuilder();
    try (Connection connection = database.pool.getConnection();
        Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery(
                "SELECT content FROM coppice_snapshots UNION ALL SELECT content FROM coppice_changes")) {
      while (rows.next()) {
        all.append(new String(rows.getBytes(1), ISO_8859_1));
      }
    }
    return all.toString();
  }

  @Test
  void aStoreWithOnlyTheNewCodecsLoadsEveryStepAndCheckpoint() throws SQLException {
    HistoryStore<String, Long> longs = storeOfLongs(value -> "#" + value);
    assertThatThrownBy(() -> longs.load("h")).isInstanceOf(SQLDataException.class);
    History<Tree<String, Long>> converted = asLongs();
    Saved<String, Long> rewritten = longs.rewrite(last, converted).get();
    assertSame(converted, rewritten.history());
    assertEquals(5, rewritten.revision());
    assertEquals(converted, longs.load("h").get().history());

    assertThat(longs.save(rewritten, converted.redo())).isNotEmpty();
    assertEquals("r(a=20, b=0)", longs.load("h").get().history().present().toString());
  }

  @Test
  void noRowHoldsADroppedStepAndOtherNamesAreLeftAlone() throws SQLException {
    Saved<String, Integer> other = store.create("other", History.of(tree("o"))).get();
    other = store.commit(other, tree("o(x)"), "add").get();
    assertThat(allContent()).contains("secret", "dropped");
    assertThat(store.rewrite(last, last.history())).isNotEmpty();
    assertThat(allContent()).contains("kept", "two").doesNotContain("secret", "dropped");
    assertEquals(other.history(), store.load("other").get().history());
  }

  @Test
  void aCodecThatThrowsLeavesTheOldHistoryWhole() throws SQLException {
    HistoryStore<String, Long> failing = storeOfLongs(value -> "#" + 1 / (value - 20));
    assertThatThrownBy(() -> failing.rewrite(last, asLongs()))
        .isInstanceOf(SQLDataException.class)
        .hasMessageContaining("the codec failed on the value at a:");
    assertEquals(last.history(), store.load("h").get().history());
    assertThat(storeOfLongs(value -> "#" + value).rewrite(last, asLongs())).isNotEmpty();
  }

  @Test
  void itIsRefusedAfterAnothersSaveOrADeletion() throws SQLException {
    assertThat(store.rewrite(first, first.history())).isEmpty();
    assertSame(last, store.refresh(last).get());
    store.delete("h");
    assertThat(store.rewrite(last, last.history())).isEmpty();
    assertThat(store.names()).isEmpty();
  }

  private void assertStale(Executable call, String... words) {
    TreeException refusal = assertThrows(TreeException.class, call);
    assertEquals(TreeException.Reason.STALE, refusal.reason());
    assertThat(refusal).hasMessageContainingAll(words);
  }

  private void assertEveryCallIsRefused(Saved<String, Integer> older) {
    Tree<String, Integer> edited = older.history().present().withValue(3);
    assertStale(() -> store.commit(older, edited, "set"), "rewrite", "codecs");
    assertStale(
        () -> store.commitResolving(older, edited, "set", c -> Resolution.theirs()), "rewrite");
    assertStale(() -> store.save(older, older.history().commit(edited)), "rewrite", "codecs");
    assertStale(() -> store.rewrite(older, older.history()), "rewrite", "codecs");
    assertStale(() -> store.refresh(older), "rewrite", "codecs");
  }

  @Test
  void aWriterWithTheOldCodecsIsRefusedAfterAMigration() throws SQLException {
    HistoryStore<String, Long> longs = storeOfLongs(value -> "#" + value);
    Saved<String, Long> migrated = longs.rewrite(last, asLongs()).get();
    assertEveryCallIsRefused(first);
    assertEveryCallIsRefused(last);
    assertEquals(asLongs(), longs.load("h").get().history());

    HistoryStore<String, Long> later = storeOfLongs(value -> "v2#" + value);
    assertThat(later.rewrite(migrated, migrated.history())).isNotEmpty();
    assertEveryCallIsRefused(last);
    assertStale(() -> longs.refresh(migrated), "rewrite", "revision 5");
  }

  /** Nothing here would fail to decode, so the old writer would have mixed the two encodings. */
  @Test
  void aMigrationIsNoticedEvenIfTheOldCodecCanReadTheNewBytes() throws SQLException {
    Codec<Integer> negated = TestDatabase.viaText(n -> "" + -n, text -> -Integer.parseInt(text));
    var other = HistoryStore.open(database.pool, Codec.strings(), negated, Matching.byPath());
    assertThat(other.rewrite(last, last.history())).isNotEmpty();
    assertEveryCallIsRefused(last);
    assertEquals(last.history(), other.load("h").get().history());
  }

  @Test
  void savedsFromAfterAMigrationWorkAsEver() throws SQLException {
    HistoryStore<String, Long> longs = storeOfLongs(value -> "#" + value);
    Saved<String, Long> migrated = longs.rewrite(last, asLongs()).get();
    Saved<String, Long> redone = longs.save(migrated, migrated.history().redo()).get();
    assertThat(longs.rewrite(redone, redone.history().clear())).isNotEmpty();
    Tree<String, Long> edited = migrated.history().present().setValue(path("b"), 5L);
    Saved<String, Long> merged = longs.commit(migrated, edited, "set").get();
    assertEquals("r(a=20, b=5)", merged.history().present().toString());
  }

  @Test
  void aNameThatWasCreatedAnewIsNotTakenForAMigration() throws SQLException {
    store.delete("h");
    Saved<String, Integer> anew = store.create("h", History.of(tree("r"))).get();
    assertThat(database.open().rewrite(anew, anew.history())).isNotEmpty();
    assertThat(store.refresh(first)).isEmpty();
    assertStale(() -> store.commit(first, tree("q"), "set"), "deleted");
  }

  @Test
  void anOlderSavedRefreshesAndMergesButCannotSave() throws SQLException {
    History<Tree<String, Integer>> next = last.history().clear();
    Saved<String, Integer> rewritten = store.rewrite(last, next).get();
    assertEquals(6, store.rewrite(rewritten, next).get().revision());
    for (Saved<String, Integer> older : List.of(first, last, rewritten)) {
      assertEquals(next, store.refresh(older).get().history());
      assertThat(store.save(older, older.history().undo())).isEmpty();
    }
    assertThat(store.commit(last, last.history().present().add(tree("c")), "add")).isNotEmpty();
    Tree<String, Integer> edited = first.history().present().setValue(path("b"), 5);
    assertEquals(
        tree("r(a=1, b=5, c)"), store.commit(first, edited, "set").get().history().present());
  }
}
