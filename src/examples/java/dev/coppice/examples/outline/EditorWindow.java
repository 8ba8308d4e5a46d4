package dev.coppice.examples.outline;

import static javax.swing.JOptionPane.YES_NO_OPTION;
import static javax.swing.JOptionPane.YES_OPTION;
import static javax.swing.JOptionPane.showConfirmDialog;
import static javax.swing.JOptionPane.showMessageDialog;

import dev.coppice.Tree;
import dev.coppice.history.History;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.awt.BorderLayout;
import java.awt.event.ActionEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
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
import javax.swing.SwingUtilities;
import javax.swing.Timer;

/** The window: menus and their keys, a toolbar, the outline and a status line. */
final class EditorWindow extends JFrame {
  /** A database does not tell when another has written. A failed save is tried again then too. */
  private static final Duration POLL = Duration.ofMillis(250);

  /** Its thread keeps the program alive until the last save is done. */
  final ScheduledExecutorService background = Executors.newSingleThreadScheduledExecutor();

  final OutlineView view;
  final UndoableField query = new UndoableField(10);
  final JLabel matches = new JLabel();
  final Action undo;
  final Action redo;
  final JLabel status = new JLabel();
  final Notebook notebook;
  private final Commands commands;
  private boolean isClosing;
  private boolean isDisposed;

  /** Why the last sync failed, if it did. */
  private Option<String> failure = Option.none();

  /** A read that still fails is reported again at each poll, so one that is not has recovered. */
  private final Timer failureExpiry = new Timer(1000, expired -> forgetFailureIfSaved());

  EditorWindow(Notebook notebook) {
    super(notebook.file.getFileName() + " – Outline");
    this.notebook = notebook;
    view = new OutlineView(notebook.tree());
    commands = new Commands(notebook, view, this::showStatus);
    setJMenuBar(new JMenuBar());

    JMenu file = getJMenuBar().add(new JMenu("File"));
    item(file, "New window", "control N", this::openAnother);
    item(file, "Close", "control W", this::closeOnceSaved);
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
    setDefaultCloseOperation(DO_NOTHING_ON_CLOSE);
    addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            closeOnceSaved();
          }
        });
    setSize(760, 520);
    setLocationByPlatform(true);
    notebook.state.observe(
        history -> history.present().tree(),
        SwingUtilities::invokeLater,
        tree -> commands.catchUp());
    failureExpiry.setRepeats(false);
    notebook.autosave.observeSaved(SwingUtilities::invokeLater, isSaved -> forgetFailureIfSaved());
    notebook.autosave.start(background, POLL, this::reportFailure);
    commands.catchUp();
  }

  private void reportFailure(Exception cause) {
    SwingUtilities.invokeLater(
        () -> {
          failure = Option.some(String.valueOf(cause.getMessage()));
          failureExpiry.restart();
          showStatus();
        });
  }

  private void forgetFailureIfSaved() {
    if (notebook.autosave.isSaved()) {
      failure = Option.none();
    }
    showStatus();
  }

  private void openAnother() {
    view.stopEditing();
    background.execute(
        () -> {
          try {
            Notebook another = notebook.forAnotherWindow();
            SwingUtilities.invokeLater(() -> new EditorWindow(another).setVisible(true));
          } catch (SQLException e) {
            SwingUtilities.invokeLater(
                () -> showMessageDialog(this, "Cannot read the file: " + e.getMessage()));
          }
        });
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

  private void showStatus() {
    status.setText(statusText());
    History<?> history = notebook.state.get();
    Option<String> typing = Option.when(view.field.isDisplayable(), "typing");
    name(undo, "Undo", typing.orElse(history.undoLabel()));
    name(redo, "Redo", typing.orElse(history.redoLabel()));
    undo.setEnabled(typing.isDefined() || history.canUndo());
    redo.setEnabled(typing.isDefined() || history.canRedo());
  }

  private String statusText() {
    if (failure.isDefined()) {
      return (notebook.autosave.isSaved() ? "Cannot read the file: " : "Not saved: ")
          + failure.get();
    }
    if (isClosing) {
      return "Saving…";
    }
    Tree<String, String> tree = view.model.tree();
    return tree.isLeaf() ? "Press Enter to add an item" : view.countUnder(tree.zipper());
  }

  private static void name(Action action, String verb, Option<String> step) {
    action.putValue(Action.NAME, step.map(label -> verb + " " + label).getOrElse(verb));
  }

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    view.requestFocusInWindow();
  }

  /** The window stays, and works, until the file has all its edits. */
  private void closeOnceSaved() {
    view.stopEditing();
    if (notebook.autosave.isSaved()) {
      dispose();
    } else if (!isClosing) {
      isClosing = true;
      showStatus();
      background.execute(
          () -> {
            Try<Void> lastSave = Try.run(notebook.autosave::sync);
            SwingUtilities.invokeLater(() -> goOnClosing(lastSave));
          });
    }
  }

  private void goOnClosing(Try<Void> lastSave) {
    isClosing = false;
    if (lastSave.isSuccess() || notebook.autosave.isSaved()) {
      closeOnceSaved(); // The user may have typed more meanwhile.
      return;
    }
    String why = lastSave.getCause().getMessage();
    String question = "Not saved: " + why + "\nClose anyway, and lose the last edits?";
    if (showConfirmDialog(this, question, "Outline", YES_NO_OPTION) == YES_OPTION) {
      dispose();
    }
  }

  @Override
  public void dispose() {
    view.stopEditing();
    if (!isDisposed) {
      isDisposed = true;
      // A failure is no news: either all is saved, or the user has chosen to close anyway.
      background.execute(() -> Try.run(notebook.autosave::close).andFinally(background::shutdown));
    }
    super.dispose();
  }
}
