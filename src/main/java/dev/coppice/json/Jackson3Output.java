package dev.coppice.json;

import dev.coppice.convert.Documents;
import java.io.IOException;
import java.util.function.Function;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Writes to a generator of Jackson 3. */
final class Jackson3Output extends Output {
  private final JsonGenerator generator;
  private final SerializationContext context;

  Jackson3Output(JsonGenerator generator, SerializationContext context, FieldNames fieldNames) {
    super(fieldNames);
    this.generator = generator;
    this.context = context;
  }

  @Override
  Function<Class<?>, Serializer> serializers(DeclaredType declared) {
    JavaType type = ((Jackson3Type) declared).type();
    TypeSerializer typeIds = context.findTypeSerializer(type);
    return valueClass -> {
      boolean untyped = typeIds == null && type.isJavaLangObject();
      if (untyped && valueClass == Documents.Kind.class) {
        return DocumentKinds.serializer(this);
      }
      // Specializing bypasses the type modifiers of modules, such as that for Optional.
      JavaType actual =
          type.hasGenericTypes()
              ? context.constructSpecializedType(type, valueClass)
              : context.constructType(valueClass);
      // With nothing declared, as at the top level, a value's own class may ask for a type id.
      ValueSerializer<Object> serializer =
          untyped
              ? context.findTypedValueSerializer(actual, true)
              : context.findContentValueSerializer(actual, null);
      return typeIds == null
          ? value -> serializer.serialize(value, generator, context)
          : value -> serializer.serializeWithType(value, generator, context, typeIds);
    };
  }

  @Override
  void abandon() throws IOException {
    generator.configure(StreamWriteFeature.AUTO_CLOSE_CONTENT, false);
    spoilIfYaml(
        generator.version().getArtifactId(), generator, generator.streamWriteOutputTarget());
  }

  @Override
  void startObject(Object owner) {
    generator.writeStartObject(owner);
  }

  @Override
  void endObject() {
    generator.writeEndObject();
  }

  @Override
  void startArray(Object owner) {
    generator.writeStartArray(owner);
  }

  @Override
  void endArray() {
    generator.writeEndArray();
  }

  @Override
  void name(String name) {
    generator.writeName(name);
  }

  @Override
  void field(String name, String text) {
    generator.writeStringProperty(name, text);
  }

  @Override
  void field(String name, int number) {
    generator.writeNumberProperty(name, number);
  }

  @Override
  void writeNull() {
    generator.writeNull();
  }
}
