package dev.coppice.internal;

import com.google.gson.annotations.Expose;
import java.io.Serial;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Set;
import java.util.SimpleTimeZone;

/**
 * A value that no serializer can write. Left to reflection, a serializer would write a stored type
 * without its content, so the fields of each lead here; see {@link Guarded}.
 *
 * <p>Reading a field runs none of our code, but writing a collection does. So the guard holds a set
 * that throws when it is asked for its size or its elements.
 *
 * <p>A deep copy would ask for them too, though it loses nothing. So the guard itself is a time
 * zone, which is one of the few open classes that a copier such as Kryo's shares without looking
 * inside. A serializer that knows time zones asks for the id, and that throws as well.
 *
 * <p>Moshi and SnakeYAML fail on it with messages of their own. It cannot stop a serializer that is
 * told to skip it, or one that writes an object as its {@code toString()}.
 */
public final class SerializerGuard extends SimpleTimeZone {
  @Serial private static final long serialVersionUID = 1;

  /** There is one instance, so tools that compare fields never look into it. */
  static final SerializerGuard INSTANCE = new SerializerGuard();

  @Expose
  @SuppressWarnings({"unused", "serial"}) // Only reflection reads it, and writing it must fail.
  private final Set<Element> content = new UnreadableSet();

  private SerializerGuard() {
    super(0, "SerializerGuard");
  }

  /** What a serializer that works by reflection is told. */
  public static UnsupportedOperationException refusal() {
    return new UnsupportedOperationException(
        "Coppice's types cannot be written or read by reflection. For Jackson, add new TreeModule()"
            + " to a mapper of version 3, or new Jackson2Module() to one of version 2. Of these"
            + " types, only KeyPath can be the key of a map. For Kryo, call"
            + " kryo.register(type, new JavaSerializer()). Give any other serializer"
            + " Rows.fromTree(tree) as a list");
  }

  @Override
  public String getID() {
    throw refusal();
  }

  @Override
  public String toString() {
    return "SerializerGuard";
  }

  /** Gson prints an enum's constants when it inspects a type, so this stops it from reading too. */
  private enum Element {
    NONE;

    @Override
    public String toString() {
      throw refusal();
    }
  }

  private static final class UnreadableSet extends AbstractSet<Element> {
    @Override
    public Iterator<Element> iterator() {
      throw refusal();
    }

    @Override
    public int size() {
      throw refusal();
    }
  }
}
