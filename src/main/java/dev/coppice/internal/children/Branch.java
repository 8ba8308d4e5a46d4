package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.Arrays;

/** An inner node of the order tree. */
final class Branch<E extends Keyed> extends Span<E> {
  final Span<E>[] spans;

  /** The spans' ids. Versions share this array until a split or join. */
  final int[] ids;

  /** Where this branch's slot lies within a place. */
  final int shift;

  private Branch(Span<E>[] spans, int[] ids, int shift, int count, int weight) {
    super(count, weight);
    this.spans = spans;
    this.ids = ids;
    this.shift = shift;
  }

  static <E extends Keyed> Branch<E> of(Span<E>[] spans, int[] ids) {
    int count = 0;
    int weight = 0;
    for (Span<E> span : spans) {
      count += span.count;
      weight += span.weight;
    }
    int shift = Layout.CHUNK_BITS + spans[0].height() * Layout.BRANCH_BITS;
    return new Branch<>(spans, ids, shift, count, weight);
  }

  @SuppressWarnings("unchecked") // Java cannot create a generic array.
  static <E extends Keyed> Span<E>[] newSpans(int length) {
    return (Span<E>[]) new Span<?>[length];
  }

  int slot(long place) {
    return (int) (place >>> shift) & (Layout.BRANCH_MAX - 1);
  }

  @Override
  int height() {
    return (shift - Layout.CHUNK_BITS) / Layout.BRANCH_BITS + 1;
  }

  /** This branch with one span replaced by a later version of it. */
  Branch<E> with(int slot, Span<E> span) {
    Span<E> old = spans[slot];
    return new Branch<>(
        spansWith(slot, span),
        ids,
        shift,
        count + span.count - old.count,
        weight + span.weight - old.weight);
  }

  @SuppressWarnings("unchecked") // Java cannot name a generic array's class.
  private Span<E>[] spansWith(int slot, Span<E> span) {
    Span<E>[] copy = (Span<E>[]) Arrays.copyOf(spans, spans.length, Span[].class);
    copy[slot] = span;
    return copy;
  }

  Branch<E> slice(int from, int to) {
    return of(Arrays.copyOfRange(spans, from, to), Arrays.copyOfRange(ids, from, to));
  }

  /** This branch with the spans of {@code other} in place of {@code length} of its own. */
  Branch<E> splice(int from, int length, Branch<E> other) {
    return of(
        ArrayEdits.spliced(spans, from, length, other.spans),
        ArrayEdits.spliced(ids, from, length, other.ids));
  }

  Branch<E> with(long place, E item, int growth) {
    int slot = slot(place);
    Span<E> edited =
        spans[slot] instanceof Chunk<E> chunk
            ? chunk.with(place, item, growth)
            : ((Branch<E>) spans[slot]).with(place, item, growth);
    return new Branch<>(spansWith(slot, edited), ids, shift, count, weight + growth);
  }

  @Override
  Branch<E> withItems(Object[] sameKeys, int from) {
    Span<E>[] replaced = newSpans(spans.length);
    boolean changed = false;
    int start = from;
    for (int slot = 0; slot < spans.length; slot++) {
      replaced[slot] = spans[slot].withItems(sameKeys, start);
      changed |= replaced[slot] != spans[slot];
      start += spans[slot].count;
    }
    return changed ? of(replaced, ids) : this;
  }
}
