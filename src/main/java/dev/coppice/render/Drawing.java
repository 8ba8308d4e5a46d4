package dev.coppice.render;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.coppice.Tree;
import dev.coppice.internal.Text;
import io.vavr.CheckedConsumer;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What every kind of drawing has: a tree, the labels of its nodes, and a depth limit. */
record Drawing<K, V extends @Nullable Object>(
    Tree<K, V> tree, Function<? super Tree<K, V>, String> labels, int maxDepth) {

  Drawing {
    requireNonNull(tree, "tree");
    requireNonNull(labels, "label");
    if (maxDepth < 0) {
      throw new IllegalArgumentException("maxDepth is negative: " + maxDepth);
    }
  }

  static <K, V extends @Nullable Object> Drawing<K, V> of(Tree<K, V> tree) {
    return new Drawing<>(
        tree,
        node -> node.hasValue() ? node.key() + "=" + node.value() : "" + node.key(),
        Integer.MAX_VALUE);
  }

  /** What the {@code writeTo} of a drawing writes. A builder throws no {@code IOException}. */
  static String text(CheckedConsumer<Appendable> writeTo) {
    StringBuilder text = new StringBuilder();
    writeTo.unchecked().accept(text);
    return text.toString();
  }

  Drawing<K, V> labelled(Function<? super Tree<K, V>, String> label) {
    return new Drawing<>(tree, label, maxDepth);
  }

  Drawing<K, V> downTo(int depth) {
    return new Drawing<>(tree, labels, depth);
  }

  /** How many nodes the depth limit hides below a node. */
  int hiddenBelow(Tree<K, V> node, int depth) {
    return depth == maxDepth ? node.size() - 1 : 0;
  }

  /** The label on one line, with all control characters spelled out. */
  String line(Tree<K, V> node) {
    return spelledOut(label(node));
  }

  /** The label with its line breaks as {@code \n}, and the other control characters spelled out. */
  String lines(Tree<K, V> node) {
    String label = label(node);
    return label.indexOf('\n') < 0
        ? spelledOut(label)
        : Arrays.stream(label.split("\r?\n", -1)).map(Drawing::spelledOut).collect(joining("\n"));
  }

  private String label(Tree<K, V> node) {
    return requireNonNull(labels.apply(node), "label returned null");
  }

  private static String spelledOut(String text) {
    return Text.line(text, Integer.MAX_VALUE);
  }
}
