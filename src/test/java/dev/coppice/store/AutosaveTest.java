package dev.coppice.store;

import static com.google.common.util.concurrent.Uninterruptibles.sleepUninterruptibly;
import static dev.coppice.testing.Trees.path;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.convert.Documents;
import dev.coppice.history.History;
import dev.coppice.store.FlakyNetwork.Fault;
import io.vavr.control.Option;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class AutosaveTest extends AutosaveTestCase {
  private static final Duration NEVER = Duration.ofDays(1);

  private final List<Exception> failures = new CopyOnWriteArrayList<>();

  @Test
  void itStartsWithTheStoredPresentAndCapAndStoresNoCheckpoint() throws SQLException {
    Saved<String, String> saved = load();
    saved =
        store
            .save(saved, saved.history().edit(tree -> tree.withValue("v")).checkpoint("old"))
            .get();
    try (var ann = store.autosave(saved, Resolution::keepChanges)) {
      assertEquals(History.of(saved.history().present(), 3), ann.state().get());
      ann.state().update(history -> history.edit(tree -> tree.withValue("w")).checkpoint("new"));
    }
    assertThat(load().history().checkpoints()).containsOnlyKeys("old");
  }

  @Test
  void aSyncIsOneStepWithTheLatestLabelAndAnUndoHasNone() throws SQLException {
    var ann = open();
    ann.state()
        .update(h -> h.edit("one", t -> t.withValue("1")).edit("two", t -> t.withValue("2")));
    ann.sync();
    ann.state().update(History::undo);
    ann.sync();
    edit(ann, tree -> tree.withValue("3"));
    ann.sync();
    assertEquals(
        List.of(Option.none(), Option.none(), Option.of("two")), load().history().undoLabels());
    assertEquals(4, load().revision());
  }

  @Test
  void anAmendedHistoryIsStoredWithWhatCanBeRedone() throws SQLException {
    Saved<String, String> saved = load();
    var steps = saved.history().edit(t -> t.withValue("1")).edit(t -> t.withValue("2")).undo();
    saved = store.save(saved, steps).get();
    var amended = steps.amend(tree -> tree.remove(path("a")));
    assertThat(store.save(saved, amended)).isNotEmpty();
    assertEquals(amended, load().history());
  }

  @Test
  void aCutNodeComesBackWithTheTextThatAnotherGaveIt() throws SQLException {
    var ann = open();
    anotherSaves(tree -> tree.setValue(path("a"), "theirs"));
    edit(ann, tree -> tree.remove(path("a")));
    ann.sync();
    assertEquals("plan(a=theirs)", present(ann));
  }

  @Test
  void anEditThatTheMatchingOverlooksIsSavedIfNobodyElseWrote() throws SQLException {
    anotherSaves(tree -> tree.add(Tree.of("b", "2")));
    store =
        HistoryStore.open(
            database.pool, Codec.strings(), PICKY, Matching.byUniqueKey().ignoringOrder());
    var ann = open();
    edit(ann, tree -> tree.move(path("b"), path(""), 0));
    ann.sync();
    assertEquals("plan(b=2, a=1)", stored());
    assertEquals(stored(), present(ann));
  }

  @Test
  void aDocumentUnderAnotherMatchingIsRefusedAtOnce() throws SQLException {
    var lists =
        HistoryStore.open(
            database.pool, Codec.strings(), TestDatabase.TEXTS_AND_KINDS, Matching.byPath());
    var saved = lists.create("list", History.of(Documents.of().toTree(List.of("a")))).get();
    assertThatThrownBy(() -> lists.autosave(saved, Resolution::keepChanges))
        .hasMessageContaining("documents.matching()");
  }

  @Test
  void onlyOthersEditsCostARebaseAndOnlyOwnEditsAWriteLock() throws SQLException {
    var ann = open();
    edit(ann, tree -> tree.withValue("v"));
    History<Tree<String, String>> edited = ann.state().get();
    ann.sync();
    network.writeLocks.set(0);
    ann.sync();
    assertSame(edited, ann.state().get());
    assertEquals(0, network.writeLocks.get());

    anotherSaves(tree -> tree.setValue(path("a"), "2"));
    assertEquals(1, network.writeLocks.getAndSet(0));
    ann.sync();
    assertEquals("plan=v(a=2)", present(ann));
    assertEquals(0, network.writeLocks.get());
  }

  @Test
  void theFlagFollowsOwnEditsAndDoesNotFlickerForOthers() throws SQLException {
    var ann = open();
    List<Boolean> heard = new ArrayList<>();
    var subscription = ann.observeSaved(Runnable::run, heard::add);
    anotherSaves(tree -> tree.setValue(path("a"), "2"));
    ann.sync();
    assertEquals(List.of(true), heard);

    edit(ann, tree -> tree.withValue("v"));
    ann.state().update(History::undo);
    ann.state().update(History::redo);
    anotherSaves(tree -> tree.setValue(path("a"), "3"));
    ann.sync();
    subscription.close();
    edit(ann, tree -> tree.withValue("w"));
    assertEquals(List.of(true, false, true, false, true), heard);
  }

  @Test
  void aSyncFromWithinASyncIsRefused() throws SQLException {
    var ann = open();
    anotherSaves(tree -> tree.setValue(path("a"), "2"));
    List<Boolean> refused = new ArrayList<>();
    edit(ann, tree -> tree.withValue("v"));
    ann.observeSaved(
        Runnable::run,
        isSaved -> {
          if (isSaved) {
            refused.add(
                assertThrows(IllegalStateException.class, ann::sync)
                    .getMessage()
                    .contains("start"));
          }
        });
    ann.sync();
    assertEquals(List.of(true), refused);
  }

  @Test
  void onceStartedItSavesAfterAnEditUntilItIsClosed() throws Exception {
    var ann = open();
    assertThrows(
        IllegalArgumentException.class, () -> ann.start(threads, Duration.ZERO, failures::add));
    ann.start(threads, NEVER, failures::add);
    assertThrows(IllegalStateException.class, () -> ann.start(threads, NEVER, failures::add));
    for (String text : List.of("2", "3", "4")) {
      edit(ann, tree -> tree.setValue(path("a"), text));
      while (!ann.isSaved()) {
        Thread.sleep(1);
      }
      assertEquals(present(ann), stored());
    }
    ann.close();
    edit(ann, tree -> tree.setValue(path("a"), "5"));
    threads.shutdown();
    assertTrue(threads.awaitTermination(1, MINUTES));
    assertEquals("plan(a=4)", stored());
    ann.sync();
    assertEquals("plan(a=5)", stored());
    assertThat(failures).isEmpty();
  }

  @Test
  void theTimerBringsInOthersEdits() throws Exception {
    try (var ann = open()) {
      ann.start(threads, Duration.ofMillis(5), failures::add);
      for (String text : List.of("2", "3")) {
        anotherSaves(tree -> tree.setValue(path("a"), text));
        while (!present(ann).equals(stored())) {
          Thread.sleep(1);
        }
      }
      assertFalse(ann.state().get().canUndo());
    }
    assertThat(failures).isEmpty();
  }

  @Test
  void theUserEditsWhileTheDatabaseHangs() throws Exception {
    CountDownLatch hangs = new CountDownLatch(1);
    Semaphore goesOn = new Semaphore(0);
    network.faults =
        () -> {
          hangs.countDown();
          goesOn.acquireUninterruptibly();
          return Fault.NONE;
        };
    try (var ann = open()) {
      ann.start(threads, NEVER, failures::add);
      edit(ann, tree -> tree.setValue(path("a"), "2"));
      hangs.await();
      ann.state().update(History::undo);
      assertFalse(ann.isSaved());
      edit(ann, tree -> tree.withValue("v"));
      goesOn.release(100);
    }
    assertEquals("plan=v(a=1)", stored());
    assertThat(failures).isEmpty();
  }

  /** A rebase outlasts the pause between two moves, so it loses every race until it has a turn. */
  @Test
  void savingGoesOnDuringADragAndAMoveWaitsForOneRebaseAtMost() throws Exception {
    record Page(Tree<String, String> tree, boolean isDragged) {}
    AtomicInteger rebases = new AtomicInteger();
    Autosave<Page> ann =
        store.autosave(
            load(),
            new Page(load().history().present(), false),
            Page::tree,
            (page, tree) -> {
              if (page.isDragged) {
                sleepUninterruptibly(Duration.ofMillis(40));
                rebases.incrementAndGet();
              }
              return new Page(tree, page.isDragged);
            },
            Resolution::keepChanges);
    // The drag begins first, or the sync at the start might take in an edit with nothing to send.
    ann.state()
        .update(h -> h.commit(new Page(h.present().tree.withValue("at 0"), true), "drag", "drag"));
    ann.start(threads, NEVER, failures::add);
    int moves = 0;
    int longestWait = 0;
    for (String text : List.of("2", "3", "4")) {
      anotherSaves(tree -> tree.setValue(path("a"), text));
      while (!ann.state().get().present().tree.get(path("a")).value().equals(text)) {
        String place = "at " + ++moves;
        int before = rebases.get();
        ann.state()
            .update(
                h -> h.commit(new Page(h.present().tree.withValue(place), true), "drag", "drag"));
        longestWait = Math.max(longestWait, rebases.get() - before);
        Thread.sleep(16);
      }
      assertThat(stored()).startsWith("plan=at ");
    }
    ann.close();
    assertThat(longestWait).isLessThanOrEqualTo(1);
    assertEquals("plan=at " + moves + "(a=4)", stored());
    assertEquals("plan(a=4)", ann.state().get().cancelGroup("drag").present().tree.toString());
    assertThat(failures).isEmpty();
  }

  @Test
  void twoWhoAppendToAListWithoutIdsBothKeepTheirItemAndTheirUndo() throws SQLException {
    Documents documents = Documents.of();
    HistoryStore<String, Object> lists =
        HistoryStore.open(
            network.to(database),
            Codec.strings(),
            TestDatabase.TEXTS_AND_KINDS,
            documents.matching());
    Saved<String, Object> saved =
        lists.create("list", History.of(documents.toTree(List.of("a")))).get();
    var ann = lists.autosave(saved, Resolution::keepChanges);
    var bob = lists.autosave(saved, Resolution::keepChanges);
    edit(ann, list -> documents.toTree(List.of("a", "x")));
    edit(bob, list -> documents.toTree(List.of("a", "y")));
    ann.sync();
    bob.sync();
    ann.sync();
    assertEquals(List.of("a", "x", "y"), documents.fromTree(ann.state().get().present()));
    assertEquals(List.of("a", "x", "y"), documents.fromTree(bob.state().get().present()));
    assertEquals(List.of("a", "y"), documents.fromTree(ann.state().get().undo().present()));
    assertEquals(List.of("a", "x"), documents.fromTree(bob.state().get().undo().present()));
  }
}
