package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.children.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * A traversal that keeps one cursor for each open level. It stops at a node with children when it
 * enters it, when it leaves it, or both. At a leaf it stops once. Whether to go below a node is
 * decided only at the step after entering it, so a search that ends there never asks.
 */
final class DepthFirst<K, V extends @Nullable Object, C extends @Nullable Object>
    extends Traversal<K, V, C> {
  /** The remaining siblings of an ancestor, and those of the ancestors above it. */
  private record Suspended<K, V extends @Nullable Object>(
      Cursor<Tree<K, V>> siblings, @Nullable Suspended<K, V> above) {}

  private final boolean stopsOnEntry;
  private final boolean stopsOnExit;
  private @Nullable Suspended<K, V> suspended;

  /** Whether the visited node has children, which are still to come. */
  private boolean isEntering;

  private boolean skipsChildren;
  private boolean hasEnded;

  /** Over a whole walk, in its order. */
  DepthFirst(VisitedNode.Run<K, V, C> run) {
    this(run, run.plan().order() == Order.PRE, run.plan().order() == Order.POST);
  }

  private DepthFirst(VisitedNode.Run<K, V, C> run, boolean stopsOnEntry, boolean stopsOnExit) {
    super(run);
    this.stopsOnEntry = stopsOnEntry;
    this.stopsOnExit = stopsOnExit;
  }

  /** Over some children of a node, without the node itself. */
  DepthFirst(VisitedNode<K, V, C> parent, int from, int to) {
    super(parent.run, parent, parent.children(from, to));
    stopsOnEntry = parent.run.plan().order() == Order.PRE;
    stopsOnExit = !stopsOnEntry;
  }

  /** Over a whole walk, stopping both before and after a node's children. */
  static <K, V extends @Nullable Object, C extends @Nullable Object>
      DepthFirst<K, V, C> enteringAndLeaving(VisitedNode.Run<K, V, C> run) {
    return new DepthFirst<>(run, true, true);
  }

  /** Whether it stands before the children of a node, rather than after them or at a leaf. */
  boolean isEntering() {
    return isEntering;
  }

  /** Passes over all that is below the node just entered. */
  void skipChildren() {
    skipsChildren = true;
  }

  /** It is small, so that the JIT can put the step from one leaf to the next into a user's loop. */
  @Override
  boolean advance() {
    while (!hasEnded) {
      if (visited != null || !siblings.hasNext()) {
        if (changeLevel()) {
          return true;
        }
        continue;
      }
      Tree<K, V> node = siblings.next();
      if (isPlainLeaf(node) ? reportsLeaf(node) : enter(node)) {
        return true;
      }
    }
    return false;
  }

  /** Takes a step that is not to a sibling, and tells whether to stop there. */
  private boolean changeLevel() {
    if (visited != null) {
      stepOff(visited);
    } else if (suspended != null) {
      return leave(suspended);
    } else {
      hasEnded = true;
    }
    return false;
  }

  /** Enters a node, and tells whether to stop there. */
  private boolean enter(Tree<K, V> node) {
    VisitedNode<K, V, C> visit = visit();
    isEntering = !node.isLeaf();
    skipsChildren = false;
    return (stopsOnEntry || !isEntering) && visit.isReported();
  }

  /** A node that is not descended is opened all the same, with no children, so that it is left. */
  private void stepOff(VisitedNode<K, V, C> visit) {
    if (isEntering) {
      int count = !skipsChildren && visit.descends() ? visit.node.childCount() : 0;
      suspended = new Suspended<>(siblings, suspended);
      siblings = visit.children(0, count);
      parent = visit;
      isEntering = false;
    }
    visited = null;
  }

  /** Leaves the parent, and tells whether to stop there. */
  private boolean leave(Suspended<K, V> outer) {
    VisitedNode<K, V, C> left = requireNonNull(parent);
    siblings = outer.siblings;
    suspended = outer.above;
    parent = left.parent;
    if (stopsOnExit && left.isReported()) {
      visited = left;
      return true;
    }
    return false;
  }
}
