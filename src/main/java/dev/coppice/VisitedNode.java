package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.children.Cursor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A node as one run of a walk meets it. The walk's filters are asked here, as late as possible and
 * at most once.
 *
 * @param <C> what reported nodes hand down to the nodes below them
 */
final class VisitedNode<K, V extends @Nullable Object, C extends @Nullable Object> {
  /** What all visits of a run have in common. Without {@code carry}, the seed is handed down. */
  record Run<K, V extends @Nullable Object, C extends @Nullable Object>(
      WalkPlan<K, V> plan,
      C seed,
      @Nullable BiFunction<? super C, ? super Tree<K, V>, ? extends C> carry) {
    /** Whether a {@link PlainWalk} can make it. That hands down only in pre-order. */
    boolean isPlain() {
      return plan.isPlain() && (carry == null || plan.order() == Order.PRE);
    }

    VisitedNode<K, V, C> start() {
      return new VisitedNode<>(this, null, plan.start().focus(), 0, 0);
    }
  }

  final Run<K, V, C> run;
  final @Nullable VisitedNode<K, V, C> parent;
  final Tree<K, V> node;
  final int depth;
  final C carried;
  private final long place;
  private final int index;
  private @Nullable Boolean reported;
  private @Nullable Zipper<K, V> zipper;

  private VisitedNode(
      Run<K, V, C> run,
      @Nullable VisitedNode<K, V, C> parent,
      Tree<K, V> node,
      long place,
      int index) {
    this.run = run;
    this.parent = parent;
    this.node = node;
    this.place = place;
    this.index = index;
    depth = parent == null ? 0 : parent.depth + 1;
    zipper = parent == null ? run.plan.start() : null;
    carried = run.carry != null && isReported() ? run.carry.apply(inherited(), node) : inherited();
  }

  /** What the nearest reported ancestor handed down. */
  C inherited() {
    return parent == null ? run.seed : parent.carried;
  }

  boolean isReported() {
    if (reported == null) {
      reported = !isLeftOutRoot() && run.plan.select().passes(this);
    }
    return reported;
  }

  /** Whether the walk looks at this node's children. It must be asked only once. */
  boolean descends() {
    if (node.isLeaf() || depth >= run.plan.maxDepth()) {
      return false;
    }
    if (isLeftOutRoot()) {
      return true;
    }
    boolean isTopmostMatch = run.plan.has(WalkPlan.TOPMOST) && isReported();
    return !isTopmostMatch && run.plan.descend().passes(this);
  }

  private boolean isLeftOutRoot() {
    return parent == null && run.plan.has(WalkPlan.WITHOUT_ROOT);
  }

  /** Steps through a range of the children in the walk's direction. */
  Cursor<Tree<K, V>> children(int from, int to) {
    return new Cursor<>(node.children, from, to, run.plan.has(WalkPlan.RIGHT_TO_LEFT));
  }

  /** The child at which the cursor stands. */
  VisitedNode<K, V, C> child(Cursor<Tree<K, V>> children) {
    return new VisitedNode<>(run, this, children.current(), children.place(), children.index());
  }

  /** Made on demand and kept, so a search pays for one line of zippers only. */
  Zipper<K, V> zipper() {
    if (zipper == null) {
      VisitedNode<K, V, C> above = requireNonNull(parent);
      if (above.zipper == null) {
        above.makeZippersFromTheTop();
      }
      zipper = above.zipper().down(place, index);
    }
    return zipper;
  }

  /** In a loop, since the line of ancestors without one may be very long. */
  private void makeZippersFromTheTop() {
    Deque<VisitedNode<K, V, C>> missing = new ArrayDeque<>();
    for (VisitedNode<K, V, C> at = this; at.zipper == null; at = requireNonNull(at.parent)) {
      missing.push(at);
    }
    for (VisitedNode<K, V, C> visit : missing) {
      visit.zipper = requireNonNull(visit.parent).zipper().down(visit.place, visit.index);
    }
  }

  /** What it hands down if the run hands anything down, and else the node. */
  Object result() {
    return run.carry() == null ? node : requireNonNull(carried);
  }
}
