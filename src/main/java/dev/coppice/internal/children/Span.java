package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;

/** A run of consecutive children: all of a narrow node, or a part of a wide one's order tree. */
abstract sealed class Span<E extends Keyed> extends Children<E> permits Flat, Branch {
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

  final Chunk<E> chunkAt(long place) {
    Span<E> span = this;
    while (span instanceof Branch<E> branch) {
      span = branch.spans[branch.slot(place)];
    }
    return (Chunk<E>) span;
  }
}
