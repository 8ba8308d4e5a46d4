package dev.coppice.json;

import dev.coppice.internal.Text;
import java.io.Serial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;

/** Where a form is read from. */
record Input(JsonParser parser, DeserializationContext context, Dialect dialect) {

  /** Reads the value at the current token. */
  interface Reader {
    @Nullable Object read();

    /** What a null token stands for; Jackson gives an empty {@code Optional}, for one. */
    default @Nullable Object readNull() {
      return null;
    }
  }

  /** For users' keys, values or states of one declared type. */
  Reader reader(JavaType declared) {
    ValueDeserializer<Object> deserializer = context.findRootValueDeserializer(declared);
    return new Reader() {
      @Override
      public @Nullable Object read() {
        return parser.hasToken(JsonToken.VALUE_NULL)
            ? readNull()
            : deserializer.deserialize(parser, context);
      }

      @Override
      public @Nullable Object readNull() {
        return deserializer.getNullValue(context);
      }
    };
  }

  /** For one of our own types, with the given parameters. */
  Reader reader(Class<?> ours, JavaType... parameters) {
    return reader(context.getTypeFactory().constructParametricType(ours, parameters));
  }

  /** Reads an array; {@code element} is given each position. */
  <T> List<T> list(String what, IntFunction<T> element) {
    expect(JsonToken.START_ARRAY, () -> what);
    List<T> elements = new ArrayList<>();
    while (next() != JsonToken.END_ARRAY) {
      elements.add(element.apply(elements.size()));
    }
    return elements;
  }

  JsonToken next() {
    JsonToken token = parser.nextToken();
    if (token == null) {
      throw refusal("the input is cut off");
    }
    return token;
  }

  /** Goes into an object, to its first name or its end. Jackson may have gone there already. */
  void enterObject(Supplier<String> what) {
    if (!parser.hasToken(JsonToken.PROPERTY_NAME)) {
      expect(JsonToken.START_OBJECT, what);
      next();
    }
  }

  void expect(JsonToken wanted, Supplier<String> what) {
    if (!parser.hasToken(wanted)) {
      throw refusal(
          what.get() + " must be " + describe(wanted) + ", not " + describe(parser.currentToken()));
    }
  }

  private static String describe(@Nullable JsonToken token) {
    if (token == null) {
      return "the end of the input";
    }
    return switch (token) {
      case START_OBJECT -> "an object";
      case START_ARRAY -> "an array";
      case VALUE_STRING -> "a string";
      case VALUE_NUMBER_INT -> "a whole number";
      case VALUE_NUMBER_FLOAT -> "a fraction";
      case VALUE_TRUE, VALUE_FALSE -> "a boolean";
      case VALUE_NULL -> "null";
      default -> token.name();
    };
  }

  /** Skips the value of an unknown field, if the user chose that. */
  void skipUnknown(String field, Supplier<String> owner, Supplier<String> advice) {
    if (!dialect.skipsUnknown()) {
      throw refusal(
          "%s has the unknown field %s%s (ignoringUnknownFields() skips such fields)"
              .formatted(owner.get(), Text.quote(field), advice.get()));
    }
    parser.skipChildren();
  }

  DatabindException repeated(String field, String owner) {
    return refusal(owner + " repeats the field " + Text.quote(field));
  }

  DatabindException refusal(String message) {
    return MismatchedInputException.from(
        parser, (Class<?>) null, located(message, parser.currentTokenLocation()));
  }

  DatabindException refusal(IllegalArgumentException cause) {
    return refusal(cause, parser.currentTokenLocation());
  }

  DatabindException refusal(IllegalArgumentException cause, TokenStreamLocation location) {
    return new Refusal(located(String.valueOf(cause.getMessage()), location), location, cause);
  }

  /** For a file, Jackson's own message gives only a byte offset. */
  private static String located(String message, TokenStreamLocation location) {
    return location.getLineNr() > 0 ? "line " + location.getLineNr() + ": " + message : message;
  }

  /** Jackson's factories take no location but the present one. */
  private static final class Refusal extends DatabindException {
    @Serial private static final long serialVersionUID = 1;

    Refusal(String message, TokenStreamLocation location, Throwable cause) {
      super(message, location, cause);
    }
  }
}
