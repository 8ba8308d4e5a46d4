package dev.coppice.store;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ByteOutput} wrote. */
final class ByteInput {
  private final byte[] content;
  private int at;

  ByteInput(byte[] content) {
    this.content = content;
  }

  int number() throws IOException {
    long number = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += 7) {
      byte next = content[take(1)];
      number |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return Math.toIntExact(number);
      }
    }
    throw new IOException("a number is too long");
  }

  byte @Nullable [] optionalBytes() throws IOException {
    int length = number() - 1;
    return length < 0 ? null : Arrays.copyOfRange(content, take(length), at);
  }

  byte[] bytes(String what) throws IOException {
    byte[] bytes = optionalBytes();
    if (bytes == null) {
      throw new IOException(what + " is missing");
    }
    return bytes;
  }

  @Nullable String optionalText() throws IOException {
    byte[] bytes = optionalBytes();
    return bytes == null ? null : StringCodec.INSTANCE.decode(bytes);
  }

  String text() throws IOException {
    return StringCodec.INSTANCE.decode(bytes("a name"));
  }

  void end() throws IOException {
    if (at < content.length) {
      throw new IOException("bytes are left over");
    }
  }

  private int take(int count) throws IOException {
    if (count > content.length - at) {
      throw new IOException("it ends too soon");
    }
    at += count;
    return at - count;
  }
}
