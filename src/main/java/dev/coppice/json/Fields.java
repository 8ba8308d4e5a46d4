package dev.coppice.json;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Text;
import dev.coppice.json.Input.Reader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The fields of one object of ours, which may have come in any order. Taking one uses it up. */
final class Fields {
  private final Input in;
  private final String owner;
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  Fields(Input in, String owner, Map<String, Reader> readers) {
    this.in = in;
    this.owner = owner;
    for (in.enterObject(() -> owner); in.token() == Token.NAME; in.next()) {
      String name = in.name();
      in.next();
      Reader reader = readers.get(name);
      if (reader == null) {
        in.skipUnknown(
            name, () -> owner, () -> "; known are " + new TreeSet<>(readers.keySet()), "");
      } else if (values.containsKey(name)) {
        throw in.repeated(name, owner);
      } else {
        values.put(name, in.value(reader, name, () -> owner));
      }
    }
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** Supplies a field that the input left implicit. */
  void put(String name, Object value) {
    values.put(name, value);
  }

  /** A field that may be absent or null. */
  @Nullable Object optional(String name) {
    return values.remove(name);
  }

  Object required(String name) {
    if (!has(name)) {
      throw in.refusal(owner + " has no field " + Text.quote(name));
    }
    Object value = values.remove(name);
    if (value == null) {
      throw in.refusal(owner + " has a null " + Text.quote(name));
    }
    return value;
  }

  int number(String name) {
    return (Integer) required(name);
  }

  @SuppressWarnings("unchecked") // Paths are immutable, so covariant.
  KeyPath<Object> path(String name) {
    return (KeyPath<Object>) required(name);
  }

  @SuppressWarnings("unchecked") // Trees are immutable, so covariant.
  Tree<Object, @Nullable Object> tree(String name) {
    return (Tree<Object, @Nullable Object>) required(name);
  }

  /** Gives the result back if every field was used to make it. */
  <T> T finish(T result) {
    if (!values.isEmpty()) {
      throw in.refusal(owner + " has fields that do not go with its others: " + values.keySet());
    }
    return result;
  }
}
