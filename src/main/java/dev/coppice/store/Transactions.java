package dev.coppice.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.ReentrantLock;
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

  private static final int LONGEST_PAUSE_MILLIS = 20;
  private static final int SQLITE_BUSY = 5;
  private static final int SQLITE_LOCKED = 6;

  private final DataSource database;
  private final Duration patience;

  /** The queue that SQLite lacks. A thread waits here before it borrows, so no pool runs dry. */
  private final ReentrantLock turn = new ReentrantLock(true);

  /** When a turn last succeeded. Only the thread whose turn it is uses this. */
  private long lastSuccess = System.nanoTime();

  /** Assumed until the first connection tells otherwise. */
  private volatile boolean isSqlite = true;

  /** Work times out once the file was busy for that long, with no turn succeeding meanwhile. */
  Transactions(DataSource database, Duration patience) {
    this.database = database;
    this.patience = patience;
  }

  /** Where the tables exist, it needs no right to write. */
  void createMissingTables() throws SQLException {
    if (!read(Tables::exist)) {
      write(
          tables -> {
            tables.create();
            return true;
          });
    }
  }

  /** A reader can work beside a writer, so it queues only if it finds the file busy. */
  <R> R read(Work<R> work) throws SQLException {
    try {
      return attempt(false, work);
    } catch (SQLException e) {
      rethrowUnlessBusy(e);
      return inTurn(false, work);
    }
  }

  <R> R write(Work<R> work) throws SQLException {
    return isSqlite ? inTurn(true, work) : attempt(true, work);
  }

  private <R> R inTurn(boolean writing, Work<R> work) throws SQLException {
    long start = System.nanoTime();
    try {
      // An interrupted thread may still save, as on shutting down, if it need not wait.
      if (turn.hasQueuedThreads() || !turn.tryLock()) {
        turn.lockInterruptibly();
      }
      try {
        return patiently(writing, work, start);
      } finally {
        turn.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SQLException("interrupted while waiting for the database", e);
    }
  }

  /** Other stores and processes are not in our queue, and may outlast the driver's timeout. */
  private <R> R patiently(boolean writing, Work<R> work, long start)
      throws SQLException, InterruptedException {
    while (true) {
      try {
        R result = attempt(writing, work);
        lastSuccess = System.nanoTime();
        return result;
      } catch (SQLException e) {
        rethrowUnlessBusy(e);
        long now = System.nanoTime();
        if (Math.min(now - start, now - lastSuccess) > patience.toNanos()) {
          throw new SQLTimeoutException(
              "the database was not free for " + patience.toSeconds() + " seconds", e);
        }
        Thread.sleep(1 + ThreadLocalRandom.current().nextInt(LONGEST_PAUSE_MILLIS));
      }
    }
  }

  private static void rethrowUnlessBusy(SQLException e) throws SQLException {
    if (e.getErrorCode() != SQLITE_BUSY && e.getErrorCode() != SQLITE_LOCKED) {
      throw e;
    }
  }

  @SuppressWarnings("try") // The resource is there to be closed.
  private <R> R attempt(boolean writing, Work<R> work) throws SQLException {
    boolean committed = false;
    try (Connection connection = Connections.borrow(database)) {
      SqlDialect dialect = SqlDialect.of(connection);
      isSqlite = dialect == SqlDialect.SQLITE;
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
    dialect.begin(connection, writing); // If this fails, there is nothing of ours to roll back.
    try {
      dialect.isolate(connection, writing);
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
