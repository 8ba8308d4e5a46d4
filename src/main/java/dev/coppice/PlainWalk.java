package dev.coppice;

import dev.coppice.internal.Descent;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The shortcut for running all of a walk without options. Plain recursion keeps its position in
 * registers, and so takes about half the time of a {@link Traversal}, which gets only what lies too
 * deep for the stack.
 */
final class PlainWalk<K, V extends @Nullable Object> implements Consumer<Tree<K, V>> {
  private final Consumer<? super Tree<K, V>> action;
  private int depth;

  PlainWalk(Consumer<? super Tree<K, V>> action) {
    this.action = action;
  }

  @Override
  public void accept(Tree<K, V> node) {
    action.accept(node);
    if (!node.isLeaf()) {
      walkBelow(node);
    }
  }

  private void walkBelow(Tree<K, V> node) {
    if (depth == Descent.STACK_DEPTH) {
      node.walk().withoutRoot().forEach(action);
    } else {
      depth++;
      node.children.forEach(this);
      depth--;
    }
  }
}
