package dev.coppice.examples.mergedriver;

import com.google.gson.FormattingStyle;
import com.google.gson.GsonBuilder;
import com.google.gson.Strictness;
import com.google.gson.ToNumberPolicy;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Strict JSON. Left to itself, Gson would round numbers and drop the first of two equal keys. */
final class JsonSyntax implements Syntax {
  private static final String GSONS_ADVICE =
      "Use JsonReader.setStrictness(Strictness.LENIENT) to accept malformed JSON";
  private static final Pattern SPARE_COMMA = Pattern.compile(",(?=[ \\t]*+\\r?\\n\\s*+[\\]},])");
  private static final Pattern MISSING_COMMA =
      Pattern.compile("(?<=[^\\s\\[{,:])(?=[ \\t]*+\\r?\\n\\s*+[^\\]},:])");

  @Override
  public Parsed read(String text) throws IOException {
    try (JsonReader in = new JsonReader(new StringReader(text))) {
      in.setStrictness(Strictness.STRICT);
      List<String> repeated = new ArrayList<>();
      Object data = value(in, repeated);
      if (in.hasNext()) {
        throw new IOException("more follows the first value");
      }
      return new Parsed(data, List.of(), repeated);
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new IOException(
          cause
              .replace(GSONS_ADVICE, "a comment, or something else that JSON forbids,")
              .replace("Expected name", "no key, as after a trailing comma,"),
          e);
    }
  }

  /** The reader limits the depth. */
  private static @Nullable Object value(JsonReader in, List<String> repeated) throws IOException {
    return switch (in.peek()) {
      case BEGIN_OBJECT -> map(in, repeated);
      case BEGIN_ARRAY -> list(in, repeated);
      case STRING -> in.nextString();
      case NUMBER -> ToNumberPolicy.LAZILY_PARSED_NUMBER.readNumber(in);
      case BOOLEAN -> in.nextBoolean();
      case NULL -> {
        in.nextNull();
        yield null;
      }
      default -> throw new IOException("a value is missing at " + in.getPath());
    };
  }

  private static Map<String, @Nullable Object> map(JsonReader in, List<String> repeated)
      throws IOException {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (in.beginObject(); in.hasNext(); ) {
      String key = in.nextName();
      if (map.containsKey(key)) {
        repeated.add("a duplicate key at " + in.getPath());
      }
      map.put(key, value(in, repeated));
    }
    in.endObject();
    return map;
  }

  private static List<@Nullable Object> list(JsonReader in, List<String> repeated)
      throws IOException {
    List<@Nullable Object> list = new ArrayList<>();
    for (in.beginArray(); in.hasNext(); ) {
      list.add(value(in, repeated));
    }
    in.endArray();
    return list;
  }

  /** No string spans lines, so the characters around a line break say if a comma belongs there. */
  @Override
  public String mend(String text) {
    return MISSING_COMMA.matcher(SPARE_COMMA.matcher(text).replaceAll("")).replaceAll(",");
  }

  @Override
  public String write(@Nullable Object data, String model) {
    return new GsonBuilder()
            .serializeNulls()
            .disableHtmlEscaping()
            .setFormattingStyle(FormattingStyle.PRETTY.withIndent(Syntax.indentOf(model)))
            .create()
            .toJson(data)
        + "\n";
  }
}
