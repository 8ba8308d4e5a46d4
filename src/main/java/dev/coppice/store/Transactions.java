package dev.coppice.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import javax.sql.DataSource;

/** Runs work as one transaction on a borrowed connection, which it leaves as it found it. */
final class Transactions {
  /** It runs again if the database was busy. */
  interface Work<R> {
    R run(Tables tables) throws SQLException;
  }

  /** Unlike {@code AutoCloseable}, it throws nothing else. */
  private interface Cleanup extends AutoCloseable {
    @Override
    void close() throws SQLException;
  }

  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final int LONGEST_PAUSE_MILLIS = 20;
  private static final int SQLITE_BUSY = 5;
  private static final int SQLITE_LOCKED = 6;

  private final DataSource database;

  Transactions(DataSource database) {
    this.database = database;
  }

  <R> R read(Work<R> work) throws SQLException {
    return patiently(false, work);
  }

  <R> R write(Work<R> work) throws SQLException {
    return patiently(true, work);
  }

  /** SQLite keeps no queue for its lock, so among busy writers one may outwait any timeout. */
  private <R> R patiently(boolean writing, Work<R> work) throws SQLException {
    long start = System.nanoTime();
    while (true) {
      try {
        return attempt(writing, work);
      } catch (SQLException e) {
        if (e.getErrorCode() != SQLITE_BUSY && e.getErrorCode() != SQLITE_LOCKED) {
          throw e;
        }
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          throw new SQLTimeoutException("the database was not free for a whole minute", e);
        }
        pause();
      }
    }
  }

  private static void pause() throws SQLException {
    try {
      Thread.sleep(1 + ThreadLocalRandom.current().nextInt(LONGEST_PAUSE_MILLIS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SQLException("interrupted while waiting for the database", e);
    }
  }

  @SuppressWarnings("try") // The resource is there to be closed.
  private <R> R attempt(boolean writing, Work<R> work) throws SQLException {
    boolean committed = false;
    try (Connection connection = database.getConnection()) {
      SqlDialect dialect = SqlDialect.of(connection);
      boolean autoCommit = connection.getAutoCommit();
      try (Cleanup unused = () -> connection.setAutoCommit(autoCommit)) {
        R result = transact(connection, dialect, writing, work);
        committed = true;
        return result;
      }
    } catch (SQLException e) {
      // Without the driver's error code, so that the work is not done twice.
      throw committed
          ? new SQLException("committed, but the connection then failed", e.getSQLState(), e)
          : e;
    }
  }

  private static <R> R transact(
      Connection connection, SqlDialect dialect, boolean writing, Work<R> work)
      throws SQLException {
    try {
      dialect.begin(connection, writing);
      R result = work.run(new Tables(connection, dialect));
      dialect.commit(connection);
      return result;
    } catch (Throwable failure) {
      try {
        dialect.rollback(connection);
      } catch (SQLException goneAlready) { // As on a full disk, or with a dropped connection.
        failure.addSuppressed(goneAlready);
      }
      throw failure;
    }
  }
}
