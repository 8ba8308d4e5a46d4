package dev.coppice.internal;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OptionalDataException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** What all serial proxies write first, and the checks with which they read. */
public final class SerialForms {
  private static final int VERSION = 1;

  private SerialForms() {}

  /** Starts a proxy's {@code writeObject}, with the format version. */
  public static void writeStart(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(VERSION);
  }

  /** Starts a proxy's {@code readObject}, and refuses an unknown format version. */
  public static void readStart(ObjectInputStream in, String type)
      throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    int version = in.readInt();
    if (version != VERSION) {
      throw new InvalidObjectException(
          "a " + type + " has format version " + version + ", but this release reads " + VERSION);
    }
  }

  /** Reads a count. It is only the stream's word, so allocate nothing by it. */
  public static int readCount(ObjectInputStream in, String what) throws IOException {
    int count = in.readInt();
    if (count < 0) {
      throw new InvalidObjectException(what + " is negative: " + count);
    }
    return count;
  }

  /** Reads any object, or null. */
  public static @Nullable Object readValue(ObjectInputStream in) throws IOException {
    try {
      return in.readObject();
    } catch (ClassNotFoundException | RuntimeException e) {
      // The JDK answers some corrupt streams with a bare NullPointerException or the like, and
      // after a missing class it would read on through them.
      throw invalid(new IllegalArgumentException("a key, value or state is unreadable: " + e, e));
    }
  }

  /** Reads an object that must be of the given type, and not null. */
  public static <T> T read(ObjectInputStream in, Class<T> type, String what) throws IOException {
    Object object = readValue(in);
    if (!type.isInstance(object)) {
      throw new InvalidObjectException(
          what + (object == null ? " is null" : " is a " + object.getClass().getName()));
    }
    return type.cast(object);
  }

  /** Refuses data that is left over, which the JDK would skip: a count must have been too low. */
  public static void readEnd(ObjectInputStream in, String type) throws IOException {
    if (hasItsOwnFormat(in)) {
      return;
    }
    try {
      readValue(in);
    } catch (OptionalDataException e) {
      if (e.eof) {
        return;
      }
    }
    throw new InvalidObjectException("a " + type + " has more data than its counts announce");
  }

  /**
   * Serializers such as XStream and Fory call our {@code readObject} with a stream of their own. It
   * need not know where an object's data ends, so reading on would fail or take a neighbour's.
   */
  private static boolean hasItsOwnFormat(ObjectInputStream in) {
    for (Class<?> type = in.getClass();
        type != ObjectInputStream.class;
        type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals("readObjectOverride")) {
          return true;
        }
      }
    }
    return false;
  }

  /** What a proxy has read; there is nothing if the stream left the proxy's data out. */
  public static Object resolved(@Nullable Object value, String type) throws InvalidObjectException {
    if (value == null) {
      throw new InvalidObjectException("a " + type + " has no content");
    }
    return value;
  }

  /** A broken invariant, as the checked exception that readers of streams expect. */
  public static InvalidObjectException invalid(IllegalArgumentException cause) {
    return (InvalidObjectException) new InvalidObjectException(cause.getMessage()).initCause(cause);
  }
}
