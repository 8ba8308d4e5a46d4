package dev.coppice.render;

import dev.coppice.Zipper;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A graph language, as format strings. Nodes are named by number, so no key can clash with another
 * or with a keyword.
 *
 * @param node takes a node's number and its label
 * @param edge takes the numbers of a parent and its child
 * @param omission takes a node's number, and how many nodes are left out below it
 * @param label escapes and joins the lines of a label
 */
record GraphSyntax(
    String opening,
    String node,
    String edge,
    String omission,
    String closing,
    Function<List<String>, String> label) {

  <K, V extends @Nullable Object> void write(Drawing<K, V> drawing, Appendable out)
      throws IOException {
    out.append(opening);
    Map<Integer, Integer> lastIdAtDepth = new HashMap<>();
    Iterator<Zipper<K, V>> nodes =
        drawing.tree().walk().maxDepth(drawing.maxDepth()).zippers().iterator();
    for (int id = 0; nodes.hasNext(); id++) {
      Zipper<K, V> at = nodes.next();
      lastIdAtDepth.put(at.depth(), id);
      out.append(node.formatted(id, label.apply(drawing.lines(at.focus()))));
      if (!at.isRoot()) {
        out.append(edge.formatted(lastIdAtDepth.get(at.depth() - 1), id));
      }
      int hidden = drawing.hiddenBelow(at);
      if (hidden > 0) {
        out.append(omission.formatted(id, hidden));
      }
    }
    out.append(closing);
  }
}
