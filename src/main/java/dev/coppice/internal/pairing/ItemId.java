package dev.coppice.internal.pairing;

import dev.coppice.Tree;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A way to read an id from an item. It need only tell the item from its siblings. */
public interface ItemId<K, V extends @Nullable Object> {
  /** The item's id, or null if it has none of this sort. */
  @Nullable Object of(Tree<K, V> item);

  /** What is left of an item without this id, or null if the id is no separate part of it. */
  default @Nullable Tree<K, V> without(Tree<K, V> item) {
    return null;
  }

  /** The ids that several items of a list have, and that therefore prove nothing. */
  default Set<Object> repeatedIn(Tree<K, V> list) {
    return Set.of();
  }
}
