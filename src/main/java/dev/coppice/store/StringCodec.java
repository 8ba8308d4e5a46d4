package dev.coppice.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;

/** UTF-8 that keeps half a surrogate pair, which the JDK's encoder would turn into "?". */
enum StringCodec implements Codec<String> {
  INSTANCE;

  private static final byte SURROGATE_LEAD = (byte) 0xED;

  /** Whether a code point, as a string gives it, is half of a pair. */
  static boolean isHalf(int codePoint) {
    return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
  }

  @Override
  public byte[] encode(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length());
    int done = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int c = text.codePointAt(i);
      if (isHalf(c)) {
        bytes.writeBytes(text.substring(done, i).getBytes(UTF_8));
        bytes.write(SURROGATE_LEAD);
        bytes.write(0x80 | ((c >> 6) & 0x3F));
        bytes.write(0x80 | (c & 0x3F));
        done = i + 1;
      }
    }
    bytes.writeBytes(text.substring(done).getBytes(UTF_8));
    return bytes.toByteArray();
  }

  @Override
  public String decode(byte[] bytes) throws IOException {
    String plain = new String(bytes, UTF_8);
    if (plain.indexOf(0xFFFD) < 0) {
      return plain;
    }
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (int i = 0; i + 2 < bytes.length; i++) {
      if (i >= done && bytes[i] == SURROGATE_LEAD) {
        text.append(new String(bytes, done, i - done, UTF_8));
        text.append((char) (0xD000 | ((bytes[i + 1] & 0x3F) << 6) | (bytes[i + 2] & 0x3F)));
        done = i + 3;
      }
    }
    String whole = text.append(new String(bytes, done, bytes.length - done, UTF_8)).toString();
    if (!Arrays.equals(encode(whole), bytes)) {
      throw new IOException("the bytes are not UTF-8");
    }
    return whole;
  }
}
