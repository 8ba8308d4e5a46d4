package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Text;
import dev.coppice.internal.totals.AggregatingTally;
import dev.coppice.internal.totals.CombiningTally;
import dev.coppice.internal.totals.ResultEquality;
import dev.coppice.internal.totals.Tally;
import dev.coppice.internal.totals.Totals.Total;
import dev.coppice.internal.totals.TotalsUpdate;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A total at every node of a tree, such as the size of each folder. A rollup belongs to one version
 * of the tree. After an edit, {@link #update} returns the totals of the new version, and costs only
 * as much as what changed.
 *
 * <pre>{@code
 * Tree<String, Integer> home =
 *     Tree.of("home", 0, Tree.of("docs", 0, Tree.of("cv", 40)), Tree.of("song", 300));
 * Rollup<String, Integer, Integer> sizes = Rollup.of(home, Tree::value, Integer::sum);
 * System.out.println(sizes.result()); // 340
 *
 * sizes = sizes.update(home.add(KeyPath.of("docs"), Tree.of("tax", 25)));
 * System.out.println(sizes.at(KeyPath.of("docs"))); // 65
 * }</pre>
 *
 * <p>You give two functions. One <em>measures</em> a node by itself, and the other combines that
 * measure with the results of the node's children, in order. Or you give {@link #aggregating} one
 * function of a node and all those results. A rollup is immutable. Costs are as defined on {@link
 * Tree}.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 * @param <R> the type of results
 */
@CheckReturnValue
public final class Rollup<K, V extends @Nullable Object, R extends @Nullable Object> {
  private final Tally<K, V, R> tally;
  private final Total<K, V, R> root;

  private Rollup(Tally<K, V, R> tally, Total<K, V, R> root) {
    this.tally = tally;
    this.root = root;
  }

  /**
   * Totals a tree. O(n).
   *
   * @param tree the first version
   * @param measure a node's own share; it must depend on nothing but the node, whose value may be
   *     null
   * @param combine must be associative and leave its arguments unchanged; it need not commute
   * @throws TreeException {@code BAD_INPUT}, here or in an update, if {@code combine} changes the
   *     size of a collection or map that it is given
   */
  public static <K, V extends @Nullable Object, R extends @Nullable Object> Rollup<K, V, R> of(
      Tree<K, V> tree,
      Function<? super Tree<K, V>, ? extends R> measure,
      BinaryOperator<R> combine) {
    return first(
        tree,
        new CombiningTally<K, V, R>(
            requireNonNull(measure, "measure"), requireNonNull(combine, "combine")));
  }

  /**
   * Keeps {@link Tree#aggregate} up to date. Use it where no associative function will do, as for a
   * total that is a sum under some nodes and a maximum under others. O(n).
   *
   * <pre>{@code
   * Tree<String, Integer> plan =
   *     Tree.of("plan", 0, Tree.of("any", 0, Tree.of("bus", 5), Tree.of("cab", 2)), Tree.of("eat", 1));
   * Rollup<String, Integer, Integer> hours =
   *     Rollup.aggregating(plan, (node, below) -> node.key().equals("any")
   *         ? Collections.min(below)
   *         : below.stream().reduce(node.value(), Integer::sum));
   * System.out.println(hours.result()); // 3
   * System.out.println(hours.update(plan.remove(KeyPath.of("any", "cab"))).result()); // 6
   * }</pre>
   *
   * <p>{@link #update} calls {@code f} only for the nodes that the two versions do not share, and
   * not below a moved or renamed node. A copy of a subtree that also stays in place counts as new.
   * Each call costs O(w) for its list, so {@link #of} is quicker under a wide node. To find what
   * has moved, an update may also read the subtrees that were removed or replaced.
   *
   * @param tree the first version
   * @param f a node's result, from the node and its children's results, which come in order in an
   *     unmodifiable list; it must depend on nothing else, and leave those results unchanged
   * @throws TreeException {@code BAD_INPUT}, here or in an update, if {@code f} adds to or removes
   *     from a collection or map that is a child's result
   * @since 2.0
   */
  public static <K, V extends @Nullable Object, R extends @Nullable Object>
      Rollup<K, V, R> aggregating(
          Tree<K, V> tree, BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f) {
    return first(tree, new AggregatingTally<K, V, R>(requireNonNull(f, "f")));
  }

  private static <K, V extends @Nullable Object, R extends @Nullable Object> Rollup<K, V, R> first(
      Tree<K, V> tree, Tally<K, V, R> tally) {
    return new Rollup<K, V, R>(tally, tally.fresh(requireNonNull(tree, "tree"), 0));
  }

  /**
   * The totals of another tree, usually an edit of this one. Each edit, a move or a rename too,
   * costs O(d log w) time and calls, and each new node O(1) more. {@link #aggregating} gives its
   * own costs.
   */
  @SuppressWarnings("ReferenceEquality")
  public Rollup<K, V, R> update(Tree<K, V> newTree) {
    return requireNonNull(newTree, "newTree") == root.node
        ? this
        : new Rollup<K, V, R>(tally, new TotalsUpdate<K, V, R>(tally, root, newTree).run());
  }

  /** The root's result. O(1). */
  public R result() {
    return root.result;
  }

  /**
   * The result of the node at a path. O(d log w).
   *
   * @throws TreeException {@code NO_SUCH_PATH} if there is none
   */
  public R at(KeyPath<K> path) {
    checkExists(path);
    Total<K, V, R> total = root;
    for (K key : path.keys()) {
      total = total.child(total.node.indexOf(key));
    }
    return total.result;
  }

  /** Leaves the wording of the refusal to the tree. */
  private void checkExists(KeyPath<K> path) {
    Tree<K, V> unused = root.node.get(path);
  }

  /** The tree's shape with each node's result as its value. It calls neither function. O(n). */
  public Tree<K, R> results() {
    return Tree.<K, R, Total<K, V, R>>unfold(
        root, total -> total.node.key(), total -> total.result, Total::children);
  }

  /**
   * Whether {@code other} is a rollup of an equal tree, with an equal result at every node. It
   * calls neither function. Between a rollup and its updates it costs what changed, and otherwise
   * O(n).
   *
   * @since 2.0
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rollup<?, ?, ?> rollup
        && root.node.equals(rollup.root.node)
        && ResultEquality.equal(root, rollup.root);
  }

  /**
   * The hash of the tree. O(n).
   *
   * @since 2.0
   */
  @Override
  public int hashCode() {
    return root.node.hashCode();
  }

  /**
   * The root's result and the tree, cut short if they are large.
   *
   * @since 2.0
   */
  @Override
  public String toString() {
    return "Rollup[" + Text.quote(root.result) + " for " + Changes.brief(root.node) + "]";
  }
}
