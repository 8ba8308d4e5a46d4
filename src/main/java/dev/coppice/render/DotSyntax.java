package dev.coppice.render;

/** The DOT language. */
final class DotSyntax implements GraphSyntax {
  /** Graphviz refuses a quoted string of over 16 KB, but joins shorter ones. */
  private static final int MAX_PIECE = 2000;

  @Override
  public String opening() {
    return "digraph {\n  ordering=out;\n  node [shape=box];\n";
  }

  @Override
  public String node(int id, String label) {
    return "  n" + id + " [label=" + quoted(label) + "];\n";
  }

  @Override
  public String edge(int parent, int child) {
    return "  n" + parent + " -> n" + child + ";\n";
  }

  @Override
  public String omission(int id, int hidden) {
    return """
      m%1$s [label="%2$s more", shape=plaintext];
      n%1$s -> m%1$s [style=dashed];
    """
        .formatted(id, hidden);
  }

  @Override
  public String closing() {
    return "}\n";
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    int count = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int c = text.codePointAt(i);
      count++;
      if (count % MAX_PIECE == 0) {
        quoted.append("\" + \"");
      }
      switch (c) {
        case '"' -> quoted.append("\\\"");
        case '\\' -> quoted.append("\\\\");
        case '\n' -> quoted.append("\\n");
        // Graphviz reads entities even in plain labels.
        case '&' -> quoted.append("&amp;");
        default -> quoted.appendCodePoint(c);
      }
    }
    return quoted.append('"').toString();
  }
}
