package dev.coppice.store;

import static dev.coppice.store.TestDatabase.IS_POSTGRES;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.zaxxer.hikari.HikariDataSource;
import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.history.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionTemplate;

/** The store among other people's transactions, pools and grants. Each pool has one connection. */
class StoreHostsTest extends DatabaseTestCase {
  private static final History<Tree<String, Integer>> START = History.of(tree("r(a=1)"));

  enum Source {
    UNPOOLED,
    UNPOOLED_WITHOUT_AUTO_COMMIT,
    HIKARI,
    HIKARI_WITHOUT_AUTO_COMMIT,
    LAZY_HIKARI_WITHOUT_AUTO_COMMIT,
    TOMCAT,
    TOMCAT_WITHOUT_AUTO_COMMIT
  }

  /** What a program may put round a source, as for logging or tracing. */
  enum Wrapper {
    NONE,
    LOGGING,
    LAZY,
    LOGGING_OVER_LAZY,
    LAZY_OVER_LOGGING;

    DataSource around(DataSource source) {
      return switch (this) {
        case NONE -> source;
        case LOGGING -> ProxyDataSourceBuilder.create(source).build();
        case LAZY -> new LazyConnectionDataSourceProxy(source);
        case LOGGING_OVER_LAZY -> LOGGING.around(LAZY.around(source));
        case LAZY_OVER_LOGGING -> LAZY.around(LOGGING.around(source));
      };
    }
  }

  static Stream<Arguments> sourcesAndWrappers() {
    return Stream.of(Source.values())
        .flatMap(source -> Stream.of(Wrapper.values()).map(each -> Arguments.of(source, each)));
  }

  private final List<AutoCloseable> pools = new ArrayList<>();
  private DataSource direct;

  @BeforeEach
  void createTheUsersTable() throws SQLException {
    direct = database.with("synchronous=off", "");
    database.execute("CREATE TABLE orders (id INTEGER)");
  }

  @AfterEach
  void closePools() throws Exception {
    for (AutoCloseable pool : pools) {
      pool.close();
    }
  }

  private DataSource source(Source source) {
    return switch (source) {
      case UNPOOLED -> direct;
      case UNPOOLED_WITHOUT_AUTO_COMMIT ->
          new DelegatingDataSource(direct) {
            @Override
            public Connection getConnection() throws SQLException {
              Connection connection = super.getConnection();
              connection.setAutoCommit(false);
              return connection;
            }
          };
      case HIKARI -> hikari(pool -> pool.setAutoCommit(true));
      case HIKARI_WITHOUT_AUTO_COMMIT -> hikari(pool -> {});
      case LAZY_HIKARI_WITHOUT_AUTO_COMMIT -> new LazyConnectionDataSourceProxy(hikari(pool -> {}));
      case TOMCAT -> tomcat(true);
      case TOMCAT_WITHOUT_AUTO_COMMIT -> tomcat(false);
    };
  }

  private DataSource hikari(Consumer<HikariDataSource> settings) {
    HikariDataSource pool = new HikariDataSource();
    pools.add(pool);
    pool.setDataSource(direct);
    pool.setMaximumPoolSize(1);
    pool.setAutoCommit(false);
    settings.accept(pool);
    return pool;
  }

  private DataSource tomcat(boolean autoCommit) {
    var pool = new org.apache.tomcat.jdbc.pool.DataSource();
    pools.add(pool::close);
    pool.setDataSource(direct);
    pool.setInitialSize(1);
    pool.setMinIdle(1);
    pool.setMaxIdle(1);
    pool.setMaxActive(1);
    pool.setDefaultAutoCommit(autoCommit);
    pool.setTestOnBorrow(true);
    pool.setValidationQuery("SELECT 1");
    pool.setValidationInterval(0);
    return pool;
  }

  /** One of the calls fails, so that the store also rolls back. */
  private void assertEveryCallWorks(DataSource source) throws SQLException {
    HistoryStore<String, Integer> store = TestDatabase.open(source);
    Saved<String, Integer> first = store.create("h", START).get();
    assertThat(store.create("damaged", START)).isNotEmpty();
    database.execute("UPDATE coppice_histories SET waste = 1 WHERE name = 'damaged'");
    assertThrows(SQLDataException.class, () -> store.load("damaged"));
    assertThat(store.delete("damaged")).isTrue();
    assertThat(store.save(first, START.commit(tree("r(a=2)")))).isNotEmpty();
    Saved<String, Integer> last = store.commit(first, tree("r(a=1, b)"), "add").get();
    assertEquals(tree("r(a=2, b)"), last.history().present());
    assertEquals(last.history(), store.refresh(first).get().history());
    assertEquals(last.history(), database.open().load("h").get().history());
    assertThat(store.rewrite(last, last.history())).isNotEmpty();
    assertThat(store.names()).containsExactly("h");
  }

