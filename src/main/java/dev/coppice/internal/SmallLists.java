package dev.coppice.internal;

import java.util.ArrayList;
import java.util.List;

/** Lists that mostly hold one item, as at each level above an edit. They start as List.of(). */
public final class SmallLists {
  private SmallLists() {}

  /** The list with one more item. It may be {@code list}, changed. */
  public static <T> List<T> with(List<T> list, T item) {
    if (list.isEmpty()) {
      return List.of(item);
    }
    List<T> grown = list instanceof ArrayList ? list : new ArrayList<>(list);
    grown.add(item);
    return grown;
  }
}
