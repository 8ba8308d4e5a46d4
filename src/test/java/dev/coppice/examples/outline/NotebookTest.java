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
    notebook.save();
  }

  private History<Tree<String, String>> stored() throws SQLException {
    return Notebook.open(one.file).state.get().history();
  }

  @Test
  void aWindowThatIsAloneStoresEveryStepAndItsPlaceAmongThem() throws SQLException {
    edit(one, "Move", tree -> tree.move(path("a"), path("b")));
    edit(one, "Delete", tree -> tree.remove(path("b")));
    one.state.update(Notebook.State::undo);
    assertFalse(one.isSaved());
    one.save();
    assertTrue(one.isSaved());
    assertEquals(one.state.get().history(), stored());
    assertEquals("Delete", stored().redoLabel().get());
  }

  @Test
  void aTextFollowsAMove() throws SQLException {
    editAndSave(one, "Move", tree -> tree.move(path("a"), path("b")));
    editAndSave(other, "Rename", tree -> tree.setValue(path("a"), "oat milk"));
    one.save();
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
    other.save();
    editAndSave(other, "Delete", tree -> tree.remove(path("b")));
    one.save();
    one.state.update(Notebook.State::undo);
    one.save();
    other.save();
    assertEquals("=(a=milk)", other.tree().toString());
    assertEquals(
        List.of("Revert Rename", "Delete", "Rename", "Add"),
        stored().undoLabels().stream().map(Option::get).toList());
  }
}
