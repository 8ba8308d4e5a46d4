package dev.coppice.store;

import static dev.coppice.testing.Trees.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.convert.Documents;
import dev.coppice.history.History;
import dev.coppice.store.FlakyNetwork.Fault;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A failed sync keeps the user's edits, and can be repeated. */
class AutosaveFailureTest extends AutosaveTestCase {
  private void syncFails(Autosave<?> user, Fault fault) {
    network.faults = () -> fault;
    assertThatThrownBy(user::sync).hasMessage("dropped");
    network.faults = () -> Fault.NONE;
    assertFalse(user.isSaved());
  }

  private static void assertStale(Autosave<?> user, String cause) {
    History<?> before = user.state().get();
    for (int i = 0; i < 2; i++) {
      TreeException refusal = assertThrows(TreeException.class, user::sync);
      assertEquals(TreeException.Reason.STALE, refusal.reason());
      assertThat(refusal).hasMessageContainingAll("\"plan\"", cause);
      assertSame(before, user.state().get());
      assertFalse(user.isSaved());
    }
  }

  @Test
  void editsHoldWhicheverCallTheConnectionDropsAfter() throws SQLException {
    AtomicInteger fuse = new AtomicInteger(Integer.MAX_VALUE);
    store =
        HistoryStore.open(
            FakeSources.dropping(database, fuse), Codec.strings(), PICKY, Matching.byUniqueKey());
    List<Boolean> wasStored = new ArrayList<>();
    for (int calls = 1; ; calls++) {
      startAfresh();
      var ann = open();
      edit(ann, tree -> tree.setValue(path("a"), "2").add(Tree.of("draft", "x")));
      if (!isCutAfter(calls, fuse, ann)) {
        break;
      }
      wasStored.add(stored().contains("draft"));

      anotherSaves(tree -> tree.add(Tree.of("bob", "y")));
      ann.state().update(History::undo);
      edit(ann, tree -> tree.add(path("a"), Tree.of("ann", "z")));
      assertTrue(isCutAfter(calls, fuse, ann));
      ann.sync();

      assertEquals("plan(a=1(ann=z), bob=y)", stored());
      assertEquals(stored(), present(ann));
      assertEquals("plan(a=1, bob=y)", ann.state().get().undo().present().toString());
    }
    assertThat(wasStored).contains(false, true);
  }

