package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import org.jspecify.annotations.Nullable;

/**
 * One step of a {@link Patch}: a node was added, removed, given another value, renamed or moved.
 * The interface is sealed, and has a record for each of those five.
 *
 * <pre>{@code
 * Tree<String, Integer> before = Tree.node("list", Tree.of("tea", 1));
 * Tree<String, Integer> after = before.setValue(KeyPath.of("tea"), 2);
 * for (Change<String, Integer> change : Patch.between(before, after).changes()) {
 *   if (change instanceof Change.ValueChanged<String, Integer> edit) {
 *     System.out.println(edit.path() + " is now " + edit.after()); // tea is now 2
 *   }
 * }
 * }</pre>
 *
 * <p>The paths and positions of a change refer to the tree as the earlier changes of the patch left
 * it. A change records what it replaces, so that it can be checked and undone. A constructor
 * refuses a negative position with {@code BAD_INDEX}.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public sealed interface Change<K, V extends @Nullable Object> {
  /**
   * The node that this change is about: where it stood before the change or, for {@link Added},
   * where it stands afterwards. The path refers to the tree as the patch's earlier changes left it.
   * O(1).
   *
   * <pre>{@code
   * Tree<String, Integer> before = Tree.node("list", Tree.of("tea", 1));
   * Tree<String, Integer> after = before.setValue(KeyPath.of("tea"), 2).add(Tree.of("milk", 1));
   * List<Change<String, Integer>> changes = Patch.between(before, after).changes();
   * System.out.println(changes.stream().map(Change::path).toList()); // [milk, tea]
   * }</pre>
   *
   * @since 1.3
   */
  default KeyPath<K> path() {
    // The other three records have a component of this name, which overrides this method.
    if (this instanceof Added<K, V> added) {
      return added.parent().child(added.subtree().key());
    }
    Removed<K, V> removed = (Removed<K, V>) this;
    return removed.parent().child(removed.subtree().key());
  }

  /**
   * A subtree was inserted.
   *
   * <pre>{@code
   * Tree<String, Integer> list = Tree.node("list", Tree.of("tea", 1));
   * var change = new Change.Added<>(KeyPath.root(), 0, Tree.of("milk", 2));
   * System.out.println(Patch.ofAll(List.of(change)).apply(list)); // list(milk=2, tea=1)
   * }</pre>
   *
   * @param <K> the type of keys
   * @param <V> the type of values
   * @param parent the node that gains a child
   * @param index the position that the child gets
   * @param subtree the child
   */
  record Added<K, V extends @Nullable Object>(KeyPath<K> parent, int index, Tree<K, V> subtree)
      implements Change<K, V> {
    /** Checks the parts. */
    public Added {
      requireNonNull(subtree, "subtree");
      checkPosition(parent, index);
    }
  }

  /**
   * A subtree was removed.
   *
   * <pre>{@code
   * Tree<String, Integer> list = Tree.node("list", Tree.of("tea", 1), Tree.of("milk", 2));
   * var change = new Change.Removed<>(KeyPath.root(), 0, Tree.of("tea", 1));
   * System.out.println(Patch.ofAll(List.of(change)).apply(list)); // list(milk=2)
   * }</pre>
   *
   * @param <K> the type of keys
   * @param <V> the type of values
   * @param parent the node that loses a child
   * @param index the position that the child had
   * @param subtree the child
   */
  record Removed<K, V extends @Nullable Object>(KeyPath<K> parent, int index, Tree<K, V> subtree)
      implements Change<K, V> {
    /** Checks the parts. */
    public Removed {
      requireNonNull(subtree, "subtree");
      checkPosition(parent, index);
    }
  }

  /**
   * A node got another value.
   *
   * <pre>{@code
   * Tree<String, Integer> list = Tree.node("list", Tree.of("tea", 1));
   * var change = new Change.ValueChanged<>(KeyPath.of("tea"), 1, 2);
   * System.out.println(Patch.ofAll(List.of(change)).apply(list)); // list(tea=2)
   * }</pre>
   *
   * @param <K> the type of keys
   * @param <V> the type of values
   * @param path the node, which may be the root
   * @param before its old value
   * @param after its new value
   */
  record ValueChanged<K, V extends @Nullable Object>(KeyPath<K> path, V before, V after)
      implements Change<K, V> {
    /** Checks the parts. */
    public ValueChanged {
      requireNonNull(path, "path");
    }
  }

  /**
   * A node got another key.
   *
   * <pre>{@code
   * Tree<String, Integer> list = Tree.node("list", Tree.of("tea", 1));
   * Change<String, Integer> change = new Change.Renamed<>(KeyPath.of("tea"), "tea", "chai");
   * System.out.println(Patch.ofAll(List.of(change)).apply(list)); // list(chai=1)
   * }</pre>
   *
   * @param <K> the type of keys
   * @param <V> the type of values
   * @param path the node under its old key; it may be the root
   * @param before its old key
   * @param after its new key
   */
  record Renamed<K, V extends @Nullable Object>(KeyPath<K> path, K before, K after)
      implements Change<K, V> {
    /** Checks the parts. */
    public Renamed {
      requireNonNull(path, "path");
      requireNonNull(before, "before");
      requireNonNull(after, "after");
    }
  }

  /**
   * A subtree went to another parent, or to another position under the same one.
   *
   * <pre>{@code
   * Tree<String, Integer> list = Tree.node("list", Tree.of("tea", 1), Tree.node("bought"));
   * Change<String, Integer> change =
   *     new Change.Moved<>(KeyPath.of("tea"), 0, KeyPath.of("bought"), 0);
   * System.out.println(Patch.ofAll(List.of(change)).apply(list)); // list(bought(tea=1))
   * }</pre>
   *
   * @param <K> the type of keys
   * @param <V> the type of values
   * @param path where it was
   * @param fromIndex the position that it had
   * @param newParent its new parent
   * @param toIndex the position that it ends up at
   */
  record Moved<K, V extends @Nullable Object>(
      KeyPath<K> path, int fromIndex, KeyPath<K> newParent, int toIndex) implements Change<K, V> {
    /**
     * Checks the parts.
     *
     * @throws TreeException {@code ROOT} if the path is empty
     */
    public Moved {
      checkPosition(newParent, toIndex);
      if (path.isRoot()) {
        throw new TreeException(TreeException.Reason.ROOT, path, "cannot move the root");
      }
      checkPosition(path.parent().get(), fromIndex);
    }
  }

  private static void checkPosition(KeyPath<?> parent, int index) {
    requireNonNull(parent, "parent");
    if (index < 0) {
      String message = "index " + index + " is negative, under " + Changes.name(parent);
      throw new TreeException(TreeException.Reason.BAD_INDEX, parent, message);
    }
  }
}
