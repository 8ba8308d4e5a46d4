package dev.coppice.render;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Draws a tree as text, in the style of the {@code tree} command.
 *
 * <pre>{@code
 * Tree<String, Integer> tree = Tree.node("r", Tree.of("a", 1, Tree.node("x")), Tree.node("b"));
 * System.out.print(Outline.of(tree));
 * // r
 * // ├── a=1
 * // │   └── x
 * // └── b
 * }</pre>
 *
 * <p>Each node takes one line, which ends in {@code \n}. Control characters in a label are spelled
 * out. The cost is proportional to the text, which for a chain of nodes is quadratic in its length.
 * An instance is immutable, and each option returns a new one.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@CheckReturnValue
public final class Outline<K, V extends @Nullable Object> {
  private record Strokes(String fork, String lastFork, String stem) {}

  private static final Strokes BOX = new Strokes("├── ", "└── ", "│   ");
  private static final Strokes ASCII = new Strokes("|-- ", "`-- ", "|   ");
  private static final String BLANK = "    ";

  private final Drawing<K, V> drawing;
  private final Strokes strokes;
  private final int maxChildren;

  private Outline(Drawing<K, V> drawing, Strokes strokes, int maxChildren) {
    this.drawing = drawing;
    this.strokes = strokes;
    this.maxChildren = maxChildren;
  }

  /** The outline of a whole tree. A label is the key, and {@code =value} unless that is null. */
  public static <K, V extends @Nullable Object> Outline<K, V> of(Tree<K, V> tree) {
    return new Outline<>(Drawing.of(tree), BOX, Integer.MAX_VALUE);
  }

  /** Labels each node with what {@code label} gives. */
  public Outline<K, V> label(Function<? super Tree<K, V>, String> label) {
    return new Outline<>(drawing.labelled(label), strokes, maxChildren);
  }

  /**
   * Draws no deeper than this, the root being at 0. A node that hides 12 is marked {@code [+12
   * below]}.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public Outline<K, V> maxDepth(int depth) {
    return new Outline<>(drawing.downTo(depth), strokes, maxChildren);
  }

  /**
   * Draws only so many children of a node, and then a line such as {@code ... 5 more}.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public Outline<K, V> maxChildren(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("maxChildren is negative: " + count);
    }
    return new Outline<>(drawing, strokes, count);
  }

  /** Draws the branches with ASCII characters only. Labels stay as they are. */
  public Outline<K, V> ascii() {
    return new Outline<>(drawing, ASCII, maxChildren);
  }

  /**
   * Writes the outline line by line.
   *
   * @throws IOException if {@code out} does
   */
  public void writeTo(Appendable out) throws IOException {
    Deque<Zipper<K, V>> pending = new ArrayDeque<>();
    StringBuilder indent = new StringBuilder();
    writeNode(out, drawing.tree().zipper(), pending);
    while (!pending.isEmpty()) {
      Zipper<K, V> node = pending.pop();
      indent.setLength((node.depth() - 1) * BLANK.length());
      if (node.index() == maxChildren) {
        int left = node.parent().get().focus().childCount() - maxChildren;
        out.append(indent + strokes.lastFork + "... " + left + " more\n");
      } else {
        out.append(indent).append(node.isLast() ? strokes.lastFork : strokes.fork);
        indent.append(node.isLast() ? BLANK : strokes.stem);
        if (!node.isLast()) {
          pending.push(node.nextSibling().get());
        }
        writeNode(out, node, pending);
      }
    }
  }

  private void writeNode(Appendable out, Zipper<K, V> node, Deque<Zipper<K, V>> pending)
      throws IOException {
    int hidden = drawing.hiddenBelow(node.focus(), node.depth());
    out.append(drawing.line(node.focus()))
        .append(hidden == 0 ? "\n" : " [+" + hidden + " below]\n");
    if (hidden == 0 && !node.focus().isLeaf()) {
      pending.push(node.firstChild().get());
    }
  }

  /** The whole outline. */
  @Override
  public String toString() {
    return Drawing.text(this::writeTo);
  }
}
