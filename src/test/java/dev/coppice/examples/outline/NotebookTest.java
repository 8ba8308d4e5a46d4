package dev.coppice.examples.outline;

import static dev.coppice.testing.Trees.path;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.history.History;
import io.vavr.control.Option;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two windows that act before either has seen the other's edit. */
class NotebookTest {
  private Notebook one;
  private Notebook other;

  @BeforeEach
  void open(@TempDir Path folder) throws SQLException {
    Path file = folder.resolve("my 100% #1 notes.db");
    one = Notebook.open(file);
    editAndSave(one, "Add", tree -> tree.add(Tree.of("a", "milk")).add(Tree.of("b", "shop")));
    other = Notebook.open(file);
    assertTrue(Files.exists(file));
  }

  private static void edit(Notebook notebook, String label, UnaryOperator<Tree<String, String>> f) {
    notebook.commit(label, notebook.tree(), f.apply(notebook.tree()));
  }

  private static void editAndSave(
      Notebook notebook, String label, UnaryOperator<Tree<String, String>> f) throws SQLException {
    edit(notebook, label, f);
    notebook.autosave.sync();
  }

  private History<Tree<String, String>> stored() throws SQLException {
    return Notebook.open(one.file).state.get().map(Notebook.Page::tree);
  }

  @Test
  void undoReachesBackBeyondARestart() throws SQLException {
    editAndSave(one, "Move", tree -> tree.move(path("a"), path("b")));
    edit(one, "Delete", tree -> tree.remove(path("b")));
    assertFalse(one.autosave.isSaved());
    one.autosave.close();
    assertTrue(one.autosave.isSaved());
    assertEquals(one.state.get().map(Notebook.Page::tree), stored());

    Notebook reopened = Notebook.open(one.file);
    reopened.state.update(history -> history.undo(2));
    reopened.autosave.sync();
    assertEquals("=(a=milk, b=shop)", stored().present().toString());
  }

  @Test
  void aClickIsNoStepAndUndoReturnsToIt() throws SQLException {
    one.select(List.of("a"));
    assertTrue(one.autosave.isSaved());
    edit(one, "Delete", tree -> tree.remove(path("a")));
    one.select(List.of("b"));
    editAndSave(other, "Rename", tree -> tree.setValue(path("b"), "market"));
    one.autosave.sync();
    one.state.update(History::undo);
    assertEquals("=(a=milk, b=market)", one.tree().toString());
    assertEquals(List.of("a"), one.page().selection());
  }

  @Test
  void aTextFollowsAMove() throws SQLException {
    editAndSave(one, "Move", tree -> tree.move(path("a"), path("b")));
    editAndSave(other, "Rename", tree -> tree.setValue(path("a"), "oat milk"));
    one.autosave.sync();
    assertEquals("=(b=shop(a=oat milk))", one.tree().toString());
  }

  @Test
  void theLaterEditWinsAConflictAndTheFileKeepsTheEarlier() throws SQLException {
    editAndSave(one, "Delete", tree -> tree.remove(path("a")));
    editAndSave(other, "Rename", tree -> tree.setValue(path("a"), "oat milk"));
    assertEquals("=(a=oat milk, b=shop)", other.tree().toString());
    assertEquals(one.tree(), stored().undo().present());
  }

  @Test
  void undoSparesTheOtherWindowsEditAndItsStep() throws SQLException {
    editAndSave(one, "Rename", tree -> tree.setValue(path("a"), "oat milk"));
    other.autosave.sync();
    editAndSave(other, "Delete", tree -> tree.remove(path("b")));
    one.autosave.sync();
    one.state.update(History::undo);
    one.autosave.sync();
    other.autosave.sync();
    assertEquals("=(a=milk)", other.tree().toString());
    assertEquals(
        List.of(Option.none(), Option.of("Delete"), Option.of("Rename"), Option.of("Add")),
        stored().undoLabels());
  }
}
