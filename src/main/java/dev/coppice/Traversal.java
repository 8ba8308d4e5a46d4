package dev.coppice;

import dev.coppice.internal.children.Cursor;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The engine of all walks. It steps from event to event: entering a node, and, depth first, leaving
 * it. It decides whether to go below a node only at the step after entering it.
 */
final class Traversal<K, V extends @Nullable Object, C extends @Nullable Object> {
  private final Order order;

  /** For each node that is being walked, innermost first, its remaining children. */
  private final Deque<Cursor<Tree<K, V>>> open = new ArrayDeque<>();

  /** Breadth first only: the nodes whose children are still to come. */
  private final Deque<VisitedNode<K, V, C>> waiting = new ArrayDeque<>(0);

  private final boolean leavesFirstNode;
  private VisitedNode<K, V, C> current;
  private Event event = Event.NONE_YET;

  private enum Event {
    NONE_YET,
    ENTERED,
    SKIPPING,
    LEFT,
    ENDED
  }

  /** Over a node and what is below it. */
  Traversal(VisitedNode<K, V, C> start) {
    order = start.run.plan().order();
    current = start;
    leavesFirstNode = true;
  }

  /** Depth first over some children of a node, at least one, without the node itself. */
  Traversal(VisitedNode<K, V, C> parent, int from, int to) {
    order = parent.run.plan().order();
    open.push(parent.children(from, to));
    current = parent.nextChild(open.element());
    leavesFirstNode = false;
  }

  /** The node that the last step entered or left. */
  VisitedNode<K, V, C> current() {
    return current;
  }

  boolean hasLeft() {
    return event == Event.LEFT;
  }

  /** Passes over all that is below the node just entered. */
  void skip() {
    event = Event.SKIPPING;
  }

  /** The next node that the walk reports, or null. */
  @Nullable VisitedNode<K, V, C> nextReported() {
    Event reporting = order == Order.POST ? Event.LEFT : Event.ENTERED;
    while (step()) {
      if (event == reporting && current.isReported()) {
        return current;
      }
    }
    return null;
  }

  /** Goes to the next event, if there is one. */
  boolean step() {
    event =
        switch (event) {
          case NONE_YET -> Event.ENTERED;
          case ENTERED -> order == Order.LEVEL ? acrossLevel() : down();
          case SKIPPING -> Event.LEFT;
          case LEFT -> onOrUp();
          case ENDED -> Event.ENDED;
        };
    return event != Event.ENDED;
  }

  private Event down() {
    return openIfDescended(current) ? enterChildOf(current) : Event.LEFT;
  }

  private Event onOrUp() {
    VisitedNode<K, V, C> parent = current.parent;
    if (parent == null) {
      return Event.ENDED;
    }
    if (open.element().hasNext()) {
      return enterChildOf(parent);
    }
    open.pop();
    current = parent;
    return open.isEmpty() && !leavesFirstNode ? Event.ENDED : Event.LEFT;
  }

  private Event acrossLevel() {
    if (!current.node.isLeaf()) {
      waiting.add(current);
    }
    if (current.parent != null && open.element().hasNext()) {
      return enterChildOf(current.parent);
    }
    open.clear();
    while (!waiting.isEmpty()) {
      VisitedNode<K, V, C> parent = waiting.remove();
      if (openIfDescended(parent)) {
        return enterChildOf(parent);
      }
    }
    return Event.ENDED;
  }

  private boolean openIfDescended(VisitedNode<K, V, C> visit) {
    boolean descends = visit.descends();
    if (descends) {
      open.push(visit.children(0, visit.node.childCount()));
    }
    return descends;
  }

  private Event enterChildOf(VisitedNode<K, V, C> parent) {
    current = parent.nextChild(open.element());
    return Event.ENTERED;
  }
}
