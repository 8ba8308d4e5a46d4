package dev.coppice.store;

import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import java.sql.SQLException;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Counts bytes and calls of the codecs. */
class StoreCostTest extends DatabaseTestCase {
  private static final KeyPath<String> LEAF = path("k1/k2/k3/k4/k5");

  private long calls;
  private HistoryStore<String, Integer> store;
  private Saved<String, Integer> saved;

  private <X> X counted(X x) {
    calls++;
    return x;
  }

  private void create(History<Tree<String, Integer>> history, Matching<Integer> matching)
      throws SQLException {
    store =
        HistoryStore.open(
            database.pool,
            TestDatabase.viaText(this::counted, this::counted),
            TestDatabase.viaText(n -> counted(n.toString()), n -> counted(Integer.valueOf(n))),
            matching);
    saved = store.create("h", history).get();
    calls = 0;
  }

  private void save(UnaryOperator<History<Tree<String, Integer>>> f) throws SQLException {
    saved = store.save(saved, f.apply(saved.history())).get();
  }

  /** Both for the writer and for one who refreshes. */
  private void assertCosts(int codecCalls, UnaryOperator<History<Tree<String, Integer>>> f)
      throws SQLException {
    Saved<String, Integer> before = saved;
    long bytes = database.contentBytes();
    calls = 0;
    save(f);
    assertThat(database.contentBytes() - bytes).isBetween(1L, 100L);
    assertEquals(codecCalls, calls);
    assertEquals(saved.history().present(), store.refresh(before).get().history().present());
    assertEquals(2L * codecCalls, calls);
  }

  private static UnaryOperator<History<Tree<String, Integer>>> set(KeyPath<String> path, int n) {
    return history -> history.commit(history.present().setValue(path, n), "set");
  }

  @Test
  void aSaveCostsTheChange() throws SQLException {
    create(History.of(bushy(10, 5), 3).checkpoint("start"), Matching.inferred());
    assertCosts(0, history -> history.edit(tree -> tree.remove(path("k9"))));
    assertCosts(0, History::undo);
    assertCosts(1, set(LEAF, -1));
    assertCosts(0, History::undo);
    assertCosts(0, History::redo);
    for (int i = 0; i < 5; i++) {
      KeyPath<String> path = path("k0/k" + i);
      assertCosts(1, history -> history.commit(history.present().setValue(path, -1), "drag", 1));
    }
    assertCosts(0, history -> history.edit(tree -> tree.remove(path("k8"))));
    for (int i = 2; i < 7; i++) {
      assertCosts(1, set(LEAF, -i).andThen(history -> history.checkpoint("saved"))::apply);
    }
    assertCosts(0, history -> history.restore("start"));
    assertCosts(0, history -> history.forget("start"));
    assertCosts(0, History::clear);
    assertCosts(1, set(LEAF, -1));
    assertCosts(2, h -> History.rebase(h, now -> now.withValue(-1), Matching.inferred()));
    assertEquals(saved.history(), store.load("h").get().history());
  }

  @Test
  void aSubtreeThatIsMovedAndEditedIsNotCopied() throws SQLException {
    create(History.of(bushy(10, 4)), Matching.byId(value -> value < 0 ? null : value));
    assertCosts(
        3,
        history ->
            history.edit(
                tree ->
                    tree.rename(path("k1"), "moved")
                        .add(path("moved/k2"), Tree.of("new", -1))
                        .move(path("moved"), path("k2"))));
    assertEquals(saved.history(), store.load("h").get().history());
  }

  @Test
  void aHistoryThatOnlyGrowsIsNeverWrittenAgain() throws SQLException {
    create(History.of(wide(3)), Matching.inferred());
    for (int i = 1; i <= 50; i++) {
      int value = i;
      save(history -> history.commit(history.present().withValue(value), "x".repeat(2_000)));
      save(History::undo);
      save(History::redo);
    }
    assertEquals(50, calls);
  }

  @Test
  void aReaderWhoKeepsUpReadsNoSnapshot() throws SQLException {
    create(History.of(wide(100), 2), Matching.inferred());
    Saved<String, Integer> reader = saved;
    for (int i = 1; i <= 30; i++) {
      int value = i;
      save(history -> history.commit(history.present().withValue(value), "x".repeat(4_000)));
      calls = 0;
      reader = store.refresh(reader).get();
      assertEquals(1, calls);
    }
    assertThat(database.number("SELECT snapshot FROM coppice_histories")).isGreaterThan(20);
    assertEquals(saved.history(), reader.history());
  }

  @Test
  void stepsThatAreUndoneOrClearedDoNotPileUp() throws SQLException {
    create(History.of(wide(3)), Matching.inferred());
    for (int i = 1; i <= 100; i++) {
      int value = i;
      save(history -> history.commit(history.present().withValue(value), "x".repeat(10_000)));
      save(i <= 50 ? History::undo : History::clear);
      assertThat(database.contentBytes()).isLessThan(80_000);
    }
  }

  @Test
  @Tag("heavy")
  void underACapTheSizeIsBoundedAndSavesStayCheapOnAverage() throws SQLException {
    int steps = 100_000;
    create(History.of(bushy(10, 5), 100).checkpoint("start"), Matching.inferred());
    long tree = database.contentBytes();
    long written = 0;
    for (int i = 1; i <= steps; i++) {
      Head before = saved.head;
      save(set(path("k1/k2/k3/k" + i / 10 % 10 + "/k" + i % 10), -i));
      written += saved.head.stored() - (saved.head.snapshot() > i ? 0 : before.stored());
      if (i % 5_000 == 0) {
        assertThat(database.contentBytes()).isLessThan(7 * tree / 2);
      }
    }
    assertThat(saved.head.snapshot()).isGreaterThan(steps / 2);
    assertThat(written / steps).isLessThan(100);
    assertThat(calls / steps).isLessThan(8);
    assertEquals(saved.history(), store.load("h").get().history());
  }

  @Test
  @Tag("heavy")
  void aSaveWritesNoMoreAfterManySteps() throws SQLException {
    History<Tree<String, Integer>> history = History.of(wide(10));
    for (int i = 1; i <= 100_000; i++) {
      history = set(path("k1"), -i).apply(history);
    }
    create(history, Matching.inferred());
    assertCosts(1, set(path("k2"), -1));
    assertCosts(0, h -> h.undo(50_000));
    assertCosts(0, History::undo);
    assertCosts(1, set(path("k3"), -1));
    assertEquals(saved.history(), store.load("h").get().history());
  }
}
