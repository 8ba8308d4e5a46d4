package dev.coppice.internal.identity;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The value of an open node in an image. It is equal to another if their saved values are, so the
 * engines see just that value.
 *
 * @param real the node that the image was made from
 * @param shape a node with the children of that image
 * @param heirs from the key of each gone item that may live on as another, to that one's position
 */
record OpenNode<K, V extends @Nullable Object>(
    V value,
    Lineage<K, V> lineage,
    Tree<K, V> real,
    Tree<Object, @Nullable Object> shape,
    Map<Object, Integer> heirs) {

  /** Null for the value of a node that is not open. */
  @SuppressWarnings("unchecked") // An image holds only nodes of the tree that it stands for.
  static <K, V extends @Nullable Object> @Nullable OpenNode<K, V> in(@Nullable Object value) {
    return value instanceof OpenNode<?, ?> open ? (OpenNode<K, V>) open : null;
  }

  /** The saved value in any value of an image. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"}) // It is a V.
  static <V extends @Nullable Object> V valueIn(@Nullable Object value) {
    return (V) (value instanceof OpenNode<?, ?> open ? open.value : value);
  }

  /** The real node that an unmerged image stands for. */
  @SuppressWarnings("unchecked") // Below a node that is not open, all is real.
  static <K, V extends @Nullable Object> Tree<K, V> realOf(Tree<?, ?> image) {
    OpenNode<K, V> open = OpenNode.<K, V>in(image.value());
    return open != null ? open.real : ((Tree<K, V>) image).withKey(Label.<K>addressIn(image.key()));
  }

  /** A real subtree as the image of a node that is not open. */
  @SuppressWarnings("unchecked") // Trees are immutable, and so covariant.
  static Tree<Object, @Nullable Object> closed(Tree<?, ?> real, Object key) {
    return ((Tree<Object, @Nullable Object>) real).withKey(key);
  }

  /** The key of the child that a gone item may have become, or else the item's own key. */
  static Object heirOf(Object key, Tree<Object, @Nullable Object> list) {
    Integer position = requireNonNull(in(list.value())).heirs.get(key);
    return position == null ? key : list.childAt(position).key();
  }

  OpenNode<K, V> withValue(V other) {
    return new OpenNode<>(other, lineage, real, shape, heirs);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OpenNode<?, ?> open && Objects.equals(value, open.value);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(value);
  }
}
