package dev.coppice.json;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a form is written. Each Jackson has a subclass. */
abstract class Output {
  /** Writes a value that is not null. */
  interface Serializer {
    void write(Object value);
  }

  /** Writes users' keys, values or states of one declared type, or one of our own types. */
  final class Writer {
    private final Function<Class<?>, Serializer> serializers;
    private @Nullable Class<?> lastClass;
    private @Nullable Serializer last;

    private Writer(Function<Class<?>, Serializer> serializers) {
      this.serializers = serializers;
    }

    void write(@Nullable Object value) {
      if (value == null) {
        writeNull();
        return;
      }
      if (last == null || lastClass != value.getClass()) {
        lastClass = value.getClass();
        last = serializers.apply(lastClass);
      }
      last.write(value);
    }

    void field(String name, @Nullable Object value) {
      name(name);
      write(value);
    }
  }

  final FieldNames fieldNames;

  Output(FieldNames fieldNames) {
    this.fieldNames = fieldNames;
  }

  final Writer writer(DeclaredType declared) {
    return new Writer(serializers(declared));
  }

  /** The mapper's serializer for each class that a value of the declared type may have. */
  abstract Function<Class<?>, Serializer> serializers(DeclaredType declared);

  abstract void startObject(Object owner);

  abstract void endObject();

  abstract void startArray(Object owner);

  abstract void endArray();

  abstract void name(String name);

  abstract void field(String name, String text);

  abstract void field(String name, int number);

  abstract void writeNull();
}
