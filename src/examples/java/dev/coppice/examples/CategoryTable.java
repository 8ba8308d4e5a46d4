package dev.coppice.examples;

import dev.coppice.Tree;
import dev.coppice.convert.Documents;
import dev.coppice.convert.NodeMaps;
import dev.coppice.convert.Rows;
import java.io.PrintStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import tools.jackson.databind.json.JsonMapper;

/**
 * The back end of a category editor. The categories live in a table with parent ids. Clients see
 * them as nested JSON, and send their edits as a JSON Patch.
 */
public final class CategoryTable {
  private static final JsonMapper JSON = JsonMapper.shared();
  private static final Documents DOCUMENTS = Documents.of("id");
  private static final NodeMaps CATEGORIES = NodeMaps.of("name", "children");

  private static final String SCHEMA =
      """
      PRAGMA foreign_keys = ON;
      CREATE TABLE category (
        id TEXT PRIMARY KEY,
        parent_id TEXT REFERENCES category (id),
        position INTEGER NOT NULL,
        name TEXT NOT NULL);
      INSERT INTO category VALUES
        ('c1', NULL, 10, 'Drinks'), ('c2', 'c1', 10, 'Tea'),
        ('c3', NULL, 20, 'Sale'), ('c4', 'c3', 10, 'Coffee');
      """;

  /** Adds "Juice", moves "Coffee" out of "Sale", and removes "Sale". */
  private static final String REQUEST =
      """
      [{"op": "test", "path": "/1/id", "value": "c3"},
       {"op": "add", "path": "/0/children/0", "value": {"name": "Juice", "id": "c5", "children": []}},
       {"op": "move", "from": "/1/children/0", "path": "/0/children/-"},
       {"op": "remove", "path": "/1"}]
      """;

  private record Category(String id, String parentId, String name) {
    Map<String, Object> fields() {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("id", id);
      fields.put("children", List.of());
      return fields;
    }
  }

  private final Connection database;

  CategoryTable(Connection database) throws SQLException {
    this.database = database;
    try (Statement statement = database.createStatement()) {
      statement.executeUpdate(SCHEMA);
    }
    database.setAutoCommit(false);
  }

  public static void main(String[] args) throws SQLException {
    // The SQLite driver would warn that it has no logger.
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    demonstrate(System.out);
  }

  static void demonstrate(PrintStream out) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite::memory:")) {
      CategoryTable table = new CategoryTable(database);
      out.println("Before: " + table.load().mapValues(CategoryTable::id).children());
      out.println("For the other clients: " + table.patch(REQUEST));
      out.println("After: " + table.load().mapValues(CategoryTable::id).children());
    }
  }

  /** Applies a client's patch in one transaction, and returns the patch for the other clients. */
  String patch(String request) throws SQLException {
    try {
      Tree<String, Map<String, Object>> before = load();
      Tree<String, Object> document = DOCUMENTS.toTree(CATEGORIES.treeToList(before));
      Tree<String, Object> patched =
          DOCUMENTS.applyJsonPatch(document, JSON.readValue(request, List.class));
      save(Rows.diff(before, categories(patched), node -> id(node.value())));
      database.commit();
      return JSON.writeValueAsString(DOCUMENTS.toJsonPatch(document, patched));
    } catch (SQLException | RuntimeException failure) {
      database.rollback();
      throw failure;
    }
  }

  /** The top-level categories stand under a root that has no id, and so no row. */
  Tree<String, Map<String, Object>> load() throws SQLException {
    List<Category> rows = new ArrayList<>();
    String query = "SELECT id, parent_id, name FROM category ORDER BY position";
    try (Statement statement = database.createStatement();
        ResultSet row = statement.executeQuery(query)) {
      while (row.next()) {
        rows.add(new Category(row.getString(1), row.getString(2), row.getString(3)));
      }
    }
    return Tree.ofAll(
        "",
        Map.of(),
        Rows.toForest(rows, Category::id, Category::parentId, Category::name, Category::fields));
  }

  /** A patch can make any JSON, so this refuses what the table could not give back. */
  private static Tree<String, Map<String, Object>> categories(Tree<String, Object> document) {
    if (!(DOCUMENTS.fromTree(document) instanceof List<?> list)) {
      throw new IllegalArgumentException("the categories must be a list");
    }
    Tree<String, Map<String, Object>> tree = CATEGORIES.listToTree(list);
    for (Tree<String, Map<String, Object>> node : tree.walk().withoutRoot()) {
      Map<String, Object> fields = node.value();
      if (!fields.keySet().equals(Set.of("id", "children"))
          || !(fields.get("children") instanceof List)) {
        throw new IllegalArgumentException(
            node.key() + " must have just a name, an id and a list of children");
      }
    }
    return tree;
  }

  private static String id(Map<String, Object> fields) {
    return fields.get("id") instanceof String id ? id : null;
  }

  private void save(Rows.Edits<String, String, Map<String, Object>> edits) throws SQLException {
    run(
        "INSERT INTO category (id, parent_id, position, name) VALUES (?, ?, ?, ?)",
        edits.inserts(),
        row -> new Object[] {row.id(), row.parentId(), row.index(), row.key()});
    run(
        "UPDATE category SET parent_id = ? WHERE id = ?",
        edits.moves(),
        row -> new Object[] {row.parentId(), row.id()});
    run(
        "UPDATE category SET position = ? WHERE id = ?",
        edits.positions(),
        row -> new Object[] {row.index(), row.id()});
    run(
        "UPDATE category SET name = ? WHERE id = ?",
        edits.updates(),
        row -> new Object[] {row.key(), row.id()});
    run("DELETE FROM category WHERE id = ?", edits.deletes(), id -> new Object[] {id});
  }

  private <R> void run(String sql, List<R> rows, Function<R, Object[]> parameters)
      throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      for (R row : rows) {
        Object[] values = parameters.apply(row);
        for (int i = 0; i < values.length; i++) {
          statement.setObject(i + 1, values[i]);
        }
        statement.addBatch();
      }
      statement.executeBatch();
    }
  }
}
