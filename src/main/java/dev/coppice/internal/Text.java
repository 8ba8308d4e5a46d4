package dev.coppice.internal;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Users' keys and values as short, one-line text for messages. */
public final class Text {
  private static final int MAX_WORD = 60;
  private static final int BEFORE_DIFFERENCE = 20;
  private static final int FROM_DIFFERENCE = MAX_WORD - BEFORE_DIFFERENCE;
  private static final int MAX_KEY_IN_PATH = 30;
  private static final int KEYS_AT_EACH_END = 3;

  private Text() {}

  /** At most {@code limit} characters of the text, with control characters spelled out. */
  public static String line(@Nullable Object object, int limit) {
    String text = String.valueOf(object);
    if (text.length() <= limit && isPlain(text)) {
      return text;
    }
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

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (disturbsLayout(text.charAt(i))) {
        return false;
      }
    }
    return true;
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
    return quoteIfString(object, line(object, MAX_WORD));
  }

  /**
   * Like {@link #quote}, for one of two unequal objects that stand side by side. A long text is
   * shown where it first differs from the other, and objects that read alike get their classes.
   */
  public static String quoteAgainst(@Nullable Object object, @Nullable Object other) {
    String text = String.valueOf(object);
    String otherText = String.valueOf(other);
    if (text.equals(otherText)) {
      return object != null && other != null && quote(object).equals(quote(other))
          ? quote(object) + " (" + object.getClass().getName() + ")"
          : quote(object);
    }
    int difference = firstDifference(text, otherText);
    String common = text.substring(0, difference);
    if (!isCut(common, FROM_DIFFERENCE) || !(isCut(text, MAX_WORD) || isCut(otherText, MAX_WORD))) {
      return quote(object);
    }
    int shown = Math.min(BEFORE_DIFFERENCE, common.codePointCount(0, difference));
    int start = common.offsetByCodePoints(difference, -shown);
    return quoteIfString(
        object,
        (start == 0 ? "" : "...")
            + line(common.substring(start), Integer.MAX_VALUE)
            + line(text.substring(difference), FROM_DIFFERENCE));
  }

  /** Whether {@link #path} would show only the start of this key. */
  public static boolean isCutInPath(Object key) {
    return isCut(key.toString(), MAX_KEY_IN_PATH);
  }

  private static boolean isCut(String text, int limit) {
    return !line(text, limit).equals(line(text, 2 * limit));
  }

  /** It is never inside a surrogate pair. */
  private static int firstDifference(String one, String other) {
    int end = Math.min(one.length(), other.length());
    int at = 0;
    while (at < end && one.codePointAt(at) == other.codePointAt(at)) {
      at += Character.charCount(one.codePointAt(at));
    }
    return at;
  }

  private static String quoteIfString(@Nullable Object object, String line) {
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

  /** A root is named by its key, since it may be on its way into a larger tree. */
  public static String duplicateKey(List<?> parent, @Nullable Object parentKey, Object key) {
    return "duplicate key "
        + quote(key)
        + " under "
        + (parent.isEmpty() ? quote(parentKey) : path(parent));
  }
}
