package dev.coppice.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a user writes without Coppice: a map in a record, with the path copied by hand. Leaves share
 * one empty map. A contestant's class loader loads one subclass, so the JIT inlines its methods.
 */
abstract class MapTrees implements Contestant<MapTrees.Node, String[]> {
  /** The type of {@code children} is the subclass's map from keys to nodes. */
  record Node(Integer value, Object children) {}

  private final Object empty;

  MapTrees(Object empty) {
    this.empty = empty;
  }

  abstract Object buildAll(List<Spec> children);

  abstract @Nullable Node child(Object children, String key);

  abstract Object with(Object children, String key, Node child);

  abstract Object without(Object children, String key);

  /** Calls {@link #walk} on each child. */
  abstract void walkAll(Object children, Consumer<Integer> action);

  @Override
  public final Node build(Spec spec) {
    return new Node(spec.value(), spec.children().isEmpty() ? empty : buildAll(spec.children()));
  }

  @Override
  public final String[] path(List<String> keys) {
    return keys.toArray(String[]::new);
  }

  @Override
  public final Integer get(Node tree, String[] path) {
    Node node = tree;
    for (String key : path) {
      node = below(node, key);
    }
    return node.value;
  }

  @Override
  public final Node setValue(Node tree, String[] path, Integer value) {
    return setValue(tree, path, 0, value);
  }

  private Node setValue(Node node, String[] path, int depth, Integer value) {
    return depth == path.length
        ? new Node(value, node.children)
        : withChild(node, path[depth], setValue(below(node, path[depth]), path, depth + 1, value));
  }

  @Override
  public final Node add(Node tree, String[] parent, String key, Integer value) {
    return add(tree, parent, 0, key, new Node(value, empty));
  }

  /** It does not even check that the key is free, as Coppice does. */
  private Node add(Node node, String[] path, int depth, String key, Node leaf) {
    return depth == path.length
        ? withChild(node, key, leaf)
        : withChild(node, path[depth], add(below(node, path[depth]), path, depth + 1, key, leaf));
  }

  @Override
  public final Node remove(Node tree, String[] path) {
    return remove(tree, path, 0);
  }

  private Node remove(Node node, String[] path, int depth) {
    return depth == path.length - 1
        ? new Node(node.value, without(node.children, path[depth]))
        : withChild(node, path[depth], remove(below(node, path[depth]), path, depth + 1));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // It spares each leaf an iterator.
  public final void walk(Node node, Consumer<Integer> action) {
    action.accept(node.value);
    if (node.children != empty) {
      walkAll(node.children, action);
    }
  }

  private Node below(Node node, String key) {
    return requireNonNull(child(node.children, key));
  }

  private Node withChild(Node node, String key, Node child) {
    return new Node(node.value, with(node.children, key, child));
  }
}
