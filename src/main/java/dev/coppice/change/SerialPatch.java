package dev.coppice.change;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Change.Added;
import dev.coppice.change.Change.Moved;
import dev.coppice.change.Change.Removed;
import dev.coppice.change.Change.Renamed;
import dev.coppice.change.Change.ValueChanged;
import dev.coppice.internal.GuardedProxy;
import dev.coppice.internal.SerialForms;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of a {@link Patch}. A path is stored as the way from the one before it, which
 * keeps many changes on a deep tree linear. Stored streams hold this class's name.
 */
final class SerialPatch implements GuardedProxy {
  @Serial private static final long serialVersionUID = 1;

  private static final int ADDED = 1;
  private static final int REMOVED = 2;
  private static final int VALUE_CHANGED = 3;
  private static final int RENAMED = 4;
  private static final int MOVED = 5;

  private transient Patch<?, ?> patch;

  SerialPatch(Patch<?, ?> patch) {
    this.patch = patch;
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForms.writeStart(out);
    write(out, patch);
  }

  private static <K, V extends @Nullable Object> void write(
      ObjectOutputStream out, Patch<K, V> patch) throws IOException {
    out.writeInt(patch.changes().size());
    Writer<K, V> writer = new Writer<>(out);
    for (Change<K, V> change : patch.changes()) {
      writer.write(change);
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.readStart(in, "Patch");
    Reader reader = new Reader(in);
    List<Change<Object, @Nullable Object>> changes = new ArrayList<>();
    try {
      for (int left = SerialForms.readCount(in, "a number of changes"); left > 0; left--) {
        changes.add(reader.change());
      }
    } catch (TreeException e) {
      throw SerialForms.invalid(e);
    }
    SerialForms.readEnd(in, "Patch");
    patch = Patch.ofAll(changes);
  }

  @Serial
  private Object readResolve() throws InvalidObjectException {
    return SerialForms.resolved(patch, "Patch");
  }

  private static final class Writer<K, V extends @Nullable Object> {
    private final ObjectOutputStream out;
    private KeyPath<K> last = KeyPath.root();

    Writer(ObjectOutputStream out) {
      this.out = out;
    }

    void write(Change<K, V> change) throws IOException {
      if (change instanceof Added<K, V> c) {
        start(ADDED, c.parent());
        out.writeInt(c.index());
        out.writeObject(c.subtree());
      } else if (change instanceof Removed<K, V> c) {
        start(REMOVED, c.parent());
        out.writeInt(c.index());
        out.writeObject(c.subtree());
      } else if (change instanceof ValueChanged<K, V> c) {
        start(VALUE_CHANGED, c.path());
        out.writeObject(c.before());
        out.writeObject(c.after());
      } else if (change instanceof Renamed<K, V> c) {
        start(RENAMED, c.path());
        out.writeObject(c.before());
        out.writeObject(c.after());
      } else {
        Moved<K, V> c = (Moved<K, V>) change;
        start(MOVED, c.path());
        out.writeInt(c.fromIndex());
        path(c.newParent());
        out.writeInt(c.toIndex());
      }
    }

    private void start(int tag, KeyPath<K> path) throws IOException {
      out.writeByte(tag);
      path(path);
    }

    private void path(KeyPath<K> path) throws IOException {
      KeyPath<K> common = path.commonAncestor(last);
      out.writeInt(last.length() - common.length());
      out.writeInt(path.length() - common.length());
      for (K key : common.relativize(path).get().keys()) {
        out.writeObject(key);
      }
      last = path;
    }
  }

  private static final class Reader {
    private final ObjectInputStream in;
    private KeyPath<Object> last = KeyPath.root();

    Reader(ObjectInputStream in) {
      this.in = in;
    }

    Change<Object, @Nullable Object> change() throws IOException {
      int tag = in.readByte();
      return switch (tag) {
        case ADDED -> new Added<Object, @Nullable Object>(path(), in.readInt(), subtree());
        case REMOVED -> new Removed<Object, @Nullable Object>(path(), in.readInt(), subtree());
        case VALUE_CHANGED ->
            new ValueChanged<Object, @Nullable Object>(
                path(), SerialForms.readValue(in), SerialForms.readValue(in));
        case RENAMED -> new Renamed<>(path(), key(), key());
        case MOVED -> new Moved<>(path(), in.readInt(), path(), in.readInt());
        default -> throw new InvalidObjectException("a change is of the unknown kind " + tag);
      };
    }

    private KeyPath<Object> path() throws IOException {
      for (int up = SerialForms.readCount(in, "a number of steps up"); up > 0; up--) {
        last =
            last.parent()
                .getOrElseThrow(() -> new InvalidObjectException("a path leaves the root"));
      }
      for (int down = SerialForms.readCount(in, "a number of steps down"); down > 0; down--) {
        last = last.child(key());
      }
      return last;
    }

    private Object key() throws IOException {
      return SerialForms.read(in, Object.class, "a key in a change");
    }

    @SuppressWarnings("unchecked") // Trees are immutable, so covariant.
    private Tree<Object, @Nullable Object> subtree() throws IOException {
      return (Tree<Object, @Nullable Object>)
          SerialForms.read(in, Tree.class, "a change's subtree");
    }
  }
}
