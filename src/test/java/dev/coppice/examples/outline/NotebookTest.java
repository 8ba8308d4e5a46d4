package dev.coppice.examples.outline;

import static dev.coppice.testing.Trees.path;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.history.History;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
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
    one = new Notebook(file);
    one.commit("Add", one.tree().add(Tree.of("a", "milk")).add(Tree.of("b", "shop")));
    other = new Notebook(file);
    assertTrue(Files.exists(file));
  }

  @Test
  void aTextFollowsAMove() throws SQLException {
    one.commit("Move", one.tree().move(path("a"), path("b")));
    other.commit("Rename", other.tree().setValue(path("a"), "oat milk"));
    one.refresh();
    assertEquals("=(b=shop(a=oat milk))", one.tree().toString());
  }

  @Test
  void theLaterEditWinsAConflictAndUndoBringsBackTheEarlier() throws SQLException {
    one.commit("Delete", one.tree().remove(path("a")));
    other.commit("Rename", other.tree().setValue(path("a"), "oat milk"));
    assertEquals("=(a=oat milk, b=shop)", other.tree().toString());
    assertTrue(other.travel(History::undo));
    assertEquals(one.tree(), other.tree());
  }

  @Test
  void aStepThatWasNotSeenIsNotUndone() throws SQLException {
    one.commit("Delete", one.tree().remove(path("a")));
    assertFalse(other.travel(History::undo));
    other.refresh();
    assertEquals(one.history(), other.history());
  }
}
