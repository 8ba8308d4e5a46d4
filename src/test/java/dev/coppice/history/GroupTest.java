package dev.coppice.history;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import com.google.common.testing.GcFinalization;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.store.Codec;
import dev.coppice.store.HistoryStore;
import dev.coppice.store.Saved;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteDataSource;

/** Ending and cancelling a group, beside the cap, redo, rebase, map and the store. */
class GroupTest {
  private static final String SLIDER = "slider";

  private static <S> History<S> drag(History<S> history, S to) {
    return history.commit(to, "drag", SLIDER);
  }

  @Test
  void twoDragsOfOneSliderAreTwoSteps() {
    History<Integer> first = drag(drag(History.of(0), 1), 2).endGroup();
    assertEquals(History.of(0).commit(2, "drag").commit(4, "drag"), drag(drag(first, 3), 4));
    assertSame(first, first.endGroup());
    assertSame(first, first.cancelGroup(SLIDER));
  }

  @Test
  void escapeTakesBackOnlyItsOwnDragAndOnlyOnce() {
    History<String> typed = History.of("").commit("a", "type", "keys");
    assertSame(typed, typed.cancelGroup(SLIDER));
    assertEquals(typed, drag(typed, "a").cancelGroup(SLIDER));

    History<String> cancelled = drag(drag(typed, "b"), "c").cancelGroup(SLIDER);
    assertEquals(typed, cancelled);
    assertSame(typed.present(), cancelled.present());
    assertSame(cancelled, cancelled.cancelGroup(SLIDER).cancelGroup("keys"));
  }

  @Test
  void aDragThatCameBackToItsStartIsCancelledToo() {
    assertEquals(History.of(0), drag(drag(History.of(0), 1), 0).cancelGroup(SLIDER));
  }

  @Test
  void whatTheFirstCommitDroppedStaysDropped() {
    History<Integer> full = History.of(0, 2).commit(1).commit(2);
    History<Integer> cancelled = drag(full, 9).cancelGroup(SLIDER);
    assertEquals(History.of(1, 2).commit(2), cancelled);
    assertEquals(cancelled, drag(cancelled, 9).cancelGroup(SLIDER));
    assertEquals(History.of(0, 2).commit(1), drag(full.undo(), 9).cancelGroup(SLIDER));
  }

  @Test
  void withACapOfZeroThereIsNoStepToCancel() {
    History<Integer> dragged = drag(History.of(0, 0), 1);
    assertSame(dragged, dragged.cancelGroup(SLIDER));
  }

  @Test
  void aCancelledStateCanBeCollectedUnlessItIsACheckpoint() {
    History<Object> history = drag(drag(History.<Object>of(0), 1).checkpoint("c"), new Object());
    WeakReference<Object> state = new WeakReference<>(history.present());
    history = history.cancelGroup(SLIDER);
    GcFinalization.awaitClear(state);
    assertEquals(List.of(0, 1), List.of(history.present(), history.restore("c").present()));
  }

  @Test
  void aMappedGroupGoesBackToTheMappedState() {
    assertEquals(
        History.of(2), drag(History.of("ab"), "a").map(String::length).cancelGroup(SLIDER));
  }

  @Test
  void cancellingKeepsWhatARebaseTookIn() {
    History<Tree<String, Integer>> dragged =
        drag(History.of(tree("r(a=0, b=0)")), tree("r(a=1, b=0)"));
    History<Tree<String, Integer>> rebased =
        History.rebase(dragged, now -> tree("r(a=1, b=7)"), Matching.byPath());
    assertEquals(
        History.of(tree("r(a=0, b=7)")), drag(rebased, tree("r(a=2, b=7)")).cancelGroup(SLIDER));
  }

  @Test
  void ifARebaseRemovedTheDragThenTheStepBeforeItIsNotCancelled() {
    History<Tree<String, Integer>> typed = History.of(tree("r(a=0)")).commit(tree("r(a=0, b)"));
    History<Tree<String, Integer>> rebased =
        History.rebase(drag(typed, tree("r(a=1, b)")), now -> tree("r(b)"), Matching.byPath());
    assertEquals(1, rebased.undoCount());
    assertSame(rebased, rebased.cancelGroup(SLIDER));
  }

  private static HistoryStore<String, String> store(Path folder) throws SQLException {
    SQLiteDataSource database = new SQLiteDataSource();
    database.setUrl("jdbc:sqlite:" + folder.resolve("groups.db"));
    database.setSynchronous("OFF");
    return HistoryStore.open(database, Codec.strings(), Codec.strings(), Matching.byPath());
  }

  @Test
  void aStoreFollowsCancelsWheneverItIsSaved(@TempDir Path folder) throws SQLException {
    HistoryStore<String, String> store = store(folder);
    for (int cap : List.of(0, 1, 2, 3, 100)) {
      Random random = new Random(cap);
      Saved<String, String> saved =
          store.create("h" + cap, History.of(Tree.of("r", ""), cap)).get();
      Saved<String, String> follower = saved;
      History<Tree<String, String>> history = saved.history();
      for (int i = 0; i < 200; i++) {
        Tree<String, String> next = Tree.of("r", "v" + random.nextInt(4));
        history =
            switch (random.nextInt(10)) {
              case 0, 1, 2 -> drag(history, next);
              case 3, 4, 5 -> history.cancelGroup(SLIDER);
              case 6 -> history.endGroup();
              case 7 -> history.commit(next);
              case 8 -> history.undo();
              default -> history.redo();
            };
        if (random.nextInt(3) == 0) {
          saved = store.save(saved, history).get();
          follower = store.refresh(follower).get();
          assertEquals(history, follower.history());
        }
      }
      assertEquals(saved.history(), store.load(saved.name()).get().history());
    }
  }

  @Test
  void anothersStoredStepIsNeverCancelled(@TempDir Path folder) throws SQLException {
    HistoryStore<String, String> store = store(folder);
    Tree<String, String> start = Tree.of("r", "", Tree.of("a", ""));
    Saved<String, String> mine =
        store.create("h", drag(History.of(start), start.withValue("mine"))).get();
    Tree<String, String> theirs = mine.history().present().setValue(path("a"), "theirs");
    Saved<String, String> both = store.commit(store.load("h").get(), theirs, "type").get();
    assertEquals(both.history(), store.refresh(mine).get().history().cancelGroup(SLIDER));
  }
}
