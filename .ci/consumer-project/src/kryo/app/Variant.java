package app;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Output;

/** Coppice with Kryo alone, which must refuse the types that were not registered. */
final class Variant {
  private Variant() {}

  static void check() throws Exception {
    StoredTypes.checkRefusals(Variant::write, "new JavaSerializer()");
  }

  private static byte[] write(Object value) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    Output out = new Output(1024, -1);
    kryo.writeClassAndObject(out, value);
    return out.toBytes();
  }
}
