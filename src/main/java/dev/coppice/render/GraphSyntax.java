package dev.coppice.render;

import dev.coppice.Tree;
import io.vavr.Tuple2;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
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
  private record Placed(int id, int parentId, int depth) {}

  <K, V extends @Nullable Object> void write(Drawing<K, V> drawing, Appendable out)
      throws IOException {
    out.append(opening);
    AtomicInteger ids = new AtomicInteger();
    Iterator<Tuple2<Tree<K, V>, Placed>> nodes =
        drawing
            .walk()
            .accumulate(
                new Placed(-1, -1, -1),
                (parent, child) -> new Placed(ids.getAndIncrement(), parent.id, parent.depth + 1))
            .iterator();
    while (nodes.hasNext()) {
      Tuple2<Tree<K, V>, Placed> next = nodes.next();
      Placed placed = next._2;
      out.append(node.formatted(placed.id, label.apply(drawing.lines(next._1))));
      if (placed.depth > 0) {
        out.append(edge.formatted(placed.parentId, placed.id));
      }
      int hidden = drawing.hiddenBelow(next._1, placed.depth);
      if (hidden > 0) {
        out.append(omission.formatted(placed.id, hidden));
      }
    }
    out.append(closing);
  }
}
