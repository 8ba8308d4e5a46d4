package dev.coppice.render;

/**
 * Mermaid's flowchart language. A label passes through its lexer, Markdown and HTML, so all but
 * plainly harmless characters are written as entities.
 */
final class MermaidSyntax implements GraphSyntax {
  /** These start Mermaid's own placeholders, which it replaces even in the finished picture. */
  private static final String PLACEHOLDER_STARTS = "ﬂ¶";

  /** Invisible. */
  private static final String WORD_JOINER = "#8288;";

  @Override
  public String opening() {
    return "flowchart TD\n";
  }

  @Override
  public String node(int id, String label) {
    // An empty string is a syntax error.
    return "  n" + id + "[\"" + (label.isEmpty() ? "#32;" : escaped(label)) + "\"]\n";
  }

  @Override
  public String edge(int parent, int child) {
    return "  n" + parent + " --> n" + child + "\n";
  }

  @Override
  public String omission(int id, int hidden) {
    return "  n%1$s -.-> m%1$s([\"%2$s more\"])\n".formatted(id, hidden);
  }

  @Override
  public String closing() {
    return "";
  }

  private static String escaped(String text) {
    int plain = 0;
    while (plain < text.length() && isPlain(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder escaped = new StringBuilder().append(text, 0, plain);
    for (int i = plain; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int c = text.codePointAt(i);
      if (isPlain(c) || (c == ' ' && isPlainSpace(text, i))) {
        escaped.appendCodePoint(c);
      } else if (c == '\n') {
        escaped.append("<br>");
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
  private static boolean isPlainSpace(String text, int index) {
    return index > 0
        && text.charAt(index - 1) != '\n'
        && !text.startsWith("direction", index - "direction".length());
  }
}
