package dev.coppice.render;

import dev.coppice.Tree;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A graph language. Nodes are named by number, so no key can clash with another or with a keyword.
 */
interface GraphSyntax {
  /** Its subtree ends once so many nodes have been passed, hidden ones included. */
  record Ancestor(int id, int end) {}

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
    Deque<Ancestor> ancestors = new ArrayDeque<>();
    int id = 0;
    int passed = 0;
    for (Tree<K, V> node : drawing.tree().walk().maxDepth(drawing.maxDepth())) {
      while (id > 0 && ancestors.element().end <= passed) {
        ancestors.pop();
      }
      out.append(node(id, drawing.lines(node)));
      if (id > 0) {
        out.append(edge(ancestors.element().id, id));
      }
      int hidden = drawing.hiddenBelow(node, ancestors.size());
      if (hidden > 0) {
        out.append(omission(id, hidden));
      } else if (!node.isLeaf()) {
        ancestors.push(new Ancestor(id, passed + node.size()));
      }
      id++;
      passed += 1 + hidden;
    }
    out.append(closing());
  }
}
