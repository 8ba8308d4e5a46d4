package dev.coppice.render;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * Mermaid's flowchart language. A label passes through its lexer, Markdown and HTML, so all but
 * plainly harmless characters are written as entities.
 */
final class MermaidSyntax {
  /** These start Mermaid's own placeholders, which it replaces even in the finished picture. */
  private static final String PLACEHOLDER_STARTS = "ﬂ¶";

  /** Invisible. */
  private static final String WORD_JOINER = "#8288;";

  static final GraphSyntax SYNTAX =
      new GraphSyntax(
          /* opening= */ "flowchart TD\n",
          /* node= */ "  n%s[\"%s\"]\n",
          /* edge= */ "  n%s --> n%s\n",
          /* omission= */ "  n%1$s -.-> m%1$s([\"%2$s more\"])\n",
          /* closing= */ "",
          MermaidSyntax::label);

  private MermaidSyntax() {}

  private static String label(List<String> lines) {
    String label = lines.stream().map(MermaidSyntax::escaped).collect(joining("<br>"));
    return label.isEmpty() ? "#32;" : label; // An empty string is a syntax error.
  }

  private static String escaped(String line) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < line.length(); i += Character.charCount(line.codePointAt(i))) {
      int c = line.codePointAt(i);
      if (isPlain(c) || (c == ' ' && isPlainSpace(line, i))) {
        escaped.appendCodePoint(c);
      } else {
        escaped.append('#').append(c).append(';');
        if (PLACEHOLDER_STARTS.indexOf(c) >= 0) {
          escaped.append(WORD_JOINER);
        }
      }
    }
    return escaped.toString();
  }

  private static boolean isPlain(int c) {
    return c == '='
        || c == ','
        || (Character.isLetterOrDigit(c) && PLACEHOLDER_STARTS.indexOf(c) < 0);
  }

  /** Leading spaces are Markdown, and the lexer finds "direction LR" even within quotes. */
  private static boolean isPlainSpace(String line, int index) {
    return index > 0 && !line.startsWith("direction", index - "direction".length());
  }
}
