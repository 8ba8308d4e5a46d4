package dev.coppice.examples.outline;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.swing.SnapshotTreeModel;
import io.vavr.control.Option;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.Transferable;
import java.util.function.BiConsumer;
import javax.swing.JComponent;
import javax.swing.JTree;
import javax.swing.TransferHandler;
import javax.swing.tree.TreePath;

/** Dragging an item onto another, or between two. */
final class DragToMove extends TransferHandler {
  private final SnapshotTreeModel<String, String> model;
  private final BiConsumer<Zipper<String, String>, Tree<String, String>> onMove;

  /** The model finds its node even if another window moves it meanwhile. */
  private TreePath dragged;

  DragToMove(
      SnapshotTreeModel<String, String> model,
      BiConsumer<Zipper<String, String>, Tree<String, String>> onMove) {
    this.model = model;
    this.onMove = onMove;
  }

  @Override
  public int getSourceActions(JComponent view) {
    return COPY_OR_MOVE;
  }

  @Override
  protected Transferable createTransferable(JComponent view) {
    dragged = ((JTree) view).getSelectionPath();
    return model.zipper(dragged).map(item -> new StringSelection(item.value())).getOrNull();
  }

  @Override
  protected void exportDone(JComponent view, Transferable data, int action) {
    dragged = null;
  }

  @Override
  public boolean canImport(TransferSupport drop) {
    return result(drop).isDefined();
  }

  @Override
  public boolean importData(TransferSupport drop) {
    return result(drop)
        .peek(moved -> onMove.accept(model.zipper(dragged).get(), moved))
        .isDefined();
  }

  private Option<Tree<String, String>> result(TransferSupport drop) {
    if (!drop.isDrop() || drop.getDropAction() != MOVE) {
      return Option.none();
    }
    JTree.DropLocation target = (JTree.DropLocation) drop.getDropLocation();
    for (Zipper<String, String> parent : model.zipper(target.getPath())) {
      int gap = target.getChildIndex() < 0 ? parent.focus().childCount() : target.getChildIndex();
      return model.zipper(dragged).flatMap(item -> Edits.drop(item, parent, gap));
    }
    return Option.none();
  }
}
