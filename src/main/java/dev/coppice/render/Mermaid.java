package dev.coppice.render;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes a tree as the source of a Mermaid flowchart, which many Markdown viewers draw.
 *
 * <pre>{@code
 * Tree<String, Integer> list = Tree.node("list", Tree.of("tea", 1));
 * System.out.print(Mermaid.of(list));
 * // flowchart TD
 * //   n0["list"]
 * //   n1["tea=1"]
 * //   n0 --> n1
 * }</pre>
 *
 * <p>Nodes get generated ids. A label is escaped so that it is always shown as text, and a line
 * break in it starts a new line. Writing is O(n). An instance is immutable, and each option returns
 * a new one. By default, Mermaid 11 draws at most 500 edges; use {@link #maxDepth} for a larger
 * tree.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@CheckReturnValue
public final class Mermaid<K, V extends @Nullable Object> {
  private final Drawing<K, V> drawing;

  private Mermaid(Drawing<K, V> drawing) {
    this.drawing = drawing;
  }

  /** The graph of a whole tree. A label is the key, and {@code =value} unless that is null. */
  public static <K, V extends @Nullable Object> Mermaid<K, V> of(Tree<K, V> tree) {
    return new Mermaid<>(Drawing.of(tree));
  }

  /** Labels each node with what {@code label} gives. */
  public Mermaid<K, V> label(Function<? super Tree<K, V>, String> label) {
    return new Mermaid<>(drawing.labelled(label));
  }

  /**
   * Draws no deeper than this, the root being at 0. A dashed edge leads to the number left out.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public Mermaid<K, V> maxDepth(int depth) {
    return new Mermaid<>(drawing.downTo(depth));
  }

  /**
   * Writes the source line by line.
   *
   * @throws IOException if {@code out} does
   */
  public void writeTo(Appendable out) throws IOException {
    new MermaidSyntax().write(drawing, out);
  }

  /** The whole source. */
  @Override
  public String toString() {
    return Drawing.text(this::writeTo);
  }
}
