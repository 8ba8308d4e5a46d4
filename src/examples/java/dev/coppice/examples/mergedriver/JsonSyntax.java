package dev.coppice.examples.mergedriver;

import com.google.gson.FormattingStyle;
import com.google.gson.GsonBuilder;
import com.google.gson.Strictness;
import com.google.gson.ToNumberPolicy;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Strict JSON. Left to itself, Gson would round numbers and drop the first of two equal keys. */
final class JsonSyntax implements Syntax {
  private static final TypeAdapter<Object> DATA =
      new GsonBuilder()
          .setObjectToNumberStrategy(ToNumberPolicy.LAZILY_PARSED_NUMBER)
          .create()
          .getAdapter(Object.class);

  /** Gson's message, without its advice to programmers. */
  private static final Pattern FAULT =
      Pattern.compile("(?:.* to accept )?(.* at line (\\d+) column \\d+).*");

  private static final int LONGEST_QUOTE = 80;

  private static final Pattern SPARE_COMMA = Pattern.compile(",(?=[ \\t]*+\\r?\\n\\s*+[\\]},])");
  private static final Pattern MISSING_COMMA =
      Pattern.compile("(?<=[^\\s\\[{,:])(?=[ \\t]*+\\r?\\n\\s*+[^\\]},:])");

  /** Notes each key that a map has again. */
  private static final class StrictReader extends JsonReader {
    private final List<String> repeated = new ArrayList<>();
    private final Deque<Set<String>> keys = new ArrayDeque<>();

    StrictReader(String text) {
      super(new StringReader(text));
      setStrictness(Strictness.STRICT);
    }

    @Override
    public void beginObject() throws IOException {
      super.beginObject();
      keys.push(new HashSet<>());
    }

    @Override
    public void endObject() throws IOException {
      super.endObject();
      keys.pop();
    }

    @Override
    public String nextName() throws IOException {
      String key = super.nextName();
      if (!keys.element().add(key)) {
        repeated.add("a duplicate key at " + getPath());
      }
      return key;
    }
  }

  @Override
  public Parsed read(String text) throws IOException {
    try (StrictReader in = new StrictReader(text)) {
      Object data = DATA.read(in);
      var unused = in.peek(); // It refuses whatever follows the first value.
      return new Parsed(data, List.of(), in.repeated);
    } catch (IOException e) {
      throw new IOException(withItsLine(String.valueOf(e.getMessage()), text), e);
    }
  }

  private static String withItsLine(String message, String text) {
    Matcher fault = FAULT.matcher(message);
    if (!fault.lookingAt()) {
      return message;
    }
    String line = text.split("\n", -1)[Integer.parseInt(fault.group(2)) - 1].strip();
    return fault.group(1) + (line.length() > LONGEST_QUOTE ? "" : ": " + line);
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
