package app;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.change.Change;
import dev.coppice.change.Conflict;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Rows;
import dev.coppice.history.History;
import java.util.List;

/** A class of the user's. Only its fields' type arguments tell a reader that 2 is a long. */
public final class Plan {
  public Tree<Long, Long> tree;
  public KeyPath<Long> path;
  public Patch<Long, Long> patch;
  public Change<Long, Long> change;
  public Change.Renamed<Long, Long> renamed;
  public History<Tree<Long, Long>> history;
  public Conflict<Long, Long> conflict;
  public List<Rows.Row<Long, Long>> rows;
  public Tree<Ordinal, Long> unkeyed;

  public Plan() {}

  static Plan sample() {
    Tree<Long, Long> leaf = Tree.of(1L, 1L);
    Plan plan = new Plan();
    plan.tree = leaf.add(Tree.of(2L, 2L));
    plan.path = KeyPath.of(2L);
    plan.patch = Patch.between(leaf, plan.tree);
    plan.change = plan.patch.changes().get(0);
    plan.renamed = new Change.Renamed<>(KeyPath.root(), 2L, 3L);
    plan.history = History.of(leaf).commit(plan.tree);
    plan.conflict = ThreeWay.merge(leaf, Tree.of(1L, 2L), Tree.of(1L, 3L)).getLeft().get(0);
    plan.rows = Rows.fromTree(plan.tree).toList();
    plan.unkeyed = Tree.unkeyed(1L, Tree.unkeyed(2L), Tree.unkeyed(2L));
    return plan;
  }

  List<Object> content() {
    return List.of(tree, path, patch, change, renamed, history, conflict, rows, unkeyed);
  }
}
