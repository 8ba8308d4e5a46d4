package dev.coppice.examples.outline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.AWTException;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.datatransfer.StringSelection;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.MenuElement;
import javax.swing.SwingUtilities;
import javax.swing.UnsupportedLookAndFeelException;

/** Works the editor with the display's own keyboard and mouse. */
final class User {
  final Robot robot = new Robot();

  User() throws AWTException, UnsupportedLookAndFeelException {
    OutlineEditor.setLook();
  }

  static <T> T onEventThread(Callable<T> code) {
    FutureTask<T> task = new FutureTask<>(code);
    SwingUtilities.invokeLater(task);
    try {
      return task.get();
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  /** Waits until something is seen, for 20 seconds at most. */
  <T> void sees(T expected, Callable<T> look) {
    for (int i = 0; i < 400 && !Objects.equals(expected, onEventThread(look)); i++) {
      robot.delay(50);
    }
    assertEquals(expected, onEventThread(look));
  }

  EditorWindow open(Path file, int x) throws SQLException {
    Notebook notebook = Notebook.open(file);
    EditorWindow window =
        onEventThread(
            () -> {
              EditorWindow made = new EditorWindow(notebook);
              made.setLocation(x, 0);
              made.setVisible(true);
              return made;
            });
    robot.waitForIdle();
    focus(window);
    return window;
  }

  /** Clicks below the rows. */
  void focus(EditorWindow window) {
    Rectangle bounds = onEventThread(window::getBounds);
    click(new Point(bounds.x + bounds.width / 2, bounds.y + bounds.height - 45), 1);
    sees(true, window.view::isFocusOwner);
  }

  /** Holds the keys down together. */
  void press(int... keys) {
    for (int key : keys) {
      robot.keyPress(key);
    }
    for (int i = keys.length - 1; i >= 0; i--) {
      robot.keyRelease(keys[i]);
    }
    robot.waitForIdle();
  }

  /**
   * One key after another, without waiting for the editor. AWT holds a key back for a field that is
   * about to get the focus only if the key has a later timestamp, so no two share a millisecond.
   */
  void rush(int... keys) {
    for (int key : keys) {
      robot.delay(2);
      robot.keyPress(key);
      robot.keyRelease(key);
    }
    robot.waitForIdle();
  }

  void paste(String text) {
    Toolkit.getDefaultToolkit().getSystemClipboard().setContents(new StringSelection(text), null);
    press(KeyEvent.VK_CONTROL, KeyEvent.VK_V);
  }

  /** Picks a command from a menu, with the mouse. */
  void choose(EditorWindow window, String... names) {
    MenuElement[] choices = onEventThread(() -> window.getJMenuBar().getSubElements());
    for (String name : names) {
      JMenuItem item =
          Stream.of(choices)
              .map(JMenuItem.class::cast)
              .filter(choice -> choice.getText().equals(name))
              .findFirst()
              .orElseThrow();
      sees(true, item::isShowing);
      Point corner = onEventThread(item::getLocationOnScreen);
      click(new Point(corner.x + 8, corner.y + 8), 1);
      if (item instanceof JMenu menu) {
        choices = onEventThread(() -> menu.getPopupMenu().getSubElements());
      }
    }
  }

  /** Small letters and spaces. */
  void type(String text) {
    text.chars().forEach(letter -> press(KeyEvent.getExtendedKeyCodeForChar(letter)));
  }

  /** The middle of a row's start, on the screen. */
  static Point row(EditorWindow window, int row) {
    return onEventThread(
        () -> {
          Rectangle bounds = window.view.getRowBounds(row);
          Point point = new Point(bounds.x + 12, bounds.y + bounds.height / 2);
          SwingUtilities.convertPointToScreen(point, window.view);
          return point;
        });
  }

  void click(Point point, int times) {
    robot.mouseMove(point.x, point.y);
    for (int i = 0; i < times; i++) {
      robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
      robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }
    robot.waitForIdle();
  }

  void clickHolding(int key, Point point) {
    robot.keyPress(key);
    click(point, 1);
    robot.keyRelease(key);
  }

  void drag(Point from, Point to) {
    robot.mouseMove(from.x, from.y);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    for (int i = 1; i <= 10; i++) {
      robot.mouseMove(from.x + (to.x - from.x) * i / 10, from.y + (to.y - from.y) * i / 10);
      robot.waitForIdle();
      robot.delay(30);
    }
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    robot.waitForIdle();
  }
}
