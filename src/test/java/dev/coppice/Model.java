package dev.coppice;

import dev.coppice.TreeException.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A tree of plain lists, with the edits written in the obvious way. */
record Model(String key, Integer value, List<Model> children) {
  static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;
    final Reason reason;

    Refused(Reason reason) {
      this.reason = reason;
    }
  }

  Model {
    require(
        children.stream().map(Model::key).distinct().count() == children.size(),
        Reason.DUPLICATE_KEY);
  }

  private static void require(boolean holds, Reason otherwise) {
    if (!holds) {
      throw new Refused(otherwise);
    }
  }

  static Model wide(String key, int width, IntFunction<String> keys) {
    return new Model(
        key,
        0,
        IntStream.range(0, width).mapToObj(i -> new Model(keys.apply(i), i, List.of())).toList());
  }

  static Model of(Tree<String, Integer> tree) {
    return new Model(tree.key(), tree.value(), tree.children().stream().map(Model::of).toList());
  }

  Tree<String, Integer> toTree() {
    return Tree.ofAll(key, value, children.stream().map(Model::toTree).toList());
  }

  int size() {
    return 1 + children.stream().mapToInt(Model::size).sum();
  }

  /** A path that the number picks; now and then one that leads nowhere. */
  List<String> somePath(int number) {
    List<String> path = new ArrayList<>();
    Model node = this;
    for (int rest = number; rest % 3 > 0 && !node.children.isEmpty(); rest /= 7) {
      node = node.children.get(rest / 3 % node.children.size());
      path.add(node.key);
    }
    if (number % 23 == 22) {
      path.add("missing");
    }
    return path;
  }

  int widthAt(List<String> path) {
    return path.contains("missing") ? 0 : get(path).children.size();
  }

  private int indexOf(String childKey) {
    return children.stream().map(Model::key).toList().indexOf(childKey);
  }

  private Model get(List<String> path) {
    if (path.isEmpty()) {
      return this;
    }
    require(indexOf(path.get(0)) >= 0, Reason.NO_SUCH_PATH);
    return children.get(indexOf(path.get(0))).get(path.subList(1, path.size()));
  }

  Model withKey(String newKey) {
    return new Model(newKey, value, children);
  }

  Model withValue(Integer newValue) {
    return new Model(key, newValue, children);
  }

  Model update(List<String> path, UnaryOperator<Model> f) {
    return path.isEmpty() ? f.apply(this) : splice(path, node -> List.of(f.apply(node)));
  }

  /** Replaces a node by any number of nodes. */
  Model splice(List<String> path, Function<Model, List<Model>> f) {
    require(!path.isEmpty(), Reason.ROOT);
    int index = indexOf(path.get(0));
    require(index >= 0, Reason.NO_SUCH_PATH);
    List<Model> edited = new ArrayList<>(children);
    Model child = edited.remove(index);
    edited.addAll(
        index,
        path.size() == 1 ? f.apply(child) : List.of(child.splice(path.subList(1, path.size()), f)));
    return new Model(key, value, edited);
  }

  /** A null index means last. */
  Model insert(List<String> parent, Integer index, Model child) {
    return update(
        parent,
        node -> {
          List<Model> edited = new ArrayList<>(node.children);
          require(index == null || (index >= 0 && index <= edited.size()), Reason.BAD_INDEX);
          edited.add(index == null ? edited.size() : index, child);
          return new Model(node.key, node.value, edited);
        });
  }

  Model move(List<String> path, List<String> parent, Integer index) {
    Model without = splice(path, node -> List.of());
    get(parent);
    require(
        parent.size() < path.size() || !parent.subList(0, path.size()).equals(path), Reason.CYCLE);
    return without.insert(parent, index, get(path));
  }

  Model put(List<String> path, Integer newValue) {
    if (path.isEmpty()) {
      return withValue(newValue);
    }
    Model filler = new Model(path.get(0), -1, List.of());
    Model parent = indexOf(path.get(0)) >= 0 ? this : insert(List.of(), null, filler);
    return parent.update(
        path.subList(0, 1), child -> child.put(path.subList(1, path.size()), newValue));
  }

  Model merge(Model other, BinaryOperator<Integer> resolve) {
    require(key.equals(other.key), Reason.KEY_MISMATCH);
    List<Model> merged = new ArrayList<>(children);
    List<String> keys = children.stream().map(Model::key).toList();
    for (Model theirs : other.children) {
      int index = keys.indexOf(theirs.key);
      if (index < 0) {
        merged.add(theirs);
      } else {
        merged.set(index, children.get(index).merge(theirs, resolve));
      }
    }
    return new Model(key, resolve.apply(value, other.value), merged);
  }
}
