package dev.coppice.store;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.history.History;
import dev.coppice.history.StateRef;
import dev.coppice.history.TreeRef;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * Keeps one user's history in step with a stored one that others may edit too. The user edits
 * through {@link #state} on any thread, and never waits for the database. The others' edits are
 * {@linkplain History#rebase rebased} in, so undo and redo move only this user's own.
 *
 * <pre>{@code
 * import org.sqlite.SQLiteDataSource;
 *
 * Path file = Files.createTempFile("lists", ".db");
 * SQLiteDataSource database = new SQLiteDataSource();
 * database.setUrl("jdbc:sqlite:" + file);
 * HistoryStore<String, String> store =
 *     HistoryStore.open(database, Codec.strings(), Codec.strings(), Matching.byPath());
 * Saved<String, String> saved = store.create("shopping", History.of(Tree.node("list"))).get();
 *
 * try (Autosave<Tree<String, String>> autosave =
 *     store.autosave(saved, Conflict.Resolution::keepChanges)) {
 *   autosave.state().update(history -> history.edit(list -> list.add(Tree.of("tea", "green"))));
 *   System.out.println(autosave.isSaved()); // false
 * }
 * System.out.println(store.load("shopping").get().history().present()); // list(tea=green)
 * Files.delete(file);
 * }</pre>
 *
 * <p>It is thread-safe, and holds no connection between calls. The user's checkpoints are not
 * stored.
 *
 * @param <S> the type of the user's states
 * @since 2.0
 */
@CheckReturnValue
@SuppressWarnings("exports") // Only a module that uses this class needs to read java.sql.
public final class Autosave<S> implements AutoCloseable {
  private final Synchronizer<S, ?, ?> synchronizer;

  /** Fair, so that the saves of a long drag cannot keep another caller waiting. */
  private final ReentrantLock turn = new ReentrantLock(true);

  private final SyncTriggers triggers = new SyncTriggers();

  Autosave(Synchronizer<S, ?, ?> synchronizer) {
    this.synchronizer = synchronizer;
  }

  /**
   * The user's history, to read, edit and observe. To go on from the stored steps, put {@code
   * saved.history()}, mapped to the state, into it before the first edit or sync. O(1).
   *
   * <p>Make each edit of the history that {@code update} gives you. A tree that you read earlier
   * may lack edits that have come in since, and committing it would take those back.
   */
  public StateRef<History<S>> state() {
    return synchronizer.state;
  }

  /**
   * Stores the present tree as one step, and takes in what others have stored. The step has the
   * label of the user's latest step, or none if it stores an undo. With nothing to send it only
   * reads, and only others' edits cost a rebase. Calls take turns.
   *
   * <p>A failed call keeps the user's edits, and can always be repeated. If the connection dropped
   * around the commit, the next call finds out whether that was stored, and never applies it twice.
   *
   * @throws SQLException as the calls of a {@link HistoryStore} do
   * @throws dev.coppice.TreeException {@code STALE} if the history was deleted or migrated, or a
   *     restored backup lacks what this has seen; or as a merge with a resolver does
   * @throws IllegalStateException if a resolver or listener calls it from within a sync
   */
  public void sync() throws SQLException {
    if (turn.isHeldByCurrentThread()) {
      throw new IllegalStateException(
          "a resolver or listener called sync or close from within a sync."
              + " To save after each edit, call start");
    }
    turn.lock();
    try {
      synchronizer.sync();
    } finally {
      turn.unlock();
    }
  }

  /**
   * Calls {@link #sync} on the executor: at once, soon after each edit, and every {@code interval}
   * to hear from others. A failure goes to {@code onFailure}, on the executor, and the next edit or
   * interval tries again. Shut the executor down only after {@link #close}.
   *
   * @throws IllegalArgumentException if {@code interval} is not positive
   * @throws IllegalStateException if it was started, and has not been closed since
   */
  public void start(
      ScheduledExecutorService executor, Duration interval, Consumer<? super Exception> onFailure) {
    requireNonNull(executor, "executor");
    requireNonNull(onFailure, "onFailure");
    long nanos = NANOSECONDS.convert(requireNonNull(interval, "interval"));
    if (nanos <= 0) {
      throw new IllegalArgumentException("interval is not positive: " + interval);
    }
    Runnable poll = () -> syncReporting(onFailure);
    Runnable save =
        () -> {
          if (!isSaved()) {
            poll.run();
          }
        };
    triggers.start(executor, nanos, poll, state(), save);
  }

  private void syncReporting(Consumer<? super Exception> onFailure) {
    try {
      sync();
    } catch (SQLException | RuntimeException e) {
      onFailure.accept(e);
    }
  }

  /**
   * Whether the store has all of the user's edits, as far as the last sync could tell. It is false
   * while the outcome of a commit is unknown, and once a sync has found the history stale. It
   * compares two trees, which costs what they do not share, and never waits for the database.
   */
  public boolean isSaved() {
    return synchronizer.savedFlag.get();
  }

  /** Reports {@link #isSaved} now and whenever it changes, as {@link StateRef#observe} would. */
  @CanIgnoreReturnValue
  public TreeRef.Subscription observeSaved(Executor executor, Consumer<? super Boolean> listener) {
    return synchronizer.savedFlag.observe(executor, listener);
  }

  /**
   * Stops the background work and syncs once more. It leaves the executor running. Afterwards
   * {@link #sync} still works, and so does {@link #start}.
   *
   * @throws SQLException if that sync fails, which may also throw all else that {@code sync} does
   */
  @Override
  public void close() throws SQLException {
    triggers.stop();
    sync();
  }
}
