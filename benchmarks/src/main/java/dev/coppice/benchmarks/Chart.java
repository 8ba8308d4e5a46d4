package dev.coppice.benchmarks;

/** Our lead in each cell as an SVG bar chart, on a logarithmic scale around 1. */
final class Chart {
  private static final int PANEL = 260;
  private static final int LEFT = 80;
  private static final int ROW = 26;
  private static final int TOP = 64;
  private static final double PER_DOUBLING = 38;

  private Chart() {}

  static String of(Scores scores) {
    int bottom = TOP + ROW * PeerReport.OPERATIONS.size();
    StringBuilder svg =
        new StringBuilder(
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" font-family="sans-serif" font-size="13">
            <rect width="100%%" height="100%%" fill="white"/>
            """
                .formatted(LEFT + 3 * PANEL, bottom + 16));
    svg.append(
        text(
            12,
            22,
            "The best persistent peer's cost divided by Coppice's (log scale; right of the line, Coppice leads)"));
    int axis = LEFT + 60;
    for (Shape shape : Shape.values()) {
      svg.append(text(axis, TOP - 12, Figures.name(shape)));
      int y = TOP;
      for (String operation : PeerReport.OPERATIONS) {
        double lead = scores.lead(operation, shape);
        long length =
            Math.round(Math.max(-1.5, Math.min(4, Math.log(lead) / Math.log(2))) * PER_DOUBLING);
        svg.append(shape == Shape.BUSHY ? text(12, y + 14, operation) : "")
            .append(
                "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"18\" fill=\"%s\"/>\n"
                    .formatted(
                        axis + Math.min(0, length),
                        y,
                        Math.abs(length),
                        lead >= 1 ? "#2e7d5b" : "#c8662a"))
            .append(text(axis + Math.max(0, length) + 5, y + 14, Figures.ratio(lead)));
        y += ROW;
      }
      svg.append("<path d=\"M%s %sV%s\" stroke=\"#444\"/>\n".formatted(axis, TOP - 4, bottom));
      axis += PANEL;
    }
    return svg.append("</svg>\n").toString();
  }

  private static String text(long x, int y, String content) {
    return "<text x=\"%s\" y=\"%s\">%s</text>\n".formatted(x, y, content);
  }
}
