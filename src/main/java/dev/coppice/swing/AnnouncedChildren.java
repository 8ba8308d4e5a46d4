package dev.coppice.swing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * A node's children as listeners know them, while its handle already has the new ones: without
 * those whose arrival is not yet announced, and with those whose departure is not. All others keep
 * their order, so positions convert by counting.
 */
final class AnnouncedChildren<K, V extends @Nullable Object> {
  private final Handle<K, V> parent;

  /** Rising positions among the old children. */
  final int[] departures;

  final List<Handle<K, V>> departing;
  private final Map<Handle<K, V>, Integer> oldPositions = new HashMap<>();

  /** Rising positions among the new children. */
  final int[] arrivals;

  AnnouncedChildren(
      Handle<K, V> parent, SortedMap<Integer, Handle<K, V>> departures, int[] arrivals) {
    this.parent = parent;
    this.departures = departures.keySet().stream().mapToInt(Integer::intValue).toArray();
    this.departing = List.copyOf(departures.values());
    this.arrivals = arrivals;
    departures.forEach((index, child) -> oldPositions.put(child, index));
  }

  int childCount() {
    return parent.node.childCount() - arrivals.length + departures.length;
  }

  Handle<K, V> childAt(int index) {
    int found = Arrays.binarySearch(departures, index);
    return found >= 0 ? departing.get(found) : parent.childAt(skipping(arrivals, index - ~found));
  }

  int indexOf(Handle<K, V> child) {
    Integer old = oldPositions.get(child);
    if (old != null) {
      return old;
    }
    int index = parent.indexOf(child);
    int found = Arrays.binarySearch(arrivals, index);
    return index < 0 || found >= 0 ? -1 : skipping(departures, index - ~found);
  }

  /** Of the positions that are not taken, the one that has {@code rank} others before it. */
  private static int skipping(int[] taken, int rank) {
    int low = 0;
    int high = taken.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (taken[middle] - middle <= rank) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return rank + low;
  }
}
