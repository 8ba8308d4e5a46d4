package dev.coppice.convert;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Converts a flat map from paths to values, such as properties or the entries of an archive, to a
 * tree and back. Ancestors that the map does not mention get a filler value, which is 0 here.
 *
 * <pre>{@code
 * Map<KeyPath<String>, Integer> sizes = Map.of(KeyPath.parse("docs/cv"), 40);
 * Tree<String, Integer> home = PathMaps.toTree("home", sizes, 0);
 *
 * System.out.println(home); // home=0(docs=0(cv=40))
 * System.out.println(PathMaps.fromTree(home).get(KeyPath.of("docs"))); // 0
 * }</pre>
 */
@CheckReturnValue
public final class PathMaps {
  private PathMaps() {}

  /**
   * The tree that has each value at its path. Ancestors without an entry, the root too, get {@code
   * filler}. Siblings stand in the order in which the map first mentions them. At most linear in
   * the total length of the paths.
   *
   * @throws TreeException {@code DUPLICATE_KEY} if the map holds two equal paths, as an identity
   *     map can
   */
  public static <K, V extends @Nullable Object> Tree<K, V> toTree(
      K rootKey, Map<KeyPath<K>, ? extends V> entries, V filler) {
    Draft<K, V> root = new Draft<>(requireNonNull(rootKey, "rootKey"), filler);
    Map<KeyPath<K>, Draft<K, V>> drafts = new HashMap<>(Map.of(KeyPath.root(), root));
    for (Map.Entry<KeyPath<K>, ? extends V> entry : entries.entrySet()) {
      KeyPath<K> path = requireNonNull(entry.getKey(), "a path is null");
      Draft<K, V> draft = draftAt(path, drafts, filler);
      if (draft.given) {
        throw new TreeException(
            TreeException.Reason.DUPLICATE_KEY, path, "two entries for " + Text.path(path.keys()));
      }
      draft.given = true;
      draft.value = entry.getValue();
    }
    return Tree.<K, V, Draft<K, V>>unfold(root, d -> d.key, d -> d.value, d -> d.children);
  }

  /** Every node's path and value, in pre-order from the root, as an unmodifiable map. O(n). */
  public static <K, V extends @Nullable Object> Map<KeyPath<K>, V> fromTree(Tree<K, V> tree) {
    Map<KeyPath<K>, V> entries = new LinkedHashMap<>();
    tree.walk().zippers().forEachOrdered(node -> entries.put(node.path(), node.value()));
    return Collections.unmodifiableMap(entries);
  }

  private static <K, V extends @Nullable Object> Draft<K, V> draftAt(
      KeyPath<K> path, Map<KeyPath<K>, Draft<K, V>> drafts, V filler) {
    Deque<KeyPath<K>> missing = new ArrayDeque<>();
    KeyPath<K> nearest = path;
    Draft<K, V> draft;
    while ((draft = drafts.get(nearest)) == null) {
      missing.push(nearest);
      nearest = nearest.parent().get();
    }
    for (KeyPath<K> below : missing) {
      Draft<K, V> child = new Draft<>(below.last().get(), filler);
      draft.children.add(child);
      drafts.put(below, child);
      draft = child;
    }
    return draft;
  }

  private static final class Draft<K, V extends @Nullable Object> {
    final K key;
    final List<Draft<K, V>> children = new ArrayList<>(0);
    V value;
    boolean given;

    Draft(K key, V value) {
      this.key = key;
      this.value = value;
    }
  }
}
