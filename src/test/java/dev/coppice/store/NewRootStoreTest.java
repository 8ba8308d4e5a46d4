package dev.coppice.store;

import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** One writer gives the stored tree a new root while others edit the old one. */
class NewRootStoreTest extends DatabaseTestCase {
  @Test
  void aCommitFollowsTheIdsOrChangesNothing() throws SQLException {
    HistoryStore<String, Integer> store =
        HistoryStore.open(
            database.pool, Codec.strings(), TestDatabase.INTEGERS, Matching.byUniqueKey());
    Saved<String, Integer> first = store.create("chart", History.of(tree("ceo(cto)"))).get();
    assertThat(store.commit(first, tree("chair(ceo(cto))"), "chair").isRight()).isTrue();
    assertThat(store.commit(first, tree("ceo=1(cto, cfo)"), "cfo").isRight()).isTrue();
    assertThat(store.commit(first, tree("cto(ceo)"), "coup").getLeft())
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.MOVE);

    History<Tree<String, Integer>> loaded = store.load("chart").get().history();
    assertEquals(tree("chair(ceo=1(cto, cfo))"), loaded.present());
    assertEquals(tree("chair(ceo(cto))"), loaded.undo().present());
    assertEquals(tree("ceo(cto)"), loaded.undo().undo().present());
  }
}
