package dev.coppice.store;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.history.History;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A backup is restored while a process holds a {@link Saved}. */
class StoreRestoreTest extends DatabaseTestCase {
  /** Long enough that every few saves replace the snapshot. */
  private static final String LONG_LABEL = "x".repeat(5_000);

  private HistoryStore<String, Integer> store;
  private Saved<String, Integer> backedUp;

  @BeforeEach
  void backUp() throws SQLException {
    store = database.open();
    backedUp = add(store.create("h", History.of(tree("r"), 2)).get(), "kept");
    database.backUp();
  }

  private Saved<String, Integer> add(Saved<String, Integer> last, String key) throws SQLException {
    return store.commit(last, last.history().present().add(path(""), Tree.of(key, 0)), key).get();
  }

  private void othersSave(int times, String label) throws SQLException {
    Saved<String, Integer> other = store.load("h").get();
    for (int i = 0; i < times; i++) {
      other = store.commit(other, other.history().present().withValue(i), label).get();
    }
  }

  private Tree<String, Integer> loaded() throws SQLException {
    return store.load("h").get().history().present();
  }

  private void assertRefused(Saved<String, Integer> last) throws SQLException {
    History<Tree<String, Integer>> before = store.load("h").get().history();
    TreeException refusal = assertThrows(TreeException.class, () -> add(last, "new"));
    assertEquals(TreeException.Reason.STALE, refusal.reason());
    assertThat(refusal).hasMessageContainingAll("\"h\"", "revision " + last.revision(), "backup");
    assertEquals(before, store.load("h").get().history());
  }

  /** The stored revision is then lower, the same, higher, and several snapshots further. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 40})
  void aCommitFromALostRevisionIsRefusedAndTheAdviceStoresItAll(int saves) throws SQLException {
    Saved<String, Integer> lost = add(add(backedUp, "lost"), "too");
    database.restore();
    othersSave(saves, LONG_LABEL);
    assertRefused(lost);
    assertThat(store.save(lost, lost.history().undo())).isEmpty();

    Tree<String, Integer> wanted = lost.history().present().add(path(""), Tree.of("new", 0));
    assertThat(store.commit(store.refresh(lost).get(), wanted, "again").isRight()).isTrue();
    assertEquals(wanted, loaded());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 40})
  void aCommitFromARevisionInTheBackupIsMerged(int saves) throws SQLException {
    assertEquals(3, add(backedUp, "lost").revision());
    database.restore();
    othersSave(saves, LONG_LABEL);
    assertEquals(add(backedUp, "new").history().present(), loaded());
    assertEquals(tree("r(kept=0, new=0)").withValue(saves - 1), loaded());
  }

  @Test
  void theChangesAreProofEnoughWhereAnOlderReleaseRecordedNoAncestors() throws SQLException {
    othersSave(3, "short");
    database.execute("DELETE FROM coppice_changes WHERE revision < 0");
    assertEquals(tree("r=2(kept=0, new=0)"), add(backedUp, "new").history().present());
  }

  @Test
  void aSavedFromAfterALostMigrationIsRefused() throws SQLException {
    Saved<String, Integer> migrated = database.open().rewrite(backedUp, backedUp.history()).get();
    database.restore();
    assertRefused(migrated);
    assertThat(assertThrows(TreeException.class, () -> store.refresh(migrated)))
        .hasMessageContainingAll("rewrite", "backup");
    assertEquals(tree("r(kept=0, new=0)"), add(backedUp, "new").history().present());
  }

  @Test
  void ancestorsGoWithTheirHistory() throws SQLException {
    assertThat(store.delete("h")).isTrue();
    assertEquals(0, database.number("SELECT count(*) FROM coppice_changes"));
  }

  @Test
  @Tag("heavy")
  void onlyTheRecentAncestorsAreKept() throws SQLException {
    othersSave(Tables.ANCESTORS - 100, "short");
    assertThat(add(backedUp, "late").history().present().contains(path("late"))).isTrue();
    othersSave(200, LONG_LABEL);
    assertThat(database.number("SELECT count(*) FROM coppice_changes WHERE revision < 0"))
        .isBetween((long) Tables.ANCESTORS, Tables.ANCESTORS + 10L);
    assertRefused(backedUp);
  }
}
