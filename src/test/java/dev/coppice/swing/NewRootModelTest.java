package dev.coppice.swing;

import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.change.Matching;
import javax.swing.JTree;
import javax.swing.SwingUtilities;
import javax.swing.tree.TreePath;
import org.junit.jupiter.api.Test;

/** The model is shown a version that has a new root. */
class NewRootModelTest {
  @Test
  void theRootsHandleStaysTheRootsAndTheSelectionFollowsAnotherNode() throws Exception {
    SwingUtilities.invokeAndWait(
        () -> {
          SnapshotTreeModel<String, Integer> model =
              SnapshotTreeModel.of(tree("hip(leg(foot), tail)"), Matching.byUniqueKey());
          JTree view = new JTree();
          model.attach(view);
          TreePath top = model.treePath(ROOT).get();
          view.setSelectionPath(model.treePath(path("tail")).get());

          model.show(tree("foot(leg(hip(tail)))"));
          assertEquals("foot", model.zipper(top).get().key());
          assertEquals(path("leg/hip/tail"), model.zipper(view.getSelectionPath()).get().path());
        });
  }
}
