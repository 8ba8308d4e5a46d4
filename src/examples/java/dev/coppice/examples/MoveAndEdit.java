package dev.coppice.examples;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.IdIndex;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The end of the tour: one side moves a branch while the other edits a leaf in it. */
final class MoveAndEdit {
  private record Entry(int id, @Nullable Object content) {}

  private MoveAndEdit() {}

  /**
   * The leaf gets {@code newContent}, and the new branch to which it moves {@code branchContent}.
   */
  static void show(
      Tree<String, ?> loaded,
      KeyPath<String> leaf,
      Object newContent,
      Object branchContent,
      PrintStream out) {
    if (leaf.isRoot()) {
      out.printf("%nThere is nothing below the root to move, so the tour ends here.%n");
      return;
    }
    // Files have no ids, so each node gets a number now, and keeps it through the edits.
    AtomicInteger ids = new AtomicInteger();
    Tree<String, Entry> base = loaded.mapValues(value -> new Entry(ids.getAndIncrement(), value));
    int leafId = base.get(leaf).value().id();

    KeyPath<String> moved = leaf.length() == 1 ? leaf : leaf.parent().get();
    String archive = Tour.freeKey(base, "archive");
    Tree<String, Entry> ours =
        base.add(Tree.of(archive, new Entry(ids.get(), branchContent)))
            .move(moved, KeyPath.of(archive));
    Tree<String, Entry> theirs = base.setValue(leaf, new Entry(leafId, newContent));

    // A matching by id sees the same node on both sides, so the edit follows the move.
    Tree<String, Entry> merged = ThreeWay.merge(base, ours, theirs, Matching.byId(Entry::id)).get();
    KeyPath<String> found = IdIndex.of(merged, Entry::id).pathOf(leafId).get();
    out.printf(
        "%nWe move %s into %s, while they set %s to %s.%n",
        moved, archive, leaf.last().get(), newContent);
    out.printf(
        "Merged by id, with no conflict: %s is %s%n", found, merged.get(found).value().content());
  }
}
