package dev.coppice.benchmarks;

import clojure.lang.AFn;
import clojure.lang.IKVReduce;
import clojure.lang.IPersistentMap;
import clojure.lang.ITransientMap;
import clojure.lang.PersistentArrayMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Clojure's maps, built through transients. Past eight entries they keep no order. */
final class ClojureTrees extends MapTrees {
  private final AFn walker =
      new AFn() {
        @Override
        @SuppressWarnings("unchecked") // walkAll passes the action as the accumulator.
        public Object invoke(Object action, Object key, Object child) {
          walk((Node) child, (Consumer<Integer>) action);
          return action;
        }
      };

  ClojureTrees() {
    super(PersistentArrayMap.EMPTY);
  }

  @Override
  Object buildAll(List<Spec> children) {
    ITransientMap map = PersistentArrayMap.EMPTY.asTransient();
    for (Spec child : children) {
      map = map.assoc(child.key(), build(child));
    }
    return map.persistent();
  }

  @Override
  @Nullable Node child(Object children, String key) {
    return (Node) ((IPersistentMap) children).valAt(key);
  }

  @Override
  Object with(Object children, String key, Node child) {
    return ((IPersistentMap) children).assoc(key, child);
  }

  @Override
  Object without(Object children, String key) {
    return ((IPersistentMap) children).without(key);
  }

  @Override
  void walkAll(Object children, Consumer<Integer> action) {
    ((IKVReduce) children).kvreduce(walker, action);
  }
}
