package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.Descent;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The shortcut for running all of a {@linkplain VisitedNode.Run#isPlain plain} walk. Plain
 * recursion keeps its position in registers, and so takes about half the time of a {@link
 * Traversal}, which gets only what lies too deep for the stack.
 *
 * @param <T> a reported node or, if the run hands something down, what that node hands down
 */
final class PlainWalk<K, V extends @Nullable Object, C extends @Nullable Object, T>
    implements Consumer<Tree<K, V>> {
  private final VisitedNode.Run<K, V, C> run;
  private final Order order;
  private final @Nullable Predicate<? super Tree<K, V>> select;
  private final Consumer<? super T> action;
  private int depth;

  PlainWalk(VisitedNode.Run<K, V, C> run, Consumer<? super T> action) {
    this.run = run;
    this.action = action;
    order = run.plan().order();
    select = run.plan().select().ofNode();
  }

  void run() {
    Tree<K, V> start = run.plan().start().focus();
    boolean skipsStart = run.plan().has(WalkPlan.WITHOUT_ROOT);
    if (run.carry() != null) {
      handDown(start, skipsStart ? run.seed() : carried(run.seed(), start));
    } else if (skipsStart) {
      walkBelow(start);
    } else {
      accept(start);
    }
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

  @SuppressWarnings("unchecked") // Nothing is handed down, so T is the type of the nodes.
  private void meet(Tree<K, V> node) {
    if (select == null || select.test(node)) {
      action.accept((T) node);
    }
  }

  private void walkBelow(Tree<K, V> node) {
    if (depth == Descent.STACK_DEPTH) {
      traverseBelow(node, run.seed());
    } else {
      depth++;
      node.children.forEach(this);
      depth--;
    }
  }

  /** Meets a node, and gives what its children inherit. */
  @SuppressWarnings("unchecked") // Something is handed down, so T is its type.
  private C carried(C inherited, Tree<K, V> node) {
    if (select != null && !select.test(node)) {
      return inherited;
    }
    C carried = requireNonNull(run.carry()).apply(inherited, node);
    action.accept((T) carried);
    return carried;
  }

  private void handDown(Tree<K, V> node, C inherited) {
    if (depth == Descent.STACK_DEPTH) {
      traverseBelow(node, inherited);
      return;
    }
    depth++;
    for (Tree<K, V> child : node.children()) {
      C carried = carried(inherited, child);
      if (!child.isLeaf()) {
        handDown(child, carried);
      }
    }
    depth--;
  }

  @SuppressWarnings("unchecked") // As above.
  private void traverseBelow(Tree<K, V> node, C inherited) {
    WalkPlan<K, V> plan =
        WalkPlan.from(node.zipper())
            .in(order)
            .selecting(run.plan().select())
            .with(WalkPlan.WITHOUT_ROOT);
    Traversal<K, V, C> rest =
        Traversal.of(new VisitedNode.Run<K, V, C>(plan, inherited, run.carry()));
    while (rest.advance()) {
      action.accept((T) rest.result());
    }
  }
}
