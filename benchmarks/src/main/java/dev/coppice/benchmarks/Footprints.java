package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.IdIndex;
import dev.coppice.history.History;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jol.info.GraphStats;

/** Retained bytes by JOL, without keys and values. */
final class Footprints {
  private static final int STEPS = 10_000;

  private Footprints() {}

  static double bytesPerNode(Library library, Shape shape) {
    Spec spec = shape.spec();
    Object[] payload = spec.payload().toArray();
    return bytesBeyond(payload, library.contestant().build(spec)) / (payload.length / 2.0);
  }

  static double bytesPerIndexedNode() {
    Tree<String, Integer> tree = new CoppiceTrees().build(Shape.BUSHY.spec());
    return bytesBeyond(tree, IdIndex.of(tree, value -> value)) / tree.size();
  }

  /** Steps set a value at a random path or, if mixed, in turn also add and remove a leaf there. */
  static double bytesPerUndoStep(Shape shape, boolean mixed) {
    Spec spec = shape.spec();
    History<Tree<String, Integer>> history = History.of(new CoppiceTrees().build(spec));
    List<Object> payload = new ArrayList<>(List.of(history.present()));
    KeyPath<String> added = KeyPath.root();
    for (List<String> keys : spec.randomPaths(STEPS)) {
      Tree<String, Integer> tree = history.present();
      KeyPath<String> path = KeyPath.ofAll(keys);
      Tree<String, Integer> leaf = Tree.of("new" + history.undoCount(), -1 - history.undoCount());
      payload.addAll(List.of(leaf.key(), leaf.value()));
      switch (mixed ? history.undoCount() % 3 : 0) {
        case 0 -> history = history.commit(tree.setValue(path, leaf.value()));
        case 1 -> {
          Zipper<String, Integer> beside = tree.zipper(path).insertAfter(leaf);
          added = beside.nextSibling().get().path();
          history = history.commit(beside.toTree());
        }
        default -> history = history.commit(tree.remove(added));
      }
    }
    return bytesBeyond(payload, history) / history.undoCount();
  }

  private static double bytesBeyond(Object known, Object measured) {
    return (double)
        (GraphStats.parseInstance(List.of(known, measured)).totalSize()
            - GraphStats.parseInstance(List.of(known)).totalSize());
  }
}
