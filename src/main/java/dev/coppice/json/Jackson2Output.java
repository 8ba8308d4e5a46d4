package dev.coppice.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import dev.coppice.convert.Documents;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes to a generator of Jackson 2. */
record Jackson2Output(JsonGenerator generator, SerializerProvider context, FieldNames fieldNames)
    implements Output {

  @Override
  public Function<Class<?>, Consumer<Object>> serializers(DeclaredType declared) {
    JavaType type = ((Jackson2Type) declared).type();
    TypeSerializer typeIds =
        UncheckedIo.<@Nullable TypeSerializer>get(() -> context.findTypeSerializer(type));
    return valueClass -> UncheckedIo.get(() -> serializer(type, valueClass, typeIds));
  }

  private Consumer<Object> serializer(
      JavaType type, Class<?> valueClass, @Nullable TypeSerializer typeIds) throws IOException {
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
    JsonSerializer<Object> found =
        untyped
            ? context.findTypedValueSerializer(actual, true, null)
            : context.findContentValueSerializer(actual, null);
    return typeIds == null
        ? value -> UncheckedIo.run(() -> found.serialize(value, generator, context))
        : value ->
            UncheckedIo.run(() -> found.serializeWithType(value, generator, context, typeIds));
  }

  @Override
  public void abandon() throws IOException {
    generator.disable(JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT);
    Output.spoilIfYaml(generator.version().getArtifactId(), generator, generator.getOutputTarget());
  }

  @Override
  public void startObject(Object owner) {
    UncheckedIo.run(() -> generator.writeStartObject(owner));
  }

  @Override
  public void endObject() {
    UncheckedIo.run(generator::writeEndObject);
  }

  @Override
  public void startArray(Object owner) {
    UncheckedIo.run(() -> generator.writeStartArray(owner));
  }

  @Override
  public void endArray() {
    UncheckedIo.run(generator::writeEndArray);
  }

  @Override
  public void name(String name) {
    UncheckedIo.run(() -> generator.writeFieldName(name));
  }

  @Override
  public void field(String name, String text) {
    UncheckedIo.run(() -> generator.writeStringField(name, text));
  }

  @Override
  public void field(String name, int number) {
    UncheckedIo.run(() -> generator.writeNumberField(name, number));
  }

  @Override
  public void number(int number) {
    UncheckedIo.run(() -> generator.writeNumber(number));
  }

  @Override
  public void writeNull() {
    UncheckedIo.run(generator::writeNull);
  }
}
