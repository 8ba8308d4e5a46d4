package dev.coppice.internal.pairing;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hashes of 64 bits, which are equal for equal values. Text is read character by character, also
 * inside maps and lists, because a file can hold any number of strings with one {@code hashCode}.
 */
public final class Fingerprints {
  /** Maps and lists below this depth are left unread, so that no value overflows the stack. */
  private static final int MAX_DEPTH = 8;

  private Fingerprints() {}

  public static long of(@Nullable Object value) {
    return of(value, MAX_DEPTH);
  }

  private static long of(@Nullable Object value, int depth) {
    long hash = 0;
    if (value instanceof String text) {
      for (int i = 0; i < text.length(); i++) {
        hash = combine(hash, text.charAt(i));
      }
    } else if (value instanceof List<?> list) {
      for (Object item : depth == 0 ? List.of() : list) {
        hash = combine(hash, of(item, depth - 1));
      }
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : (depth == 0 ? Map.of() : map).entrySet()) {
        hash += combine(of(entry.getKey(), depth - 1), of(entry.getValue(), depth - 1));
      }
    } else if (value != null) {
      hash = combine(1, value.hashCode());
    }
    return hash;
  }

  /** Depends on the order of the two, and mixes well enough that results may be added up. */
  public static long combine(long first, long second) {
    long hash = (first + 1) * 0x9E3779B97F4A7C15L;
    hash = ((hash ^ (hash >>> 29)) + second) * 0xBF58476D1CE4E5B9L;
    return hash ^ (hash >>> 32);
  }
}
