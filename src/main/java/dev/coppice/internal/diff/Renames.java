package dev.coppice.internal.diff;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Gives several children their new keys at once. */
public final class Renames {
  private Renames() {}

  /** Replaces the children at some positions. All go before any comes back, as keys may swap. */
  public static <K, V extends @Nullable Object> Tree<K, V> replaceAt(
      Tree<K, V> parent, SortedMap<Integer, Tree<K, V>> renamed) {
    Tree<K, V> edited = parent;
    for (int index : renamed.keySet()) {
      edited = edited.remove(KeyPath.of(parent.childAt(index).key()));
    }
    for (Map.Entry<Integer, Tree<K, V>> child : renamed.entrySet()) {
      edited = edited.insert(KeyPath.root(), child.getKey(), child.getValue());
    }
    return edited;
  }
}
