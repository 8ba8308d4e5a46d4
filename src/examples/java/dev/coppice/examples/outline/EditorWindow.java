package dev.coppice.examples.outline;

import dev.coppice.history.History;
import io.vavr.control.Option;
import java.awt.BorderLayout;
import java.awt.event.ActionEvent;
import javax.swing.AbstractAction;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JScrollPane;
import javax.swing.KeyStroke;

/** The window: menus and their keys, a toolbar, the outline and a status line. */
final class EditorWindow extends JFrame {
  final OutlineView view;
  final UndoableField query = new UndoableField(10);
  final JLabel matches = new JLabel();
  final Action undo;
  final Action redo;
  private final Notebook notebook;
  private final Commands commands;
  private final JLabel status = new JLabel();

  EditorWindow(Notebook notebook) {
    super(notebook.file.getFileName() + " – Outline");
    this.notebook = notebook;
    view = new OutlineView(notebook.tree());
    commands = new Commands(notebook, view, this::showStatus);
    setJMenuBar(new JMenuBar());

    JMenu file = getJMenuBar().add(new JMenu("File"));
    item(file, "New window", "control N", this::openAnother);
    item(file, "Close", "control W", this::dispose);
    JMenu edit = getJMenuBar().add(new JMenu("Edit"));
    undo = item(edit, "Undo", "control Z", commands::undo);
    redo = item(edit, "Redo", "control Y", commands::redo);
    item(edit, "Find", "control F", this::find);
    JMenu item = getJMenuBar().add(new JMenu("Item"));
    Action add = item(item, "Add", "ENTER", commands::add);
    item(item, "Rename", "F2", commands::rename);
    item(item, "Delete", "DELETE", () -> commands.edit("Delete", Edits::delete));
    item(item, "Indent", "TAB", () -> commands.move("Indent", Edits::indent));
    item(item, "Outdent", "shift TAB", () -> commands.move("Outdent", Edits::outdent));
    item(item, "Move up", "alt UP", () -> commands.move("Move up", Edits::moveUp));
    item(item, "Move down", "alt DOWN", () -> commands.move("Move down", Edits::moveDown));

    add(toolbar(add, undo, redo), BorderLayout.NORTH);
    add(new JScrollPane(view), BorderLayout.CENTER);
    add(statusLine(), BorderLayout.SOUTH);
    searchAsTheUserTypes();
    setDefaultCloseOperation(DISPOSE_ON_CLOSE);
    setSize(760, 520);
    setLocationByPlatform(true);
    commands.display();
    commands.poll.start();
  }

  private void openAnother() {
    view.stopEditing();
    new EditorWindow(new Notebook(notebook)).setVisible(true);
  }

  private void find() {
    view.stopEditing();
    query.requestFocusInWindow();
  }

  private Action item(JMenu menu, String name, String keys, Runnable command) {
    Action action =
        new AbstractAction(name) {
          @Override
          public void actionPerformed(ActionEvent event) {
            command.run();
          }
        };
    action.putValue(Action.ACCELERATOR_KEY, KeyStroke.getKeyStroke(keys));
    menu.add(action);
    return action;
  }

  private Box toolbar(Action... actions) {
    Box bar = Box.createHorizontalBox();
    bar.setBorder(BorderFactory.createEmptyBorder(6, 4, 4, 4));
    for (Action action : actions) {
      bar.add(new JButton(action)).setFocusable(false);
    }
    bar.add(Box.createHorizontalGlue());
    bar.add(new JLabel("Find "));
    query.setMaximumSize(query.getPreferredSize());
    bar.add(query);
    return bar;
  }

  private Box statusLine() {
    Box line = Box.createHorizontalBox();
    line.setBorder(BorderFactory.createEmptyBorder(4, 10, 6, 10));
    line.add(status);
    line.add(Box.createHorizontalGlue());
    line.add(matches);
    return line;
  }

  private void searchAsTheUserTypes() {
    query.addCaretListener(moved -> matches.setText(view.search(query.getText(), false)));
    query.addActionListener(enter -> matches.setText(view.search(query.getText(), true)));
    bindInQuery("control Z", () -> query.travel(History::undo));
    bindInQuery("control Y", () -> query.travel(History::redo));
    bindInQuery(
        "ESCAPE",
        () -> {
          query.setText("");
          view.requestFocusInWindow();
        });
  }

  /** Such a key does not reach the menus. */
  private void bindInQuery(String keys, Runnable command) {
    query.registerKeyboardAction(
        pressed -> command.run(), KeyStroke.getKeyStroke(keys), JComponent.WHEN_FOCUSED);
  }

  private void showStatus(String text) {
    status.setText(text);
    Option<String> typing = Option.when(view.field.isDisplayable(), "typing");
    name(undo, "Undo", typing.orElse(notebook.history().undoLabel()));
    name(redo, "Redo", typing.orElse(notebook.history().redoLabel()));
  }

  private static void name(Action action, String verb, Option<String> step) {
    action.putValue(Action.NAME, step.map(label -> verb + " " + label).getOrElse(verb));
    action.setEnabled(step.isDefined());
  }

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    view.requestFocusInWindow();
  }

  @Override
  public void dispose() {
    view.stopEditing();
    commands.poll.stop();
    super.dispose();
  }
}
