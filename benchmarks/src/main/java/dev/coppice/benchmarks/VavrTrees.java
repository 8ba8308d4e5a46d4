package dev.coppice.benchmarks;

import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Vavr's {@code LinkedHashMap}. */
final class VavrTrees extends MapTrees {
  VavrTrees() {
    super(LinkedHashMap.empty());
  }

  @SuppressWarnings("unchecked") // Only such maps are stored.
  private static LinkedHashMap<String, Node> map(Object children) {
    return (LinkedHashMap<String, Node>) children;
  }

  @Override
  Object buildAll(List<Spec> children) {
    List<Tuple2<String, Node>> entries = new ArrayList<>(children.size());
    for (Spec child : children) {
      entries.add(Tuple.of(child.key(), build(child)));
    }
    return LinkedHashMap.ofEntries(entries);
  }

  @Override
  @Nullable Node child(Object children, String key) {
    return map(children).get(key).get();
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
    for (Tuple2<String, Node> entry : map(children)) {
      walk(entry._2, action);
    }
  }
}
