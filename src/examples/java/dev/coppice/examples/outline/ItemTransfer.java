package dev.coppice.examples.outline;

import static java.awt.datatransfer.DataFlavor.stringFlavor;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import io.vavr.control.Option;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.Transferable;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.IOException;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JTree;
import javax.swing.TransferHandler;
import javax.swing.tree.TreePath;

/** Copying and pasting items, and dragging them onto another or between two. */
final class ItemTransfer extends TransferHandler {
  private final OutlineView view;
  private final Commands commands;

  /** The model finds their nodes even if another window moves them meanwhile. */
  private List<TreePath> dragged = List.of();

  ItemTransfer(OutlineView view, Commands commands) {
    this.view = view;
    this.commands = commands;
  }

  @Override
  public int getSourceActions(JComponent source) {
    return COPY_OR_MOVE;
  }

  @Override
  protected Transferable createTransferable(JComponent source) {
    dragged = view.selectedRows();
    return dragged.isEmpty() ? null : new StringSelection(ItemText.format(view.items(dragged)));
  }

  @Override
  protected void exportDone(JComponent source, Transferable data, int action) {
    dragged = List.of();
  }

  @Override
  public boolean canImport(TransferSupport transfer) {
    return transfer.isDrop()
        ? afterDrop(transfer).isDefined()
        : transfer.isDataFlavorSupported(stringFlavor);
  }

  @Override
  public boolean importData(TransferSupport transfer) {
    if (transfer.isDrop()) {
      return afterDrop(transfer)
          .peek(moved -> commands.commit("Move", view.items(dragged), moved))
          .isDefined();
    }
    try {
      commands.paste((String) transfer.getTransferable().getTransferData(stringFlavor));
      return true;
    } catch (UnsupportedFlavorException | IOException noText) {
      view.getToolkit().beep();
      return false;
    }
  }

  private Option<Tree<String, String>> afterDrop(TransferSupport drop) {
    List<Zipper<String, String>> items = view.items(dragged);
    if (items.isEmpty() || drop.getDropAction() != MOVE) {
      return Option.none();
    }
    JTree.DropLocation target = (JTree.DropLocation) drop.getDropLocation();
    int gap = target.getChildIndex();
    return view.model
        .zipper(target.getPath())
        .flatMap(parent -> Edits.drop(items, parent, gap < 0 ? parent.focus().childCount() : gap));
  }
}
