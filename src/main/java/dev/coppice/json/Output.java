package dev.coppice.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vavr.control.Try;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a form is written. Each Jackson has an implementation. */
interface Output {
  /** Writes users' keys, values or states of one declared type, or one of our own types. */
  final class Writer {
    private final Output out;
    private final Function<Class<?>, Consumer<Object>> serializers;
    private @Nullable Class<?> lastClass;
    private @Nullable Consumer<Object> last;

    private Writer(Output out, DeclaredType declared) {
      this.out = out;
      serializers = out.serializers(declared);
    }

    void write(@Nullable Object value) {
      if (value == null) {
        out.writeNull();
        return;
      }
      if (last == null || lastClass != value.getClass()) {
        lastClass = value.getClass();
        last = serializers.apply(lastClass);
      }
      last.accept(value);
    }

    void field(String name, @Nullable Object value) {
      out.name(name);
      write(value);
    }
  }

  String INVALID_YAML = "\n@ writing failed here\n";

  FieldNames fieldNames();

  default Writer writer(DeclaredType declared) {
    return new Writer(this, declared);
  }

  /** Writes one of our types. If that fails, what was sent must not pass for a smaller tree. */
  default void write(Object value, DeclaredType type) {
    try {
      Registration.form(type.raw()).write(value, type, this);
    } catch (Throwable failure) {
      Try.run(this::abandon).onFailure(failure::addSuppressed);
      throw failure;
    }
  }

  /** Makes the output invalid for good: the generator, when it is closed, closes no bracket. */
  void abandon() throws IOException;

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
  Function<Class<?>, Consumer<Object>> serializers(DeclaredType declared);

  void startObject(Object owner);

  void endObject();

  void startArray(Object owner);

  void endArray();

  void name(String name);

  void field(String name, String text);

  void field(String name, int number);

  void number(int number);

  void writeNull();
}
