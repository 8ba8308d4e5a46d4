package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import dev.coppice.json.TreeModule;
import dev.coppice.store.Codec;
import dev.coppice.store.HistoryStore;
import dev.coppice.store.Saved;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;
import javax.sql.PooledConnection;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.sqlite.SQLiteDataSource;
import org.sqlite.javax.SQLiteConnectionPoolDataSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * Saves a one-value step of the bushy tree, and loads its history: with the store, and as one JSON
 * value in the same SQLite file. Both use one open connection, a write-ahead log and no syncing.
 */
@State(Scope.Thread)
public class Stores {
  static final Codec<Integer> INTEGERS =
      new Codec<>() {
        @Override
        public byte[] encode(Integer value) {
          return ByteBuffer.allocate(Integer.BYTES).putInt(value).array();
        }

        @Override
        public Integer decode(byte[] bytes) {
          return ByteBuffer.wrap(bytes).getInt();
        }
      };

  /** The number of steps, which is also the cap: a save's time includes its share of snapshots. */
  @Param("100")
  public int steps;

  /** "store" or "json". */
  @Param("store")
  public String turns;

  private interface Keeper {
    History<Tree<String, Integer>> history();

    void save(History<Tree<String, Integer>> next) throws SQLException;

    History<Tree<String, Integer>> load() throws SQLException;
  }

  private final List<KeyPath<String>> paths =
      Shape.BUSHY.spec().randomPaths(Workload.PATHS).stream().map(KeyPath::<String>ofAll).toList();

  private Path file;
  private PooledConnection open;
  private Turns<Keeper> rivals;
  private Keeper keeper;
  private int edits;

  @Setup
  public void prepare() throws IOException, SQLException {
    file = Files.createTempFile("stores", ".db");
    open = connect(file + "?synchronous=off&journal_mode=wal");
    rivals = new Turns<>(turns, name -> keeper(name, sourceOf(open)));
  }

  static PooledConnection connect(String database) throws SQLException {
    SQLiteConnectionPoolDataSource sqlite = new SQLiteConnectionPoolDataSource();
    sqlite.setUrl("jdbc:sqlite:" + database);
    return sqlite.getPooledConnection();
  }

  static DataSource sourceOf(PooledConnection open) {
    return new SQLiteDataSource() {
      @Override
      public Connection getConnection() throws SQLException {
        return open.getConnection();
      }
    };
  }

  private Keeper keeper(String name, DataSource database) {
    History<Tree<String, Integer>> history =
        History.of(new CoppiceTrees().build(Shape.BUSHY.spec()), steps);
    try {
      boolean isJson = name.equals("json");
      Keeper made = isJson ? new Json(database, history) : new Store(database, history);
      for (int i = 1; i <= steps; i++) {
        history = step(history);
        if (!isJson || i == steps) {
          made.save(history);
        }
      }
      if (!made.load().present().equals(history.present())) {
        throw new IllegalStateException(name + " loads another tree than it saved");
      }
      return made;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private History<Tree<String, Integer>> step(History<Tree<String, Integer>> history) {
    KeyPath<String> path = paths.get(edits++ & (Workload.PATHS - 1));
    return history.edit("edit", tree -> tree.updateValue(path, value -> value + 1));
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    keeper = rivals.next();
  }

  @TearDown
  public void deleteFile() throws IOException, SQLException {
    open.close();
    Files.delete(file);
  }

  @Benchmark
  public void save() throws SQLException {
    keeper.save(step(keeper.history()));
  }

  @Benchmark
  public Object load() throws SQLException {
    return keeper.load();
  }

  private static final class Store implements Keeper {
    private final HistoryStore<String, Integer> store;
    private Saved<String, Integer> saved;

    Store(DataSource database, History<Tree<String, Integer>> history) throws SQLException {
      store = HistoryStore.open(database, Codec.strings(), INTEGERS, Matching.inferred());
      saved = store.create("tree", history).get();
    }

    @Override
    public History<Tree<String, Integer>> history() {
      return saved.history();
    }

    @Override
    public void save(History<Tree<String, Integer>> next) throws SQLException {
      saved = store.save(saved, next).get();
    }

    @Override
    public History<Tree<String, Integer>> load() throws SQLException {
      return store.load("tree").get().history();
    }
  }

  private static final class Json implements Keeper {
    private final JsonMapper mapper = JsonMapper.builder().addModule(new TreeModule()).build();
    private final DataSource database;
    private History<Tree<String, Integer>> history;

    Json(DataSource database, History<Tree<String, Integer>> history) throws SQLException {
      this.history = history;
      this.database = database;
      try (Connection connection = database.getConnection();
          Statement statement = connection.createStatement()) {
        statement.execute("CREATE TABLE documents (name TEXT PRIMARY KEY, json BLOB)");
      }
    }

    @Override
    public History<Tree<String, Integer>> history() {
      return history;
    }

    @Override
    public void save(History<Tree<String, Integer>> next) throws SQLException {
      try (Connection connection = database.getConnection();
          PreparedStatement replace =
              connection.prepareStatement("REPLACE INTO documents VALUES ('tree', ?)")) {
        replace.setBytes(1, mapper.writeValueAsBytes(next));
        replace.executeUpdate();
      }
      history = next;
    }

    @Override
    public History<Tree<String, Integer>> load() throws SQLException {
      try (Connection connection = database.getConnection();
          Statement select = connection.createStatement();
          ResultSet row = select.executeQuery("SELECT json FROM documents")) {
        row.next();
        return mapper.readValue(row.getBytes(1), new TypeReference<>() {});
      }
    }
  }
}
