package dev.coppice.json;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Where a form is written. */
record Output(JsonGenerator generator, SerializationContext context, Dialect dialect) {

  /** Writes users' keys, values or states of one declared type. */
  final class Writer {
    private final JavaType declared;
    private final @Nullable TypeSerializer typeIds;
    private @Nullable Class<?> lastClass;
    private @Nullable ValueSerializer<Object> lastSerializer;

    private Writer(JavaType declared) {
      this.declared = declared;
      typeIds = context.findTypeSerializer(declared);
    }

    void write(@Nullable Object value) {
      if (value == null) {
        generator.writeNull();
      } else if (typeIds != null) {
        serializer(value).serializeWithType(value, generator, context, typeIds);
      } else {
        serializer(value).serialize(value, generator, context);
      }
    }

    void field(String name, @Nullable Object value) {
      generator.writeName(name);
      write(value);
    }

    private ValueSerializer<Object> serializer(Object value) {
      if (lastSerializer == null || lastClass != value.getClass()) {
        lastClass = value.getClass();
        JavaType actual = context.constructSpecializedType(declared, value.getClass());
        // With nothing declared, as at the top level, a value's own class may ask for a type id.
        lastSerializer =
            typeIds == null && declared.isJavaLangObject()
                ? context.findTypedValueSerializer(actual, true)
                : context.findContentValueSerializer(actual, null);
      }
      return lastSerializer;
    }
  }

  Writer writer(JavaType declared) {
    return new Writer(declared);
  }

  /** For one of our own types, with the given parameters. */
  Writer writer(Class<?> ours, JavaType... parameters) {
    return writer(context.getTypeFactory().constructParametricType(ours, parameters));
  }
}
