package dev.coppice.internal.pairing;

import dev.coppice.Ordinal;
import dev.coppice.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The form of a tree whose keys are {@link Ordinal}s. Every node is an item, and a load numbers
 * them from 0. If a node has another key, as an XML attribute might, that is its name and its id.
 */
public final class Unkeyed<K, V extends @Nullable Object> implements SavedForm<K, V> {
  /** The root decides, since an edit can leave any other node without children. */
  public static boolean isRoot(Tree<?, ?> root) {
    return root.key() instanceof Ordinal;
  }

  @Override
  public boolean holdsItems(Tree<K, V> node) {
    return true;
  }

  @Override
  public @Nullable K nameOf(Tree<K, V> node) {
    return node.key() instanceof Ordinal ? null : node.key();
  }

  @Override
  public List<ItemId<K, V>> ids() {
    return List.of(this::nameOf);
  }

  @Override
  @SuppressWarnings("unchecked") // It takes the place of another Ordinal.
  public Tree<K, V> rekeyed(Tree<K, V> list, Turnover turnover, List<Tree<K, V>> arrivals) {
    List<Tree<K, V>> items = turnover.childrenAfter(list, arrivals);
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i).key() instanceof Ordinal old && old.number() != i) {
        items.set(i, items.get(i).withKey((K) new Ordinal(i)));
      }
    }
    return list.withChildren(items);
  }
}
