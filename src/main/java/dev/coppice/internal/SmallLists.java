package dev.coppice.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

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

  /** The items that pass a test. On a short list, a stream would cost ten times the tests. */
  public static <T> List<T> where(List<T> list, Predicate<? super T> test) {
    List<T> passing = List.of();
    for (int i = 0; i < list.size(); i++) {
      if (test.test(list.get(i))) {
        passing = with(passing, list.get(i));
      }
    }
    return passing;
  }

  public static <T> boolean all(List<T> list, Predicate<? super T> test) {
    for (int i = 0; i < list.size(); i++) {
      if (!test.test(list.get(i))) {
        return false;
      }
    }
    return true;
  }

  public static <T> boolean any(List<T> list, Predicate<? super T> test) {
    return !all(list, item -> !test.test(item));
  }
}
