package dev.coppice.benchmarks;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pcollections.OrderedPMap;

/** PCollections' {@code OrderedPMap}, which has no bulk builder. */
final class PCollectionsTrees extends MapTrees {
  PCollectionsTrees() {
    super(OrderedPMap.empty());
  }

  @SuppressWarnings("unchecked") // Only such maps are stored.
  private static OrderedPMap<String, Node> map(Object children) {
    return (OrderedPMap<String, Node>) children;
  }

  @Override
  Object buildAll(List<Spec> children) {
    OrderedPMap<String, Node> map = OrderedPMap.empty();
    for (Spec child : children) {
      map = map.plus(child.key(), build(child));
    }
    return map;
  }

  @Override
  @Nullable Node child(Object children, String key) {
    return map(children).get(key);
  }

  @Override
  Object with(Object children, String key, Node child) {
    return map(children).plus(key, child);
  }

  @Override
  Object without(Object children, String key) {
    return map(children).minus(key);
  }

  @Override
  void walkAll(Object children, Consumer<Integer> action) {
    for (Node child : map(children).values()) {
      walk(child, action);
    }
  }
}
