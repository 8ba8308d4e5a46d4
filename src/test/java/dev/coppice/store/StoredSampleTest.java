package dev.coppice.store;

import static dev.coppice.testing.Trees.path;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.testing.Samples;
import dev.coppice.testing.Streams;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Reads the dump of tables in format 1. Like the dump, the values here never change. */
class StoredSampleTest extends DatabaseTestCase {
  /** What was saved in turn under the name "édits 🌳", after {@code Samples.HISTORY}. */
  static List<History<Tree<String, Integer>>> saves() {
    History<Tree<String, Integer>> restored = Samples.HISTORY.restore("start");
    History<Tree<String, Integer>> patched =
        restored.commit(Samples.PATCH.apply(restored.present()), "\0\uD800", "group");
    History<Tree<String, Integer>> grouped =
        patched.commit(patched.present().setValue(path("b"), 300), "", "group").forget("start");
    History<Tree<String, Integer>> ahead =
        grouped.edit(tree -> tree.withKey("z").move(path("b/n"), path("a"))).checkpoint("end");
    return List.of(restored, patched, grouped, ahead, ahead.undo(2));
  }

  @Test
  void theDumpLoadsAndCanBeSavedTo() throws SQLException {
    String dump = new String(Streams.resource("formats/tables-v1/sqlite.sql"), UTF_8);
    for (String statement : dump.strip().split(";\n", -1)) {
      database.execute(
          Pattern.compile("X'(\\p{XDigit}*)'")
              .matcher(TestDatabase.IS_POSTGRES ? statement.replace("BLOB", "BYTEA") : statement)
              .replaceAll(bytes -> Matcher.quoteReplacement(TestDatabase.bytes(bytes.group(1)))));
    }
    HistoryStore<String, Integer> store = database.open();
    assertThat(store.names()).containsExactly("rewritten", "édits 🌳");
    assertEquals(Samples.HISTORY, store.load("rewritten").get().history());
    Saved<String, Integer> saved = store.load("édits 🌳").get();
    assertEquals(6, saved.revision());
    assertEquals(saves().get(4), saved.history());
    assertThat(store.save(saved, saved.history().redo(2))).isNotEmpty();
    assertEquals(saves().get(3), store.load(saved.name()).get().history());
  }
}
