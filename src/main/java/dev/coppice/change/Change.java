package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * One step of a {@link Patch}. Its paths and positions are read in the tree that the earlier
 * changes left. It records what it replaces, so it can be checked and undone. A constructor refuses
 * a negative position with {@code BAD_INDEX}.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public sealed interface Change<K, V extends @Nullable Object> {
  /**
   * A subtree was inserted.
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
      throw new TreeException(
          TreeException.Reason.BAD_INDEX,
          parent,
          "index " + index + " is negative, under " + Text.path(parent.keys()));
    }
  }
}
