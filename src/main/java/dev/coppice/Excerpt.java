package dev.coppice;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Copies what a walk reports, and the nodes on the way there. It meets what the walk would. */
final class Excerpt<K, V extends @Nullable Object> extends Rewrite<K, V> {
  /** The node whose children are being met. */
  private VisitedNode<K, V, Boolean> open;

  private Excerpt(VisitedNode<K, V, Boolean> start) {
    open = start;
  }

  static <K, V extends @Nullable Object> Tree<K, V> of(WalkPlan<K, V> plan) {
    VisitedNode<K, V, Boolean> start = plan.run().start();
    return start.descends()
        ? new Excerpt<K, V>(start).below(start.node)
        : start.node.withoutChildren();
  }

  @Override
  @Nullable Tree<K, V> enter(Tree<K, V> child, Parent parent) {
    Filter<K, V> select = open.run.plan().select();
    if (child.isLeaf() && select.ofZipper() == null) { // It needs no record.
      if (select.passes(child)) {
        parent.add(child);
      }
      return null;
    }
    VisitedNode<K, V, Boolean> visit = open.child(parent.cursor);
    boolean isReported = visit.isReported();
    if (visit.descends()) {
      open = visit;
      return child;
    }
    if (isReported) {
      parent.add(child.withoutChildren());
    }
    return null;
  }

  @Override
  void leave(Tree<K, V> entered, Tree<K, V> copy, Parent parent) {
    if (open.isReported() || !copy.isLeaf()) {
      parent.add(copy);
    }
    open = requireNonNull(open.parent);
  }
}
