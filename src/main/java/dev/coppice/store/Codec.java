package dev.coppice.store;

import dev.coppice.Ordinal;
import java.io.IOException;

/**
 * Turns keys or values into bytes and back, so that a {@link HistoryStore} can save them. Use
 * {@link #strings} for strings and {@link #ordinals} for the keys of an unkeyed tree, and write
 * your own codec for any other type.
 *
 * <pre>{@code
 * Codec<Integer> integers = new Codec<>() {
 *   public byte[] encode(Integer number) {
 *     return ByteBuffer.allocate(4).putInt(number).array();
 *   }
 *
 *   public Integer decode(byte[] bytes) {
 *     return ByteBuffer.wrap(bytes).getInt();
 *   }
 * };
 * System.out.println(integers.decode(integers.encode(42))); // 42
 * }</pre>
 *
 * <p>A codec is never given a null, and must not return one. It must be thread-safe, because
 * threads that share the store call it at the same time.
 *
 * <p>It may run while the store holds its write lock, so it must not write to the same database.
 *
 * @param <X> the type of keys or values
 * @since 1.1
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

  /**
   * The keys of an unkeyed tree. Each is its number in four bytes, the highest first, so 258 is
   * {@code 0, 0, 1, 2}. O(1).
   *
   * @since 2.0
   */
  static Codec<Ordinal> ordinals() {
    return OrdinalCodec.INSTANCE;
  }
}
