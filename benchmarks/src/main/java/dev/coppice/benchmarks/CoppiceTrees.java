package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Coppice, through its public API. */
final class CoppiceTrees implements Contestant<Tree<String, Integer>, KeyPath<String>> {
  @Override
  public Tree<String, Integer> build(Spec spec) {
    if (spec.children().isEmpty()) {
      return Tree.of(spec.key(), spec.value());
    }
    List<Tree<String, Integer>> children = new ArrayList<>(spec.children().size());
    for (Spec child : spec.children()) {
      children.add(build(child));
    }
    return Tree.ofAll(spec.key(), spec.value(), children);
  }

  @Override
  public KeyPath<String> path(List<String> keys) {
    return KeyPath.ofAll(keys);
  }

  @Override
  public Integer get(Tree<String, Integer> tree, KeyPath<String> path) {
    return tree.get(path).value();
  }

  @Override
  public Tree<String, Integer> setValue(
      Tree<String, Integer> tree, KeyPath<String> path, Integer value) {
    return tree.setValue(path, value);
  }

  @Override
  public Tree<String, Integer> add(
      Tree<String, Integer> tree, KeyPath<String> parent, String key, Integer value) {
    return tree.add(parent, Tree.of(key, value));
  }

  @Override
  public Tree<String, Integer> remove(Tree<String, Integer> tree, KeyPath<String> path) {
    return tree.remove(path);
  }

  @Override
  public void walk(Tree<String, Integer> tree, Consumer<Integer> action) {
    tree.walk().forEach(node -> action.accept(node.value()));
  }
}
