package dev.coppice.history;

import dev.coppice.internal.GuardedProxy;
import dev.coppice.internal.SerialForms;
import dev.coppice.internal.history.Packing;
import dev.coppice.internal.history.StoredHistory;
import dev.coppice.internal.history.StoredHistory.Checkpoint;
import dev.coppice.internal.history.StoredHistory.Step;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.util.ArrayList;
import java.util.List;

/** The serial form of a {@link History}. Stored streams hold this class's name. */
final class SerialHistory implements GuardedProxy {
  @Serial private static final long serialVersionUID = 1;

  private transient History<?> history;

  SerialHistory(History<?> history) {
    this.history = history;
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    StoredHistory stored = Packing.pack(history);
    SerialForms.writeStart(out);
    out.writeBoolean(stored.patched());
    out.writeInt(stored.maxUndo());
    out.writeInt(stored.present());
    out.writeObject(stored.first());
    out.writeInt(stored.steps().size());
    for (Step step : stored.steps()) {
      out.writeBoolean(step.label() != null);
      if (step.label() != null) {
        out.writeObject(step.label());
      }
      out.writeObject(step.content());
    }
    out.writeInt(stored.checkpoints().size());
    for (Checkpoint checkpoint : stored.checkpoints()) {
      out.writeObject(checkpoint.name());
      out.writeInt(checkpoint.from());
      out.writeObject(checkpoint.content());
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.readStart(in, "History");
    boolean patched = in.readBoolean();
    int maxUndo = in.readInt();
    int present = in.readInt();
    Object first = content(in);
    List<Step> steps = new ArrayList<>();
    for (int left = SerialForms.readCount(in, "a number of steps"); left > 0; left--) {
      String label = in.readBoolean() ? SerialForms.read(in, String.class, "a label") : null;
      steps.add(new Step(label, content(in)));
    }
    List<Checkpoint> checkpoints = new ArrayList<>();
    for (int left = SerialForms.readCount(in, "a number of checkpoints"); left > 0; left--) {
      String name = SerialForms.read(in, String.class, "a checkpoint's name");
      checkpoints.add(new Checkpoint(name, in.readInt(), content(in)));
    }
    SerialForms.readEnd(in, "History");
    try {
      history =
          Packing.unpack(
              new StoredHistory(patched, maxUndo, first, steps, present, checkpoints), History::of);
    } catch (IllegalArgumentException e) {
      throw SerialForms.invalid(e);
    }
  }

  private static Object content(ObjectInputStream in) throws IOException {
    return SerialForms.read(in, Object.class, "a state of a history");
  }

  @Serial
  private Object readResolve() throws InvalidObjectException {
    return SerialForms.resolved(history, "History");
  }
}
