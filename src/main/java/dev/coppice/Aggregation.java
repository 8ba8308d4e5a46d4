package dev.coppice;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Cursor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The bottom-up fold of one node. With no filters to ask, it is much faster than a walk's. */
final class Aggregation<K, V extends @Nullable Object, R extends @Nullable Object>
    implements Descent<R> {
  private final Tree<K, V> node;
  private final BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f;
  private final Cursor<Tree<K, V>> children;
  private final List<R> results;

  Aggregation(Tree<K, V> node, BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f) {
    this.node = node;
    this.f = f;
    children = new Cursor<>(node.children);
    results = new ArrayList<>(node.childCount());
  }

  @Override
  public @Nullable Descent<R> next() {
    while (children.hasNext()) {
      Tree<K, V> child = children.next();
      if (!child.isLeaf()) {
        return new Aggregation<K, V, R>(child, f);
      }
      results.add(f.apply(child, Collections.<R>emptyList()));
    }
    return null;
  }

  @Override
  public void accept(R result) {
    results.add(result);
  }

  @Override
  public R finish() {
    return f.apply(node, Collections.unmodifiableList(results));
  }
}
