package dev.coppice;

import dev.coppice.internal.GuardedProxy;
import dev.coppice.internal.SerialForms;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.util.ArrayList;
import java.util.List;

/** The serial form of a {@link KeyPath}. Stored streams hold this class's name. */
final class SerialKeyPath implements GuardedProxy {
  @Serial private static final long serialVersionUID = 1;

  private transient KeyPath<?> path;

  SerialKeyPath(KeyPath<?> path) {
    this.path = path;
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForms.writeStart(out);
    out.writeInt(path.length());
    for (Object key : path.keys()) {
      out.writeObject(key);
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.readStart(in, "KeyPath");
    List<Object> keys = new ArrayList<>();
    for (int left = SerialForms.readCount(in, "a path's length"); left > 0; left--) {
      keys.add(SerialForms.read(in, Object.class, "a key of a path"));
    }
    SerialForms.readEnd(in, "KeyPath");
    path = KeyPath.ofAll(keys);
  }

  @Serial
  private Object readResolve() throws InvalidObjectException {
    return SerialForms.resolved(path, "KeyPath");
  }
}
