package dev.coppice.testing;

import java.util.function.Supplier;

/** A generated edit. It names its place by picks, so it fits any version, also a shrunken one. */
public interface Edit<T> {
  /** The new version, and what was done in words, such as "move a/b to c at 0". */
  record Effect<T>(T result, Supplier<String> words) {}

  /** No other edit of the case gets {@code number} or its successor, so they can name new nodes. */
  Effect<T> on(T version, int number);
}
