package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.convert.Rows.Edits;
import dev.coppice.convert.Rows.Placed;
import dev.coppice.testing.Item;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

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
            position INTEGER NOT NULL, name TEXT NOT NULL, content INTEGER);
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

  void fill(Tree<String, Item> tree) throws SQLException {
    execute("DELETE FROM node");
    run(new Edits<>(rowsOf(tree), List.of(), List.of()));
  }

  void requireUniqueSiblings() throws SQLException {
    execute("CREATE UNIQUE INDEX IF NOT EXISTS names ON node (IFNULL(parent, 0), name)");
    execute("CREATE UNIQUE INDEX IF NOT EXISTS positions ON node (IFNULL(parent, 0), position)");
  }

  /** What the manual advises where unique constraints cannot be deferred. */
  void park(Edits<Integer, String, Item> edits) throws SQLException {
    List<Integer> ids = new ArrayList<>(edits.deletes());
    edits.updates().forEach(row -> ids.add(row.id()));
    for (int id : ids) {
      execute("UPDATE node SET position = -1 - id, name = '~' || id WHERE id = ?", id);
    }
  }

  void run(Edits<Integer, String, Item> edits) throws SQLException {
    for (Placed<Integer, String, Item> row : edits.inserts()) {
      write("INSERT INTO node (parent, position, name, content, id) VALUES (?, ?, ?, ?, ?)", row);
    }
    for (Placed<Integer, String, Item> row : edits.updates()) {
      write("UPDATE node SET parent = ?, position = ?, name = ?, content = ? WHERE id = ?", row);
    }
    for (int id : edits.deletes()) {
      execute("DELETE FROM node WHERE id = ?", id);
    }
  }

  private void write(String sql, Placed<Integer, String, Item> row) throws SQLException {
    execute(sql, row.parentId(), row.index(), row.key(), row.value().content(), row.id());
  }

  private void execute(String sql, Object... arguments) throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      for (int i = 0; i < arguments.length; i++) {
        statement.setObject(i + 1, arguments[i]);
      }
      statement.executeUpdate();
    }
  }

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
