package dev.coppice.render;

import java.util.List;

/** The DOT language. */
final class DotSyntax extends GraphSyntax {
  /** Graphviz refuses a quoted string of over 16 KB, but joins shorter ones. */
  private static final int MAX_PIECE = 2000;

  @Override
  String opening() {
    return "digraph {\n  ordering=out;\n  node [shape=box];\n";
  }

  @Override
  String node(String id, List<String> lines) {
    return "  " + id + " [label=" + quoted(String.join("\n", lines)) + "];\n";
  }

  @Override
  String edge(String from, String to) {
    return "  " + from + " -> " + to + ";\n";
  }

  @Override
  String omission(String from, String id, String text) {
    return ("  " + id + " [label=" + quoted(text) + ", shape=plaintext];\n")
        + ("  " + from + " -> " + id + " [style=dashed];\n");
  }

  @Override
  String closing() {
    return "}\n";
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    int count = 0;
    for (int c : text.codePoints().toArray()) {
      if (++count % MAX_PIECE == 0) {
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
