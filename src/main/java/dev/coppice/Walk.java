package dev.coppice;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A traversal of a tree, for searching, listing or folding its nodes. Get one from {@link
 * Tree#walk}, narrow it with options, and then run it.
 *
 * <pre>{@code
 * Tree<String, Integer> home =
 *     Tree.of("home", 0, Tree.of("docs", 0, Tree.of("cv", 40)), Tree.of("song", 300));
 * Walk<String, Integer> files = home.walk().leaves();
 *
 * System.out.println(files.zippers().map(Zipper::path).toList()); // [docs/cv, song]
 * int total = files.fold(0, (sum, file) -> sum + file.value());
 * System.out.println(total); // 340
 * }</pre>
 *
 * <p>A walk is immutable and lazy. Unlike a stream, it can be run again. Each option returns a new
 * walk in O(1), and the options may come in any order.
 *
 * <p>There are two separate filters. {@link #select} says which nodes the walk <em>reports</em> to
 * you, and {@link #descendIf} says whose children it looks at. A run asks each predicate at most
 * once for a node, and goes no further than its consumer needs. It costs O(1) for each node that it
 * meets.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@CheckReturnValue
public final class Walk<K, V extends @Nullable Object> implements Iterable<Tree<K, V>> {
  private final WalkPlan<K, V> plan;

  Walk(WalkPlan<K, V> plan) {
    this.plan = plan;
  }

  // Options

  /** Meets nodes in this order; by default {@link Order#PRE}. The last one given holds. */
  public Walk<K, V> order(Order order) {
    return new Walk<>(plan.in(requireNonNull(order, "order")));
  }

  /** Takes each node's children from the last to the first. */
  public Walk<K, V> rightToLeft() {
    return new Walk<>(plan.with(WalkPlan.RIGHT_TO_LEFT));
  }

  /**
   * Goes no deeper than this; the start is at depth 0. The least one given holds.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public Walk<K, V> maxDepth(int depth) {
    if (depth < 0) {
      throw new IllegalArgumentException("maxDepth is negative: " + depth);
    }
    return new Walk<>(plan.downTo(depth));
  }

  /** Reports only nodes that match, but still looks below the others. Several must all match. */
  public Walk<K, V> select(Predicate<? super Tree<K, V>> p) {
    return new Walk<>(plan.selecting(plan.select().and(requireNonNull(p, "p"))));
  }

  /**
   * Like {@link #select}, for a predicate that needs the node's path, position or neighbours.
   * Predicates of both kinds must all match, and are asked in the order given.
   *
   * @since 1.3
   */
  public Walk<K, V> selectWithZipper(Predicate<? super Zipper<K, V>> test) {
    return new Walk<>(plan.selecting(plan.select().andWithZipper(requireNonNull(test, "test"))));
  }

  /** Reports only nodes without children. */
  public Walk<K, V> leaves() {
    return select(Tree::isLeaf);
  }

  /**
   * Looks only below nodes that match, whether they are reported or not. Several must all match.
   */
  public Walk<K, V> descendIf(Predicate<? super Tree<K, V>> p) {
    return new Walk<>(plan.descending(plan.descend().and(requireNonNull(p, "p"))));
  }

  /**
   * Like {@link #descendIf}, for a predicate that needs the node's path, position or neighbours.
   * Predicates of both kinds must all match, and are asked in the order given. See {@link #toTree}
   * for an example.
   *
   * @since 1.3
   */
  public Walk<K, V> descendIfWithZipper(Predicate<? super Zipper<K, V>> test) {
    return new Walk<>(plan.descending(plan.descend().andWithZipper(requireNonNull(test, "test"))));
  }

  /** Does not look below a reported node. */
  public Walk<K, V> topmost() {
    return new Walk<>(plan.with(WalkPlan.TOPMOST));
  }

  /** Neither tests nor reports the start, and looks below it whatever the predicates would say. */
  public Walk<K, V> withoutRoot() {
    return new Walk<>(plan.with(WalkPlan.WITHOUT_ROOT));
  }

  // Runs

  /** The reported nodes. It does not support removal. */
  @Override
  public Iterator<Tree<K, V>> iterator() {
    return Traversal.of(plan.run());
  }

  /** The reported nodes, split as {@link #stream} says. */
  @Override
  public Spliterator<Tree<K, V>> spliterator() {
    return WalkSpliterator.ofNodes(plan);
  }

  /** Gives each reported node to {@code action}. */
  @Override
  public void forEach(Consumer<? super Tree<K, V>> action) {
    spliterator().forEachRemaining(action);
  }

  /**
   * The reported nodes. In parallel, a depth-first walk is split into halves by subtree size, and a
   * breadth-first one into batches; predicates may then run on several threads.
   */
  public Stream<Tree<K, V>> stream() {
    return StreamSupport.stream(spliterator(), false);
  }

  /** A zipper at each reported node. An edit through one is not seen by the others. */
  public Stream<Zipper<K, V>> zippers() {
    return StreamSupport.stream(WalkSpliterator.ofZippers(plan), false);
  }

  /** A zipper at the first reported node, if there is one. */
  public Option<Zipper<K, V>> first() {
    Traversal<K, V, ?> traversal = Traversal.of(plan.run());
    return traversal.advance() ? Option.some(traversal.reported().zipper()) : Option.none();
  }

  /**
   * A tree of the walk's start, the reported nodes, and the nodes between them. It is in the tree's
   * own order, whatever the walk's order and direction. A subtree from which nothing is left out is
   * the same instance. It costs only the nodes that the walk meets.
   *
   * <pre>{@code
   * Tree<String, Void> tree =
   *     Tree.node("r", Tree.node("a", Tree.node("x")), Tree.node("b", Tree.node("y")));
   * System.out.println(tree.walk().maxDepth(1).toTree()); // r(a, b)
   *
   * Set<KeyPath<String>> open = Set.of(KeyPath.root(), KeyPath.of("b"));
   * Walk<String, Void> rows = tree.walk().descendIfWithZipper(at -> open.contains(at.path()));
   * System.out.println(rows.toTree()); // r(a, b(y))
   * }</pre>
   *
   * @since 1.3
   */
  public Tree<K, V> toTree() {
    return Excerpt.of(plan);
  }

  /** The reported nodes of each depth that has any, from the top. It ignores {@link #order}. */
  public Stream<List<Tree<K, V>>> levels() {
    return StreamSupport.stream(new Levels<>(plan), false);
  }

  /** Each reported node, second, with its nearest reported ancestor, if it has one. */
  @SuppressWarnings("ReferenceEquality") // The seed is known by its instance.
  public Stream<Tuple2<Option<Tree<K, V>>, Tree<K, V>>> edges() {
    Tuple2<Option<Tree<K, V>>, Tree<K, V>> none = Tuple.of(Option.none(), plan.start().focus());
    return carried(
        plan, none, (above, node) -> Tuple.of(Option.when(above != none, above._2), node));
  }

  /**
   * Among the reported nodes, each pair {@code (u, l)} in which {@code l} matches {@code lower} but
   * not {@code upper}, and {@code u}, its nearest ancestor that matches either, matches {@code
   * upper}. For example: each section with its top-level notes.
   */
  public Stream<Tuple2<Tree<K, V>, Tree<K, V>>> pairs(
      Predicate<? super Tree<K, V>> upper, Predicate<? super Tree<K, V>> lower) {
    requireNonNull(upper, "upper");
    requireNonNull(lower, "lower");
    BiFunction<Match<K, V>, Tree<K, V>, Match<K, V>> nearest =
        (above, node) -> {
          if (upper.test(node)) {
            return new Match<>(node, null);
          }
          Tree<K, V> open = above.upper;
          return open != null && lower.test(node)
              ? new Match<>(null, Tuple.of(open, node))
              : new Match<>(open, null);
        };
    return carried(plan, new Match<K, V>(null, null), nearest)
        .filter(match -> match.pair != null)
        .map(match -> requireNonNull(match.pair));
  }

  /** The upper node that the nodes below may pair with, and the pair that this node completes. */
  private record Match<K, V extends @Nullable Object>(
      @Nullable Tree<K, V> upper, @Nullable Tuple2<Tree<K, V>, Tree<K, V>> pair) {}

  /** Folds the reported nodes into one result, in the walk's order. */
  public <R extends @Nullable Object> R fold(
      R zero, BiFunction<? super R, ? super Tree<K, V>, ? extends R> f) {
    requireNonNull(f, "f");
    R result = zero;
    Traversal<K, V, ?> traversal = Traversal.of(plan.run());
    while (traversal.advance()) {
      result = f.apply(result, traversal.node());
    }
    return result;
  }

  /**
   * Each reported node, in pre-order, with {@code f} of its nearest reported ancestor's result and
   * the node. A node without such an ancestor is given {@code seed}.
   */
  public <A extends @Nullable Object> Stream<Tuple2<Tree<K, V>, A>> accumulate(
      A seed, BiFunction<? super A, ? super Tree<K, V>, ? extends A> f) {
    requireNonNull(f, "f");
    return carried(
        plan.in(Order.PRE),
        new Tuple2<Tree<K, V>, A>(plan.start().focus(), seed),
        (above, node) -> new Tuple2<Tree<K, V>, A>(node, f.apply(above._2, node)));
  }

  /**
   * Folds bottom-up: a reported node's result is {@code f} of it and of the results of its nearest
   * reported descendants. It gives one result for each topmost reported node, and ignores {@link
   * #order}. All lists are unmodifiable.
   */
  public <R extends @Nullable Object> List<R> aggregate(
      BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f) {
    requireNonNull(f, "f");
    List<R> topmost = new ArrayList<>();
    VisitedNode.Run<K, V, List<R>> run =
        new VisitedNode.Run<>(plan.in(Order.POST), topmost, (above, node) -> roomBelow(node));
    Traversal<K, V, List<R>> traversal = Traversal.of(run);
    while (traversal.advance()) {
      VisitedNode<K, V, List<R>> visit = traversal.reported();
      List<R> below =
          visit.node.isLeaf() ? visit.carried : Collections.unmodifiableList(visit.carried);
      visit.inherited().add(f.apply(visit.node, below));
    }
    return Collections.unmodifiableList(topmost);
  }

  /** It starts small under a wide node, of which the walk may report little. */
  private static <R extends @Nullable Object> List<R> roomBelow(Tree<?, ?> node) {
    return node.isLeaf()
        ? Collections.emptyList()
        : new ArrayList<>(Math.min(node.childCount(), 16));
  }

  /** Enters and leaves each reported node, depth first. It ignores {@link #order}. */
  public void visit(Visitor<K, V> visitor) {
    requireNonNull(visitor, "visitor");
    DepthFirst<K, V, Boolean> traversal = DepthFirst.enteringAndLeaving(plan.run());
    while (traversal.advance()) {
      Zipper<K, V> at = traversal.reported().zipper();
      if (traversal.isEntering() || at.focus().isLeaf()) {
        switch (requireNonNull(visitor.enter(at), "enter returned null")) {
          case CONTINUE -> {}
          case SKIP -> traversal.skipChildren();
          case STOP -> {
            return;
          }
        }
      }
      if (!traversal.isEntering()) {
        visitor.leave(at);
      }
    }
  }

  private <C> Stream<C> carried(WalkPlan<K, V> walked, C seed, BiFunction<C, Tree<K, V>, C> carry) {
    return StreamSupport.stream(WalkSpliterator.ofCarried(walked, seed, carry), false);
  }
}
