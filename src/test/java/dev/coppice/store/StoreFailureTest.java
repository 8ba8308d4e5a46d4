package dev.coppice.store;

import static dev.coppice.store.FakeSources.forward;
import static dev.coppice.store.FakeSources.source;
import static dev.coppice.store.TestDatabase.IS_POSTGRES;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.reflect.Reflection;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import javax.sql.PooledConnection;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoreFailureTest extends DatabaseTestCase {
  private HistoryStore<String, Integer> store;
  private Saved<String, Integer> first;
  private Saved<String, Integer> saved;
  private History<Tree<String, Integer>> next;

  @BeforeEach
  void saveFourRevisions() throws SQLException {
    store = database.open();
    first = store.create("h", History.of(tree("r(a(x=1))"))).get();
    saved = first;
    for (int i = 2; i <= 4; i++) {
      saved = store.commit(saved, saved.history().present().withValue(i), "set").get();
    }
    next = saved.history().commit(tree("r(a(x=1, y(z=13)))"), "x".repeat(100_000));
  }

  private void assertUnharmed() throws SQLException {
    assertEquals(saved.history(), store.load("h").get().history());
    assertThat(store.names()).containsExactly("h");
    assertEquals(5, store.save(saved, next).get().revision());
    assertEquals(next, store.load("h").get().history());
  }

  @Test
  void aCodecThatThrowsChangesNothing() throws SQLException {
    RuntimeException unlucky = new IllegalStateException("unlucky");
    Codec<Integer> picky =
        TestDatabase.viaText(
            n -> {
              if (n == 13) {
                throw unlucky;
              }
              return n.toString();
            },
            text -> null);
    HistoryStore<String, Integer> failing =
        HistoryStore.open(database.pool, Codec.strings(), picky, Matching.inferred());
    assertThatThrownBy(() -> failing.save(saved, next))
        .isInstanceOf(SQLDataException.class)
        .hasMessageContaining(
            "cannot save the history \"h\": the codec failed on the value at a/y/z")
        .hasRootCause(unlucky);
    assertThrows(SQLDataException.class, () -> failing.create("other", next));
    assertThatThrownBy(() -> failing.load("h"))
        .hasMessageContainingAll("revision 1", "the value of \"x\"", "it returned null");
    assertUnharmed();
  }

  @Test
  void aReadOnlyDatabaseCanBeOpenedAndRead() throws SQLException {
    HistoryStore<String, Integer> reader =
        TestDatabase.open(database.with("open_mode=1", "readOnly=true"));
    assertEquals(saved.history(), reader.refresh(first).get().history());
    assertThatThrownBy(() -> reader.save(saved, next)).hasMessageMatching("(?s).*read-?only.*");
    assertThrows(SQLException.class, () -> reader.delete("h"));
    assertUnharmed();
  }

  @Test
  void aFullDatabaseChangesNothing() throws SQLException {
    DataSource full = database.with("max_page_count=12", "");
    if (IS_POSTGRES) { // It has no quota, so the last write of a save is made to fail alike.
      database.execute(
          """
          CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql
            AS 'BEGIN RAISE disk_full; END';
          CREATE TRIGGER refusal BEFORE UPDATE ON coppice_histories EXECUTE FUNCTION refuse()
          """);
    }
    assertThatThrownBy(() -> TestDatabase.open(full).save(saved, next))
        .isInstanceOf(SQLException.class)
        .hasMessageContaining("full");
    if (IS_POSTGRES) {
      database.execute("DROP FUNCTION refuse CASCADE");
    }
    assertUnharmed();
  }

  @Test
  void afterADroppedConnectionRefreshTellsWhetherItWasSaved() throws SQLException {
    AtomicInteger fuse = new AtomicInteger(Integer.MAX_VALUE);
    HistoryStore<String, Integer> failing = TestDatabase.open(FakeSources.dropping(database, fuse));
    List<Boolean> outcomes = new ArrayList<>();
    for (int calls = 1; outcomes.isEmpty() || fuse.get() <= 0; calls++) {
      // Each save drops a long step, so that it also replaces the snapshot.
      Saved<String, Integer> before = store.create("n" + calls, first.history()).get();
      before = store.save(before, next).get();
      fuse.set(calls);
      try {
        assertThat(failing.save(before, saved.history())).isNotEmpty();
        assertThat(fuse).hasPositiveValue();
      } catch (SQLException e) {
        assertEquals("dropped", e.getMessage());
      }
      Saved<String, Integer> found = store.refresh(before).get();
      boolean wasSaved = found.revision() > before.revision();
      assertEquals(wasSaved ? saved.history() : next, found.history());
      assertEquals(found.history(), store.load(before.name()).get().history());
      assertEquals(wasSaved, store.save(before, saved.history()).isEmpty());
      outcomes.add(wasSaved);
    }
    assertThat(outcomes).isSorted().startsWith(false).endsWith(true, true);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aConnectionIsLeftAsItWasFound(boolean autoCommit) throws SQLException {
    try (Connection real = TestDatabase.plain(database.url).getConnection()) {
      real.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
      real.setAutoCommit(autoCommit);
      AtomicInteger borrowed = new AtomicInteger();
      // Like Tomcat's pool, this one resets nothing.
      Connection lent =
          (Connection)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {Connection.class, PooledConnection.class},
                  (proxy, method, arguments) ->
                      method.getName().equals("close")
                          ? (Object) borrowed.decrementAndGet()
                          : forward(real, method, arguments));
      HistoryStore<String, Integer> borrower =
          TestDatabase.open(source(() -> borrowed.incrementAndGet() == 1 ? lent : null));
      assertThat(borrower.create("other", next)).isNotEmpty();
      database.execute("UPDATE coppice_histories SET waste = 1 WHERE name = 'other'");
      assertThrows(SQLDataException.class, () -> borrower.create("other", next));
      assertThat(store.delete("other")).isTrue();
      assertUnharmed();
      assertEquals(next, borrower.load("h").get().history());
      assertThat(borrowed).hasValue(0);
      assertEquals(autoCommit, real.getAutoCommit());
      assertEquals(Connection.TRANSACTION_SERIALIZABLE, real.getTransactionIsolation());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DELETE FROM coppice_changes WHERE revision = 2 | revision 2, part 0, in coppice_changes is missing
          DELETE FROM coppice_changes WHERE revision = 4 | revision 4, part 0, in coppice_changes is missing
          DELETE FROM coppice_snapshots | revision 1, part 0, in coppice_snapshots is missing
          DELETE FROM coppice_histories | its row in coppice_histories is missing
          UPDATE coppice_histories SET revision = 3 | its row in coppice_histories fails its checksum
          UPDATE coppice_histories SET format = 0 | its row in coppice_histories fails its checksum
          UPDATE coppice_changes SET content = substr(content, 2) WHERE revision = 3 | revision 3, part 0, in coppice_changes fails
          UPDATE coppice_changes SET parts = 0 | revision 2, part 0, in coppice_changes fails
          UPDATE coppice_snapshots SET content = substr(content, 1, 9) | in coppice_snapshots fails
          INSERT INTO coppice_changes SELECT name, 5, part, parts, content, checksum FROM coppice_changes WHERE revision = 4 | rows beyond revision 4
          """)
  void damageIsAnErrorThatSaysSo(String damage, String message) throws SQLException {
    database.execute(damage);
    assertThatThrownBy(() -> store.load("h"))
        .isInstanceOf(SQLDataException.class)
        .hasMessageContainingAll("the history \"h\" is damaged", message);
    if (!damage.contains("snapshots")) {
      assertThatThrownBy(() -> store.refresh(first)).hasMessageContaining(message);
    }
    assertThat(store.names()).containsExactly("h");
    assertThat(store.delete("h")).isTrue();
    assertThat(store.create("h", next)).isNotEmpty();
    assertEquals(next, store.load("h").get().history());
  }

  @Test
  void longContentIsSplitAndNeedsEveryPart() throws SQLException {
    next = saved.history().commit(tree("q"), "x".repeat(2_200_000));
    assertUnharmed();
    database.execute("DELETE FROM coppice_changes WHERE part = 2");
    assertThatThrownBy(() -> store.load("h")).hasMessageContaining("revision 5, part 2");
  }

  @Test
  void aRevisionNumberThatABackupGivesOutAgainIsToldApart() throws SQLException {
    database.execute("CREATE TABLE backup AS SELECT * FROM coppice_histories");
    Saved<String, Integer> lost = store.save(saved, next).get();
    database.execute("DELETE FROM coppice_changes WHERE revision = 5");
    database.execute("DELETE FROM coppice_histories");
    database.execute("INSERT INTO coppice_histories SELECT * FROM backup");
    for (int revision = 4; revision <= 6; revision++) {
      assertThat(store.save(lost, next.undo())).isEmpty();
      assertEquals(saved.history(), store.refresh(lost).get().history());
      saved = store.save(saved, saved.history().undo()).get();
    }
  }

  @Test
  void aNewerFormatIsNeitherReadNorTouched() throws SQLException {
    database.execute("UPDATE coppice_histories SET format = 2");
    for (Callable<?> call :
        List.<Callable<?>>of(
            () -> store.load("h"),
            () -> store.refresh(saved),
            () -> store.save(saved, next),
            () -> store.commit(saved, tree("q"), "edit"),
            () -> store.create("h", next),
            () -> store.delete("h"))) {
      assertThatThrownBy(call::call)
          .isInstanceOf(SQLFeatureNotSupportedException.class)
          .hasMessage("the history \"h\" has format version 2, but this release reads 1");
    }
    database.execute("UPDATE coppice_histories SET format = 1");
    assertUnharmed();
  }

  @Test
  void anotherKindOfDatabaseIsRefused() {
    DatabaseMetaData product = Reflection.newProxy(DatabaseMetaData.class, (p, m, a) -> "Other");
    Statement statement = Reflection.newProxy(Statement.class, (p, m, a) -> null);
    Map<String, Object> answers =
        Map.of("getAutoCommit", true, "getMetaData", product, "createStatement", statement);
    Connection connection =
        Reflection.newProxy(Connection.class, (p, m, a) -> answers.get(m.getName()));
    assertThatThrownBy(() -> TestDatabase.open(source(() -> connection)))
        .hasMessage("a HistoryStore needs SQLite or PostgreSQL, but the database is Other");
  }
}
