package dev.coppice.examples.outline;

import static java.awt.KeyboardFocusManager.getCurrentKeyboardFocusManager;
import static java.awt.event.KeyEvent.KEY_PRESSED;
import static java.awt.event.KeyEvent.VK_A;
import static java.awt.event.KeyEvent.VK_ALT;
import static java.awt.event.KeyEvent.VK_BACK_SPACE;
import static java.awt.event.KeyEvent.VK_C;
import static java.awt.event.KeyEvent.VK_CONTROL;
import static java.awt.event.KeyEvent.VK_D;
import static java.awt.event.KeyEvent.VK_DELETE;
import static java.awt.event.KeyEvent.VK_DOWN;
import static java.awt.event.KeyEvent.VK_E;
import static java.awt.event.KeyEvent.VK_END;
import static java.awt.event.KeyEvent.VK_ENTER;
import static java.awt.event.KeyEvent.VK_ESCAPE;
import static java.awt.event.KeyEvent.VK_F;
import static java.awt.event.KeyEvent.VK_F2;
import static java.awt.event.KeyEvent.VK_LEFT;
import static java.awt.event.KeyEvent.VK_N;
import static java.awt.event.KeyEvent.VK_SHIFT;
import static java.awt.event.KeyEvent.VK_TAB;
import static java.awt.event.KeyEvent.VK_UP;
import static java.awt.event.KeyEvent.VK_V;
import static java.awt.event.KeyEvent.VK_W;
import static java.awt.event.KeyEvent.VK_Y;
import static java.awt.event.KeyEvent.VK_Z;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The real window, under real keys and a real mouse. Run it with {@code .ci/desktop}. */
@Tag("display")
@Timeout(180)
class EditorWindowTest {
  private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();
  private final List<Connection> connections = new ArrayList<>();
  private User user;
  private EditorWindow window;

  @TempDir private Path folder;

  @BeforeEach
  void catchFailures() throws Exception {
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
    user = new User();
  }

  @AfterEach
  void closeWindows() throws SQLException {
    for (Connection connection : connections) {
      connection.close();
    }
    User.onEventThread(
        () -> {
          List.of(Window.getWindows()).forEach(Window::dispose);
          return null;
        });
    for (Window each : Window.getWindows()) {
      if (each instanceof EditorWindow editor) {
        user.sees(true, editor.background::isTerminated);
      }
    }
    Thread.setDefaultUncaughtExceptionHandler(null);
    assertEquals(List.of(), uncaught);
  }

  @Test
  void notesAreKeptSharedAndReopened() throws Exception {
    Path file = folder.resolve("notes.db");
    window = user.open(file, 0);
    writeByKeyboard();
    moveByMouse();
    search();

    EditorWindow first = window;
    user.sees("trip, pack list", () -> topItems(file));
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
    seeUndo("Undo"); // The second window's undo is a step in the file, and has no label.
    user.sees(true, window.undo::isEnabled);
    user.press(VK_CONTROL, VK_N);
    user.sees(2L, () -> Stream.of(Frame.getFrames()).filter(Frame::isShowing).count());
  }

  /** Opens a notebook whose one step, "Start", added these lines, and selects the last row. */
  private void open(String lines) throws SQLException {
    Notebook notebook = Notebook.open(folder.resolve("notes.db"));
    notebook.commit("Start", notebook.tree(), notebook.tree().withChildren(ItemText.parse(lines)));
    notebook.autosave.sync();
    window = user.open(notebook.file, 0);
    User.onEventThread(
        () -> {
          for (int row = 0; row < window.view.getRowCount(); row++) {
            window.view.expandRow(row);
            window.view.setSelectionRow(row);
          }
          return null;
        });
  }

  private static String topItems(Path file) throws SQLException {
    return Notebook.open(file).tree().children().stream().map(Tree::value).collect(joining(", "));
  }

