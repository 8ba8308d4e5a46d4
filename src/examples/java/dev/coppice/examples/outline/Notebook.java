package dev.coppice.examples.outline;

import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.history.StateRef;
import dev.coppice.store.Codec;
import dev.coppice.store.HistoryStore;
import dev.coppice.store.Saved;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.sql.SQLException;
import org.sqlite.SQLiteDataSource;

/**
 * One window's outline and undo history, and the file that others may have open too. Keys are
 * random ids. Editing never waits for the file; only {@link #save} does.
 */
final class Notebook {
  static final Matching<String> BY_ID = Matching.byUniqueKey();
  private static final String NAME = "outline";
  private static final int MAX_UNDO = 1000;

  /** The last action, which may be an undo, names the next step in a file that is shared. */
  record State(History<Tree<String, String>> history, String lastAction) {
    Tree<String, String> tree() {
      return history.present();
    }

    State commit(String label, Tree<String, String> base, Tree<String, String> edited) {
      var merged = ThreeWay.merge(base, tree(), edited, BY_ID, Notebook::laterEditWins);
      return new State(history.commit(merged, label), label);
    }

    State undo() {
      return new State(history.undo(), "Revert " + history.undoLabel().getOrElse("a step"));
    }

    State redo() {
      return new State(history.redo(), history.redoLabel().getOrElse(lastAction));
    }

    State takeIn(Tree<String, String> sent, Tree<String, String> stored) {
      return new State(
          History.mergeAndRebase(history, sent, stored, BY_ID, Notebook::laterEditWins),
          lastAction);
    }
  }

  final Path file;
  final StateRef<State> state;
  private final HistoryStore<String, String> store;
  private volatile Saved<String, String> saved;

  /** Whether the file has no step of another window that this history lacks. */
  private boolean isOnlyWriter = true;

  private Notebook(Path file, HistoryStore<String, String> store, Saved<String, String> saved) {
    this.file = file;
    this.store = store;
    this.saved = saved;
    state = StateRef.of(new State(saved.history(), "Edit"));
  }

  static Notebook open(Path file) throws SQLException {
    SQLiteDataSource database = new SQLiteDataSource();
    database.setUrl("jdbc:sqlite:" + file.toUri());
    var store = HistoryStore.open(database, Codec.strings(), Codec.strings(), BY_ID);
    var created = store.create(NAME, History.of(Tree.of("", ""), MAX_UNDO));
    var found = created.isDefined() ? created : store.load(NAME);
    return new Notebook(file, store, found.getOrElseThrow(() -> deleted(file)));
  }

  Notebook forAnotherWindow() {
    return new Notebook(file, store, saved);
  }

  Tree<String, String> tree() {
    return state.get().tree();
  }

  /** Adds a step for an edit of {@code base}, which others' edits may have overtaken. */
  void commit(String label, Tree<String, String> base, Tree<String, String> edited) {
    state.update(now -> now.commit(label, base, edited));
  }

  /** The earlier edit is saved by then, so the file keeps it as a step. */
  private static Resolution<String, String> laterEditWins(Conflict<String, String> conflict) {
    return Resolution.theirs();
  }

  boolean isSaved() {
    return tree().equals(saved.history().present());
  }

  /** Writes this window's edits, and takes in those of others. For one thread at a time. */
  void save() throws SQLException {
    State sent = state.get();
    Saved<String, String> next = send(sent);
    state.update(now -> now.takeIn(sent.tree(), next.history().present()));
    saved = next;
  }

  /** A window that is alone stores its very history. Beside others, that lacks their steps. */
  @SuppressWarnings("ReferenceEquality")
  private Saved<String, String> send(State sent) throws SQLException {
    if (isOnlyWriter && sent.history() != saved.history()) {
      Option<Saved<String, String>> whole = store.save(saved, sent.history());
      if (whole.isDefined()) {
        return whole.get();
      }
    }
    Saved<String, String> next =
        sent.tree().equals(saved.history().present())
            ? store.refresh(saved).getOrElseThrow(() -> deleted(file))
            : store.commitResolving(saved, sent.tree(), sent.lastAction(), Notebook::laterEditWins);
    if (next != saved) {
      isOnlyWriter = false;
    }
    return next;
  }

  private static SQLException deleted(Path file) {
    return new SQLException("the outline was deleted from " + file);
  }
}
