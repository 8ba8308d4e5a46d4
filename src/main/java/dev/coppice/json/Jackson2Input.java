package dev.coppice.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import java.io.IOException;
import java.io.Serial;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Reads from a parser of Jackson 2. */
final class Jackson2Input extends Input {
  private final JsonParser parser;
  private final DeserializationContext context;

  Jackson2Input(JsonParser source, DeserializationContext context, Registration registration) {
    super(registration.fieldNames, "Jackson2Module");
    BooleanSupplier atAlias = YamlAliases.detector(source, registration);
    this.parser = atAlias == null ? source : new RefusingAliases(source, atAlias);
    this.context = context;
  }

  @Override
  Reader reader(DeclaredType declared) {
    JavaType type = ((Jackson2Type) declared).type();
    JsonDeserializer<Object> found = UncheckedIo.get(() -> context.findRootValueDeserializer(type));
    return () ->
        token() == Token.NULL
            ? UncheckedIo.<@Nullable Object>get(() -> found.getNullValue(context))
            : UncheckedIo.<@Nullable Object>get(() -> found.deserialize(parser, context));
  }

  @Override
  Token token() {
    return Token.of(parser.currentTokenId());
  }

  @Override
  void advance() {
    UncheckedIo.run(parser::nextToken);
  }

  @Override
  String name() {
    return UncheckedIo.get(parser::currentName);
  }

  @Override
  String text() {
    return UncheckedIo.get(parser::getText);
  }

  @Override
  void skipChildren() {
    UncheckedIo.run(parser::skipChildren);
  }

  @Override
  int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  @Override
  UncheckedIo mismatch(String message) {
    return new UncheckedIo(MismatchedInputException.from(parser, (Class<?>) null, message));
  }

  @Override
  BiFunction<String, Throwable, RuntimeException> failureHere() {
    JsonLocation location = parser.currentTokenLocation();
    return (message, cause) -> new UncheckedIo(new Failure(parser, message, location, cause));
  }

  /** Only a mapping exception has a chain. A number out of range becomes one, as in any bean. */
  @Override
  RuntimeException withStep(RuntimeException failure, String field, String description) {
    Throwable cause = failure instanceof UncheckedIo ? failure.getCause() : null;
    return cause instanceof JsonMappingException || cause instanceof InputCoercionException
        ? new UncheckedIo(JsonMappingException.wrapWithPath(cause, new Step(field, description)))
        : failure;
  }

  /** No constructor of Jackson's takes both a location and a cause. */
  private static final class Failure extends JsonMappingException {
    @Serial private static final long serialVersionUID = 1;

    Failure(JsonParser parser, String message, JsonLocation location, Throwable cause) {
      super(parser, message, cause);
      _location = location;
    }
  }

  private static final class Step extends JsonMappingException.Reference {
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
    public @Nullable JsonToken nextToken() throws IOException {
      return checked(super.nextToken());
    }

    @Override
    public @Nullable JsonToken nextValue() throws IOException {
      return checked(super.nextValue());
    }

    private @Nullable JsonToken checked(@Nullable JsonToken token) throws IOException {
      if (atAlias.getAsBoolean()) {
        throw mismatch(located(YamlAliases.complaint(getText()))).getCause();
      }
      return token;
    }
  }
}
