package dev.coppice.render;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes a tree as source for Graphviz, whose {@code dot} command turns it into a picture.
 *
 * <pre>{@code
 * Tree<String, Integer> list = Tree.node("list", Tree.of("tea", 1));
 * System.out.print(Dot.of(list).label(Tree::key));
 * // digraph {
 * //   ordering=out;
 * //   node [shape=box];
 * //   n0 [label="list"];
 * //   n1 [label="tea"];
 * //   n0 -> n1;
 * // }
 * }</pre>
 *
 * <p>Nodes get generated ids. A label is escaped so that it is always shown as text, and a line
 * break in it starts a new line. Writing is O(n). An instance is immutable, and each option returns
 * a new one.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@CheckReturnValue
public final class Dot<K, V extends @Nullable Object> {
  private final Drawing<K, V> drawing;

  private Dot(Drawing<K, V> drawing) {
    this.drawing = drawing;
  }

  /** The graph of a whole tree. A label is the key, and {@code =value} unless that is null. */
  public static <K, V extends @Nullable Object> Dot<K, V> of(Tree<K, V> tree) {
    return new Dot<>(Drawing.of(tree));
  }

  /** Labels each node with what {@code label} gives. */
  public Dot<K, V> label(Function<? super Tree<K, V>, String> label) {
    return new Dot<>(drawing.labelled(label));
  }

  /**
   * Draws no deeper than this, the root being at 0. A dashed edge leads to the number left out.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public Dot<K, V> maxDepth(int depth) {
    return new Dot<>(drawing.downTo(depth));
  }

  /**
   * Writes the source line by line.
   *
   * @throws IOException if {@code out} does
   */
  public void writeTo(Appendable out) throws IOException {
    new DotSyntax().write(drawing, out);
  }

  /** The whole source. */
  @Override
  public String toString() {
    return Drawing.text(this::writeTo);
  }
}
