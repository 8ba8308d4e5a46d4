package dev.coppice.store;

import dev.coppice.internal.Text;
import java.io.ByteArrayOutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The statements of one transaction. Whatever it reads is checked to be whole. */
record Tables(Connection connection, SqlDialect dialect) {
  private static final String HISTORIES = "coppice_histories";
  private static final String SNAPSHOTS = "coppice_snapshots";
  private static final String CHANGES = "coppice_changes";
  private static final String HEAD_COLUMNS =
      "format, generation, revision, snapshot, lineage, stored, waste, checksum";
  private static final String COLUMNS = " (name, revision, part, parts, content, checksum)";

  /** A database limits a value's size, and PostgreSQL takes larger ones than it can give back. */
  private static final int PART_BYTES = 1 << 20;

  /** How many revisions before the snapshot {@link #hasAncestor} still knows. */
  static final int ANCESTORS = 10_000;

  private static final String WITHOUT_HEAD =
      " WHERE name = ? AND NOT EXISTS (SELECT 1 FROM " + HISTORIES + " WHERE name = ?)";

  boolean exist() throws SQLException {
    return count(dialect.countTables, HISTORIES) > 0
        && count(dialect.countTables, SNAPSHOTS) > 0
        && count(dialect.countTables, CHANGES) > 0;
  }

  void create() throws SQLException {
    dialect.lockSchema(connection);
    update(
        """
        CREATE TABLE IF NOT EXISTS %s (
          name TEXT NOT NULL PRIMARY KEY, format INTEGER NOT NULL, generation BIGINT NOT NULL,
          revision BIGINT NOT NULL, snapshot BIGINT NOT NULL, lineage BIGINT NOT NULL,
          stored BIGINT NOT NULL, waste BIGINT NOT NULL, checksum BIGINT NOT NULL)\
        """
            .formatted(HISTORIES));
    for (String table : List.of(SNAPSHOTS, CHANGES)) {
      update(
          """
          CREATE TABLE IF NOT EXISTS %s (
            name TEXT NOT NULL, revision BIGINT NOT NULL, part INTEGER NOT NULL,
            parts INTEGER NOT NULL, content %s NOT NULL, checksum BIGINT NOT NULL,
            PRIMARY KEY (name, revision, part))\
          """
              .formatted(table, dialect.bytesType));
    }
  }

  /** Also those whose head is lost, so that they can be found and deleted. */
  List<String> names() throws SQLException {
    List<String> names = new ArrayList<>();
    try (PreparedStatement select =
            prepare("SELECT name FROM " + HISTORIES + " UNION SELECT name FROM " + SNAPSHOTS);
        ResultSet rows = select.executeQuery()) {
      while (rows.next()) {
        names.add(rows.getString(1));
      }
    }
    return names;
  }

  @Nullable Head head(String name) throws SQLException {
    return head(name, "");
  }

  /** No other writer of this name goes on until the transaction ends. */
  @Nullable Head lockHead(String name) throws SQLException {
    return head(name, dialect.rowLock);
  }

  private @Nullable Head head(String name, String lock) throws SQLException {
    try (PreparedStatement select =
            prepare("SELECT * FROM " + HISTORIES + " WHERE name = ?" + lock, name);
        ResultSet row = select.executeQuery()) {
      if (row.next()) {
        return head(name, row);
      }
    }
    if (count("SELECT count(*) FROM " + SNAPSHOTS + WITHOUT_HEAD, name, name) > 0) {
      throw damage(name, "its row in " + HISTORIES + " is missing");
    }
    return null;
  }

  private static Head head(String name, ResultSet row) throws SQLException {
    long format = row.getLong("format");
    if (format > Head.FORMAT) {
      throw new SQLFeatureNotSupportedException(
          "the history %s has format version %s, but this release reads %s"
              .formatted(Text.quote(name), format, Head.FORMAT));
    }
    Head head =
        new Head(
            name,
            row.getLong("generation"),
            row.getLong("revision"),
            row.getLong("snapshot"),
            row.getLong("lineage"),
            row.getLong("stored"),
            row.getLong("waste"));
    if (format != Head.FORMAT || head.checksum() != row.getLong("checksum")) {
      throw damage(name, "its row in " + HISTORIES + " fails its checksum");
    }
    return head;
  }

  /** False if the name is taken. */
  boolean insertHead(Head head) throws SQLException {
    String sql = "INSERT INTO %s (%s, name) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)";
    return writeHead(sql + " ON CONFLICT (name) DO NOTHING", head);
  }

  void updateHead(Head head) throws SQLException {
    writeHead("UPDATE %s SET (%s) = (?, ?, ?, ?, ?, ?, ?, ?) WHERE name = ?", head);
  }

  private boolean writeHead(String sql, Head head) throws SQLException {
    return update(
        sql.formatted(HISTORIES, HEAD_COLUMNS),
        Head.FORMAT,
        head.generation(),
        head.revision(),
        head.snapshot(),
        head.lineage(),
        head.stored(),
        head.waste(),
        head.checksum(),
        head.name());
  }

  byte[] snapshot(Head head) throws SQLException {
    return contents(SNAPSHOTS, head, head.snapshot(), head.snapshot()).get(0);
  }

  List<byte[]> changesAfter(long revision, Head head) throws SQLException {
    return contents(CHANGES, head, revision + 1, head.revision());
  }

