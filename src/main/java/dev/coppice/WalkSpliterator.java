package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.children.Cursor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Something for each node that a walk reports. Depth first, what remains is a row of pieces; a
 * split opens the piece that straddles the middle until half of the nodes lie on each side,
 * whatever the tree's shape. Breadth first, subtrees interleave, so a split takes a batch, as
 * inherited.
 */
final class WalkSpliterator<K, V extends @Nullable Object, C extends @Nullable Object, T>
    extends Spliterators.AbstractSpliterator<T> {

  /** The subtrees of a range of a node's children; or, if the range is empty, the node alone. */
  private record Piece<K, V extends @Nullable Object, C extends @Nullable Object>(
      VisitedNode<K, V, C> owner, int from, int to) {
    int size() {
      var children = owner.node.children;
      return from == to ? 1 : children.weightBefore(to) - children.weightBefore(from);
    }
  }

  private final VisitedNode.Run<K, V, C> run;

  /** Whether the results are zippers. If not, they are those of {@link Traversal#result}. */
  private final boolean givesZippers;

  private final Deque<Piece<K, V, C>> pieces = new ArrayDeque<>();
  private @Nullable Traversal<K, V, C> underWay;
  private boolean started;

  /** The number of nodes in the pieces and the traversal under way; exact if none is filtered. */
  private long remaining;

  static <K, V extends @Nullable Object> Spliterator<Tree<K, V>> ofNodes(WalkPlan<K, V> plan) {
    return new WalkSpliterator<K, V, Boolean, Tree<K, V>>(plan.run(), /* givesZippers= */ false);
  }

  static <K, V extends @Nullable Object> Spliterator<Zipper<K, V>> ofZippers(WalkPlan<K, V> plan) {
    return new WalkSpliterator<K, V, Boolean, Zipper<K, V>>(plan.run(), /* givesZippers= */ true);
  }

  /** What each reported node hands down to the next ones below it. */
  static <K, V extends @Nullable Object, C> Spliterator<C> ofCarried(
      WalkPlan<K, V> plan, C seed, BiFunction<C, Tree<K, V>, C> carry) {
    return new WalkSpliterator<K, V, C, C>(
        new VisitedNode.Run<>(plan, seed, carry), /* givesZippers= */ false);
  }

  private WalkSpliterator(VisitedNode.Run<K, V, C> run, boolean givesZippers) {
    super(
        run.plan().greatestCount(),
        ORDERED | NONNULL | IMMUTABLE | (run.plan().isUnfiltered() ? SIZED : 0));
    this.run = run;
    this.givesZippers = givesZippers;
    remaining = run.plan().greatestCount();
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    requireNonNull(action, "action");
    if (!started) {
      started = true;
      underWay = Traversal.of(run);
    }
    while (underWay == null || !underWay.advance()) {
      if (pieces.isEmpty()) {
        return false;
      }
      Piece<K, V, C> piece = pieces.pop();
      if (piece.from < piece.to) {
        underWay = new DepthFirst<>(piece.owner, piece.from, piece.to);
        continue;
      }
      remaining--;
      if (piece.owner.isReported()) {
        action.accept(resultOf(piece.owner));
        return true;
      }
    }
    remaining--;
    action.accept(resultAt(underWay));
    return true;
  }

  @Override
  public void forEachRemaining(Consumer<? super T> action) {
    requireNonNull(action, "action");
    if (!started && !givesZippers && run.isPlain()) {
      started = true;
      remaining = 0;
      new PlainWalk<K, V, C, T>(run, action).run();
      return;
    }
    // A single step takes up the next piece, and the inner loop runs through it.
    while (tryAdvance(action)) {
      Traversal<K, V, C> traversal = underWay;
      while (traversal != null && traversal.advance()) {
        remaining--;
        action.accept(resultAt(traversal));
      }
    }
  }

  @SuppressWarnings("unchecked") // Each factory gives T the type of its results.
  private T resultAt(Traversal<K, V, C> traversal) {
    return (T) (givesZippers ? traversal.reported().zipper() : traversal.result());
  }

  @SuppressWarnings("unchecked") // As above.
  private T resultOf(VisitedNode<K, V, C> visit) {
    return (T) (givesZippers ? visit.zipper() : visit.result());
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    if (underWay != null || run.plan().order() == Order.LEVEL) {
      return super.trySplit();
    }
    if (!started) {
      started = true;
      remaining = 0;
      pushSubtree(run.start());
    }
    WalkSpliterator<K, V, C, T> prefix = new WalkSpliterator<>(run, givesZippers);
    prefix.started = true;
    prefix.remaining = 0;
    while (remaining - prefix.remaining > 1) {
      Piece<K, V, C> piece = pieces.pop();
      int size = piece.size();
      remaining -= size;
      if (prefix.remaining + size <= remaining) {
        prefix.pieces.addLast(piece);
        prefix.remaining += size;
      } else {
        pushParts(piece);
      }
    }
    return prefix.pieces.isEmpty() ? null : prefix;
  }

  private void pushParts(Piece<K, V, C> piece) {
    VisitedNode<K, V, C> owner = piece.owner;
    if (piece.to - piece.from == 1) {
      Cursor<Tree<K, V>> onlyChild = owner.children(piece.from, piece.to);
      onlyChild.next();
      pushSubtree(owner.child(onlyChild));
      return;
    }
    int middle = (piece.from + piece.to) >>> 1;
    Piece<K, V, C> left = new Piece<>(owner, piece.from, middle);
    Piece<K, V, C> right = new Piece<>(owner, middle, piece.to);
    boolean rightToLeft = run.plan().has(WalkPlan.RIGHT_TO_LEFT);
    push(rightToLeft ? left : right);
    push(rightToLeft ? right : left);
  }

  private void pushSubtree(VisitedNode<K, V, C> visit) {
    boolean listed = visit.parent != null || !run.plan().has(WalkPlan.WITHOUT_ROOT);
    if (listed && run.plan().order() == Order.POST) {
      push(new Piece<>(visit, 0, 0));
    }
    if (visit.descends()) {
      push(new Piece<>(visit, 0, visit.node.childCount()));
    }
    if (listed && run.plan().order() == Order.PRE) {
      push(new Piece<>(visit, 0, 0));
    }
  }

  private void push(Piece<K, V, C> piece) {
    pieces.push(piece);
    remaining += piece.size();
  }

  @Override
  public long estimateSize() {
    return remaining;
  }
}
