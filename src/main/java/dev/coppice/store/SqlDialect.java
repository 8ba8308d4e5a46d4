package dev.coppice.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;

/**
 * How the databases differ. In both, a reading transaction sees one moment, and a writing one holds
 * a lock from its first look at a history, so it never has to start again for another's write.
 */
enum SqlDialect {
  /**
   * Transactions are spelled out, in auto-commit mode. The driver's own begin as readers, and one
   * that turns writer fails at once if the file is busy. Its {@code commit} also begins the next
   * transaction, and so may fail although it has committed.
   */
  SQLITE("BLOB", "", "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND name = ?"),

  POSTGRESQL("BYTEA", " FOR UPDATE", "SELECT count(to_regclass(?))");

  final String bytesType;
  final String rowLock;
  final String countTables;

  SqlDialect(String bytesType, String rowLock, String countTables) {
    this.bytesType = bytesType;
    this.rowLock = rowLock;
    this.countTables = countTables;
  }

  static SqlDialect of(Connection connection) throws SQLException {
    String product = connection.getMetaData().getDatabaseProductName();
    return switch (product) {
      case "SQLite" -> SQLITE;
      case "PostgreSQL" -> POSTGRESQL;
      default ->
          throw new SQLFeatureNotSupportedException(
              "a HistoryStore needs SQLite or PostgreSQL, but the database is " + product);
    };
  }

  /** It fails, and harms nothing, if a {@code BEGIN} statement has left a transaction open. */
  void begin(Connection connection, boolean writing) throws SQLException {
    connection.setAutoCommit(true); // Commits a pool's set-up, which a rollback would lose.
    if (this == SQLITE) {
      execute(connection, writing ? "BEGIN IMMEDIATE" : "BEGIN");
      return;
    }
    try {
      connection.setReadOnly(connection.isReadOnly()); // JDBC forbids this in a transaction.
    } catch (SQLException e) {
      throw Connections.IN_TRANSACTION.equals(e.getSQLState()) ? Connections.inUse() : e;
    }
    connection.setAutoCommit(false);
  }

  /** {@code SET TRANSACTION} lasts for one transaction, so the connection keeps its own level. */
  void isolate(Connection connection, boolean writing) throws SQLException {
    if (this == POSTGRESQL) {
      String level = writing ? "READ COMMITTED" : "REPEATABLE READ";
      execute(connection, "SET TRANSACTION ISOLATION LEVEL " + level);
    }
  }

  void commit(Connection connection) throws SQLException {
    if (this == SQLITE) {
      execute(connection, "COMMIT");
    } else {
      connection.commit();
    }
  }

  void rollback(Connection connection) throws SQLException {
    if (this == SQLITE) {
      execute(connection, "ROLLBACK");
    } else {
      connection.rollback();
    }
  }

  /** In PostgreSQL, two that create one table at once collide in spite of IF NOT EXISTS. */
  void lockSchema(Connection connection) throws SQLException {
    if (this == POSTGRESQL) {
      execute(connection, "SELECT pg_advisory_xact_lock(27988551407330149)"); // "coppice" in ASCII
    }
  }

  static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
