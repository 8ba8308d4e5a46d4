package dev.coppice.convert;

import dev.coppice.internal.parsed.Scalars;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Hashes of 64 bits for the parts of a document. Text is read character by character, because a
 * file can hold any number of strings with one {@code hashCode}.
 */
final class Fingerprints {
  private Fingerprints() {}

  /** Equal for scalars that are {@linkplain Scalars#same the same}. */
  static long ofScalar(@Nullable Object scalar) {
    if (scalar instanceof byte[] bytes) {
      return ofText(new String(bytes, StandardCharsets.ISO_8859_1));
    } else if (scalar instanceof String || scalar instanceof Number) {
      return ofText(String.valueOf(Scalars.idText(scalar)));
    }
    return scalar == null ? 0 : combine(1, scalar.hashCode());
  }

  static long ofText(String text) {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = combine(hash, text.charAt(i));
    }
    return hash;
  }

  /** Depends on the order of the two, and mixes well enough that results may be added up. */
  static long combine(long first, long second) {
    long hash = (first + 1) * 0x9E3779B97F4A7C15L;
    hash = ((hash ^ (hash >>> 29)) + second) * 0xBF58476D1CE4E5B9L;
    return hash ^ (hash >>> 32);
  }
}
