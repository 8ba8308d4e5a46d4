package dev.coppice.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A mutable {@code LinkedHashMap}, the floor for reads. Its edits are not measured. */
final class JdkTrees extends MapTrees {
  JdkTrees() {
    super(new LinkedHashMap<String, Node>());
  }

  @SuppressWarnings("unchecked") // Only such maps are stored.
  private static Map<String, Node> map(Object children) {
    return (Map<String, Node>) children;
  }

  @Override
  Object buildAll(List<Spec> children) {
    Map<String, Node> map = new LinkedHashMap<>(children.size() * 4 / 3 + 1);
    for (Spec child : children) {
      map.put(child.key(), build(child));
    }
    return map;
  }

  @Override
  @Nullable Node child(Object children, String key) {
    return map(children).get(key);
  }

  @Override
  Object with(Object children, String key, Node child) {
    Map<String, Node> copy = new LinkedHashMap<>(map(children));
    copy.put(key, child);
    return copy;
  }

  @Override
  Object without(Object children, String key) {
    Map<String, Node> copy = new LinkedHashMap<>(map(children));
    copy.remove(key);
    return copy;
  }

  @Override
  void walkAll(Object children, Consumer<Integer> action) {
    for (Node child : map(children).values()) {
      walk(child, action);
    }
  }
}