  private static boolean isCutAfter(int calls, AtomicInteger fuse, Autosave<?> user) {
    fuse.set(calls);
    try {
      user.sync();
      return false;
    } catch (SQLException e) {
      assertEquals("dropped", e.getMessage());
      return true;
    } finally {
      fuse.set(Integer.MAX_VALUE);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void anUndoAfterAFailedCommitIsNotSavedUntilTheNextSync(Fault fault) throws SQLException {
    var ann = open();
    edit(ann, tree -> tree.add(Tree.of("draft", "x")));
    syncFails(ann, fault);
    ann.state().update(History::undo);
    assertEquals(fault == Fault.BEFORE_COMMIT, ann.isSaved());
    ann.sync();
    assertTrue(ann.isSaved());
    assertEquals("plan(a=1)", stored());
  }

  @ParameterizedTest
  @EnumSource(names = {"COMMIT_IS_LOST", "ANSWER_IS_LOST"})
  void theOutcomeIsFoundBehindSnapshotsAndARewrite(Fault fault) throws SQLException {
    var ann = open();
    edit(ann, tree -> tree.setValue(path("a"), "ann"));
    syncFails(ann, fault);
    for (int i = 0; i < 30; i++) {
      String text = i + "x".repeat(10_000);
      anotherSaves(tree -> tree.setValue(path("a"), text));
    }
    assertThat(load().head.snapshot()).isGreaterThan(10);
    anotherSaves(tree -> tree.setValue(path("a"), "bob"));
    assertThat(store.rewrite(load(), load().history())).isNotEmpty();

    ann.sync();
    assertEquals(fault == Fault.ANSWER_IS_LOST ? "plan(a=bob)" : "plan(a=ann)", stored());
    assertEquals(stored(), present(ann));
  }

  @Test
  void aStoredAppendToAListWithoutIdsIsNotRepeated() throws SQLException {
    Documents documents = Documents.of();
    var lists =
        HistoryStore.open(
            network.to(database),
            Codec.strings(),
            TestDatabase.TEXTS_AND_KINDS,
            documents.matching());
    var saved =
        lists.create("list", History.of(documents.toTree(List.of("a", "b", "c", "d")))).get();
    var ann = lists.autosave(saved, Resolution::keepChanges);
    edit(ann, tree -> documents.toTree(List.of("a", "b", "c", "d", "x")));
    syncFails(ann, Fault.ANSWER_IS_LOST);
    List<String> both = List.of("A", "b", "c", "d", "x", "y");
    saved = lists.commit(lists.load("list").get(), documents.toTree(both), "other").get();

    ann.sync();
    assertSame(saved, lists.refresh(saved).get());
    assertEquals(both, documents.fromTree(ann.state().get().present()));
  }

  @Test
  void withoutTheAncestorRowsItCannotTell() throws SQLException {
    var ann = open();
    edit(ann, tree -> tree.setValue(path("a"), "ann"));
    syncFails(ann, Fault.ANSWER_IS_LOST);
    anotherSaves(tree -> tree.setValue(path("a"), "bob"));
    database.execute("DELETE FROM coppice_changes WHERE revision < 0");
    assertStale(ann, "whether the commit that failed");
    assertEquals("plan(a=bob)", stored());
  }

  /** What the user has to send when the history turns out to be stale. */
  enum Unsent {
    NOTHING,
    AN_EDIT,
    A_COMMIT_IN_DOUBT
  }

  private Autosave<Tree<String, String>> userWith(Unsent unsent) throws SQLException {
    var ann = open();
    edit(ann, tree -> tree.add(Tree.of("saved", "x")));
    ann.sync();
    if (unsent != Unsent.NOTHING) {
      edit(ann, tree -> tree.add(Tree.of("unsent", "y")));
    }
    if (unsent == Unsent.A_COMMIT_IN_DOUBT) {
      syncFails(ann, Fault.ANSWER_IS_LOST);
    }
    return ann;
  }

  @ParameterizedTest
  @EnumSource
  void aDeletedHistoryIsStaleEvenIfItsNameIsUsedAgain(Unsent unsent) throws SQLException {
    var ann = userWith(unsent);
    store.delete("plan");
    assertStale(ann, "deleted");
    startAfresh();
    assertStale(ann, "deleted");
    assertThrows(TreeException.class, ann::close);
  }

  @ParameterizedTest
  @EnumSource
  void aRestoredBackupIsNeverTakenForAnUndo(Unsent unsent) throws SQLException {
    database.backUp();
    var ann = userWith(unsent);
    database.restore();
    for (int i = 0; i < 4; i++) {
      assertStale(ann, "backup");
      anotherSaves(tree -> tree.updateValue(path("a"), text -> text + "!"));
    }
    assertEquals("plan(a=1!!!!)", stored());
  }

  @ParameterizedTest
  @EnumSource
  void aMigrationIsStale(Unsent unsent) throws SQLException {
    var ann = userWith(unsent);
    var other = HistoryStore.open(database.pool, Codec.strings(), PICKY, Matching.byUniqueKey());
    assertThat(other.rewrite(load(), load().history())).isNotEmpty();
    assertStale(ann, "rewrite");
  }

  @Test
  void aTreeThatTheStoreRefusesDoesNotBlockLaterSaves() throws SQLException {
    var ann = open();
    edit(ann, tree -> tree.setValue(path("a"), UNSTORABLE));
    assertThatThrownBy(ann::sync)
        .isInstanceOf(SQLDataException.class)
        .hasRootCauseMessage(UNSTORABLE);
    assertFalse(ann.isSaved());
    assertEquals("plan(a=unstorable)", present(ann));
    edit(ann, tree -> tree.setValue(path("a"), "2"));
    ann.sync();
    assertEquals("plan(a=2)", stored());

    anotherSaves(tree -> tree.setValue(path("a"), "3"));
    edit(ann, tree -> tree.add(Tree.node("b", Tree.of("c", "4"))).add(Tree.of("c", "5")));
    assertThrows(TreeException.class, ann::sync);
    ann.state().update(History::undo);
    edit(ann, tree -> tree.add(path("a"), Tree.of("c", "5")));
    ann.sync();
    assertEquals("plan(a=3(c=5))", stored());
  }

  @Test
  void aCommitThatCouldNotBeTakenInIsNotSentAgain() throws SQLException {
    AtomicBoolean refuses = new AtomicBoolean();
    Autosave<Tree<String, String>> ann =
        store.autosave(
            load(),
            load().history().present(),
            tree -> tree,
            (old, tree) -> {
              if (refuses.get()) {
                throw new IllegalStateException("refused");
              }
              return tree;
            },
            Resolution::keepChanges);
    anotherSaves(tree -> tree.add(Tree.of("b", "1")));
    edit(ann, tree -> tree.setValue(path("a"), "ann"));
    refuses.set(true);
    assertThatThrownBy(ann::sync).hasMessage("refused");
    anotherSaves(tree -> tree.setValue(path("a"), "bob"));
    refuses.set(false);
    ann.sync();
    assertEquals("plan(a=bob, b=1)", stored());
    assertEquals(stored(), present(ann));
  }

  @Test
  void failuresInTheBackgroundAreReportedAndTriedAgain() throws Exception {
    BlockingQueue<Exception> failures = new LinkedBlockingQueue<>();
    var ann = open();
    ann.start(threads, Duration.ofMillis(5), failures::add);
    edit(ann, tree -> tree.setValue(path("a"), UNSTORABLE));
    for (int i = 0; i < 4; i++) {
      assertThat(failures.take()).hasRootCauseMessage(UNSTORABLE);
    }
    store.delete("plan");
    Exception failure;
    do {
      failure = failures.take();
    } while (failure instanceof SQLDataException);
    assertThat(failure).hasMessageContaining("deleted");
    assertThatThrownBy(ann::close).hasMessageContaining("deleted");
    assertEquals("plan(a=unstorable)", present(ann));
    assertFalse(ann.isSaved());
  }
}
