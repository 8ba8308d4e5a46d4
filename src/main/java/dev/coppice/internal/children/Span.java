package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;

/** A node of the order tree: a run of consecutive children. */
abstract sealed class Span<E extends Keyed> extends Children<E> permits Chunk, Branch {
  Span(int count, int weight) {
    super(count, weight);
  }

  /** The part of a place that lies within its chunk. */
  static int offset(long place) {
    return (int) place & (Layout.CHUNK_MAX - 1);
  }

  /** The number of branches on the way down to a chunk. */
  abstract int height();

  /** This span with its children replaced by those of {@code sameKeys} from {@code from} on. */
  abstract Span<E> withItems(Object[] sameKeys, int from);

  @Override
  final Span<E> withItems(Object[] sameKeys) {
    return withItems(sameKeys, 0);
  }

  final Chunk<E> chunkAt(long place) {
    Span<E> span = this;
    while (span instanceof Branch<E> branch) {
      span = branch.spans[branch.slot(place)];
    }
    return (Chunk<E>) span;
  }
}
