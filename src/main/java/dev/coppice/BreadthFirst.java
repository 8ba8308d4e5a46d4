package dev.coppice;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A traversal in level order. Whether to go below a node is decided when its children are due. */
final class BreadthFirst<K, V extends @Nullable Object, C extends @Nullable Object>
    extends Traversal<K, V, C> {
  /** The nodes whose children are still to come. */
  private final Queue<VisitedNode<K, V, C>> waiting = new ArrayDeque<>();

  BreadthFirst(VisitedNode.Run<K, V, C> run) {
    super(run);
  }

  @Override
  boolean advance() {
    while (findSiblings()) {
      if (meetNextSibling()) {
        return true;
      }
    }
    return false;
  }

  /** Goes on to the next children if no sibling is left, and tells whether there are any. */
  boolean findSiblings() {
    while (!siblings.hasNext()) {
      VisitedNode<K, V, C> next = waiting.poll();
      if (next == null) {
        return false;
      }
      if (next.descends()) {
        parent = next;
        siblings = next.children(0, next.node.childCount());
      }
    }
    return true;
  }

  /** Goes to the next sibling, and tells whether it is reported. */
  boolean meetNextSibling() {
    Tree<K, V> node = siblings.next();
    if (isPlainLeaf(node)) {
      visited = null;
      return reportsLeaf(node);
    }
    VisitedNode<K, V, C> visit = visit();
    if (!node.isLeaf()) {
      waiting.add(visit);
    }
    return visit.isReported();
  }
}
