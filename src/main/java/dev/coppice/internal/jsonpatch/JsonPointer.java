package dev.coppice.internal.jsonpatch;

import dev.coppice.KeyPath;
import dev.coppice.TreeException;
import dev.coppice.TreeException.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The JSON Pointers of RFC 6901. A pointer is a path of map keys and list positions. */
final class JsonPointer {
  /** Stands for the position after a list's last item. */
  static final String END = "-";

  private static final Pattern BAD_ESCAPE = Pattern.compile("~(?![01])");
  private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]{0,9}");

  private JsonPointer() {}

  static KeyPath<String> parse(String text) {
    if (!text.isEmpty() && !text.startsWith("/")) {
      throw malformed("a pointer must be empty or start with /");
    }
    if (text.indexOf('~') >= 0 && BAD_ESCAPE.matcher(text).find()) {
      throw malformed("a ~ in a pointer must be followed by 0 or 1");
    }
    String[] escaped = text.split("/", -1);
    List<String> tokens = new ArrayList<>();
    for (int i = 1; i < escaped.length; i++) {
      tokens.add(escaped[i].replace("~1", "/").replace("~0", "~"));
    }
    return KeyPath.ofAll(tokens);
  }

  static String format(KeyPath<String> pointer) {
    StringBuilder text = new StringBuilder();
    for (String token : pointer.keys()) {
      text.append('/').append(token.replace("~", "~0").replace("/", "~1"));
    }
    return text.toString();
  }

  /** The position that a token names, or -1 if it names none that a list could have. */
  static long index(String token) {
    return INDEX.matcher(token).matches() ? Long.parseLong(token) : -1;
  }

  private static TreeException malformed(String message) {
    return new TreeException(Reason.BAD_INPUT, KeyPath.root(), message);
  }
}
