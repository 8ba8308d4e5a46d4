package dev.coppice.examples.mergedriver;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** JSON or YAML text, to and from maps, lists and scalars that keep their spelling. */
public interface Syntax {
  /** {@code repeatedKeys} describes each key that a map has again; the data has its last value. */
  record Parsed(@Nullable Object data, List<Extra> extras, List<String> repeatedKeys) {}

  /** Something that a text holds beside its data, such as a comment. */
  record Extra(String kind, String text, int line) {}

  Parsed read(String text) throws IOException;

  /** Lines end in a line feed, and are indented much as those of {@code model} are. */
  String write(@Nullable Object data, String model);

  /** Puts right the punctuation between lines that were taken from different versions. */
  default String mend(String text) {
    return text;
  }

  /** The white space before the first line that has some, or two spaces. */
  static String indentOf(String text) {
    return text.lines()
        .filter(line -> !line.isBlank() && Character.isWhitespace(line.charAt(0)))
        .map(line -> line.substring(0, line.length() - line.stripLeading().length()))
        .findFirst()
        .orElse("  ");
  }
}
