package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.Descent;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The bottom-up fold of one node. Each of its children gives way to its result in one array. */
@SuppressWarnings("unchecked") // An element is a child until it is replaced by its result.
final class Aggregation<K, V extends @Nullable Object, R extends @Nullable Object>
    implements Descent<R> {
  private final Tree<K, V> node;
  private final BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f;
  private final @Nullable Object[] items;
  private int done;

  Aggregation(Tree<K, V> node, BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f) {
    this.node = node;
    this.f = f;
    items = node.children.toArray();
  }

  @Override
  public @Nullable Descent<R> next() {
    while (done < items.length) {
      Tree<K, V> child = (Tree<K, V>) requireNonNull(items[done]);
      if (!child.isLeaf()) {
        return new Aggregation<K, V, R>(child, f);
      }
      accept(f.apply(child, Collections.<R>emptyList()));
    }
    return null;
  }

  @Override
  public void accept(R result) {
    items[done++] = result;
  }

  @Override
  public R finish() {
    return f.apply(node, (List<R>) Collections.unmodifiableList(Arrays.asList(items)));
  }
}
