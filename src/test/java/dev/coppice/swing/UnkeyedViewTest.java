package dev.coppice.swing;

import static dev.coppice.Tree.unkeyed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JTree;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;

/** A view of an unkeyed tree follows the nodes' content, and not their numbers. */
class UnkeyedViewTest {
  private static final Tree<Ordinal, String> TEA =
      unkeyed("tea", unkeyed("green"), unkeyed("black"));
  private static final Tree<Ordinal, String> JAM = unkeyed("jam", unkeyed("plum"));

  @Test
  void selectionAndExpansionSurviveRenumbering() throws Exception {
    SwingUtilities.invokeAndWait(
        () -> {
          Tree<Ordinal, String> first = unkeyed("order", TEA, JAM);
          SnapshotTreeModel<Ordinal, String> model =
              SnapshotTreeModel.of(first, Matching.inferred());
          JTree view = new JTree();
          model.attach(view);
          view.setSelectionPath(model.treePath(KeyPath.of(new Ordinal(0), new Ordinal(1))).get());

          model.show(unkeyed("order", unkeyed("egg", unkeyed("brown")), TEA, JAM));
          assertThat(rows(model, view))
              .containsExactly("order", "egg", "tea", "green", "black", "jam");
          model.show(unkeyed("order", JAM, TEA));
          assertThat(rows(model, view)).containsExactly("order", "jam", "tea", "green", "black");
          model.show(first.insert(KeyPath.root(), 0, unkeyed("egg")));
          assertThat(rows(model, view))
              .containsExactly("order", "egg", "tea", "green", "black", "jam");
          assertEquals("black", model.zipper(view.getSelectionPath()).get().value());
        });
  }

  private static List<String> rows(SnapshotTreeModel<Ordinal, String> model, JTree view) {
    return IntStream.range(0, view.getRowCount())
        .mapToObj(row -> model.zipper(view.getPathForRow(row)).get().value())
        .toList();
  }
}
