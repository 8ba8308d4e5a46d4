package dev.coppice.examples.outline;

import java.awt.Color;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
import java.sql.SQLException;
import javax.swing.SwingUtilities;
import javax.swing.UIManager;
import javax.swing.UnsupportedLookAndFeelException;
import javax.swing.plaf.FontUIResource;
import javax.swing.plaf.nimbus.NimbusLookAndFeel;

/** A desktop outliner. Its one argument is the file, by default coppice-outline.db at home. */
public final class OutlineEditor {
  private OutlineEditor() {}

  public static void main(String[] args) throws SQLException, UnsupportedLookAndFeelException {
    if (GraphicsEnvironment.isHeadless()) {
      throw new IllegalStateException("the editor needs a display, and a JRE that is not headless");
    }
    Path file =
        args.length > 0
            ? Path.of(args[0])
            : Path.of(System.getProperty("user.home"), "coppice-outline.db");
    // Or the SQLite driver warns that nothing takes its log.
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    Notebook notebook = new Notebook(file);
    setLook();
    SwingUtilities.invokeLater(() -> new EditorWindow(notebook).setVisible(true));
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
