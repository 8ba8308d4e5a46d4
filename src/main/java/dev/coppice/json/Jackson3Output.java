package dev.coppice.json;

import dev.coppice.convert.Documents;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Function;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Writes to a generator of Jackson 3. */
record Jackson3Output(JsonGenerator generator, SerializationContext context, FieldNames fieldNames)
    implements Output {

  @Override
  public Function<Class<?>, Consumer<Object>> serializers(DeclaredType declared) {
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
  public void abandon() throws IOException {
    generator.configure(StreamWriteFeature.AUTO_CLOSE_CONTENT, false);
    Output.spoilIfYaml(
        generator.version().getArtifactId(), generator, generator.streamWriteOutputTarget());
  }

  @Override
  public void startObject(Object owner) {
    generator.writeStartObject(owner);
  }

  @Override
  public void endObject() {
    generator.writeEndObject();
  }

  @Override
  public void startArray(Object owner) {
    generator.writeStartArray(owner);
  }

  @Override
  public void endArray() {
    generator.writeEndArray();
  }

  @Override
  public void name(String name) {
    generator.writeName(name);
  }

  @Override
  public void field(String name, String text) {
    generator.writeStringProperty(name, text);
  }

  @Override
  public void field(String name, int number) {
    generator.writeNumberProperty(name, number);
  }

  @Override
  public void number(int number) {
    generator.writeNumber(number);
  }

  @Override
  public void writeNull() {
    generator.writeNull();
  }
}