  private static void assertEveryCallIsRefused(
      DataSource source, HistoryStore<String, Integer> store, Saved<String, Integer> saved) {
    for (Callable<?> call :
        List.<Callable<?>>of(
            () -> TestDatabase.open(source),
            () -> store.names(),
            () -> store.load("h"),
            () -> store.refresh(saved),
            () -> store.create("new", START),
            () -> store.save(saved, START.commit(tree("q"))),
            () -> store.commit(saved, tree("r"), "edit"),
            () -> store.commitResolving(saved, tree("r"), "edit", conflict -> Resolution.ours()),
            () -> store.rewrite(saved, START),
            () -> store.delete("h"))) {
      assertThat(assertThrows(SQLException.class, call::call).getMessage())
          .containsAnyOf("did not begin", "cannot start a transaction within a transaction");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSourceThatIsBoundToNoTransactionWorks(Source source) throws SQLException {
    assertEveryCallWorks(source(source));
  }

  @ParameterizedTest
  @EnumSource(names = "TOMCAT_WITHOUT_AUTO_COMMIT", mode = EnumSource.Mode.EXCLUDE)
  void springsProxyWorksOutsideATransaction(Source source) throws SQLException {
    assertEveryCallWorks(new TransactionAwareDataSourceProxy(source(source)));
  }

  @ParameterizedTest
  @EnumSource(names = "TOMCAT_WITHOUT_AUTO_COMMIT", mode = EnumSource.Mode.EXCLUDE)
  void wrappersWorkOutsideATransaction(Source source) throws SQLException {
    DataSource bound = new TransactionAwareDataSourceProxy(source(source));
    assertEveryCallWorks(Wrapper.LOGGING_OVER_LAZY.around(bound));
  }

  @ParameterizedTest
  @MethodSource("sourcesAndWrappers")
  void theUsersWorkEndsWithTheirSpringTransaction(Source source, Wrapper wrapper)
      throws SQLException {
    DataSource pool = source(source);
    DataSource bound = wrapper.around(new TransactionAwareDataSourceProxy(pool));
    HistoryStore<String, Integer> outside = TestDatabase.open(pool);
    Saved<String, Integer> saved = outside.create("h", START).get();
    DelegatingDataSource switched = new DelegatingDataSource(pool);
    HistoryStore<String, Integer> store = TestDatabase.open(switched);
    switched.setTargetDataSource(bound);
    // A lazy wrapper learns its default mode from the first connection, as at a program's start.
    bound.getConnection().close();
    JdbcTemplate jdbc = new JdbcTemplate(pool);
    for (boolean commits : List.of(false, true)) {
      new TransactionTemplate(new DataSourceTransactionManager(pool))
          .executeWithoutResult(
              transaction -> {
                for (int order = 1; order <= 2; order++) {
                  assertEveryCallIsRefused(bound, store, saved);
                  jdbc.update("INSERT INTO orders VALUES (?)", order);
                }
                if (!commits) {
                  transaction.setRollbackOnly();
                }
              });
      assertEquals(commits ? 2 : 0, database.number("SELECT count(*) FROM orders"));
      assertThat(outside.refresh(saved)).containsExactly(saved);
    }
  }

  /** Nothing tells this from a transaction, since neither closes a connection's statements. */
  @Test
  void aWrapperHidesTomcatsPoolWithoutAutoCommit() {
    DataSource pool = tomcat(false);
    for (DataSource wrapped :
        List.of(new TransactionAwareDataSourceProxy(pool), Wrapper.LOGGING.around(pool))) {
      assertThat(assertThrows(SQLException.class, () -> TestDatabase.open(wrapped)).getMessage())
          .contains("give it the pool itself");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"COMMIT", "ROLLBACK"})
  void aTransactionThatAStatementBeganIsLeftAloneToo(String end) throws SQLException {
    try (Connection connection = direct.getConnection()) {
      DataSource shared = new SingleConnectionDataSource(connection, /* suppressClose= */ true);
      HistoryStore<String, Integer> store = TestDatabase.open(shared);
      Saved<String, Integer> saved = store.create("h", START).get();
      SqlDialect.execute(connection, "BEGIN");
      SqlDialect.execute(connection, "INSERT INTO orders VALUES (1)");
      assertEveryCallIsRefused(shared, store, saved);
      SqlDialect.execute(connection, end);
      assertEquals(end.equals("COMMIT") ? 1 : 0, database.number("SELECT count(*) FROM orders"));
      assertThat(store.refresh(saved)).containsExactly(saved);
    }
  }

  @Test
  void aStoreOnThePoolItselfSavesWhateverBecomesOfTheUsersTransaction() throws SQLException {
    HistoryStore<String, Integer> store = database.open();
    new TransactionTemplate(new DataSourceTransactionManager(database.pool))
        .executeWithoutResult(
            transaction -> {
              assertThat(assertDoesNotThrow(() -> store.create("h", START))).isNotEmpty();
              new JdbcTemplate(database.pool).update("INSERT INTO orders VALUES (1)");
              transaction.setRollbackOnly();
            });
    assertEquals(0, database.number("SELECT count(*) FROM orders"));
    assertThat(store.names()).containsExactly("h");
  }

  @Test
  void aPoolsTestQueryBreaksNothing() throws SQLException {
    assertEveryCallWorks(hikari(pool -> pool.setConnectionTestQuery("SELECT * FROM orders")));
  }

  @Test
  void aPoolsInitialSqlSurvives() throws SQLException {
    DataSource source =
        hikari(pool -> pool.setConnectionInitSql("CREATE TEMP TABLE own AS SELECT 7 AS n"));
    assertEveryCallWorks(source);
    assertEquals(7, new JdbcTemplate(source).queryForObject("SELECT n FROM own", Integer.class));
  }

  @Test
  void aPoolsSchemaSurvives() throws SQLException {
    assumeTrue(IS_POSTGRES);
    direct = database.with("", "currentSchema=public");
    assertEveryCallWorks(hikari(pool -> pool.setSchema(database.name)));
    assertEquals(0, database.number("SELECT count(to_regclass('public.coppice_histories'))"));
  }

  /** Runs an SQL block of the manual for a new role, and gives a source that has only that role. */
  private DataSource grantedAsInTheManual(int block) throws SQLException, IOException {
    String role = database.name;
    String sql = Files.readString(Path.of("docs/store.md")).split("```sql\n", -1)[block + 1];
    database.execute("CREATE ROLE " + role);
    database.execute(sql.substring(0, sql.indexOf("```")).replaceAll("\\b(plans|app)\\b", role));
    return database.with("", "options=-c%20role%3D" + role);
  }

  @Test
  void theManualsGrantsForCreatingTheTablesAreEnough() throws Exception {
    assumeTrue(IS_POSTGRES);
    assertEveryCallWorks(grantedAsInTheManual(0));
  }

  @Test
  void theManualsGrantsOnExistingTablesAreEnoughAndAReaderNeedsOnlySelect() throws Exception {
    assumeTrue(IS_POSTGRES);
    assertThat(database.open().names()).isEmpty();
    DataSource limited = grantedAsInTheManual(1);
    assertEveryCallWorks(limited);

    database.execute(
        "REVOKE INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA %1$s FROM %1$s"
            .formatted(database.name));
    HistoryStore<String, Integer> store = TestDatabase.open(limited);
    assertEquals(tree("r(a=2, b)"), store.load("h").get().history().present());
    assertEquals("42501", assertThrows(SQLException.class, () -> store.delete("h")).getSQLState());
  }

  @ParameterizedTest
  @CsvSource({
    "options=-c%20lock_timeout%3D50ms, 55P03",
    "options=-c%20statement_timeout%3D2s, 57014",
    "socketTimeout=2, 08006"
  })
  void aTimeoutBoundsTheWaitForAnotherWriter(String setting, String state) throws SQLException {
    assumeTrue(IS_POSTGRES);
    HistoryStore<String, Integer> store = TestDatabase.open(database.with("", setting));
    Saved<String, Integer> saved = store.create("h", START).get();
    try (Connection other = direct.getConnection()) {
      other.setAutoCommit(false);
      SqlDialect.execute(other, "SELECT * FROM coppice_histories FOR UPDATE");
      SQLException timeout =
          assertThrows(SQLException.class, () -> store.commit(saved, tree("r"), "edit"));
      assertEquals(state, timeout.getSQLState());
      other.rollback();
    }
    assertEquals(2, store.commit(saved, tree("r"), "edit").get().revision());
  }
}
