package dev.coppice.internal.diff;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A child that only one of two versions of a node has under its key: a departure or an arrival.
 * With a twin, it is one end of a move or a rename.
 */
public final class UnmatchedChild<K, V extends @Nullable Object> {
  public final Delta<K, V> parent;
  final boolean added;

  /** Its position in the version that has it. */
  public final int index;

  public final Tree<K, V> subtree;
  public @Nullable UnmatchedChild<K, V> twin;

  public @Nullable Object id;

  /**
   * How it differs from its twin, unless that was guessed. With ids and no twin, all that it holds.
   */
  public @Nullable Delta<K, V> inside;

  /** Whether it was found in a search that was then given up. */
  boolean takenBack;

  /** For an arrival under a new node, its path; the parent and index are then that node's. */
  private @Nullable KeyPath<K> wrappedAt;

  private UnmatchedChild(Delta<K, V> parent, boolean added, int index, Tree<K, V> subtree) {
    this.parent = parent;
    this.added = added;
    this.index = index;
    this.subtree = subtree;
  }

  static <K, V extends @Nullable Object> UnmatchedChild<K, V> departure(
      Delta<K, V> parent, int index, Tree<K, V> subtree) {
    return new UnmatchedChild<>(parent, /* added= */ false, index, subtree);
  }

  static <K, V extends @Nullable Object> UnmatchedChild<K, V> arrival(
      Delta<K, V> parent, int index, Tree<K, V> subtree) {
    return new UnmatchedChild<>(parent, /* added= */ true, index, subtree);
  }

  /** Lists one more child in the {@link #inside} of this node, which has no twin. */
  UnmatchedChild<K, V> listChild(int position, Tree<K, V> node) {
    UnmatchedChild<K, V> child = new UnmatchedChild<>(inside(), added, position, node);
    inside().contents().add(child);
    return child;
  }

  /** The arrival of a subtree that lies inside this one. */
  UnmatchedChild<K, V> wrapping(KeyPath<K> path, Tree<K, V> inner) {
    UnmatchedChild<K, V> arrival = new UnmatchedChild<>(parent, added, index, inner);
    arrival.wrappedAt = path;
    return arrival;
  }

  public Delta<K, V> inside() {
    return requireNonNull(inside);
  }

  void setInside(Delta<K, V> delta) {
    inside = delta;
    if (added) {
      delta.laterParent = parent;
    } else {
      delta.earlierParent = parent;
    }
  }

  /** Whether it came or went, but a node below it moved. */
  public boolean holdsMoved() {
    return twin == null && inside != null && inside.holdsMoved;
  }

  public boolean isWrapped() {
    return wrappedAt != null;
  }

  public K key() {
    return subtree.key();
  }

  public KeyPath<K> path() {
    return wrappedAt != null ? wrappedAt : parent.path().child(key());
  }

  /** An arrival's path in its own tree, whose lists may have other positions than the base's. */
  public KeyPath<K> laterPath() {
    return wrappedAt != null ? wrappedAt : parent.laterPath().child(key());
  }

  /** The other end, if this is a rename. */
  public @Nullable UnmatchedChild<K, V> renameTwin() {
    return twin != null && twin.parent == parent && !twin.isWrapped() ? twin : null;
  }

  /** The other end, if this is a move to another parent. */
  public @Nullable UnmatchedChild<K, V> moveTwin() {
    return renameTwin() == null ? twin : null;
  }

  /** Makes this and the other the two ends of one move. */
  public void linkTwin(UnmatchedChild<K, V> other) {
    twin = other;
    other.twin = this;
  }
}
