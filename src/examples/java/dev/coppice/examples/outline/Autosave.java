package dev.coppice.examples.outline;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.coppice.history.StateRef;
import dev.coppice.history.TreeRef;
import io.vavr.control.Option;
import java.sql.SQLException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;

/** Saves a notebook after each edit, on a thread that keeps the program alive until it is done. */
final class Autosave {
  /** A database does not tell when another has written. A failed save is tried again then too. */
  private static final int POLL_MILLIS = 250;

  /** Why the last save failed, if it did. */
  final StateRef<Option<String>> failure = StateRef.of(Option.none());

  private final Notebook notebook;
  private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
  private final TreeRef.Subscription edits;
  private final Future<?> polling;

  Autosave(Notebook notebook) {
    this.notebook = notebook;
    edits = notebook.state.observe(Notebook.State::tree, thread, tree -> save());
    polling = thread.scheduleWithFixedDelay(this::save, POLL_MILLIS, POLL_MILLIS, MILLISECONDS);
  }

  private void save() {
    try {
      notebook.save();
      failure.update(earlier -> Option.none());
    } catch (SQLException | RuntimeException e) {
      failure.update(earlier -> Option.some(String.valueOf(e.getMessage())));
    }
  }

  /** Runs {@code next} once all edits so far are saved, or {@link #failure} says why not. */
  void saveAndThen(Runnable next) {
    thread.execute(this::save);
    thread.execute(next);
  }

  /** Saves once more, and then ends the thread. It does not wait for that. */
  void stop() {
    if (polling.cancel(/* mayInterruptIfRunning= */ false)) {
      edits.close();
      saveAndThen(thread::shutdown);
    }
  }

  boolean hasEnded() {
    return thread.isTerminated();
  }
}
