package dev.coppice.render;

/** The DOT language. */
final class DotSyntax {
  /** Graphviz refuses a quoted string of over 16 KB, but joins shorter ones. */
  private static final int MAX_PIECE = 2000;

  static final GraphSyntax SYNTAX =
      new GraphSyntax(
          /* opening= */ "digraph {\n  ordering=out;\n  node [shape=box];\n",
          /* node= */ "  n%s [label=%s];\n",
          /* edge= */ "  n%s -> n%s;\n",
          /* omission= */ """
            m%1$s [label="%2$s more", shape=plaintext];
            n%1$s -> m%1$s [style=dashed];
          """,
          /* closing= */ "}\n",
          lines -> quoted(String.join("\n", lines)));

  private DotSyntax() {}

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    int count = 0;
    for (int c : text.codePoints().toArray()) {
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
