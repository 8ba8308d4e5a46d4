package dev.coppice.render;

import dev.coppice.Tree;
import io.vavr.Tuple2;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A graph language. Node ids are generated, so no key can clash with another or with a keyword. */
abstract class GraphSyntax {
  private record Placed(int id, int parentId, int depth) {}

  abstract String opening();

  abstract String node(String id, List<String> lines);

  abstract String edge(String from, String to);

  /** A node that stands for those left out, and the edge to it. */
  abstract String omission(String from, String id, String text);

  abstract String closing();

  final <K, V extends @Nullable Object> void write(Drawing<K, V> drawing, Appendable out)
      throws IOException {
    out.append(opening());
    AtomicInteger ids = new AtomicInteger();
    Iterator<Tuple2<Tree<K, V>, Placed>> nodes =
        drawing
            .walk()
            .accumulate(
                new Placed(-1, -1, -1),
                (parent, node) -> new Placed(ids.getAndIncrement(), parent.id, parent.depth + 1))
            .iterator();
    while (nodes.hasNext()) {
      Tuple2<Tree<K, V>, Placed> next = nodes.next();
      String id = "n" + next._2.id;
      out.append(node(id, drawing.lines(next._1)));
      if (next._2.depth > 0) {
        out.append(edge("n" + next._2.parentId, id));
      }
      int hidden = drawing.hiddenBelow(next._1, next._2.depth);
      if (hidden > 0) {
        out.append(omission(id, "m" + next._2.id, hidden + " more"));
      }
    }
    out.append(closing());
  }
}
