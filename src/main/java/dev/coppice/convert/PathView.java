package dev.coppice.convert;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A tree's values by their paths. Paths cannot be compared, so a hash map of them would take
 * quadratic time to fill where keys have equal hash codes.
 */
final class PathView<K, V extends @Nullable Object> extends AbstractMap<KeyPath<K>, V>
    implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final transient Tree<K, V> tree;

  PathView(Tree<K, V> tree) {
    this.tree = tree;
  }

  @Override
  public boolean containsKey(@Nullable Object path) {
    return nodeAt(path) != null;
  }

  @Override
  public @Nullable V get(@Nullable Object path) {
    Tree<K, V> node = nodeAt(path);
    return node == null ? null : node.value();
  }

  @SuppressWarnings("unchecked") // A key of another type is simply not found.
  private @Nullable Tree<K, V> nodeAt(@Nullable Object path) {
    return path instanceof KeyPath ? tree.find((KeyPath<K>) path).getOrNull() : null;
  }

  @Override
  public Set<Entry<KeyPath<K>, V>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return tree.size();
      }

      @Override
      public boolean contains(@Nullable Object other) {
        return other instanceof Entry<?, ?> entry
            && containsKey(entry.getKey())
            && Objects.equals(get(entry.getKey()), entry.getValue());
      }

      @Override
      public Iterator<Entry<KeyPath<K>, V>> iterator() {
        return tree.walk().zippers().map(PathView.this::entryAt).iterator();
      }
    };
  }

  private Entry<KeyPath<K>, V> entryAt(Zipper<K, V> node) {
    return new SimpleImmutableEntry<KeyPath<K>, V>(node.path(), node.value());
  }

  @Serial
  private Object writeReplace() {
    return new LinkedHashMap<KeyPath<K>, V>(this);
  }
}
