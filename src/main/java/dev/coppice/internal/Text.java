package dev.coppice.internal;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Users' keys and values as short, one-line text for messages. */
public final class Text {
  private static final int MAX_WORD = 60;
  private static final int MAX_KEY_IN_PATH = 30;
  private static final int KEYS_AT_EACH_END = 3;

  private Text() {}

  /** At most {@code limit} characters of the text, with control characters spelled out. */
  public static String line(@Nullable Object object, int limit) {
    String text = String.valueOf(object);
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (line.length() >= limit) {
        return line + "...";
      }
      int c = text.codePointAt(i);
      if (!disturbsLayout(c)) {
        line.appendCodePoint(c);
        continue;
      }
      switch (c) {
        case '\n' -> line.append("\\n");
        case '\r' -> line.append("\\r");
        case '\t' -> line.append("\\t");
        default -> line.append("\\u%04x".formatted(c));
      }
    }
    return line.toString();
  }

  /** Controls, line and paragraph breaks, changes of writing direction, and non-characters. */
  private static boolean disturbsLayout(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069)
        || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)
        || c == 0xFFFE
        || c == 0xFFFF;
  }

  /** A key or value; strings are quoted, so that {@code 1} and {@code "1"} can be told apart. */
  public static String quote(@Nullable Object object) {
    String line = line(object, MAX_WORD);
    return object instanceof CharSequence ? '"' + line + '"' : line;
  }

  /** A path's keys as {@code a/b}, without the middle of a long one, or "the root". */
  public static String path(List<?> keys) {
    if (keys.isEmpty()) {
      return "the root";
    }
    StringJoiner text = new StringJoiner("/");
    int skipped = keys.size() - 2 * KEYS_AT_EACH_END;
    for (int i = 0; i < keys.size(); i++) {
      if (i == KEYS_AT_EACH_END && skipped > 2) {
        text.add("...(" + skipped + " more)...");
        i += skipped;
      }
      String key = line(keys.get(i), MAX_KEY_IN_PATH);
      text.add(key.isEmpty() ? "\\0" : key.replace("/", "\\/"));
    }
    return text.toString();
  }
}
