package dev.coppice.examples.outline;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.history.History;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.SwingUtilities;
import javax.swing.event.CellEditorListener;
import javax.swing.event.ChangeEvent;
import javax.swing.tree.TreePath;

/** What the user can do. Each command adds a step to the notebook, and then shows the result. */
final class Commands implements CellEditorListener {
  private final Notebook notebook;
  private final OutlineView view;
  private final Runnable showStatus;

  /**
   * The version that the user sees and edits. The notebook may have taken in others' edits since.
   */
  private Tree<String, String> shown;

  /** While rows come and go, the selection passes through states that the user did not choose. */
  private boolean isRedrawing;

  Commands(Notebook notebook, OutlineView view, Runnable showStatus) {
    this.notebook = notebook;
    this.view = view;
    this.showStatus = showStatus;
    shown = view.model.tree();
    view.model.onEdit((path, text) -> typed(path, (String) requireNonNull(text)));
    view.getCellEditor().addCellEditorListener(this);
    view.addTreeSelectionListener(changed -> rememberSelection());
    view.setTransferHandler(new ItemTransfer(view, this));
    view.field.onLines(this::pasteOverEditedItem);
    // However editing starts, the field is put into the view.
    view.field.addHierarchyListener(shownOrHidden -> showStatus.run());
  }

  /** A new item is in no version yet, so its undo goes back to what was selected before it. */
  private void rememberSelection() {
    if (!isRedrawing && view.selected().stream().noneMatch(item -> isNew(item.path()))) {
      notebook.select(view.selectedIds());
    }
  }

  /** Shows a new item, which becomes one step once it has a text. */
  void add() {
    view.stopEditing();
    Zipper<String, String> draft = blankAfterSelection();
    redraw(draft.toTree());
    view.edit(draft.path());
  }

  private Zipper<String, String> blankAfterSelection() {
    Tree<String, String> blank = ItemText.newItem("");
    List<Zipper<String, String>> selected = view.selected();
    return selected.isEmpty()
        ? shown.zipper().add(blank).lastChild().get()
        : selected.get(selected.size() - 1).insertAfter(blank).nextSibling().get();
  }

  void rename() {
    if (!view.isEditing()) {
      view.model.zipper(view.getLeadSelectionPath()).forEach(item -> view.edit(item.path()));
    }
  }

  private void typed(KeyPath<String> path, String text) {
    boolean isNew = isNew(path);
    if (isNew && text.isBlank()) {
      display();
    } else {
      commit((isNew ? "Add " : "Rename ") + quote(text), view.model.tree().setValue(path, text));
    }
  }

  private boolean isNew(KeyPath<String> path) {
    return !shown.contains(path);
  }

  /** The command that cancelled may go on to edit the shown version, so that stays for now. */
  @Override
  public void editingCanceled(ChangeEvent event) {
    redraw(shown);
    SwingUtilities.invokeLater(this::catchUp);
  }

  @Override
  public void editingStopped(ChangeEvent event) {}

  void paste(String text) {
    view.stopEditing();
    pasteOver(blankAfterSelection(), text);
  }

  private void pasteOverEditedItem(String text) {
    Zipper<String, String> item = view.model.zipper(view.getEditingPath()).get();
    view.cancelEditing();
    pasteOver(item, text);
  }

  private void pasteOver(Zipper<String, String> item, String text) {
    List<Tree<String, String>> pasted = ItemText.parse(text);
    if (!pasted.isEmpty()) {
      int lines = pasted.stream().mapToInt(Tree::size).sum();
      commit("Paste " + describe(lines, pasted.get(0).value()), Edits.pasteOver(item, pasted));
      KeyPath<String> parent = item.path().parent().get();
      view.unfoldAndSelect(
          Stream.concat(Stream.of(item.key()), pasted.stream().skip(1).map(Tree::key))
              .map(parent::child)
              .toList());
    }
  }

  /** An edit of the selected items, as in {@link Edits}. */
  interface Edit extends Function<List<Zipper<String, String>>, Option<Tree<String, String>>> {}

  /** If the item that was being typed is gone, its neighbour is not edited in its place. */
  void edit(String verb, Edit edit) {
    TreePath typedRow = view.getEditingPath();
    view.stopEditing();
    List<Zipper<String, String>> items = view.selected();
    if (!items.isEmpty() && (typedRow == null || view.model.zipper(typedRow).isDefined())) {
      edit.apply(items).forEach(edited -> commit(verb, items, edited));
      view.scrollPathToVisible(view.getSelectionPath());
    }
  }

  /** Like {@link #edit}, but the user can go on typing in an item that moves. */
  void move(String verb, Edit move) {
    TreePath typedRow = view.getEditingPath();
    Zipper<String, String> item = view.model.zipper(typedRow).getOrNull();
    UndoableField.State typing = view.field.state();
    if (item != null && isNew(item.path())) {
      // The place of a new item is committed with its text.
      Tree<String, String> draft = move.apply(List.of(item)).getOrNull();
      if (draft != null) {
        view.cancelEditing();
        redraw(draft);
        view.edit(draft.walk().select(node -> node.key().equals(item.key())).first().get().path());
        view.field.restore(typing);
      }
    } else {
      edit(verb, move);
      Zipper<String, String> moved = view.model.zipper(typedRow).getOrNull();
      if (moved != null) {
        view.edit(moved.path());
        // What was typed is committed now, and may have been merged with another window's edit.
        view.field.select(typing.dot(), typing.dot());
      }
    }
  }

  void commit(String verb, List<Zipper<String, String>> items, Tree<String, String> edited) {
    commit(verb + " " + describe(items.size(), items.get(0).value()), edited);
  }

  private void commit(String label, Tree<String, String> edited) {
    notebook.commit(label, shown, edited);
    display();
  }

  private static String describe(int items, String firstText) {
    return items == 1 ? quote(firstText) : items + " items";
  }

  private static String quote(String text) {
    return "“" + text.replaceFirst("(?s)^(.{16}).{2,}", "$1…") + "”";
  }

  /** While the user types, it takes back the typing, and then closes the field. */
  void undo() {
    if (!view.isEditing()) {
      travel(History::undo);
    } else if (!view.field.travel(History::undo)) {
      view.cancelEditing();
    }
  }

  void redo() {
    if (view.isEditing()) {
      view.field.travel(History::redo);
    } else {
      travel(History::redo);
    }
  }

  private void travel(UnaryOperator<History<Notebook.Page>> step) {
    List<String> selection = notebook.state.update(step).present().selection();
    display();
    view.selectIds(selection);
  }

  /** It waits while the user types, since a new item is only in the view until it has a text. */
  void catchUp() {
    if (!view.isEditing()) {
      display();
    }
  }

  private void display() {
    shown = notebook.tree();
    redraw(shown);
    showStatus.run();
  }

  private void redraw(Tree<String, String> tree) {
    isRedrawing = true;
    try {
      view.display(tree);
    } finally {
      isRedrawing = false;
    }
    rememberSelection();
  }
}
