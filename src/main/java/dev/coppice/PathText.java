package dev.coppice;

import dev.coppice.TreeException.Reason;
import dev.coppice.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The text form of a path, both ways. */
final class PathText {
  private static final char ESCAPE = '\\';
  private static final String EMPTY_KEY = "\\0";

  private final String text;
  private final String separator;
  private final List<String> keys = new ArrayList<>();
  private int position;

  private PathText(String text, String separator) {
    this.text = text;
    this.separator = separator;
  }

  static String format(List<?> keys, String separator) {
    checkSeparator(separator);
    StringJoiner text = new StringJoiner(separator);
    for (Object key : keys) {
      text.add(escaped(key.toString(), separator));
    }
    return text.toString();
  }

  private static String escaped(String key, String separator) {
    if (key.isEmpty()) {
      return EMPTY_KEY;
    } else if (separator.length() == 1 && key.indexOf(ESCAPE) < 0 && !key.contains(separator)) {
      return key;
    }
    StringBuilder segment = new StringBuilder();
    for (int c : key.codePoints().toArray()) {
      if (needsEscape(c, separator)) {
        segment.append(ESCAPE);
      }
      segment.appendCodePoint(c);
    }
    return segment.toString();
  }

  static List<String> parse(String text, String separator) {
    checkSeparator(separator);
    PathText parser = new PathText(text, separator);
    parser.skip(separator);
    while (parser.position < text.length()) {
      parser.keys.add(parser.key());
      parser.skip(separator);
    }
    return parser.keys;
  }

  static List<String> split(String text, String separator) {
    if (separator.isEmpty()) {
      throw Refusals.badInput("the separator is empty");
    }
    List<String> keys = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int found = text.indexOf(separator, start);
      int end = found < 0 ? text.length() : found;
      if (end > start) {
        keys.add(text.substring(start, end));
      }
      start = end + separator.length();
    }
    return keys;
  }

  private String key() {
    if (atEndOfKey()) {
      throw refusal("an empty segment (an empty key is written " + EMPTY_KEY + ")");
    }
    int start = position;
    int end = text.indexOf(separator, start);
    String plain = text.substring(start, end < 0 ? text.length() : end);
    if (plain.indexOf(ESCAPE) < 0) {
      position += plain.length();
      return plain;
    } else if (skip(EMPTY_KEY) && atEndOfKey()) {
      return "";
    }
    position = start;
    StringBuilder key = new StringBuilder();
    while (!atEndOfKey()) {
      if (text.charAt(position) == ESCAPE) {
        if (position + 1 == text.length()) {
          throw refusal("a backslash with nothing after it");
        }
        int escaped = text.codePointAt(position + 1);
        if (!needsEscape(escaped, separator)) {
          throw refusal("the unknown escape \\" + Text.line(Character.toString(escaped), 2));
        }
        position++;
      }
      int c = text.codePointAt(position);
      key.appendCodePoint(c);
      position += Character.charCount(c);
    }
    return key.toString();
  }

  private boolean atEndOfKey() {
    return position == text.length() || text.startsWith(separator, position);
  }

  private boolean skip(String expected) {
    boolean found = text.startsWith(expected, position);
    if (found) {
      position += expected.length();
    }
    return found;
  }

  private TreeException refusal(String what) {
    String message = "the path " + Text.quote(text) + " has " + what + " at index " + position;
    return new TreeException(Reason.BAD_INPUT, KeyPath.ofAll(keys), message);
  }

  private static boolean needsEscape(int c, String separator) {
    return c == ESCAPE || (!isHalfAPair(c) && separator.indexOf(c) >= 0);
  }

  private static boolean isHalfAPair(int c) {
    return Character.getType(c) == Character.SURROGATE;
  }

  static void checkSeparator(String separator) {
    boolean isUsable = !separator.isEmpty();
    for (int i = 0; i < separator.length(); i = separator.offsetByCodePoints(i, 1)) {
      int c = separator.codePointAt(i);
      isUsable &= c != ESCAPE && c != '0' && !isHalfAPair(c);
    }
    if (!isUsable) {
      String fault = " is empty, or holds a backslash, a 0 or half a surrogate pair";
      throw Refusals.badInput("the separator " + Text.quote(separator) + fault);
    }
  }
}
