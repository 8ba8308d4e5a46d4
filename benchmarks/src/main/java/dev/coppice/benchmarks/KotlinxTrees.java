package dev.coppice.benchmarks;

import java.util.List;
import java.util.function.Consumer;
import kotlinx.collections.immutable.ExtensionsKt;
import kotlinx.collections.immutable.PersistentMap;
import org.jspecify.annotations.Nullable;

/** kotlinx.collections.immutable's ordered {@code persistentMapOf}. */
final class KotlinxTrees extends MapTrees {
  KotlinxTrees() {
    super(ExtensionsKt.persistentMapOf());
  }

  @SuppressWarnings("unchecked") // Only such maps are stored.
  private static PersistentMap<String, Node> map(Object children) {
    return (PersistentMap<String, Node>) children;
  }

  @Override
  Object buildAll(List<Spec> children) {
    PersistentMap.Builder<String, Node> builder =
        ExtensionsKt.<String, Node>persistentMapOf().builder();
    for (Spec child : children) {
      builder.put(child.key(), build(child));
    }
    return builder.build();
  }

  @Override
  @Nullable Node child(Object children, String key) {
    return map(children).get(key);
  }

  @Override
  Object with(Object children, String key, Node child) {
    return map(children).putting(key, child);
  }

  @Override
  Object without(Object children, String key) {
    return map(children).removing(key);
  }

  @Override
  void walkAll(Object children, Consumer<Integer> action) {
    for (Node child : map(children).values()) {
      walk(child, action);
    }
  }
}
