package dev.coppice.store;

import dev.coppice.internal.history.Splice;
import io.vavr.collection.Vector;

/**
 * For each version of a history, its share of the bytes of the change that brought it. They turn
 * into waste when the version is dropped, so a history that only grows is never written again.
 */
record VersionSizes(Vector<Integer> bytes) {
  /** Versions from a snapshot weigh nothing, or one snapshot would call for the next. */
  static VersionSizes ofSnapshot(Splice<?> splice) {
    return new VersionSizes(Vector.fill(splice.fresh().size(), 0));
  }

  VersionSizes after(Splice<?> splice, byte[] change) {
    int count = splice.fresh().size();
    if (count == 0 && splice.keepFrom() == 0 && splice.keepTo() == splice.resumeAt()) {
      return this;
    }
    return new VersionSizes(
        bytes
            .slice(splice.keepFrom(), splice.keepTo())
            .appendAll(Vector.fill(count, () -> change.length / count))
            .appendAll(bytes.drop(splice.resumeAt())));
  }

  /** The bytes of the versions that a change drops, and its own if it brings none. */
  long wastedBy(Splice<?> splice, byte[] change) {
    return sum(0, splice.keepFrom())
        + sum(splice.keepTo(), splice.resumeAt())
        + (splice.fresh().isEmpty() ? change.length : 0);
  }

  private long sum(int from, int to) {
    return bytes.slice(from, to).foldLeft(0L, (sum, each) -> sum + each);
  }
}
