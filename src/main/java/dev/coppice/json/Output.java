package dev.coppice.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vavr.control.Try;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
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

  private static final String INVALID_YAML = "\n@ writing failed here\n";

  final FieldNames fieldNames;

  Output(FieldNames fieldNames) {
    this.fieldNames = fieldNames;
  }

  final Writer writer(DeclaredType declared) {
    return new Writer(serializers(declared));
  }

  /** Writes one of our types. If that fails, what was sent must not pass for a smaller tree. */
  final void write(Object value, Form form, DeclaredType type) {
    try {
      form.write(value, type, this);
    } catch (Throwable failure) {
      Try.run(this::abandon).onFailure(failure::addSuppressed);
      throw failure;
    }
  }

  /** Makes the output invalid for good: the generator, when it is closed, closes no bracket. */
  abstract void abandon() throws IOException;

  /** YAML has no brackets to leave open, so it gets a line that no parser accepts. */
  static void spoilIfYaml(String artifactId, Flushable generator, @Nullable Object target)
      throws IOException {
    if (artifactId.equals("jackson-dataformat-yaml")) {
      generator.flush();
      if (target instanceof java.io.Writer text) {
        text.append(INVALID_YAML).flush();
      } else if (target instanceof OutputStream bytes) {
        bytes.write(INVALID_YAML.getBytes(UTF_8));
      }
    }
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
