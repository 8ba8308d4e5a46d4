package dev.coppice;

import dev.coppice.internal.Text;
import org.jspecify.annotations.Nullable;

/** Writes a tree as {@code r=1(a, b=2(c))}, and stops when the line is long enough. */
final class TreeText<K, V extends @Nullable Object> implements Visitor<K, V> {
  private static final int MAX_LINE = 1000;
  private static final int MAX_WORD = 200;

  private final StringBuilder line = new StringBuilder();

  static <K, V extends @Nullable Object> String of(Tree<K, V> tree) {
    TreeText<K, V> writer = new TreeText<>();
    tree.walk().visit(writer);
    return writer.line.toString();
  }

  @Override
  public Step enter(Zipper<K, V> node) {
    if (!node.isRoot()) {
      line.append(node.isFirst() ? "(" : ", ");
    }
    if (line.length() >= MAX_LINE) {
      line.append("...");
      return Step.STOP;
    }
    line.append(Text.line(node.key(), MAX_WORD));
    if (node.focus().hasValue()) {
      line.append('=').append(Text.line(node.value(), MAX_WORD));
    }
    return Step.CONTINUE;
  }

  @Override
  public void leave(Zipper<K, V> node) {
    if (!node.focus().isLeaf()) {
      line.append(')');
    }
  }
}
