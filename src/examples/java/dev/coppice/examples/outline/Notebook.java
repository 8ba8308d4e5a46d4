package dev.coppice.examples.outline;

import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.history.StateRef;
import dev.coppice.store.Autosave;
import dev.coppice.store.Codec;
import dev.coppice.store.HistoryStore;
import dev.coppice.store.Saved;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.sqlite.SQLiteDataSource;

/**
 * One window's outline and undo history, and the file that others may have open too. Keys are
 * random ids.
 */
final class Notebook {
  static final Matching<String> BY_ID = Matching.byUniqueKey();
  private static final String NAME = "outline";
  private static final int MAX_UNDO = 1000;

  /** What undo restores. The selection holds ids, of which another window may have deleted some. */
  record Page(Tree<String, String> tree, List<String> selection) {
    static Page of(Tree<String, String> tree) {
      return new Page(tree, List.of());
    }

    Page withTree(Tree<String, String> next) {
      return new Page(next, selection);
    }
  }

  final Path file;
  final Autosave<Page> autosave;
  final StateRef<History<Page>> state;
  private final HistoryStore<String, String> store;

  private Notebook(Path file, HistoryStore<String, String> store) throws SQLException {
    this.file = file;
    this.store = store;
    Saved<String, String> saved =
        store
            .load(NAME)
            .getOrElseThrow(() -> new SQLException("the outline was deleted from " + file));
    History<Page> stored = saved.history().map(Page::of);
    autosave =
        store.autosave(
            saved, stored.present(), Page::tree, Page::withTree, Resolution::keepChanges);
    state = autosave.state();
    state.update(withoutSteps -> stored); // So undo reaches back beyond a restart.
  }

  static Notebook open(Path file) throws SQLException {
    SQLiteDataSource database = new SQLiteDataSource();
    database.setUrl("jdbc:sqlite:" + file.toUri());
    var store = HistoryStore.open(database, Codec.strings(), Codec.strings(), BY_ID);
    var unused = store.create(NAME, History.of(Tree.of("", ""), MAX_UNDO)); // Unless it is there.
    return new Notebook(file, store);
  }

  /** It reads the file, and so may wait. */
  Notebook forAnotherWindow() throws SQLException {
    return new Notebook(file, store);
  }

  Page page() {
    return state.get().present();
  }

  Tree<String, String> tree() {
    return page().tree();
  }

  /** Adds a step for an edit of {@code base}, which others' edits may have overtaken. */
  void commit(String label, Tree<String, String> base, Tree<String, String> edited) {
    state.update(
        history ->
            history.edit(
                label,
                page ->
                    page.withTree(
                        ThreeWay.merge(
                            base, page.tree(), edited, BY_ID, Resolution::keepChanges))));
  }

  /** A click is no step, but the next step's undo comes back to it. */
  void select(List<String> ids) {
    state.update(history -> history.amend(page -> new Page(page.tree(), ids)));
  }
}
