package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.gson.annotations.Expose;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.Zipper;
import dev.coppice.internal.SerializerGuard;
import dev.coppice.internal.diff.IdLocations;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * Finds a node by its id, wherever it is in a tree. An index belongs to one version of the tree.
 * After an edit, {@link #update} returns the index of the new version, and costs only as much as
 * what changed.
 *
 * <pre>{@code
 * Tree<String, Integer> plan =
 *     Tree.node("plan", Tree.node("todo", Tree.of("test", 2)), Tree.node("done"));
 * IdIndex<String, String, Integer> index = IdIndex.ofKeys(plan);
 * System.out.println(index.pathOf("test")); // Some(todo/test)
 *
 * index = index.update(plan.move(KeyPath.of("todo", "test"), KeyPath.of("done")));
 * System.out.println(index.pathOf("test")); // Some(done/test)
 * }</pre>
 *
 * <p>The root's id is indexed too. An index is immutable. Costs are as defined on {@link Tree}.
 *
 * @param <I> the type of ids
 * @param <K> the type of keys
 * @param <V> the type of values
 * @since 1.1
 */
@CheckReturnValue
public final class IdIndex<I, K, V extends @Nullable Object> {
  private final IdLocations<K, V> locations;
  @JsonValue @Expose final SerializerGuard guard = SerializerGuard.NOT_STORABLE;

  private IdIndex(IdLocations<K, V> locations) {
    this.locations = locations;
  }

  /**
   * Indexes the ids of a tree's values. A node with a null value or a null id is left out. O(n).
   *
   * @param tree the first version
   * @param id is never given a null, and must always give a value the same id
   * @throws TreeException {@code DUPLICATE_KEY}, with both paths, for a repeated id, or {@code
   *     BAD_INPUT} if {@code id} throws
   */
  public static <I, K, V extends @Nullable Object> IdIndex<I, K, V> of(
      Tree<K, V> tree, Function<? super @NonNull V, ? extends @Nullable I> id) {
    return new IdIndex<>(IdLocations.of(requireNonNull(tree, "tree"), Matching.<V>ofValues(id)));
  }

  /**
   * Indexes a tree whose keys are its ids. O(n).
   *
   * @throws TreeException {@code DUPLICATE_KEY}, with both paths, for a repeated key
   */
  public static <K, V extends @Nullable Object> IdIndex<K, K, V> ofKeys(Tree<K, V> tree) {
    return new IdIndex<>(IdLocations.of(requireNonNull(tree, "tree"), Tree::key));
  }

  /**
   * The index of another tree, usually an edit of this one. It reads the edited paths and the
   * subtrees that came or went; a move costs nothing for what lies below the moved node.
   *
   * @throws TreeException as {@link #of} does
   */
  @SuppressWarnings("ReferenceEquality")
  public IdIndex<I, K, V> update(Tree<K, V> newTree) {
    return requireNonNull(newTree, "newTree") == tree()
        ? this
        : new IdIndex<>(locations.update(newTree));
  }

  /** The version that is indexed. O(1). */
  public Tree<K, V> tree() {
    return locations.tree;
  }

  /** The path of the node with this id, if there is one. O(d). */
  public Option<KeyPath<K>> pathOf(I id) {
    return locations.pathOf(requireNonNull(id, "id"));
  }

  /** A zipper at the node with this id, if there is one. O(d log w). */
  public Option<Zipper<K, V>> find(I id) {
    return pathOf(id).map(tree()::zipper);
  }
}
