package dev.coppice.store;

import dev.coppice.internal.history.Splice.Cut;
import io.vavr.collection.Vector;

/**
 * For each version of a history, its share of the bytes of the change that brought it. They turn
 * into waste when the version is dropped, so a history that only grows is never written again.
 */
record VersionSizes(Vector<Integer> bytes) {
  /** Versions from a snapshot weigh nothing, or one snapshot would call for the next. */
  static VersionSizes ofSnapshot(Cut<?> cut) {
    return new VersionSizes(Vector.fill(cut.fresh().size(), 0));
  }

  VersionSizes after(Cut<?> cut, byte[] change) {
    int count = cut.fresh().size();
    if (cut.changesNothing()) {
      return this;
    }
    return new VersionSizes(
        bytes
            .slice(cut.keepFrom(), cut.keepTo())
            .appendAll(Vector.fill(count, () -> change.length / count))
            .appendAll(bytes.drop(cut.resumeAt())));
  }

  /** The bytes of the versions that a change drops, and its own if it brings none. */
  long wastedBy(Cut<?> cut, byte[] change) {
    return sum(0, cut.keepFrom())
        + sum(cut.keepTo(), cut.resumeAt())
        + (cut.fresh().isEmpty() ? change.length : 0);
  }

  private long sum(int from, int to) {
    return bytes.slice(from, to).foldLeft(0L, (sum, each) -> sum + each);
  }
}