  private Statement anotherProgram() throws SQLException {
    Connection connection =
        DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("notes.db"));
    connections.add(connection);
    return connection.createStatement();
  }

  @Test
  void theWindowWorksWhileTheFileIsBusyAndClosingWaitsForTheLastSave() throws Exception {
    open("a");
    Statement other = anotherProgram();
    other.execute("BEGIN EXCLUSIVE");
    user.press(VK_ENTER);
    enter("b");
    user.press(VK_CONTROL, VK_W);
    user.sees("Saving…", window.status::getText);
    user.press(VK_ENTER);
    enter("c");
    seeRows("a, b, c*");
    user.sees(true, window::isDisplayable);

    other.execute("COMMIT");
    user.sees(false, window::isDisplayable);
    assertEquals("a, b, c", topItems(folder.resolve("notes.db")));
  }

  @Test
  void aFailedSaveIsShownAndTriedAgainAndClosingAsksFirst() throws Exception {
    open("a");
    Statement other = anotherProgram();
    other.execute("ALTER TABLE coppice_changes RENAME TO away");
    user.press(VK_ENTER);
    enter("b");
    user.sees(true, () -> window.status.getText().startsWith("Not saved: "));
    user.press(VK_CONTROL, VK_W);
    user.sees(true, () -> Stream.of(window.getOwnedWindows()).anyMatch(Window::isShowing));
    SwingUtilities.invokeAndWait(() -> window.getOwnedWindows()[0].setVisible(false));

    other.execute("ALTER TABLE away RENAME TO coppice_changes");
    user.sees("2 items, 2 words", window.status::getText);
    user.sees(true, window::isDisplayable);
    assertEquals("a, b", topItems(folder.resolve("notes.db")));
  }

  @Test
  void anEditThatArrivesWhileTheUserTypesIsKept() throws Exception {
    open("a");
    user.press(VK_ENTER);
    user.type("x");
    Notebook other = Notebook.open(folder.resolve("notes.db"));
    Tree<String, String> base = other.tree();
    other.commit("Add", base, base.insert(KeyPath.root(), 0, ItemText.newItem("theirs")));
    other.autosave.sync();
    window.notebook.autosave.sync();

    user.press(VK_TAB);
    enter("y");
    seeRows("theirs, a, -xy*");
    user.press(VK_CONTROL, VK_Z);
    seeRows("theirs, a*");
  }

  @Test
  void aNewItemCanBeMovedWhileItIsTyped() throws Exception {
    open("a\nb");
    user.rush(VK_ENTER, VK_TAB, VK_N, VK_W);
    seeField("nw");
    user.press(VK_LEFT);
    user.press(VK_SHIFT, VK_TAB);
    user.press(VK_ALT, VK_UP);
    user.press(VK_F2);
    user.press(VK_TAB);
    user.press(VK_TAB); // It can go no deeper.
    enter("e");
    seeRows("a, -new*, b");
    seeUndo("Undo Add “new”");
    user.press(VK_CONTROL, VK_Z);
    seeRows("a*, b");
    seeUndo("Undo Start");

    user.rush(VK_ENTER, VK_TAB, VK_ESCAPE);
    seeRows("a*, b");
    seeUndo("Undo Start");
  }

  @Test
  void anOldItemCanBeMovedWhileItIsRenamed() throws Exception {
    open("a\nb");
    user.press(VK_F2);
    user.rush(VK_END, VK_D, VK_LEFT, VK_TAB, VK_E, VK_ENTER);
    seeRows("a, -bed*");
  }

  @Test
  void enterEndsTheTypingEvenBeforeTheMovedFieldHasTheFocusBack() throws Exception {
    open("a\nb");
    user.press(VK_F2);
    awaitField();
    User.onEventThread(
        () -> {
          for (int key : List.of(VK_TAB, VK_ENTER)) {
            KeyEvent pressed = new KeyEvent(window.view.field, KEY_PRESSED, 0, 0, key, (char) key);
            getCurrentKeyboardFocusManager().redispatchEvent(window.view.field, pressed);
          }
          return null;
        });
    seeRows("a, -b*");
    user.sees(false, window.view::isEditing);
  }

  @Test
  void deletingABlankNewItemSparesItsNeighbour() throws Exception {
    open("a\nb");
    user.press(VK_ENTER);
    awaitField();
    user.choose(window, "Item", "Delete");
    seeRows("a, b*");
    seeUndo("Undo Start");
  }

  @Test
  void undoInANewItemTakesBackItsTextAndThenTheItem() throws Exception {
    open("");
    for (String rows : List.of("", "a*")) {
      user.press(VK_ENTER);
      seeUndo("Undo typing");
      user.type("xy");
      user.press(VK_CONTROL, VK_Z);
      seeField("");
      user.press(VK_CONTROL, VK_Y);
      seeField("xy");
      user.press(VK_CONTROL, VK_Z);
      user.press(VK_CONTROL, VK_Z);
      seeRows(rows);

      user.press(VK_ENTER);
      user.press(VK_CONTROL, VK_Z);
      user.sees(true, window.view::isFocusOwner);
      seeRows(rows);
      user.press(VK_ENTER);
      enter("a");
    }
    user.press(VK_F2);
    user.press(VK_CONTROL, VK_Z);
    user.sees(true, window.view::isFocusOwner);
    seeRows("a, a*");
    seeUndo("Undo Add “a”");
  }

  @Test
  void undoInTheFindFieldLeavesTheOutlineAlone() throws Exception {
    open("ab\nb");
    user.press(VK_CONTROL, VK_F);
    user.sees(true, window.query::isFocusOwner);
    user.type("abc");
    user.press(VK_BACK_SPACE);
    for (String text : List.of("abc", "", "")) {
      user.press(VK_CONTROL, VK_Z);
      user.sees(text, window.query::getText);
    }
    user.press(VK_CONTROL, VK_Y);
    user.sees("Not found", window.matches::getText);
    seeRows("ab*, b");
    seeUndo("Undo Start");
  }

  @Test
  void eachPastedLineIsAnItemAndAllAreOneStep() throws Exception {
    open("a");
    user.paste("  b\r\n    c\r\n\r\n  d\r\n");
    seeRows("a, b*, -c, d*");
    seeUndo("Undo Paste 3 items");
    user.press(VK_CONTROL, VK_C);
    user.press(VK_CONTROL, VK_V);
    seeRows("a, b, -c, d, b*, -c, d*");
    user.press(VK_CONTROL, VK_Z);
    user.press(VK_CONTROL, VK_Z);
    seeRows("a*");

    user.press(VK_ENTER);
    user.paste("one line\n");
    seeField("one line");
    user.press(VK_CONTROL, VK_A);
    user.paste("e\nf");
    seeRows("a, e*, f*");

    user.press(VK_F2);
    seeRows("a, e, f*");
    user.rush(VK_END, VK_Z, VK_LEFT);
    user.paste("x\n\ty");
    seeRows("a, e, fx*, -yz");
    user.press(VK_CONTROL, VK_Z);
    seeRows("a, e, f*");

    user.press(VK_CONTROL, VK_F);
    user.sees(true, window.query::isFocusOwner);
    user.paste("p\nq");
    user.sees("p q", window.query::getText);
  }

  @Test
  void severalItemsAreDraggedOrDeletedInOneStep() throws Exception {
    open("a\n x\nb\nc\nd\ne");
    user.click(User.row(window, 2), 1);
    user.clickHolding(VK_CONTROL, User.row(window, 0));
    user.clickHolding(VK_CONTROL, User.row(window, 1));
    seeRows("a*, -x*, b*, c, d, e");
    Point d = User.row(window, 4);
    user.drag(User.row(window, 2), new Point(d.x, d.y - 11));
    seeRows("c, a*, -x*, b*, d, e");
    seeUndo("Undo Move 2 items");
    user.drag(User.row(window, 3), User.row(window, 2));
    seeRows("c, a*, -x*, b*, d, e");
    user.drag(User.row(window, 1), User.row(window, 5));
    seeRows("c, d, e, -a*, --x*, -b*");
    user.press(VK_CONTROL, VK_Z);
    seeRows("c, a*, -x*, b*, d, e");

    user.press(VK_TAB);
    seeRows("c, -a*, --x*, -b*, d, e");
    user.press(VK_SHIFT, VK_TAB);
    user.press(VK_ALT, VK_DOWN);
    seeRows("c, d, a*, -x*, b*, e");
    user.press(VK_DELETE);
    seeRows("c, d*, e");
    seeUndo("Undo Delete 2 items");
    user.press(VK_CONTROL, VK_Z);
    seeRows("c, d, a*, -x*, b*, e");
  }

  private void seeField(String text) {
    awaitField();
    user.sees(text, window.view.field::getText);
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
    seeRows("pack, -socks*, trip, sun hat");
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
