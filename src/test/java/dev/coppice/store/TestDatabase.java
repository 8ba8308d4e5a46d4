package dev.coppice.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.zaxxer.hikari.HikariDataSource;
import dev.coppice.change.Matching;
import dev.coppice.convert.Documents;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.function.Function;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** An empty database: a SQLite file or, if COPPICE_POSTGRES holds a JDBC URL, a schema there. */
final class TestDatabase implements AutoCloseable {
  private static final String POSTGRES_URL = System.getenv("COPPICE_POSTGRES");
  static final boolean IS_POSTGRES = POSTGRES_URL != null;

  private static final List<String> TABLES =
      List.of("coppice_histories", "coppice_snapshots", "coppice_changes");

  static final Codec<Integer> INTEGERS = viaText(String::valueOf, Integer::valueOf);

  /** For documents of strings. */
  static final Codec<Object> TEXTS_AND_KINDS =
      viaText(
          value -> value instanceof Documents.Kind kind ? "k" + kind.name() : "s" + value,
          text ->
              text.startsWith("k") ? Documents.Kind.valueOf(text.substring(1)) : text.substring(1));

  /** Of the file or the schema. */
  final String name = "t" + UUID.randomUUID().toString().replace("-", "");

  /** It has no settings but the place. */
  final String url;

  /** It does not wait for the disk. */
  final HikariDataSource pool = new HikariDataSource();

  private final Path folder;

  TestDatabase(Path folder) throws SQLException {
    this.folder = folder;
    url =
        IS_POSTGRES
            ? POSTGRES_URL + "&currentSchema=" + name
            : "jdbc:sqlite:" + folder.resolve(name);
    pool.setDataSource(with("synchronous=off&journal_mode=memory", ""));
    pool.setMinimumIdle(0);
    if (IS_POSTGRES) {
      execute("CREATE SCHEMA " + name);
    }
  }

  static <X> Codec<X> viaText(Function<X, String> format, Function<String, X> parse) {
    return new Codec<>() {
      @Override
      public byte[] encode(X x) {
        return format.apply(x).getBytes(UTF_8);
      }

      @Override
      public X decode(byte[] bytes) {
        return parse.apply(new String(bytes, UTF_8));
      }
    };
  }

  static DataSource plain(String url) {
    if (IS_POSTGRES) {
      PGSimpleDataSource postgres = new PGSimpleDataSource();
      postgres.setUrl(url);
      return postgres;
    }
    SQLiteDataSource sqlite = new SQLiteDataSource();
    sqlite.setUrl(url);
    return sqlite;
  }

  DataSource with(String sqliteSettings, String postgresSettings) {
    if (IS_POSTGRES) {
      return plain(url + "&" + postgresSettings);
    }
    // In the URL, some of them would give way to the data source's defaults.
    Properties settings = new Properties();
    settings.putAll(Splitter.on('&').withKeyValueSeparator('=').split(sqliteSettings));
    SQLiteDataSource sqlite = new SQLiteDataSource(new SQLiteConfig(settings));
    sqlite.setUrl(url);
    return sqlite;
  }

  static HistoryStore<String, Integer> open(DataSource source) throws SQLException {
    return HistoryStore.open(source, Codec.strings(), INTEGERS, Matching.inferred());
  }

  HistoryStore<String, Integer> open() throws SQLException {
    return open(pool);
  }

  void execute(String sql) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  void backUp() throws SQLException {
    for (String table : TABLES) {
      execute("CREATE TABLE %1$s_backup AS SELECT * FROM %1$s".formatted(table));
    }
  }

  void restore() throws SQLException {
    for (String table : TABLES) {
      execute("DELETE FROM " + table);
      execute("INSERT INTO %1$s SELECT * FROM %1$s_backup".formatted(table));
    }
  }

  long number(String query) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(query)) {
      return row.next() ? row.getLong(1) : -1;
    }
  }

  long contentBytes() throws SQLException {
    return number("SELECT sum(length(content)) FROM coppice_snapshots")
        + number("SELECT sum(length(content)) FROM coppice_changes");
  }

  static String bytes(String hex) {
    return IS_POSTGRES ? "'\\x" + hex + "'" : "X'" + hex + "'";
  }

  /** Starts a JVM, whose first argument is the URL. What a killed one leaves is in the folder. */
  Process launch(Class<?> main, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName(),
                url));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectError(errors().toFile()).start();
  }

  Path errors() {
    return folder.resolve("errors.txt");
  }

  @Override
  public void close() {
    pool.close();
  }
}
