package dev.coppice.store;

import static dev.coppice.testing.Trees.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import dev.coppice.history.StateRef;
import dev.coppice.testing.Programs;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the very {@code Editor} of the manual's autosave through saves that fail. */
public class AutosaveRecipeTest extends DatabaseTestCase {
  /** The manual's editor, as this test can call it. */
  public interface OpenEditor {
    StateRef<History<Tree<String, String>>> state();

    void save() throws SQLException;

    default void edit(UnaryOperator<Tree<String, String>> f) {
      state().update(history -> history.edit(f));
    }
  }

  private static final Pattern EDITOR = Pattern.compile("(?ms)^class Editor \\{$.*?^}$");
  private static final String RECIPE =
      """
      import dev.coppice.*;
      import dev.coppice.change.Conflict.Resolution;
      import dev.coppice.change.Matching;
      import dev.coppice.history.*;
      import dev.coppice.store.*;
      import java.sql.*;

      public class Recipe {
        public static Object open(HistoryStore<String, String> store) throws SQLException {
          /* Editor */
          Editor editor = new Editor(store.load("plan").get());
          return new AutosaveRecipeTest.OpenEditor() {
            public StateRef<History<Tree<String, String>>> state() { return editor.state; }
            public void save() throws SQLException { editor.save(); }
          };
        }
      }
      """;
  private static final String UNSTORABLE = "unstorable";
  private static URLClassLoader recipe;

  private final AtomicInteger fuse = new AtomicInteger(Integer.MAX_VALUE);
  private HistoryStore<String, String> store;

  @BeforeAll
  static void compileRecipe(@TempDir Path work) throws IOException {
    String page = Files.readString(Path.of("docs/store.md"));
    String editor = EDITOR.matcher(page).results().findFirst().orElseThrow().group();
    recipe = Programs.compile("Recipe", RECIPE.replace("/* Editor */", editor), work);
  }

  @AfterAll
  static void closeRecipe() throws IOException {
    recipe.close();
  }

  @BeforeEach
  void openStore() throws SQLException {
    Codec<String> picky = TestDatabase.viaText(AutosaveRecipeTest::storable, text -> text);
    store =
        HistoryStore.open(
            FakeSources.dropping(database, fuse), Codec.strings(), picky, Matching.byUniqueKey());
    startAfresh();
  }

  private static String storable(String text) {
    if (text.equals(UNSTORABLE)) {
      throw new IllegalArgumentException(text);
    }
    return text;
  }

  private void startAfresh() throws SQLException {
    store.delete("plan");
    assertThat(store.create("plan", History.of(Tree.node("plan", Tree.of("a", "1"))))).isNotEmpty();
  }

  private OpenEditor open() throws ReflectiveOperationException {
    return (OpenEditor)
        recipe.loadClass("Recipe").getMethod("open", HistoryStore.class).invoke(null, store);
  }

  private String stored() throws SQLException {
    return store.load("plan").get().history().present().toString();
  }

  /** Whether the connection dropped, which it does if the save makes that many calls. */
  private boolean saveIsCutAfter(int calls, OpenEditor editor) {
    fuse.set(calls);
    try {
      editor.save();
      return false;
    } catch (SQLException e) {
      assertEquals("dropped", e.getMessage());
      return true;
    } finally {
      fuse.set(Integer.MAX_VALUE);
    }
  }

  @Test
  void editsAfterADroppedConnectionHoldWhetherOrNotItsSaveWasStored() throws Exception {
    List<Boolean> wasStored = new ArrayList<>();
    for (int calls = 1; ; calls++) {
      startAfresh();
      OpenEditor ann = open();
      OpenEditor bob = open();
      ann.edit(tree -> tree.setValue(path("a"), "2").add(Tree.of("draft", "x")));
      if (!saveIsCutAfter(calls, ann)) {
        break;
      }
      wasStored.add(stored().contains("draft"));

      bob.edit(tree -> tree.add(Tree.of("bob", "y")));
      bob.save();
      ann.state().update(History::undo);
      ann.edit(tree -> tree.add(path("a"), Tree.of("ann", "z")));
      assertThat(saveIsCutAfter(calls, ann)).isTrue();
      ann.save();

      assertEquals("plan(a=1(ann=z), bob=y)", stored());
      assertEquals(stored(), ann.state().get().present().toString());
      assertEquals("plan(a=1, bob=y)", ann.state().get().undo().present().toString());
    }
    assertThat(wasStored).contains(false, true);
  }

  @Test
  void aTreeThatTheStoreRefusesDoesNotBlockLaterSaves() throws Exception {
    OpenEditor ann = open();
    ann.edit(tree -> tree.setValue(path("a"), UNSTORABLE));
    assertThat(saveIsCutAfter(1, ann)).isTrue();
    assertThrows(SQLDataException.class, ann::save);
    ann.edit(tree -> tree.setValue(path("a"), "2"));
    ann.save();
    assertEquals("plan(a=2)", stored());

    OpenEditor bob = open();
    bob.edit(tree -> tree.setValue(path("a"), "3"));
    bob.save();
    ann.edit(tree -> tree.add(Tree.node("b", Tree.of("c", "4"))).add(Tree.of("c", "5")));
    assertThrows(TreeException.class, ann::save);
    ann.state().update(History::undo);
    ann.edit(tree -> tree.add(path("a"), Tree.of("c", "5")));
    ann.save();
    assertEquals("plan(a=3(c=5))", stored());
  }
}
