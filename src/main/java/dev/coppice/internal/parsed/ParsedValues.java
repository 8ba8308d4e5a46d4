package dev.coppice.internal.parsed;

import dev.coppice.KeyPath;
import dev.coppice.TreeException;
import dev.coppice.TreeException.Reason;
import dev.coppice.internal.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the plain maps and lists that a JSON or YAML parser gives. */
public final class ParsedValues {
  private ParsedValues() {}

  public static boolean isBranch(@Nullable Object content) {
    // To rule out an interface is slow, and most content is of these classes.
    if (content instanceof String || content instanceof Number || content instanceof Boolean) {
      return false;
    }
    return content instanceof Map || content instanceof List;
  }

  /** Whether its {@code toString} can stand for it; a container's may be endless or meaningless. */
  public static boolean hasText(Object content) {
    return content instanceof String
        || !(content instanceof Map
            || content instanceof Collection
            || content.getClass().isArray());
  }

  /** The text of a key of the map at {@code path}. */
  static String keyText(Supplier<KeyPath<String>> path, @Nullable Object key) {
    if (key != null && !hasText(key)) {
      throw refusal(path.get(), "has a key that is a map, a collection or an array");
    }
    return String.valueOf(key);
  }

  /** Not {@code map.get}: a sorted map may throw on a foreign key, or match an unequal one. */
  public static @Nullable Object field(Map<?, ?> map, Object name) {
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      if (name.equals(entry.getKey())) {
        return entry.getValue();
      }
    }
    return null;
  }

  /** A new map with the entries of the one at {@code path}, in order, under their keys' text. */
  public static Map<String, @Nullable Object> fields(KeyPath<String> path, Map<?, ?> map) {
    Map<String, @Nullable Object> fields = newMap(map.size());
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String key =
          entry.getKey() instanceof String text ? text : keyText(() -> path, entry.getKey());
      int before = fields.size();
      fields.put(key, entry.getValue());
      if (fields.size() == before) {
        throw keysWithOneText(path.child(key));
      }
    }
    return fields;
  }

  /** An ordered map with just enough room, since most are small and there may be millions. */
  public static <K> Map<K, @Nullable Object> newMap(int size) {
    return new LinkedHashMap<>((int) Math.ceil(size / 0.75));
  }

  /** A deep, unmodifiable copy of maps and lists that {@link Aliases} has passed. */
  public static @Nullable Object copy(@Nullable Object content) {
    if (!isBranch(content)) {
      return content;
    }
    Deque<Runnable> fillings = new ArrayDeque<>();
    Object copy = startCopy(content, fillings);
    while (!fillings.isEmpty()) {
      fillings.pop().run();
    }
    return copy;
  }

  private static @Nullable Object startCopy(@Nullable Object content, Deque<Runnable> fillings) {
    if (content instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = newMap(map.size());
      fillings.push(() -> map.forEach((key, value) -> copy.put(key, startCopy(value, fillings))));
      return Collections.unmodifiableMap(copy);
    } else if (content instanceof List<?> list) {
      List<@Nullable Object> copy = new ArrayList<>(list.size());
      fillings.push(() -> list.forEach(item -> copy.add(startCopy(item, fillings))));
      return Collections.unmodifiableList(copy);
    }
    return content;
  }

  public static TreeException keysWithOneText(KeyPath<String> path) {
    return refusal(Reason.DUPLICATE_KEY, path, "is the text of two keys of one map");
  }

  public static TreeException refusal(KeyPath<?> path, String what) {
    return refusal(Reason.BAD_INPUT, path, what);
  }

  public static TreeException refusal(Reason reason, KeyPath<?> path, String what) {
    return new TreeException(reason, path, Text.path(path.keys()) + " " + what);
  }
}
