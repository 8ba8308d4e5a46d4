package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import java.io.Serial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns a whole set of children into a container, with every check that a node needs. */
final class Assembly {
  private Assembly() {}

  /** The container of a caller's children, for a root with this key. */
  static <K, V extends @Nullable Object> Children<Tree<K, V>> collect(
      K key, Children<Tree<K, V>> old, Iterable<? extends Tree<K, V>> children) {
    if (children instanceof Collection<?> collection && collection.isEmpty()) {
      return Children.empty();
    }
    Children<Tree<K, V>> ready = Children.behind(children);
    if (ready != null) {
      return ready.count() == old.count() && Gap.between(old, ready).isEmpty() ? old : ready;
    }
    Object[] items = copy(children);
    return of(KeyPath::root, key, old, items, i -> holds(old, (Tree<?, ?>) items[i]));
  }

  @SuppressWarnings("ReferenceEquality") // An equal node from elsewhere is an arrival.
  private static boolean holds(Children<?> children, Tree<?, ?> node) {
    return children.find(node.key()) == node;
  }

  /**
   * The container of {@code items}, an array that the caller gives up. It shares what it can with
   * {@code old}. The path is asked for only to refuse.
   *
   * @param stays as for {@link Numbering#settle}; null if the keys are given, so that a repeated
   *     ordinal is refused like any other key
   */
  static <K, V extends @Nullable Object> Children<Tree<K, V>> of(
      Supplier<KeyPath<K>> path,
      K key,
      Children<?> old,
      Object[] items,
      @Nullable IntPredicate stays) {
    long size = 1;
    for (Object item : items) {
      size += ((Tree<?, ?>) requireNonNull(item, "a child is null")).size();
    }
    if (size > Integer.MAX_VALUE) {
      throw Refusals.tooLarge(path.get(), size);
    }
    if (old.hasKeysOf(items)) {
      return old.withSameKeys(items);
    }
    // Looking for ordinals would slow other trees down, so mixed keys are settled on a clash.
    if (stays != null && items.length > 0 && !(((Tree<?, ?>) items[0]).key() instanceof Ordinal)) {
      try {
        return Children.of(items, (Tree<K, V> repeated) -> new Clash());
      } catch (Clash expected) {
        // It is settled or refused below.
      }
    }
    if (stays != null) {
      Numbering.settle(Children.empty(), items, stays);
    }
    return Children.of(
        items, (Tree<K, V> repeated) -> Refusals.duplicateKey(path.get(), key, repeated.key()));
  }

  private static final class Clash extends RuntimeException {
    @Serial private static final long serialVersionUID = 1;

    Clash() {
      super(null, null, false, false);
    }
  }

  /** A root numbered 0, whose children are those of an array that the caller gives up. */
  static <V extends @Nullable Object> Tree<Ordinal, V> unkeyed(V value, Object[] children) {
    if (value instanceof Tree) {
      throw Refusals.treeAsUnkeyedValue();
    }
    Ordinal key = Numbering.ordinal(0);
    return new Tree<>(
        key,
        value,
        children.length == 0
            ? Children.empty()
            : of(KeyPath::root, key, Children.empty(), Numbering.byPosition(children), null));
  }

  /** The children, or the keys of a path, in an array that nobody else holds. */
  static Object[] copy(Iterable<?> children) {
    if (children.getClass() == ArrayList.class) {
      return ((Collection<?>) children).toArray();
    }
    if (children instanceof Collection<?> collection) {
      // Another class might keep the array that it hands out, or hand out a narrower one.
      Object[] items = collection.toArray();
      return Arrays.copyOf(items, items.length, Object[].class);
    }
    List<Object> items = new ArrayList<>();
    children.forEach(items::add);
    return items.toArray();
  }
}
