package dev.coppice.render;

import dev.coppice.Zipper;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A graph language. Nodes are named by number, so no key can clash with another or with a keyword.
 */
interface GraphSyntax {
  String opening();

  /** The label is still to be escaped. Its only control characters are line feeds. */
  String node(int id, String label);

  String edge(int parent, int child);

  /** Says how many nodes are left out below a node. */
  String omission(int id, int hidden);

  String closing();

  default <K, V extends @Nullable Object> void write(Drawing<K, V> drawing, Appendable out)
      throws IOException {
    out.append(opening());
    Deque<Integer> ancestors = new ArrayDeque<>();
    Iterator<Zipper<K, V>> nodes =
        drawing.tree().walk().maxDepth(drawing.maxDepth()).zippers().iterator();
    for (int id = 0; nodes.hasNext(); id++) {
      Zipper<K, V> at = nodes.next();
      while (ancestors.size() > at.depth()) {
        ancestors.pop();
      }
      out.append(node(id, drawing.lines(at.focus())));
      if (!at.isRoot()) {
        out.append(edge(ancestors.element(), id));
      }
      ancestors.push(id);
      int hidden = drawing.hiddenBelow(at);
      if (hidden > 0) {
        out.append(omission(id, hidden));
      }
    }
    out.append(closing());
  }
}
