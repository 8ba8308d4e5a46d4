package dev.coppice.json;

import java.io.Serial;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;

/** Reads from a parser of Jackson 3. */
final class Jackson3Input extends Input {
  private final JsonParser parser;
  private final DeserializationContext context;

  Jackson3Input(JsonParser source, DeserializationContext context, Registration registration) {
    super(registration.fieldNames, "TreeModule");
    BooleanSupplier atAlias = YamlAliases.detector(source, registration);
    this.parser = atAlias == null ? source : new RefusingAliases(source, atAlias);
    this.context = context;
  }

  @Override
  Reader reader(DeclaredType declared) {
    JavaType type = ((Jackson3Type) declared).type();
    ValueDeserializer<Object> found = context.findRootValueDeserializer(type);
    return () ->
        token() == Token.NULL ? found.getNullValue(context) : found.deserialize(parser, context);
  }

  @Override
  Token token() {
    return Token.of(parser.currentTokenId());
  }

  @Override
  void advance() {
    parser.nextToken();
  }

  @Override
  String name() {
    return parser.currentName();
  }

  @Override
  String text() {
    return parser.getString();
  }

  @Override
  void skipChildren() {
    parser.skipChildren();
  }

  @Override
  int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  @Override
  RuntimeException mismatch(String message) {
    return MismatchedInputException.from(parser, (Class<?>) null, message);
  }

  @Override
  BiFunction<String, Throwable, RuntimeException> failureHere() {
    TokenStreamLocation location = parser.currentTokenLocation();
    return (message, cause) -> new Failure(message, location, cause);
  }

  @Override
  RuntimeException withStep(RuntimeException failure, String field, String description) {
    return failure instanceof JacksonException e
        ? e.prependPath(new Step(field, description))
        : failure;
  }

  /** Jackson's factories take no location but the present one. */
  private static final class Failure extends DatabindException {
    @Serial private static final long serialVersionUID = 1;

    Failure(String message, TokenStreamLocation location, Throwable cause) {
      super(message, location, cause);
    }
  }

  private static final class Step extends JacksonException.Reference {
    @Serial private static final long serialVersionUID = 1;

    Step(String field, String description) {
      super(null, field);
      _desc = description;
    }
  }

  /** A parser of its own, so that it also sees inside users' values. */
  private final class RefusingAliases extends JsonParserDelegate {
    private final BooleanSupplier atAlias;

    RefusingAliases(JsonParser source, BooleanSupplier atAlias) {
      super(source);
      this.atAlias = atAlias;
    }

    @Override
    public @Nullable JsonToken nextToken() {
      return checked(super.nextToken());
    }

    @Override
    public @Nullable JsonToken nextValue() {
      return checked(super.nextValue());
    }

    private @Nullable JsonToken checked(@Nullable JsonToken token) {
      if (atAlias.getAsBoolean()) {
        throw refusal(YamlAliases.complaint(text()));
      }
      return token;
    }
  }
}
