package dev.coppice;

import dev.coppice.internal.Descent;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The shortcut for running all of a {@linkplain WalkPlan#isPlain plain} walk. Plain recursion keeps
 * its position in registers, and so takes about half the time of a {@link Traversal}, which gets
 * only what lies too deep for the stack.
 */
final class PlainWalk<K, V extends @Nullable Object> implements Consumer<Tree<K, V>> {
  private final Order order;
  private final @Nullable Predicate<? super Tree<K, V>> select;
  private final Consumer<? super Tree<K, V>> action;
  private int depth;

  PlainWalk(WalkPlan<K, V> plan, Consumer<? super Tree<K, V>> action) {
    order = plan.order();
    select = plan.select().ofNode();
    this.action = action;
  }

  @Override
  public void accept(Tree<K, V> node) {
    if (node.isLeaf()) {
      meet(node);
    } else if (order == Order.PRE) {
      meet(node);
      walkBelow(node);
    } else {
      walkBelow(node);
      meet(node);
    }
  }

  private void meet(Tree<K, V> node) {
    if (select == null || select.test(node)) {
      action.accept(node);
    }
  }

  private void walkBelow(Tree<K, V> node) {
    if (depth == Descent.STACK_DEPTH) {
      node.walk().order(order).withoutRoot().forEach(this::meet);
    } else {
      depth++;
      node.children.forEach(this);
      depth--;
    }
  }
}
