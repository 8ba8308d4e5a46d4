package dev.coppice.internal;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;

/** Kryo's part of {@link SerializerGuard}. It links with Kryo 4 and 5. */
public final class KryoRefusal extends Serializer<Object> {
  /** Copies in memory lose nothing, so they are let through. */
  public KryoRefusal() {
    setImmutable(true);
  }

  @Override
  public void write(Kryo kryo, Output output, Object object) {
    throw refusal();
  }

  @Override
  public Object read(Kryo kryo, Input input, Class<?> type) {
    throw refusal();
  }

  private static KryoException refusal() {
    return new KryoException(
        "Kryo cannot write or read Coppice's types field by field: call kryo.register(type, new"
            + " JavaSerializer()) for Tree, KeyPath, Patch and History, and store no others");
  }
}
