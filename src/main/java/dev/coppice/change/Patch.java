package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Guarded;
import dev.coppice.internal.diff.Matchings;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The difference between two trees, as a list of {@link Change}s that are applied in order. You can
 * show a patch, apply it to a copy of the tree that it was made from, or invert it to undo it. To
 * carry edits over to a tree that has changed meanwhile, use a {@link ThreeWay} merge.
 *
 * <pre>{@code
 * Tree<String, Integer> before = Tree.node("list", Tree.of("tea", 1), Tree.of("milk", 2));
 * Tree<String, Integer> after = before.setValue(KeyPath.of("tea"), 5);
 * Patch<String, Integer> patch = Patch.between(before, after);
 *
 * System.out.println(patch);                       // set tea from 1 to 5
 * System.out.println(patch.invert().apply(after)); // list(tea=1, milk=2)
 * }</pre>
 *
 * <p>A patch is immutable, and two patches are equal if their changes are. In costs, <i>c</i> is
 * the number of changes, and the other letters are as on {@link Tree}.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 * @serial exclude
 */
@CheckReturnValue
// The superclass only stops serializers. Javadoc does allow @serial on a class.
@SuppressWarnings({"exports", "InvalidBlockTag"})
public final class Patch<K, V extends @Nullable Object> extends Guarded implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final transient Vector<Change<K, V>> changes;

  private Patch(Vector<Change<K, V>> changes) {
    this.changes = changes;
  }

  /**
   * The patch that turns {@code before} into {@code after}; empty if they are equal. Whatever the
   * two share is skipped, so between versions of one tree it costs O(c d log w). Between unrelated
   * trees it costs O(n log n).
   *
   * <p>Nodes are matched as by {@link Matching#inferred}, and siblings are reordered with the
   * fewest moves.
   *
   * <p>In a tree without keys, one insertion is one {@link Change.Added}, beside a {@link
   * Change.Renamed} for each sibling whose number changed.
   */
  public static <K, V extends @Nullable Object> Patch<K, V> between(
      Tree<K, V> before, Tree<K, V> after) {
    return between(before, after, Matching.<V>inferred());
  }

  /**
   * Like {@link #between(Tree, Tree)}, with nodes matched as {@code matching} says. With ids it
   * reads the edited paths and the subtrees that came or went, and {@link #track} follows every
   * node that both trees have below their roots. A subtree is added before others move into it, and
   * removed after they have left; a node whose key another needs may be moved or renamed out of the
   * way first. Only where both trees have one key throughout is there no room for that, and nodes
   * are matched by path.
   *
   * @throws TreeException if it reads an id twice, or the id function throws
   * @since 1.1
   */
  public static <K, V extends @Nullable Object> Patch<K, V> between(
      Tree<K, V> before, Tree<K, V> after, Matching<? super V> matching) {
    requireNonNull(before, "before");
    requireNonNull(after, "after");
    return new Patch<>(Vector.ofAll(PatchWriter.write(before, after, Matchings.dataOf(matching))));
  }

  /** The patch of these changes, which are not checked against each other. O(c). */
  public static <K, V extends @Nullable Object> Patch<K, V> ofAll(
      Iterable<? extends Change<K, V>> changes) {
    List<Change<K, V>> copy = new ArrayList<>();
    changes.forEach(change -> copy.add(requireNonNull(change, "a change is null")));
    return new Patch<>(Vector.ofAll(copy));
  }

  /** The changes in order, as an unmodifiable view. O(1). */
  public List<Change<K, V>> changes() {
    return Collections.unmodifiableList(changes.asJava());
  }

  /** Whether there are no changes. O(1). */
  public boolean isEmpty() {
    return changes.isEmpty();
  }

  /** The patch that undoes this one. O(c). */
  public Patch<K, V> invert() {
    List<Change<K, V>> inverted = new ArrayList<>(changes.size());
    for (Change<K, V> change : changes) {
      inverted.add(Changes.invert(change));
    }
    Collections.reverse(inverted);
    return new Patch<>(Vector.ofAll(inverted));
  }

  /** This patch's changes, then those of {@code next}; none cancel out. Linear in {@code next}. */
  public Patch<K, V> andThen(Patch<K, V> next) {
    return new Patch<>(changes.appendAll(next.changes));
  }

  /**
   * The tree after all changes. O(c d log w), and the comparison of each removed subtree.
   *
   * <p>A patch is meant for the tree that it was made from. It finds nodes by path, and checks and
   * uses their positions, so even a new sibling can make it stale or shift what it inserts. To
   * carry edits over to a tree that has changed meanwhile, use a {@link ThreeWay} merge.
   *
   * @throws TreeException {@code STALE}, with the path and what was expected, unless every value,
   *     key, position and subtree that a change records matches
   */
  public Tree<K, V> apply(Tree<K, V> tree) {
    return new Applier<>(tree).apply(changes);
  }

  /** Like {@link #apply}, but gives a refusal as the left side. */
  public Either<TreeException, Tree<K, V>> tryApply(Tree<K, V> tree) {
    try {
      return Either.right(apply(tree));
    } catch (TreeException refusal) {
      return Either.left(refusal);
    }
  }

  /**
   * Where the node at {@code path} is after this patch, following moves and renames of it and of
   * its ancestors; none if it is removed. Use it to keep a selection. O(c d).
   *
   * <p>No change can move the root, so the root's path always gives the root's path. That holds
   * even if the later tree has a {@linkplain Matching new root}: the patch then gives the root that
   * node's key and value, and a node that became the root gives none. Other nodes with ids are
   * followed as usual. To follow those two as well, look their ids up in an {@link IdIndex}.
   */
  public Option<KeyPath<K>> track(KeyPath<K> path) {
    return changes.foldLeft(
        Option.some(requireNonNull(path, "path")),
        (tracked, change) -> tracked.flatMap(at -> Changes.track(change, at)));
  }

  /** Whether {@code other} is a patch of equal changes in the same order. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Patch<?, ?> patch && changes.equals(patch.changes);
  }

  /** A hash of the changes, with their subtrees. */
  @Override
  public int hashCode() {
    return changes.hashCode();
  }

  /** A line for each change, for people: long paths, values and subtrees are cut short. */
  @Override
  public String toString() {
    return changes.iterator().map(Changes::describe).mkString("\n");
  }

  @Serial
  private Object writeReplace() {
    return new SerialPatch(this);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a Patch is read only through its serial form");
  }
}
