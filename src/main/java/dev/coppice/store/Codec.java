package dev.coppice.store;

import java.io.IOException;

/**
 * Turns keys or values into bytes and back, for a {@link HistoryStore}. It is never given a null,
 * and must not return one. Threads that share the store call it at the same time.
 *
 * @param <X> the type of keys or values
 */
public interface Codec<X> {
  /** The bytes from which {@link #decode} makes the same content, in any later process too. */
  byte[] encode(X x) throws IOException;

  /** The key or value that {@link #encode} gave these bytes for. */
  X decode(byte[] bytes) throws IOException;

  /** Strings as UTF-8. Half a surrogate pair is kept too, in three bytes like its neighbours. */
  static Codec<String> strings() {
    return StringCodec.INSTANCE;
  }
}