  /** The content of each revision from {@code first} to {@code last}, after which none may come. */
  private List<byte[]> contents(String table, Head head, long first, long last)
      throws SQLException {
    List<byte[]> contents = new ArrayList<>();
    String sql =
        "SELECT revision, part, parts, content, checksum FROM "
            + table
            + " WHERE name = ? AND revision >= ? ORDER BY revision, part";
    try (PreparedStatement select = prepare(sql, head.name(), first);
        ResultSet rows = select.executeQuery()) {
      for (long revision = first; revision <= last; revision++) {
        contents.add(content(table, head, revision, rows));
      }
      if (rows.next()) {
        throw damage(head.name(), table + " has rows beyond revision " + last);
      }
    }
    return contents;
  }

  private static byte[] content(String table, Head head, long revision, ResultSet rows)
      throws SQLException {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    for (long part = 0, parts = 1; part < parts; part++) {
      if (!rows.next() || rows.getLong(1) != revision || rows.getLong(2) != part) {
        throw damage(head.name(), row(table, revision, part) + " is missing");
      }
      parts = rows.getLong(3);
      byte[] content = rows.getBytes(4);
      if (content == null
          || Head.checksum(content, head.generation(), revision, part, parts) != rows.getLong(5)) {
        throw damage(head.name(), row(table, revision, part) + " fails its checksum");
      }
      whole.writeBytes(content);
    }
    return whole.toByteArray();
  }

  private static String row(String table, long revision, long part) {
    return "the row of revision " + revision + ", part " + part + ", in " + table;
  }

  void insertChange(Head head, byte[] content) throws SQLException {
    insert(CHANGES, head, content);
  }

  void insertSnapshot(Head head, byte[] content) throws SQLException {
    insert(SNAPSHOTS, head, content);
  }

  private void insert(String table, Head head, byte[] whole) throws SQLException {
    int parts = (whole.length - 1) / PART_BYTES + 1;
    for (int part = 0; part < parts; part++) {
      int from = part * PART_BYTES;
      byte[] content =
          Arrays.copyOfRange(whole, from, from + Math.min(PART_BYTES, whole.length - from));
      update(
          "INSERT INTO " + table + COLUMNS + " VALUES (?, ?, ?, ?, ?, ?)",
          head.name(),
          head.revision(),
          part,
          parts,
          content,
          Head.checksum(content, head.generation(), head.revision(), part, parts));
    }
  }

  /**
   * Records a head that is being replaced. The row is an empty change under the negated revision,
   * where no reader of changes looks, and it outlives the changes that prove the same.
   */
  void insertAncestor(Head head) throws SQLException {
    update(
        "INSERT INTO " + CHANGES + COLUMNS + " VALUES (?, ?, 0, 0, ?, ?) ON CONFLICT DO NOTHING",
        head.name(),
        -head.revision(),
        new byte[0],
        head.lineage());
  }

  /** Whether the stored history is known to have grown out of this head. */
  boolean hasAncestor(Head head) throws SQLException {
    String sql =
        "SELECT count(*) FROM " + CHANGES + " WHERE name = ? AND revision = ? AND checksum = ?";
    return count(sql, head.name(), -head.revision(), head.lineage()) > 0;
  }

  /** Whether any head of this revision is on record. */
  boolean hasAncestorAt(String name, long revision) throws SQLException {
    String sql = "SELECT count(*) FROM " + CHANGES + " WHERE name = ? AND revision = ?";
    return count(sql, name, -revision) > 0;
  }

  /** The changes after it stay, for readers who have yet to catch up; so do recent ancestors. */
  void deleteSnapshot(Head head) throws SQLException {
    long oldestAncestor = Math.max(1, head.revision() - ANCESTORS);
    for (String table : List.of(SNAPSHOTS, CHANGES)) {
      update(
          "DELETE FROM " + table + " WHERE name = ? AND revision > ? AND revision <= ?",
          head.name(),
          -oldestAncestor,
          head.snapshot());
    }
  }

  /** Deletes the snapshot and every change. The ancestors stay, which have no content. */
  void deleteContent(String name) throws SQLException {
    for (String table : List.of(SNAPSHOTS, CHANGES)) {
      update("DELETE FROM " + table + " WHERE name = ? AND revision > 0", name);
    }
  }

  /** Deletes a damaged history too, but not one of a newer format, nor one created meanwhile. */
  boolean delete(String name) throws SQLException {
    boolean found =
        update("DELETE FROM " + HISTORIES + " WHERE name = ? AND format <= ?", name, Head.FORMAT);
    for (String table : List.of(SNAPSHOTS, CHANGES)) {
      found |= update("DELETE FROM " + table + WITHOUT_HEAD, name, name);
    }
    refuseNewerFormat(name);
    return found;
  }

  /** Reading a head does that. */
  private void refuseNewerFormat(String name) throws SQLException {
    head(name);
  }

  private static SQLDataException damage(String name, String fault) {
    return new SQLDataException("the history " + Text.quote(name) + " is damaged: " + fault);
  }

  private long count(String sql, Object... parameters) throws SQLException {
    try (PreparedStatement select = prepare(sql, parameters);
        ResultSet row = select.executeQuery()) {
      return row.next() ? row.getLong(1) : 0;
    }
  }

  /** Whether any row was touched. */
  private boolean update(String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(sql, parameters)) {
      return statement.executeUpdate() > 0;
    }
  }

  private PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }
}
