package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.Descent;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The bottom-up fold. It recurses on the stack to a fixed depth, and below that as a {@link
 * Descent}. Either way, each of a node's children gives way to its result in one array.
 */
@SuppressWarnings("unchecked") // An element is a child until it is replaced by its result.
final class Aggregation<K, V extends @Nullable Object, R extends @Nullable Object>
    implements Descent<R> {
  private final Tree<K, V> node;
  private final BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f;
  private final @Nullable Object[] items;
  private int done;

  private Aggregation(
      Tree<K, V> node, BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f) {
    this.node = node;
    this.f = f;
    items = node.children.toArray();
  }

  static <K, V extends @Nullable Object, R extends @Nullable Object> R of(
      Tree<K, V> node, BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f, int depth) {
    if (depth == STACK_DEPTH) {
      return Descent.run(new Aggregation<K, V, R>(node, f));
    }
    @Nullable Object[] items = node.children.toArray();
    for (int i = 0; i < items.length; i++) {
      Tree<K, V> child = (Tree<K, V>) requireNonNull(items[i]);
      items[i] =
          child.isLeaf()
              ? f.apply(child, Collections.<R>emptyList())
              : Aggregation.<K, V, R>of(child, f, depth + 1);
    }
    return f.apply(node, Aggregation.<R>results(items));
  }

  private static <R extends @Nullable Object> List<R> results(@Nullable Object[] items) {
    return (List<R>) Collections.unmodifiableList(Arrays.asList(items));
  }

  @Override
  public @Nullable Descent<R> next() {
    return done == items.length
        ? null
        : new Aggregation<K, V, R>((Tree<K, V>) requireNonNull(items[done]), f);
  }

  @Override
  public void accept(R result) {
    items[done++] = result;
  }

  @Override
  public R finish() {
    return f.apply(node, Aggregation.<R>results(items));
  }
}
