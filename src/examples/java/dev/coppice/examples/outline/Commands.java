package dev.coppice.examples.outline;

import static java.util.Objects.requireNonNull;
import static javax.swing.JOptionPane.YES_NO_OPTION;
import static javax.swing.JOptionPane.YES_OPTION;
import static javax.swing.JOptionPane.showConfirmDialog;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.history.History;
import io.vavr.control.Option;
import java.sql.SQLException;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.swing.Timer;
import javax.swing.event.CellEditorListener;
import javax.swing.event.ChangeEvent;

/** What the user can do. Each command saves a step in the notebook, and then shows the result. */
final class Commands implements CellEditorListener {
  private final Notebook notebook;
  private final OutlineView view;
  private final Consumer<String> status;

  /** A database does not tell when another has written. */
  final Timer poll = new Timer(250, tick -> takeInOthersEdits());

  Commands(Notebook notebook, OutlineView view, Consumer<String> status) {
    this.notebook = notebook;
    this.view = view;
    this.status = status;
    view.model.onEdit((path, text) -> typed(path, (String) requireNonNull(text)));
    view.getCellEditor().addCellEditorListener(this);
    view.setTransferHandler(
        new DragToMove(view.model, (item, moved) -> commit("Move", item.value(), moved)));
  }

  /** Shows a new item, which is saved, in one step, once it has a text. */
  void add() {
    Tree<String, String> item = Tree.of(UUID.randomUUID().toString(), "");
    Zipper<String, String> draft =
        view.selected()
            .flatMap(above -> above.insertAfter(item).nextSibling())
            .getOrElse(() -> notebook.tree().add(item).zipper(KeyPath.of(item.key())));
    view.display(draft.toTree());
    view.select(draft.path());
    rename();
  }

  void rename() {
    view.startEditingAtPath(view.getSelectionPath());
  }

  private void typed(KeyPath<String> path, String text) {
    boolean isNew = !notebook.tree().contains(path);
    if (isNew && text.isBlank()) {
      display();
    } else {
      commit(isNew ? "Add" : "Rename", text, view.model.tree().setValue(path, text));
    }
  }

  @Override
  public void editingCanceled(ChangeEvent event) {
    display();
  }

  @Override
  public void editingStopped(ChangeEvent event) {}

  void edit(String verb, Function<Zipper<String, String>, Option<Tree<String, String>>> edit) {
    for (Zipper<String, String> item : view.selected()) {
      edit.apply(item).forEach(edited -> commit(verb, item.value(), edited));
    }
    view.scrollPathToVisible(view.getSelectionPath());
  }

  private void commit(String verb, String text, Tree<String, String> edited) {
    String label = verb + " “" + text.replaceFirst("(?s)^(.{16}).{2,}", "$1…") + "”";
    save(() -> notebook.commit(label, edited));
  }

  void travel(UnaryOperator<History<Tree<String, String>>> step) {
    save(
        () -> {
          if (!notebook.travel(step)) {
            view.getToolkit().beep();
          }
        });
  }

  private interface Saving {
    void run() throws SQLException;
  }

  private void save(Saving saving) {
    poll.stop();
    for (boolean again = true; again; ) {
      try {
        saving.run();
        again = false;
      } catch (SQLException failure) {
        String question = "Not saved: " + failure.getMessage() + "\nTry again?";
        again = showConfirmDialog(view, question, "Outline", YES_NO_OPTION) == YES_OPTION;
      }
    }
    poll.start();
    display();
  }

  /** It waits while the user types, so that the text is merged from the version that was edited. */
  private void takeInOthersEdits() {
    try {
      if (!view.isEditing()) {
        notebook.refresh();
        display();
      }
    } catch (SQLException failure) {
      status.accept("Cannot read the file: " + failure.getMessage());
    }
  }

  void display() {
    Tree<String, String> tree = notebook.tree();
    view.display(tree);
    status.accept(tree.isLeaf() ? "Press Enter to add an item" : view.countUnder(tree.zipper()));
  }
}
