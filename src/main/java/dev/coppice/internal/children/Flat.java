package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Children in one array. Where that is a whole container, a place is a position. */
abstract sealed class Flat<E extends Keyed> extends Span<E> permits Chunk, HashedArray {
  final Object[] items;

  Flat(Object[] items, int weight) {
    super(items.length, weight);
    this.items = items;
  }

  @SuppressWarnings("unchecked") // Only E is stored; an Object[] spares the store checks.
  final E item(int offset) {
    return (E) items[offset];
  }

  final @Nullable E itemOrNull(int offset) {
    return offset < 0 ? null : item(offset);
  }

  @Override
  final int height() {
    return 0;
  }

  /** Other children that have the same keys in the same order. */
  abstract Flat<E> holding(Object[] sameKeys, int weight);

  @Override
  final Flat<E> withItems(Object[] sameKeys, int from) {
    int newWeight = 0;
    boolean changed = false;
    for (int i = 0; i < count; i++) {
      newWeight += ((Keyed) sameKeys[from + i]).size();
      changed |= sameKeys[from + i] != items[i];
    }
    if (!changed) {
      return this;
    }
    boolean whole = sameKeys.length == count;
    return holding(whole ? sameKeys : Arrays.copyOfRange(sameKeys, from, from + count), newWeight);
  }
}
