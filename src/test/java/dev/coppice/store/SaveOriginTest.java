package dev.coppice.store;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.testing.GcFinalization;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import dev.coppice.testing.Streams;
import java.lang.ref.WeakReference;
import java.sql.SQLException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A save takes only a history that has seen every other writer's step. */
class SaveOriginTest extends DatabaseTestCase {
  private final History<Tree<String, Integer>> given = History.of(tree("r(a=0, b=0)"));
  private HistoryStore<String, Integer> store;
  private Saved<String, Integer> created;

  @BeforeEach
  void create() throws SQLException {
    store = database.open();
    created = store.create("h", given).get();
  }

  private static History<Tree<String, Integer>> set(
      History<Tree<String, Integer>> history, String key, int value) {
    return history.edit(key, tree -> tree.setValue(path(key), value));
  }

  private Saved<String, Integer> load() throws SQLException {
    return store.load("h").get();
  }

  private void assertRefused(Saved<String, Integer> last, History<Tree<String, Integer>> next)
      throws SQLException {
    Saved<String, Integer> before = load();
    TreeException refusal = assertThrows(TreeException.class, () -> store.save(last, next));
    assertEquals(TreeException.Reason.STALE, refusal.reason());
    assertThat(refusal).hasMessageContainingAll("\"h\"", "last.history()", "rewrite");
    StoreLawsTest.assertAlike(before, load());
  }

  private Saved<String, Integer> assertSaves(
      Saved<String, Integer> last, History<Tree<String, Integer>> next) throws SQLException {
    Saved<String, Integer> saved = store.save(last, next).get();
    assertEquals(next, load().history());
    return saved;
  }

  @Test
  void readingAgainDoesNotLetTheSameHistoryThrough() throws SQLException {
    List<Saved<String, Integer>> starts = List.of(created, load());
    assertSaves(created, set(given, "b", 2));
    for (Saved<String, Integer> last : starts) {
      History<Tree<String, Integer>> mine = set(last.history(), "a", 1);
      assertThat(store.save(last, mine)).isEmpty();
      assertRefused(store.refresh(last).get(), mine);
      assertRefused(load(), mine);
    }
    Saved<String, Integer> refreshed = store.refresh(created).get();
    assertSaves(refreshed, set(refreshed.history(), "a", 1));
    assertEquals(tree("r(a=1, b=2)"), load().history().present());
    assertEquals(2, load().history().undoCount());
  }

  @Test
  void aSaveOfTheRefreshedHistoryDoesNotLetAnOlderOneThrough() throws SQLException {
    assertSaves(created, set(given, "b", 2));
    Saved<String, Integer> refreshed = store.refresh(created).get();
    assertRefused(assertSaves(refreshed, set(refreshed.history(), "a", 1)), set(given, "a", 1));
  }

  @Test
  void aCommitThatMergedCountsAsARead() throws SQLException {
    Saved<String, Integer> alone = store.commit(created, tree("r(a=1, b=0)"), "a").get();
    alone = assertSaves(alone, set(given, "a", 2));
    Saved<String, Integer> merged = store.commit(created, tree("r(a=0, b=2)"), "b").get();
    assertRefused(merged, alone.history());
    assertSaves(merged, merged.history().undo());
  }

  /** Its present has the other's edit, but it lacks the other's step. */
  @Test
  void aRebaseOnTheRefreshedTreeIsRefused() throws SQLException {
    assertSaves(created, set(given, "b", 2));
    Saved<String, Integer> refreshed = store.refresh(created).get();
    assertRefused(
        refreshed,
        History.mergeAndRebase(
            set(given, "a", 1),
            given.present(),
            refreshed.history().present(),
            Matching.byUniqueKey(),
            conflict -> Resolution.theirs()));
  }

  @Test
  void anEarlierHistoryIsSavedOverOnesOwnSaves() throws SQLException {
    Saved<String, Integer> saved = assertSaves(created, set(given, "a", 1));
    saved = assertSaves(store.refresh(saved).get(), set(given, "b", 1));
    assertSaves(saved, given);

    Saved<String, Integer> loaded = load();
    saved = assertSaves(loaded, set(loaded.history(), "a", 2));
    assertSaves(saved, set(loaded.history(), "b", 2));
  }

  @Test
  void twoReadsOfOneRevisionAreAlikeUntilOneIsSaved() throws SQLException {
    Saved<String, Integer> one = load();
    Saved<String, Integer> other = load();
    Saved<String, Integer> saved = assertSaves(one, set(other.history(), "a", 1));
    assertRefused(saved, set(one.history(), "b", 1));
  }

  @Test
  void theHistoryOfAnotherNameIsRefused() throws SQLException {
    assertThat(store.create("other", given)).isNotEmpty();
    assertRefused(load(), store.load("other").get().history());
  }

  @Test
  void aFreshOrDeserializedHistoryNeedsARewrite() throws SQLException {
    Saved<String, Integer> saved = created;
    for (var next : List.of(History.of(tree("r(a=5)")), Streams.roundTrip(given))) {
      assertRefused(saved, next);
      saved = assertSaves(store.rewrite(saved, next).get(), set(next, "a", 6));
    }
  }

  @Test
  void everyCallThatGivesAHistoryDerivesIt() throws SQLException {
    List<UnaryOperator<History<Tree<String, Integer>>>> calls =
        List.of(
            h -> set(h, "a", 1),
            h -> h.checkpoint("c"),
            h -> h.commit(tree("r(a=2, b=0)"), "drag", "g"),
            h -> h.commit(tree("r(a=3, b=0)"), "drag", "g"),
            h -> h.endGroup(),
            h -> h.commit(tree("r(a=4, b=0)"), "drag", "g").cancelGroup("g"),
            h -> h.undo(),
            h -> h.redo(),
            h -> h.restore("c"),
            h -> h.forget("c"),
            h -> h.map(List::of).map(list -> list.get(0)),
            h -> History.mapValues(h, value -> value == null ? null : (Integer) (value + 1)),
            h -> History.rebase(h, tree -> tree.add(tree("c")), Matching.byUniqueKey()),
            h ->
                History.mergeAndRebase(
                    h, tree("r"), tree("r(d)"), Matching.byPath(), c -> Resolution.theirs()),
            h -> h.withCap(1),
            h -> h.clear());
    Saved<String, Integer> saved = load();
    for (var call : calls) {
      saved = assertSaves(saved, call.apply(saved.history()));
    }
  }

  @Test
  void aSavedKeepsNoEarlierHistoryInMemory() throws SQLException {
    Saved<String, Integer> saved = load();
    WeakReference<Object> read = new WeakReference<>(saved.history());
    saved = assertSaves(saved, set(saved.history(), "a", 1));
    WeakReference<Object> written = new WeakReference<>(saved.history());
    saved = assertSaves(saved, set(saved.history(), "a", 2));
    GcFinalization.awaitClear(read);
    GcFinalization.awaitClear(written);
    assertSaves(saved, saved.history().undo());
  }
}
