package dev.coppice.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import tools.jackson.core.type.TypeReference;

/** What the tests need of a mapper of either Jackson. */
interface Mapper {
  enum Format {
    JSON,
    DEEP_JSON,
    YAML,
    YAML_WITH_ALIASES
  }

  /** What is done to a mapper's builder. */
  enum Setting {
    STANDARD,
    RUBY,
    D3,
    LENIENT,
    DISCOVERY,
    /** Writes each of our types as "mine", and reads anything, or any map key, as a sample. */
    OWN_SERIALIZERS,
    /** Gives changes a type id, as a program had to with release 1.0. */
    CHANGE_MIX_IN,
    NUMBERS_AS_STRINGS,
    NO_ANNOTATIONS,
    DEFAULT_TYPING
  }

  /** The ways in which a program writes to a stream. It closes whatever it has opened. */
  enum Route {
    STREAM,
    WRITER,
    OWN_GENERATOR,
    SEQUENCE
  }

  String write(Object value) throws IOException;

  byte[] bytes(Object value) throws IOException;

  void write(Object value, OutputStream stream, Route route) throws IOException;

  Object read(byte[] bytes, Type type) throws IOException;

  /** By way of Jackson's own tree of nodes. */
  Object convert(Object value, Type type) throws IOException;

  @SuppressWarnings("unchecked") // Jackson reads the given type.
  default <T> T read(byte[] bytes, TypeReference<T> type) throws IOException {
    return (T) read(bytes, type.getType());
  }

  default <T> T read(String text, TypeReference<T> type) throws IOException {
    return read(text.getBytes(UTF_8), type);
  }

  default Object roundTrip(Object value, Type type) throws IOException {
    return read(bytes(value), type);
  }
}
