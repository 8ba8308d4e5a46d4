package dev.coppice.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.fasterxml.jackson.annotation.JsonValue;
import com.google.gson.annotations.JsonAdapter;
import jakarta.json.bind.annotation.JsonbTypeSerializer;

/**
 * A value that Jackson, Gson, JSON-B and Kryo refuse. Left to reflection, they would write our
 * types as empty stand-ins, so each stored type holds one, before any field of a JDK class:
 *
 * <pre>{@code
 * @JsonValue @Expose final SerializerGuard guard = SerializerGuard.NOT_STORABLE;
 * }</pre>
 *
 * <p>A serializer that is registered for the type never meets the field. The annotations that name
 * a class are here because users' compilers do not load this type: on a public one, an annotation
 * with an argument gives a warning wherever its library is absent. For the same reason, those on
 * the field must have no arguments. The type's package must be {@link GuardsVisibleToJsonb}.
 */
@JsonAdapter(GsonRefusal.class)
@JsonbTypeSerializer(JsonbRefusal.class)
@DefaultSerializer(KryoRefusal.class)
public enum SerializerGuard {
  /** For a type that our Jackson modules know. */
  NEEDS_MODULE(
      "Coppice's types need its Jackson module: add new TreeModule() to a Jackson 3 mapper, or new"
          + " Jackson2Module() to a Jackson 2 mapper. Of these types, only KeyPath can be the key"
          + " of a map");

  private final String message;

  SerializerGuard(String message) {
    this.message = message;
  }

  /** Always throws. Jackson calls it to write the guard. */
  @JsonValue
  @SuppressWarnings("DoNotCallSuggester") // It is called for the exception.
  public Object refuse() {
    throw new UnsupportedOperationException(message);
  }
}
