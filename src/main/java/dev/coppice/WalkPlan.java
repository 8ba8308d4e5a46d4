package dev.coppice;

import org.jspecify.annotations.Nullable;

/** The options of a {@link Walk}. */
record WalkPlan<K, V extends @Nullable Object>(
    Zipper<K, V> start,
    Order order,
    int flags,
    int maxDepth,
    Filter<K, V> select,
    Filter<K, V> descend) {
  static final int RIGHT_TO_LEFT = 1;
  static final int TOPMOST = 2;
  static final int WITHOUT_ROOT = 4;

  static <K, V extends @Nullable Object> WalkPlan<K, V> from(Zipper<K, V> start) {
    return new WalkPlan<K, V>(start, Order.PRE, 0, Integer.MAX_VALUE, Filter.none(), Filter.none());
  }

  WalkPlan<K, V> in(Order newOrder) {
    return new WalkPlan<>(start, newOrder, flags, maxDepth, select, descend);
  }

  WalkPlan<K, V> with(int flag) {
    return new WalkPlan<>(start, order, flags | flag, maxDepth, select, descend);
  }

  WalkPlan<K, V> downTo(int depth) {
    return new WalkPlan<>(start, order, flags, Math.min(maxDepth, depth), select, descend);
  }

  WalkPlan<K, V> selecting(Filter<K, V> filter) {
    return new WalkPlan<>(start, order, flags, maxDepth, filter, descend);
  }

  WalkPlan<K, V> descending(Filter<K, V> filter) {
    return new WalkPlan<>(start, order, flags, maxDepth, select, filter);
  }

  /** A run in which nothing is handed down. */
  VisitedNode.Run<K, V, Boolean> run() {
    return new VisitedNode.Run<>(this, false, null);
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  /** Whether every node below the start is reported, so that sizes tell how many will be. */
  boolean isUnfiltered() {
    return select.isNone() && descend.isNone() && maxDepth == Integer.MAX_VALUE && !has(TOPMOST);
  }

  /** Whether it meets every node, depth first from the left, and no predicate needs a zipper. */
  boolean isPlain() {
    return order != Order.LEVEL
        && (flags & ~WITHOUT_ROOT) == 0
        && maxDepth == Integer.MAX_VALUE
        && descend.isNone()
        && select.ofZipper() == null;
  }

  /** How many nodes are reported at most. */
  int greatestCount() {
    return start.focus().size() - (has(WITHOUT_ROOT) ? 1 : 0);
  }
}
