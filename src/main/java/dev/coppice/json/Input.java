package dev.coppice.json;

import dev.coppice.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where a form is read from. Each Jackson has a subclass. */
abstract class Input {
  /** Reads the value at the current token. */
  interface Reader {
    @Nullable Object read();
  }

  final FieldNames fieldNames;

  /** The class name of the module, for advice. */
  final String module;

  Input(FieldNames fieldNames, String module) {
    this.fieldNames = fieldNames;
    this.module = module;
  }

  /**
   * For users' keys, values or states of one declared type, or for one of our own types. A null
   * token gives what the mapper makes of it, such as an empty {@code Optional}.
   */
  abstract Reader reader(DeclaredType declared);

  abstract Token token();

  abstract void advance();

  /** The name of the field that the current token is or belongs to. */
  abstract String name();

  abstract String text();

  abstract void skipChildren();

  /** The line of the current token; not positive if the source has no lines. */
  abstract int line();

  /** Jackson's exception for input that has the wrong shape at the current token. */
  abstract RuntimeException mismatch(String message);

  /** Makes Jackson's exception, from a message and a cause, with the location that holds now. */
  abstract BiFunction<String, Throwable, RuntimeException> failureHere();

  /** Adds a step to the reference chain of a Jackson exception, and leaves any other as it is. */
  abstract RuntimeException withStep(RuntimeException failure, String field, String description);

  /**
   * Reads the value of a field. If that fails, the exception keeps its class and gains the place.
   */
  final @Nullable Object value(Reader reader, String field, Supplier<String> owner) {
    try {
      return reader.read();
    } catch (RuntimeException e) {
      String place = Text.quote(field) + " of " + owner.get();
      boolean hasLine = String.valueOf(e.getMessage()).contains(located(""));
      throw withStep(e, field, hasLine ? place : located(place));
    }
  }

  /** Reads a null token as null, and leaves any other to the reader. */
  final Reader orNull(Reader reader) {
    return () -> token() == Token.NULL ? null : reader.read();
  }

  /** Reads a whole number, which a mapper may have quoted; nothing else is coerced to one. */
  final int number() {
    return number(() -> Text.quote(name()));
  }

  /** The same, for a number that need not be a field. */
  final int number(Supplier<String> what) {
    if (token() != Token.STRING) {
      expect(Token.WHOLE_NUMBER, what);
    }
    try {
      return Integer.parseInt(text());
    } catch (NumberFormatException e) {
      throw refusal(what.get() + " must be a whole number of 32 bits, not " + Text.quote(text()));
    }
  }

  /** Reads any scalar as text, since YAML leaves quotes out. */
  final String scalar() {
    if (token() == Token.START_OBJECT || token() == Token.START_ARRAY) {
      expect(Token.STRING, () -> Text.quote(name()));
    }
    return text();
  }

  /** Reads an array; {@code element} is given each position. */
  final <T> List<T> list(String what, IntFunction<T> element) {
    expect(Token.START_ARRAY, () -> what);
    List<T> elements = new ArrayList<>();
    while (next() != Token.END_ARRAY) {
      elements.add(element.apply(elements.size()));
    }
    return elements;
  }

  final Token next() {
    advance();
    Token token = token();
    if (token == Token.NONE) {
      throw refusal("the input is cut off");
    }
    return token;
  }

  /** Goes into an object, to its first name or its end. Jackson may have gone there already. */
  final void enterObject(Supplier<String> what) {
    if (token() != Token.NAME) {
      expect(Token.START_OBJECT, what);
      next();
    }
  }

  final void expect(Token wanted, Supplier<String> what) {
    if (token() != wanted) {
      throw refusal(what.get() + " must be " + wanted.description + ", not " + token().description);
    }
  }

  /** Skips the value of an unknown field, if the user chose that. */
  final void skipUnknown(
      String field, Supplier<String> owner, Supplier<String> advice, String alternative) {
    if (!fieldNames.skipsUnknown()) {
      throw refusal(
          "%s has the unknown field %s%s (ignoringUnknownFields() skips such fields, so saving again drops them%s)"
              .formatted(owner.get(), Text.quote(field), advice.get(), alternative));
    }
    skipChildren();
  }

  final RuntimeException repeated(String field, String owner) {
    return refusal(owner + " repeats the field " + Text.quote(field));
  }

  final RuntimeException refusal(String message) {
    return mismatch(located(message));
  }

  final RuntimeException refusal(IllegalArgumentException cause) {
    return refusalHere().apply(cause);
  }

  /** Refuses content that breaks a rule of ours. It may be used after the input has moved on. */
  final Function<IllegalArgumentException, RuntimeException> refusalHere() {
    String line = located("");
    BiFunction<String, Throwable, RuntimeException> failure = failureHere();
    return cause -> failure.apply(line + cause.getMessage(), cause);
  }

  /** For a file, Jackson's own message gives only a byte offset. */
  final String located(String message) {
    return line() > 0 ? "line " + line() + ": " + message : message;
  }
}
