package dev.coppice.convert;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import java.util.Collections;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collector;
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
    PathTrie<K, V> trie = new PathTrie<>(rootKey, filler, null);
    entries.forEach(trie::put);
    return trie.toTree();
  }

  /**
   * Collects a stream into the tree that {@link #toTree} would give, as {@code Collectors.toMap}
   * collects one into a map. Values may be null. Siblings stand in the order in which the stream
   * first mentions them, also if it is parallel. At most linear in the total length of the paths.
   *
   * <p>Collecting throws {@link TreeException} with {@code DUPLICATE_KEY} if a path repeats.
   *
   * @since 1.2
   */
  public static <E, K, V extends @Nullable Object> Collector<E, ?, Tree<K, V>> collector(
      K rootKey,
      Function<? super E, KeyPath<K>> path,
      Function<? super E, ? extends V> value,
      V filler) {
    return new PathTrie<K, V>(rootKey, filler, null).collector(path, value);
  }

  /**
   * Like the other {@code collector}, but a repeated path gets {@code merge} of its earlier and its
   * later value. {@code merge} never sees the filler, and if it returns null the node stays, with a
   * null value. For a parallel stream it must be associative. At most linear in the total length of
   * the paths.
   *
   * @since 1.2
   */
  public static <E, K, V extends @Nullable Object> Collector<E, ?, Tree<K, V>> collector(
      K rootKey,
      Function<? super E, KeyPath<K>> path,
      Function<? super E, ? extends V> value,
      V filler,
      BinaryOperator<V> merge) {
    return new PathTrie<>(rootKey, filler, requireNonNull(merge, "merge")).collector(path, value);
  }

  /**
   * Every node's path and value, in pre-order from the root, as an unmodifiable map. It is a view,
   * so making it is O(1), and a lookup costs what {@link Tree#find} does.
   */
  public static <K, V extends @Nullable Object> Map<KeyPath<K>, V> fromTree(Tree<K, V> tree) {
    return Collections.unmodifiableMap(new PathView<>(requireNonNull(tree, "tree")));
  }
}
