package dev.coppice.store;

import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes the numbers, bytes and texts of which stored content is made. */
final class ByteOutput {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Seven bits a byte, low ones first; the top bit says that more follow. */
  void number(int number) {
    int rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }

  /** 0 for null, or else the length plus one and the bytes. */
  void bytes(byte @Nullable [] bytes) {
    number(bytes == null ? 0 : bytes.length + 1);
    if (bytes != null) {
      out.writeBytes(bytes);
    }
  }

  void text(@Nullable String text) {
    bytes(text == null ? null : StringCodec.INSTANCE.encode(text));
  }

  byte[] toByteArray() {
    return out.toByteArray();
  }
}
