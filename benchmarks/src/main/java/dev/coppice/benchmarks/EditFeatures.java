package dev.coppice.benchmarks;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.history.TreeRef;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;

/** Edits at a hundred leaves, beside the basic edits that they stand for, and undo. */
final class EditFeatures {
  private static final Comparator<Tree<String, Integer>> BY_KEY = comparing(Tree::key);
  private static final Tree<String, Integer> NEW = Tree.of("key4a", -1);

  static final List<Feature> ALL =
      List.of(
          Feature.of(
              "`updateAll`, over a loop",
              in -> in.tree().updateAll(in.leaves(), leaf -> leaf.withValue(-1)),
              in -> inTurn(in, (tree, leaf) -> tree.setValue(leaf, -1))),
          Feature.of(
              "`removeAll`, over a loop",
              in -> in.tree().removeAll(in.leaves()),
              in -> inTurn(in, Tree::remove)),
          Feature.of(
              "`addSorted`",
              in -> eachAlone(in, (tree, leaf) -> tree.addSorted(leaf.parent().get(), NEW, BY_KEY)),
              in -> eachAlone(in, EditFeatures::addSorted)),
          Feature.of(
              "`moveTo`, over `remove` and `add`",
              in -> eachAlone(in, (tree, leaf) -> tree.moveTo(leaf, KeyPath.of("moved"), 0)),
              in ->
                  eachAlone(
                      in, (tree, leaf) -> tree.remove(leaf).add(tree.get(leaf).withKey("moved")))),
          Feature.of(
              "`removeUpward`",
              in -> inTurn(in, (tree, leaf) -> tree.removeUpward(leaf, Tree::isLeaf)),
              in -> inTurn(in, EditFeatures::removeUpward)),
          Feature.of(
              "`TreeRef.update`, over an `AtomicReference`",
              EditFeatures::throughTreeRef,
              EditFeatures::throughAtomic),
          Feature.of(
              "a `History`'s edits and undos, over a stack",
              EditFeatures::undoInHistory,
              EditFeatures::undoOnStack));

  private interface Edit
      extends BiFunction<Tree<String, Integer>, KeyPath<String>, Tree<String, Integer>> {}

  private EditFeatures() {}

  private static Tree<String, Integer> inTurn(Input in, Edit edit) {
    Tree<String, Integer> tree = in.tree();
    for (KeyPath<String> leaf : in.leaves()) {
      tree = edit.apply(tree, leaf);
    }
    return tree;
  }

  private static List<Tree<String, Integer>> eachAlone(Input in, Edit edit) {
    return in.leaves().stream().map(leaf -> edit.apply(in.tree(), leaf)).toList();
  }

  private static Tree<String, Integer> addSorted(Tree<String, Integer> tree, KeyPath<String> leaf) {
    KeyPath<String> parent = leaf.parent().get();
    int missing = Collections.binarySearch(tree.get(parent).children(), NEW, BY_KEY);
    return tree.insert(parent, -missing - 1, NEW);
  }

  private static Tree<String, Integer> removeUpward(
      Tree<String, Integer> tree, KeyPath<String> leaf) {
    KeyPath<String> top = leaf;
    while (top.length() > 1 && tree.get(top.parent().get()).childCount() == 1) {
      top = top.parent().get();
    }
    return tree.remove(top);
  }

  private static Tree<String, Integer> throughTreeRef(Input in) {
    TreeRef<String, Integer> ref = TreeRef.of(in.tree());
    in.leaves().forEach(leaf -> ref.update(tree -> tree.setValue(leaf, -1)));
    return ref.get();
  }

  private static Tree<String, Integer> throughAtomic(Input in) {
    AtomicReference<Tree<String, Integer>> ref = new AtomicReference<>(in.tree());
    in.leaves().forEach(leaf -> ref.updateAndGet(tree -> tree.setValue(leaf, -1)));
    return requireNonNull(ref.get());
  }

  private static Tree<String, Integer> undoInHistory(Input in) {
    History<Tree<String, Integer>> history = History.of(in.tree(), in.leaves().size());
    for (KeyPath<String> leaf : in.leaves()) {
      history = history.edit(tree -> tree.setValue(leaf, -1));
    }
    while (history.undoCount() > 1) {
      history = history.undo();
    }
    return history.present();
  }

  private static Tree<String, Integer> undoOnStack(Input in) {
    Deque<Tree<String, Integer>> past = new ArrayDeque<>();
    Deque<Tree<String, Integer>> future = new ArrayDeque<>();
    Tree<String, Integer> present = in.tree();
    for (KeyPath<String> leaf : in.leaves()) {
      past.push(present);
      present = present.setValue(leaf, -1);
    }
    while (past.size() > 1) {
      future.push(present);
      present = past.pop();
    }
    return present;
  }
}
