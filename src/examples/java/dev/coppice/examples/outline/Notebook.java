package dev.coppice.examples.outline;

import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.store.Codec;
import dev.coppice.store.HistoryStore;
import dev.coppice.store.Saved;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.function.UnaryOperator;
import org.sqlite.SQLiteDataSource;

/** An outline and its undo history, in a file that others may have open. Keys are random ids. */
final class Notebook {
  static final Matching<String> BY_ID = Matching.byUniqueKey();
  private static final String NAME = "outline";
  private static final int MAX_UNDO = 1000;

  final Path file;
  private final HistoryStore<String, String> store;
  private Saved<String, String> saved;

  Notebook(Path file) throws SQLException {
    this.file = file;
    SQLiteDataSource database = new SQLiteDataSource();
    database.setUrl("jdbc:sqlite:" + file.toUri());
    store = HistoryStore.open(database, Codec.strings(), Codec.strings(), BY_ID);
    var created = store.create(NAME, History.of(Tree.of("", ""), MAX_UNDO));
    saved = created.isDefined() ? created.get() : store.load(NAME).getOrElseThrow(this::deleted);
  }

  /** For another window, which takes in changes at its own pace. */
  Notebook(Notebook other) {
    file = other.file;
    store = other.store;
    saved = other.saved;
  }

  History<Tree<String, String>> history() {
    return saved.history();
  }

  Tree<String, String> tree() {
    return history().present();
  }

  /** Takes in what others have saved. */
  void refresh() throws SQLException {
    saved = store.refresh(saved).getOrElseThrow(this::deleted);
  }

  /** Saves an edit of {@link #tree}. It wins a conflict, as the loser is only one undo away. */
  void commit(String label, Tree<String, String> edited) throws SQLException {
    Saved<String, String> last = saved;
    var result = store.commit(last, edited, label);
    while (result.isLeft()) {
      Tree<String, String> base = last.history().present();
      last = store.refresh(last).getOrElseThrow(this::deleted);
      edited =
          ThreeWay.merge(
              base, last.history().present(), edited, BY_ID, conflict -> Resolution.theirs());
      result = store.commit(last, edited, label);
    }
    saved = result.get();
  }

  /** Undoes or redoes, unless another saved first: the step would not be the one that was meant. */
  boolean travel(UnaryOperator<History<Tree<String, String>>> step) throws SQLException {
    var result = store.save(saved, step.apply(history()));
    saved = result.getOrElse(saved);
    return result.isDefined();
  }

  private SQLException deleted() {
    return new SQLException("the outline was deleted from " + file);
  }
}
