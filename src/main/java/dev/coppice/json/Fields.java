package dev.coppice.json;

import dev.coppice.internal.Text;
import dev.coppice.json.Input.Reader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** The fields of one object of ours, which may have come in any order. Taking one uses it up. */
final class Fields {
  private final Input in;
  private final String owner;
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  Fields(Input in, String owner, Map<String, Reader> readers) {
    this.in = in;
    this.owner = owner;
    for (in.enterObject(() -> owner); in.parser().hasToken(JsonToken.PROPERTY_NAME); in.next()) {
      String name = in.parser().currentName();
      in.next();
      Reader reader = readers.get(name);
      if (reader == null) {
        in.skipUnknown(name, () -> owner, () -> "; known are " + new TreeSet<>(readers.keySet()));
      } else if (values.containsKey(name)) {
        throw in.repeated(name, owner);
      } else {
        values.put(
            name, in.parser().hasToken(JsonToken.VALUE_NULL) ? reader.readNull() : reader.read());
      }
    }
  }

  /** Reads a whole number, and nothing that Jackson would coerce to one. */
  static Reader number(Input in) {
    return () -> {
      in.expect(JsonToken.VALUE_NUMBER_INT, () -> Text.quote(in.parser().currentName()));
      return in.parser().getIntValue();
    };
  }

  /** Reads any scalar as text, since YAML leaves quotes out. */
  static Reader text(Input in) {
    return () -> {
      if (in.parser().currentToken().isStructStart()) {
        in.expect(JsonToken.VALUE_STRING, () -> Text.quote(in.parser().currentName()));
      }
      return in.parser().getString();
    };
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** A field that must be there, but may be null. */
  @Nullable Object nullable(String name) {
    if (!has(name)) {
      throw in.refusal(owner + " has no field " + Text.quote(name));
    }
    return values.remove(name);
  }

  /** A field that may be absent or null. */
  @Nullable Object optional(String name) {
    return values.remove(name);
  }

  Object required(String name) {
    Object value = nullable(name);
    if (value == null) {
      throw in.refusal(owner + " has a null " + Text.quote(name));
    }
    return value;
  }

  int number(String name) {
    return (Integer) required(name);
  }

  /** Gives the result back if every field was used to make it. */
  <T> T finish(T result) {
    if (!values.isEmpty()) {
      throw in.refusal(owner + " has fields that do not go with its others: " + values.keySet());
    }
    return result;
  }
}
