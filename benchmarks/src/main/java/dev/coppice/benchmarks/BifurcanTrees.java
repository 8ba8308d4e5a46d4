package dev.coppice.benchmarks;

import io.lacuna.bifurcan.IEntry;
import io.lacuna.bifurcan.IMap;
import io.lacuna.bifurcan.Map;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Bifurcan's {@code Map}, built in its linear mode. It keeps no order. */
final class BifurcanTrees extends MapTrees {
  BifurcanTrees() {
    super(new Map<String, Node>());
  }

  @SuppressWarnings("unchecked") // Only such maps are stored.
  private static Map<String, Node> map(Object children) {
    return (Map<String, Node>) children;
  }

  @Override
  Object buildAll(List<Spec> children) {
    IMap<String, Node> map = new Map<String, Node>().linear();
    for (Spec child : children) {
      map = map.put(child.key(), build(child));
    }
    return map.forked();
  }

  @Override
  @Nullable Node child(Object children, String key) {
    return map(children).get(key, null);
  }

  @Override
  Object with(Object children, String key, Node child) {
    return map(children).put(key, child);
  }

  @Override
  Object without(Object children, String key) {
    return map(children).remove(key);
  }

  @Override
  void walkAll(Object children, Consumer<Integer> action) {
    for (IEntry<String, Node> child : map(children)) {
      walk(child.value(), action);
    }
  }
}
