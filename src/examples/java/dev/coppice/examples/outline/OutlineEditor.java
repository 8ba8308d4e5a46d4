package dev.coppice.examples.outline;

import io.vavr.control.Option;
import java.awt.AWTError;
import java.awt.Color;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.SQLException;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import javax.swing.UnsupportedLookAndFeelException;
import javax.swing.plaf.FontUIResource;
import javax.swing.plaf.nimbus.NimbusLookAndFeel;

/**
 * A desktop outliner. Its one argument is the file, by default coppice-outline.db at home.
 *
 * <p>The menus show the keys. Each save is one step in the file, and the last 1,000 can be undone
 * after a restart. A window's undo never takes back what another window has done since it opened.
 *
 * <p>Start reading at {@link Notebook}, which keeps the history and saves it. {@link Edits} has the
 * edits of the tree, and {@link OutlineView} draws, counts and searches it.
 */
public final class OutlineEditor {
  private OutlineEditor() {}

  public static void main(String[] args) throws UnsupportedLookAndFeelException {
    start(args)
        .forEach(
            failure -> {
              System.err.println(failure.replaceAll("\\s*\\R\\s*", " "));
              System.exit(1);
            });
  }

  /** Opens the window, or gives the reason why it cannot. */
  private static Option<String> start(String[] args) throws UnsupportedLookAndFeelException {
    if (args.length > 1) {
      return Option.some("Usage: OutlineEditor [FILE]; put quotes round a name with spaces");
    }
    if (GraphicsEnvironment.isHeadless()) {
      return Option.some("The editor needs a display, and a JRE that is not headless");
    }
    String file =
        args.length > 0
            ? args[0]
            : System.getProperty("user.home") + File.separator + "coppice-outline.db";
    // Or the SQLite driver warns that nothing takes its log.
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    try {
      setLook();
      Notebook notebook = Notebook.open(Path.of(file));
      SwingUtilities.invokeLater(() -> new EditorWindow(notebook).setVisible(true));
      return Option.none();
    } catch (SQLException | InvalidPathException failure) {
      return Option.some("Cannot open " + file + " as an outline: " + failure.getMessage());
    } catch (AWTError failure) {
      return Option.some("Cannot open a window: " + failure.getMessage());
    }
  }

  static void setLook() throws UnsupportedLookAndFeelException {
    UIManager.put("control", new Color(0xF3F5F1));
    UIManager.put("nimbusBlueGrey", new Color(0xC4CAC2));
    UIManager.put("nimbusBase", new Color(0x55705A));
    UIManager.put("nimbusFocus", new Color(0x8FBF98));
    UIManager.put("nimbusSelectionBackground", new Color(0x3A7D4F));
    NimbusLookAndFeel look = new NimbusLookAndFeel();
    look.getDefaults().put("defaultFont", new FontUIResource(Font.SANS_SERIF, Font.PLAIN, 13));
    UIManager.setLookAndFeel(look);
  }
}
