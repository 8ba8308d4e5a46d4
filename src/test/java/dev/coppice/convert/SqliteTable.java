package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.convert.Rows.Edits;
import dev.coppice.convert.Rows.Placed;
import dev.coppice.convert.Rows.Positioned;
import dev.coppice.convert.Rows.Reparented;
import dev.coppice.convert.Rows.Updated;
import dev.coppice.testing.Item;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/** A real table whose constraints are all checked at each statement. */
final class SqliteTable implements AutoCloseable {
  private final Connection database;

  SqliteTable() throws SQLException {
    database = DriverManager.getConnection("jdbc:sqlite::memory:");
    try (Statement statement = database.createStatement()) {
      statement.executeUpdate(
          """
          PRAGMA foreign_keys = ON;
          CREATE TABLE node (id INTEGER PRIMARY KEY, parent INTEGER REFERENCES node (id),
            position INTEGER NOT NULL, name TEXT NOT NULL, content INTEGER,
            parked INTEGER NOT NULL DEFAULT 0);
          CREATE TRIGGER no_loop BEFORE UPDATE ON node WHEN NEW.id IN (
              WITH RECURSIVE up (id) AS (
                SELECT NEW.parent UNION SELECT parent FROM node JOIN up USING (id))
              SELECT id FROM up)
            BEGIN SELECT RAISE(ABORT, 'a loop'); END;
          """);
    }
  }

  /** The rows of a tree, worked out without a diff. */
  static List<Placed<Integer, String, Item>> rowsOf(Tree<String, Item> tree) {
    return tree.walk().select(Tree::hasValue).zippers().map(SqliteTable::row).toList();
  }

  private static Placed<Integer, String, Item> row(Zipper<String, Item> at) {
    Integer parentId = at.isRoot() ? null : Item.idOf(at.parent().get().focus());
    return new Placed<>(
        at.value().id(), parentId, at.isRoot() ? 0 : at.index(), at.key(), at.value());
  }

  /** Positions have gaps and do not start at 0, as in a table that people keep. */
  void fill(Tree<String, Item> tree) throws SQLException {
    fill(tree, index -> 10 * (index + 1));
  }

  void fill(Tree<String, Item> tree, IntUnaryOperator position) throws SQLException {
    execute("DELETE FROM node");
    for (Placed<Integer, String, Item> row : rowsOf(tree)) {
      insert(row, row.parentId(), position.applyAsInt(row.index()));
    }
  }

  void requireUniqueSiblings() throws SQLException {
    execute("CREATE UNIQUE INDEX IF NOT EXISTS names ON node (IFNULL(parent, 0), name, parked)");
    execute(
        "CREATE UNIQUE INDEX IF NOT EXISTS places ON node (IFNULL(parent, 0), position, parked)");
  }

  /** What the Javadoc of Rows.diff advises where unique constraints cannot be deferred. */
  void runParked(Edits<Integer, String, Item> edits) throws SQLException {
    List<Integer> ids = new ArrayList<>(edits.deletes());
    edits.positions().forEach(row -> ids.add(row.id()));
    edits.updates().forEach(row -> ids.add(row.id()));
    for (int id : ids) {
      execute("UPDATE node SET parked = id WHERE id = ?", id);
    }
    run(edits);
    execute("UPDATE node SET parked = 0 WHERE parked <> 0");
  }

  void run(Edits<Integer, String, Item> edits) throws SQLException {
    runBelow(null, edits);
  }

  /** A row that comes to the top of the tree goes under {@code top}. */
  void runBelow(Integer top, Edits<Integer, String, Item> edits) throws SQLException {
    for (Placed<Integer, String, Item> row : edits.inserts()) {
      insert(row, row.parentId() == null ? top : row.parentId(), row.index());
    }
    for (Reparented<Integer> row : edits.moves()) {
      execute(
          "UPDATE node SET parent = COALESCE(?, ?) WHERE id = ?", row.parentId(), top, row.id());
    }
    for (Positioned<Integer> row : edits.positions()) {
      execute("UPDATE node SET position = ? WHERE id = ?", row.index(), row.id());
    }
    for (Updated<Integer, String, Item> row : edits.updates()) {
      execute(
          "UPDATE node SET name = ?, content = ? WHERE id = ?",
          row.key(),
          row.value().content(),
          row.id());
    }
    for (int id : edits.deletes()) {
      execute("DELETE FROM node WHERE id = ?", id);
    }
  }

  private void insert(Placed<Integer, String, Item> row, Integer parentId, int position)
      throws SQLException {
    execute(
        "INSERT INTO node (id, parent, position, name, content) VALUES (?, ?, ?, ?, ?)",
        row.id(),
        parentId,
        position,
        row.key(),
        row.value().content());
  }

  private void execute(String sql, Object... arguments) throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      for (int i = 0; i < arguments.length; i++) {
        statement.setObject(i + 1, arguments[i]);
      }
      statement.executeUpdate();
    }
  }

  /** The whole table, as a program would load it. */
  List<Tree<String, Item>> load() throws SQLException {
    return Rows.toForest(rows(), Placed::id, Placed::parentId, Placed::key, Placed::value);
  }

  /** The rows that a filter on the id finds. */
  List<Tree<String, Item>> load(Predicate<Integer> filter) throws SQLException {
    var found = rows().stream().filter(row -> filter.test(row.id())).toList();
    return Rows.toPartialForest(found, Placed::id, Placed::parentId, Placed::key, Placed::value);
  }

  /** Each row has its stored position as its index. */
  List<Placed<Integer, String, Item>> rows() throws SQLException {
    List<Placed<Integer, String, Item>> rows = new ArrayList<>();
    try (Statement statement = database.createStatement();
        ResultSet row = statement.executeQuery("SELECT * FROM node ORDER BY position")) {
      while (row.next()) {
        Item item = new Item(row.getInt(1), (Integer) row.getObject(5));
        rows.add(
            new Placed<>(
                item.id(), (Integer) row.getObject(2), row.getInt(3), row.getString(4), item));
      }
    }
    return rows;
  }

  @Override
  public void close() throws SQLException {
    database.close();
  }
}
