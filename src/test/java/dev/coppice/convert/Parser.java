package dev.coppice.convert;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** The libraries that people read their files with. */
enum Parser {
  JACKSON_2,
  JACKSON_3,
  GSON;

  private static final com.fasterxml.jackson.databind.ObjectMapper JSON_2 =
      new com.fasterxml.jackson.databind.ObjectMapper();
  private static final Gson JSON = new GsonBuilder().serializeNulls().create();

  /** JSON in which single quotes stand for double ones, as Jackson reads it. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller knows its text.
  static <T> T json(String text) {
    return (T) JACKSON_3.parse(text.replace('\'', '"'));
  }

  /** Gson has no YAML, so it is given the same data as JSON. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller knows its file.
  <T> T file(String name) throws IOException {
    String text = Files.readString(Path.of("src/test/resources/documents", name));
    if (name.endsWith(".json")) {
      return (T) parse(text);
    }
    return (T)
        switch (this) {
          case JACKSON_2 ->
              new com.fasterxml.jackson.dataformat.yaml.YAMLMapper().readValue(text, Object.class);
          case JACKSON_3 -> YAMLMapper.shared().readValue(text, Object.class);
          case GSON -> parse(JSON.toJson(new Yaml().<Object>load(text)));
        };
  }

  Object parse(String text) {
    try {
      return switch (this) {
        case JACKSON_2 -> JSON_2.readValue(text, Object.class);
        case JACKSON_3 -> JsonMapper.shared().readValue(text, Object.class);
        case GSON -> JSON.fromJson(text, Object.class);
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String write(Object data) throws IOException {
    return switch (this) {
      case JACKSON_2 -> JSON_2.writeValueAsString(data);
      case JACKSON_3 -> JsonMapper.shared().writeValueAsString(data);
      case GSON -> JSON.toJson(data);
    };
  }
}
