package dev.coppice.examples.outline;

import static java.awt.event.KeyEvent.VK_A;
import static java.awt.event.KeyEvent.VK_ALT;
import static java.awt.event.KeyEvent.VK_CONTROL;
import static java.awt.event.KeyEvent.VK_DELETE;
import static java.awt.event.KeyEvent.VK_DOWN;
import static java.awt.event.KeyEvent.VK_END;
import static java.awt.event.KeyEvent.VK_ENTER;
import static java.awt.event.KeyEvent.VK_ESCAPE;
import static java.awt.event.KeyEvent.VK_F;
import static java.awt.event.KeyEvent.VK_F2;
import static java.awt.event.KeyEvent.VK_N;
import static java.awt.event.KeyEvent.VK_SHIFT;
import static java.awt.event.KeyEvent.VK_TAB;
import static java.awt.event.KeyEvent.VK_UP;
import static java.awt.event.KeyEvent.VK_W;
import static java.awt.event.KeyEvent.VK_Y;
import static java.awt.event.KeyEvent.VK_Z;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Zipper;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Window;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.swing.Action;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The real window, under real keys and a real mouse. Run it with {@code .ci/desktop}. */
@Tag("display")
@Timeout(180)
class EditorWindowTest {
  private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();
  private User user;
  private EditorWindow window;

  @AfterEach
  void closeWindows() {
    User.onEventThread(
        () -> {
          List.of(Window.getWindows()).forEach(Window::dispose);
          return null;
        });
    Thread.setDefaultUncaughtExceptionHandler(null);
    assertEquals(List.of(), uncaught);
  }

  @Test
  void notesAreKeptSharedAndReopened(@TempDir Path folder) throws Exception {
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
    Path file = folder.resolve("notes.db");
    user = new User();
    window = user.open(file, 0);
    writeByKeyboard();
    moveByMouse();
    search();

    EditorWindow first = window;
    window = user.open(file, 780);
    seeRows("trip, pack list");
    user.press(VK_CONTROL, VK_Z);
    seeRows("pack list, trip");
    user.sees("pack list, -socks*, -sun hat, trip", () -> rows(first));
    user.press(VK_CONTROL, VK_W);
    user.sees(false, window::isDisplayable);

    window = first;
    user.focus(window);
    user.press(VK_F2);
    awaitField();
    user.press(VK_END);
    user.type(" too");
    user.press(VK_CONTROL, VK_W);
    user.sees(false, window::isDisplayable);

    window = user.open(file, 0);
    seeUndo("Undo Rename “socks too”");
    user.press(VK_CONTROL, VK_Z);
    seeUndo("Undo Move “sun hat”");
    user.press(VK_CONTROL, VK_N);
    user.sees(2L, () -> Stream.of(Frame.getFrames()).filter(Frame::isShowing).count());
  }

  private void writeByKeyboard() {
    for (String text : List.of("trip", "pack", "socks", "sun hat")) {
      user.press(VK_ENTER);
      enter(text);
    }
    seeRows("trip, pack, socks, sun hat*");
    user.press(VK_ENTER);
    awaitField();
    user.press(VK_ESCAPE);
    seeRows("trip, pack, socks, sun hat*");
    seeUndo("Undo Add “sun hat”");

    user.press(VK_UP);
    user.press(VK_TAB);
    seeRows("trip, pack, -socks*, sun hat");
    user.press(VK_UP);
    user.press(VK_TAB);
    seeRows("trip, -pack*, --socks, sun hat");
    user.press(VK_SHIFT, VK_TAB);
    seeRows("trip, pack*, -socks, sun hat");
    user.press(VK_ALT, VK_DOWN);
    seeRows("trip, sun hat, pack*, -socks");
    user.press(VK_CONTROL, VK_Z);
    seeRows("trip, pack*, -socks, sun hat");
    user.press(VK_ALT, VK_UP);
    seeRows("pack*, -socks, trip, sun hat");

    user.press(VK_DOWN);
    user.press(VK_DELETE);
    seeRows("pack*, trip, sun hat");
    seeUndo("Undo Delete “socks”");
    user.press(VK_CONTROL, VK_Z);
    user.press(VK_CONTROL, VK_Y);
    seeRows("pack*, trip, sun hat");
    user.press(VK_CONTROL, VK_Z);
    seeRows("pack*, -socks, trip, sun hat");
  }

  private void moveByMouse() {
    user.click(User.row(window, 0), 2);
    awaitField();
    user.press(VK_CONTROL, VK_A);
    enter("pack list");
    seeRows("pack list*, -socks, trip, sun hat");
    user.drag(User.row(window, 3), User.row(window, 0));
    seeRows("pack list, -socks, -sun hat*, trip");
    user.sees(
        "2 items, 3 words",
        () -> window.view.countUnder(window.view.model.tree().zipper().firstChild().get()));
    user.drag(User.row(window, 0), User.row(window, 2));
    seeRows("pack list*, -socks, -sun hat, trip");
    Point top = User.row(window, 0);
    user.drag(User.row(window, 3), new Point(top.x, top.y - 11));
    seeRows("trip*, pack list, -socks, -sun hat");
  }

  private void search() {
    user.press(VK_CONTROL, VK_F);
    user.sees(false, window.view::isFocusOwner);
    user.type("s");
    user.sees("Match 1 of 3", window.matches::getText);
    user.press(VK_ENTER);
    user.sees("Match 2 of 3", window.matches::getText);
    user.press(VK_ESCAPE);
    user.sees(true, window.view::isFocusOwner);
    seeRows("trip, pack list, -socks*, -sun hat");
  }

  private void awaitField() {
    user.sees(true, () -> window.view.isEditing() && !window.view.isFocusOwner());
  }

  private void enter(String text) {
    awaitField();
    user.type(text);
    user.press(VK_ENTER);
    user.sees(true, window.view::isFocusOwner);
  }

  private void seeUndo(String name) {
    user.sees(name, () -> window.undo.getValue(Action.NAME));
  }

  private void seeRows(String rows) {
    user.sees(rows, () -> rows(window));
  }

  /** A dash for each level, and a star for the selection. */
  private static String rows(EditorWindow window) {
    StringJoiner rows = new StringJoiner(", ");
    OutlineView view = window.view;
    for (int row = 0; row < view.getRowCount(); row++) {
      Zipper<String, String> item = view.model.zipper(view.getPathForRow(row)).get();
      rows.add("-".repeat(item.depth() - 1) + item.value() + (view.isRowSelected(row) ? "*" : ""));
    }
    return rows.toString();
  }
}
