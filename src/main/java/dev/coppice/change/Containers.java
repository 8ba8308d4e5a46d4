package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.internal.Children;
import org.jspecify.annotations.Nullable;

/** Reaches the container of a node's children, which shows what two versions share. */
final class Containers {
  private Containers() {}

  static <K, V extends @Nullable Object> Children<Tree<K, V>> of(Tree<K, V> node) {
    return requireNonNull(Children.<Tree<K, V>>behind(node.children()));
  }
}
