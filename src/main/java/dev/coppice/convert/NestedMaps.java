package dev.coppice.convert;

import static dev.coppice.internal.parsed.ParsedValues.refusal;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Parents;
import dev.coppice.internal.Text;
import dev.coppice.internal.parsed.ParsedValues;
import dev.coppice.internal.stored.ExactKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Converts maps of maps, such as parsed JSON or YAML, to a tree and back.
 *
 * <pre>{@code
 * Map<String, Object> config = Map.of("db", Map.of("port", 5432));
 * Tree<String, Object> tree = NestedMaps.toTree("app", config, String.class);
 *
 * System.out.println(tree);                      // app(db(port=5432))
 * System.out.println(NestedMaps.fromTree(tree)); // {db={port=5432}}
 * }</pre>
 *
 * <p>The outermost map holds the root's children. A map with entries becomes a branch. Anything
 * else, including a list, becomes a leaf's value. Order is kept, and each conversion is O(n).
 *
 * <p>To edit a file and save it again, use {@link Documents} instead. It also turns lists into
 * branches, and it keeps a map that loses its last entry.
 */
@CheckReturnValue
public final class NestedMaps {
  private NestedMaps() {}

  /**
   * The tree of a map. Branches have null values.
   *
   * @throws TreeException {@code BAD_INPUT} for a key that is null or no {@code keyType}, or {@code
   *     CYCLE} for a map that contains itself
   */
  public static <K> Tree<K, @Nullable Object> toTree(K rootKey, Map<?, ?> map, Class<K> keyType) {
    return read(rootKey, map, keyType, null);
  }

  /**
   * The tree of a map in which the entry for {@code valueKey} holds a branch's own value.
   *
   * @throws TreeException as the other {@code toTree} does, or {@code BAD_INPUT} if such an entry
   *     is a non-empty map
   */
  public static <K> Tree<K, @Nullable Object> toTree(
      K rootKey, Map<?, ?> map, Class<K> keyType, K valueKey) {
    return read(rootKey, map, keyType, requireNonNull(valueKey, "valueKey"));
  }

  /**
   * The root's children as unmodifiable maps. The root's key is left out.
   *
   * @throws TreeException {@code BAD_INPUT} if the root or a branch has a value other than an empty
   *     map, or if a value is a non-empty map
   */
  public static <K> Map<K, @Nullable Object> fromTree(Tree<K, ?> tree) {
    return NestedMapWriter.write(tree, null);
  }

  /**
   * The root's children as unmodifiable maps, with the value of the root or a branch, unless it is
   * null, under {@code valueKey}.
   *
   * @throws TreeException {@code BAD_INPUT} if a child has that key, or a value is a non-empty map
   */
  public static <K> Map<K, @Nullable Object> fromTree(Tree<K, ?> tree, K valueKey) {
    return NestedMapWriter.write(tree, requireNonNull(valueKey, "valueKey"));
  }

  /** An entry. It is equal to another only if both hold one map, which is how cycles are found. */
  private record Source<K>(@Nullable Source<K> parent, K key, @Nullable Object content) {
    KeyPath<K> path() {
      return KeyPath.ofAll(Parents.keysDownTo(this, at -> at.parent, at -> at.key));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Source<?> source && source.content == content;
    }

    @Override
    public int hashCode() {
      return ParsedValues.isBranch(content) ? System.identityHashCode(content) : 0;
    }
  }

  private static <K> Tree<K, @Nullable Object> read(
      K rootKey, Map<?, ?> map, Class<K> keyType, @Nullable K valueKey) {
    requireNonNull(rootKey, "rootKey");
    requireNonNull(keyType, "keyType");
    Function<Source<K>, @Nullable Object> value = source -> ownValue(source, valueKey);
    Source<K> root = new Source<>(null, rootKey, requireNonNull(map, "map"));
    return ExactKeys.<K, @Nullable Object, Source<K>>unfold(
        Source::key,
        key ->
            Tree.<K, @Nullable Object, Source<K>>unfold(
                root, key, value, source -> children(source, keyType, valueKey), source -> source));
  }

  private static <K> @Nullable Object ownValue(Source<K> source, @Nullable K valueKey) {
    Object value = source.content;
    if (!ParsedValues.isBranch(value)) {
      return value;
    } else if (value instanceof Map<?, ?> map && (!map.isEmpty() || source.parent == null)) {
      value = valueKey == null ? null : ParsedValues.field(map, valueKey);
      if (NestedMapWriter.readsAsChildren(value)) {
        throw refusal(source.path(), NestedMapWriter.READS_AS_CHILDREN);
      }
    }
    // The caller might fill an empty map later.
    return value instanceof Map ? Map.of() : value;
  }

  @SuppressWarnings("MixedMutabilityReturnType") // It is only read, and most nodes are leaves.
  private static <K> List<Source<K>> children(
      Source<K> source, Class<K> keyType, @Nullable K valueKey) {
    if (!ParsedValues.isBranch(source.content) || !(source.content instanceof Map<?, ?> map)) {
      return Collections.emptyList();
    }
    List<Source<K>> children = new ArrayList<>(map.size());
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Object key = entry.getKey();
      if (!keyType.isInstance(key)) {
        String type = key == null ? "" : " of type " + key.getClass().getName();
        throw refusal(
            source.path(), "has the key " + Text.quote(key) + type + ", not " + keyType.getName());
      }
      if (!key.equals(valueKey)) {
        children.add(new Source<>(source, keyType.cast(key), entry.getValue()));
      }
    }
    return children;
  }
}
