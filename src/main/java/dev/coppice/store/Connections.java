package dev.coppice.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import javax.sql.PooledConnection;

/**
 * Borrows only connections that are no part of somebody else's transaction.
 *
 * <p>With auto-commit off, the driver cannot tell whose transaction is open: a pool's test query
 * opens one too. But a pool takes a connection back when it is closed, with its statements, whereas
 * a transaction manager such as Spring's keeps it. So such a connection is first closed, unused, to
 * see whether a statement outlives that. Older Tomcat pools close no statements, but are known by
 * their connections, which are {@link PooledConnection}s.
 *
 * <p>No wrapper may answer in the connection's place. A lazy one guesses the auto-commit mode until
 * it connects, so the statement is made first. ({@code getMetaData} would wake it too, but HikariCP
 * then rolls back its initial SQL on closing.) A logging one gives its own closed handle as the
 * connection of a statement, so the statement is unwrapped.
 */
final class Connections {
  /** The standard SQL state for "active SQL transaction". */
  static final String IN_TRANSACTION = "25001";

  private Connections() {}

  static Connection borrow(DataSource database) throws SQLException {
    Connection first = database.getConnection();
    Statement witness;
    Connection behindWrappers;
    try {
      witness = first.createStatement();
      if (first.getAutoCommit() || first instanceof PooledConnection) {
        witness.close();
        return first;
      }
      behindWrappers = witness.unwrap(Statement.class).getConnection();
    } catch (SQLException broken) {
      try (first) {
        throw broken;
      }
    }
    try (witness) {
      first.close();
      if (!witness.isClosed() && !behindWrappers.isClosed()) {
        throw inUse();
      }
    }
    return database.getConnection();
  }

  static SQLException inUse() {
    return new SQLException(
        "the connection belongs to a transaction that the HistoryStore did not begin, and so must"
            + " not end: call the store outside that transaction, or give it the pool itself and"
            + " not a DataSource that is bound to transactions",
        IN_TRANSACTION);
  }
}
