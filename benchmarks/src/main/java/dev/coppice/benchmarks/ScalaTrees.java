package dev.coppice.benchmarks;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.VectorMap;

/** Scala's {@code VectorMap}. */
final class ScalaTrees extends MapTrees {
  ScalaTrees() {
    super(VectorMap.newBuilder().result());
  }

  @SuppressWarnings("unchecked") // Only such maps are stored.
  private static VectorMap<String, Node> map(Object children) {
    return (VectorMap<String, Node>) children;
  }

  @Override
  Object buildAll(List<Spec> children) {
    var builder = VectorMap.<String, Node>newBuilder();
    for (Spec child : children) {
      builder.addOne(new scala.Tuple2<>(child.key(), build(child)));
    }
    return builder.result();
  }

  @Override
  @Nullable Node child(Object children, String key) {
    return map(children).apply(key);
  }

  @Override
  Object with(Object children, String key, Node child) {
    return map(children).updated(key, child);
  }

  @Override
  Object without(Object children, String key) {
    return map(children).removed(key);
  }

  @Override
  void walkAll(Object children, Consumer<Integer> action) {
    for (var entries = map(children).iterator(); entries.hasNext(); ) {
      walk(entries.next()._2(), action);
    }
  }
}
