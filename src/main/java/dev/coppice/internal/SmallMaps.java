package dev.coppice.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/** Maps that mostly hold one entry, as at each level of a deep tree. They start as Map.of(). */
public final class SmallMaps {
  private SmallMaps() {}

  /** The map with this entry, in the order of insertion. It may be {@code map}, changed. */
  public static <K, T> Map<K, T> with(Map<K, T> map, K key, T value) {
    if (map.isEmpty()) {
      return Map.of(key, value);
    }
    Map<K, T> grown = mutable(map);
    grown.put(key, value);
    return grown;
  }

  /** The map without this key. It may be {@code map}, changed. */
  public static <K, T> Map<K, T> without(Map<K, T> map, K key) {
    if (map.size() == 1 && map.containsKey(key)) {
      return Map.of();
    }
    Map<K, T> shrunk = mutable(map);
    shrunk.remove(key);
    return shrunk;
  }

  private static <K, T> Map<K, T> mutable(Map<K, T> map) {
    return map instanceof LinkedHashMap ? map : new LinkedHashMap<>(map);
  }
}
