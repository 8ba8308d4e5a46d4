package dev.coppice.store;

import dev.coppice.Ordinal;
import java.io.IOException;
import java.nio.ByteBuffer;

/** An ordinal's number in four bytes, the highest first. */
enum OrdinalCodec implements Codec<Ordinal> {
  INSTANCE;

  @Override
  public byte[] encode(Ordinal ordinal) {
    return ByteBuffer.allocate(Integer.BYTES).putInt(ordinal.number()).array();
  }

  @Override
  public Ordinal decode(byte[] bytes) throws IOException {
    if (bytes.length != Integer.BYTES) {
      throw new IOException("an ordinal has 4 bytes, not " + bytes.length);
    }
    return new Ordinal(ByteBuffer.wrap(bytes).getInt());
  }
}
