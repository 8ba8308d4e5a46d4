package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.children.Cursor;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The engine of all walks: one run through the subtrees of some siblings. Its subclasses {@link
 * DepthFirst} and {@link BreadthFirst} only decide whose children come next.
 *
 * <p>Invariant: the traversal stands at the node that {@link #siblings} last gave, below {@link
 * #parent}, unless {@link #visited} names another. A node with children gets a {@link VisitedNode},
 * since they will need it. A leaf gets one only if somebody asks, so most steps allocate nothing.
 *
 * <p>Example: in {@code r(a(x), b)}, a loop makes a {@code VisitedNode} for {@code r} and {@code
 * a}. A search for {@code b} makes a third when it has found it, and then two zippers.
 *
 * @param <C> what reported nodes hand down to the nodes below them
 */
abstract sealed class Traversal<K, V extends @Nullable Object, C extends @Nullable Object>
    implements Iterator<Tree<K, V>> permits DepthFirst, BreadthFirst {
  private final VisitedNode.Run<K, V, C> run;
  private final @Nullable Predicate<? super Tree<K, V>> select;
  private final boolean visitsEveryLeaf;

  /** Null while the siblings are just the walk's start. */
  @Nullable VisitedNode<K, V, C> parent;

  Cursor<Tree<K, V>> siblings;
  @Nullable VisitedNode<K, V, C> visited;

  /** Whether {@link #hasNext} has advanced to a node that {@link #next} has not yet given. */
  private boolean isAhead;

  /** Over a whole walk. */
  Traversal(VisitedNode.Run<K, V, C> run) {
    this(run, null, Cursor.over(run.plan().start().focus()));
  }

  Traversal(
      VisitedNode.Run<K, V, C> run,
      @Nullable VisitedNode<K, V, C> parent,
      Cursor<Tree<K, V>> siblings) {
    this.run = run;
    this.parent = parent;
    this.siblings = siblings;
    select = run.plan().select().ofNode();
    visitsEveryLeaf =
        run.carry() != null
            || run.plan().select().ofZipper() != null
            || (parent == null && run.plan().start().focus().isLeaf());
  }

  /** Over a whole walk, in its order. */
  static <K, V extends @Nullable Object, C extends @Nullable Object> Traversal<K, V, C> of(
      VisitedNode.Run<K, V, C> run) {
    return run.plan().order() == Order.LEVEL ? new BreadthFirst<>(run) : new DepthFirst<>(run);
  }

  /** Goes to the next node that the walk reports, and tells whether there was one. */
  abstract boolean advance();

  /** Whether a node can be judged by {@link #reportsLeaf}, and needs no {@link #visit}. */
  final boolean isPlainLeaf(Tree<K, V> node) {
    return node.isLeaf() && !visitsEveryLeaf;
  }

  final boolean reportsLeaf(Tree<K, V> leaf) {
    return select == null || select.test(leaf);
  }

  /** Makes the record of the node that the siblings last gave. */
  final VisitedNode<K, V, C> visit() {
    VisitedNode<K, V, C> visit = parent == null ? run.start() : parent.child(siblings);
    visited = visit;
    return visit;
  }

  final Tree<K, V> node() {
    return visited != null ? visited.node : siblings.current();
  }

  /** The reported node's {@link VisitedNode#result}, for which a leaf mostly needs no record. */
  final Object result() {
    return run.carry() == null ? node() : reported().result();
  }

  final int depth() {
    return visited != null ? visited.depth : depthOfSiblings();
  }

  final int depthOfSiblings() {
    return parent == null ? 0 : parent.depth + 1;
  }

  /** The record of the node that was reported. Its filters must not be asked again. */
  final VisitedNode<K, V, C> reported() {
    return visited != null ? visited : requireNonNull(parent).child(siblings);
  }

  @Override
  public final boolean hasNext() {
    if (!isAhead) {
      isAhead = advance();
    }
    return isAhead;
  }

  @Override
  public final Tree<K, V> next() {
    if (!isAhead && !advance()) {
      throw new NoSuchElementException();
    }
    isAhead = false;
    return node();
  }
}
