package dev.coppice.testing;

import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Change;
import dev.coppice.change.Patch;
import dev.coppice.history.History;
import java.util.List;

/** The values that the stored samples hold. Like those, they never change. */
public final class Samples {
  public static final Tree<String, Integer> TREE =
      tree("r=1(a=2(x, y=3), b, c=4)").add(Tree.of("é \"/\\\n🌳", -5));

  public static final KeyPath<String> PATH = KeyPath.of("a", "", "b/c");

  public static final Patch<String, Integer> PATCH =
      Patch.ofAll(
          List.of(
              new Change.Added<>(path("b"), 0, tree("n=7(m)")),
              new Change.Removed<>(path("a"), 0, tree("x")),
              new Change.ValueChanged<>(path("a/y"), 3, null),
              new Change.Renamed<>(path("c"), "c", "d"),
              new Change.Moved<>(path("d"), 2, path("b/n"), 1)));

  /** It has a cap, labels, a step to redo, and checkpoints on and off its line of states. */
  public static final History<Tree<String, Integer>> HISTORY =
      History.of(TREE, 3)
          .checkpoint("start")
          .edit("patched", PATCH::apply)
          .edit(tree -> tree.withValue(2))
          .checkpoint("saved")
          .edit("renamed", tree -> tree.withKey("q"))
          .edit("cleared", tree -> tree.remove(path("a")))
          .undo();

  public static final History<String> PLAIN_HISTORY =
      History.of("one").commit("two", "typed").checkpoint("saved").commit("three").undo();

  private Samples() {}

  /** So many edits of a tree of 1,111 nodes, with a checkpoint at every tenth. */
  public static History<Tree<String, Integer>> edits(int count, int maxUndo) {
    History<Tree<String, Integer>> history = History.of(bushy(10, 3), maxUndo);
    for (int i = 1; i <= count; i++) {
      KeyPath<String> leaf = path("k" + i % 10 + "/k" + i / 10 % 10 + "/k0");
      history = history.commit(history.present().setValue(leaf, -i), "edit");
      history = i % 10 == 0 ? history.checkpoint("at " + i) : history;
    }
    return history;
  }
}
