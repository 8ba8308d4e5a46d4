package dev.coppice.examples.outline;

import static java.awt.event.KeyEvent.VK_CONTROL;
import static java.awt.event.KeyEvent.VK_F;
import static java.awt.event.KeyEvent.VK_Z;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.awt.Color;
import java.awt.Image;
import java.awt.image.RenderedImage;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.swing.BorderFactory;

/** Photographs the editor. Its arguments are a new notebook's file, and the picture's. */
public final class Screenshot {
  private Screenshot() {}

  @SafeVarargs
  private static Tree<String, String> item(String text, Tree<String, String>... below) {
    return Tree.of(text, text, below);
  }

  public static void main(String[] args) throws Exception {
    Notebook notebook = Notebook.open(Path.of(args[0]));
    notebook.commit(
        "Add",
        notebook.tree(),
        Tree.of(
            "",
            "",
            item(
                "Winter in the wood",
                item(
                    "Cut the north coupe",
                    item("Hazel first, while the sap is down"),
                    item("Leave the three old oaks standing"),
                    item("Fence the stools against deer")),
                item("Sharpen the tools", item("Billhook"), item("Bow saw"), item("Side axe"))),
            item(
                "Orders for spring",
                item("Forty hazel bean poles"),
                item("Six hurdles for the school garden"),
                item("Chestnut stakes")),
            item("Count the bluebells in April")));
    notebook.autosave.sync();
    KeyPath<String> stakes = KeyPath.of("Orders for spring", "Chestnut stakes");
    notebook.commit(
        "Move “Chestnut stakes”",
        notebook.tree(),
        notebook.tree().move(stakes, stakes.parent().get(), 1));
    notebook.autosave.sync();
    notebook.commit("Delete “Chestnut stakes”", notebook.tree(), notebook.tree().remove(stakes));
    notebook.autosave.sync();

    User user = new User();
    EditorWindow window = user.open(notebook.file, 0);
    try {
      User.onEventThread(
          () -> {
            List.of(1, 0, 1).forEach(window.view::expandRow);
            window.setSize(760, 416);
            // No window manager is there to draw a frame.
            window.getRootPane().setBorder(BorderFactory.createLineBorder(Color.GRAY));
            return null;
          });
      user.press(VK_CONTROL, VK_Z);
      user.press(VK_CONTROL, VK_F);
      user.sees(false, window.view::isFocusOwner);
      user.type("hazel");
      user.sees("Match 1 of 2", window.matches::getText);
      user.robot.waitForIdle();
      List<Image> sizes =
          user.robot.createMultiResolutionScreenCapture(window.getBounds()).getResolutionVariants();
      ImageIO.write((RenderedImage) sizes.get(sizes.size() - 1), "png", Path.of(args[1]).toFile());
    } finally {
      User.onEventThread(
          () -> {
            window.dispose();
            return null;
          });
    }
  }
}
