package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * A stretch in which two containers differ: positions {@code beforeFrom} up to {@code beforeTo} of
 * the one stand where {@code afterFrom} up to {@code afterTo} of the other do. Outside the gaps
 * both hold the same instances in the same order. Equality, diff, merge and rollups all stand on
 * this.
 */
public record Gap(int beforeFrom, int beforeTo, int afterFrom, int afterTo) {

  /** The gaps, in order. Shared spans are skipped unopened, so the cost follows the change. */
  public static List<Gap> between(Children<?> before, Children<?> after) {
    if (before == after) {
      return List.of();
    } else if (before instanceof Chunk<?> one && after instanceof Chunk<?> other) {
      return betweenEnds(one.items, other.items);
    }
    List<Gap> gaps = new ArrayList<>(2);
    if (before instanceof HashedArray || after instanceof HashedArray) {
      FlatGaps.find(before, after, gaps);
    } else {
      Row left = new Row(new Object[] {before.root()}, 0, 1, 0);
      Row right = new Row(new Object[] {after.root()}, 0, 1, 0);
      for (int i = before.root().height(); i > after.root().height(); i--) {
        left = left.opened();
      }
      for (int i = after.root().height(); i > before.root().height(); i--) {
        right = right.opened();
      }
      compare(left, right, gaps);
    }
    return gaps;
  }

  /** What lies between the shared start and the shared end of two short arrays. */
  private static List<Gap> betweenEnds(Object[] left, Object[] right) {
    int shorter = Math.min(left.length, right.length);
    int start = 0;
    while (start < shorter && left[start] == right[start]) {
      start++;
    }
    int end = 0;
    while (start + end < shorter && left[left.length - 1 - end] == right[right.length - 1 - end]) {
      end++;
    }
    return start + end == left.length && start + end == right.length
        ? List.of()
        : List.of(new Gap(start, left.length - end, start, right.length - end));
  }

  /** One stretch that covers all gaps. In a narrow node, where a search does not pay, it is all. */
  public static Gap around(Children<?> before, Children<?> after) {
    if (before != after && !before.isChunked()) {
      return new Gap(0, before.count, 0, after.count);
    }
    List<Gap> gaps = between(before, after);
    if (gaps.isEmpty()) {
      return new Gap(0, 0, 0, 0);
    }
    Gap last = gaps.get(gaps.size() - 1);
    return new Gap(gaps.get(0).beforeFrom, last.beforeTo, gaps.get(0).afterFrom, last.afterTo);
  }

  /** Steps through this gap's part of the earlier container. */
  public <E extends Keyed> Cursor<E> before(Children<E> before) {
    return new Cursor<>(before, beforeFrom, beforeTo, false);
  }

  /** Steps through this gap's part of the later container. */
  public <E extends Keyed> Cursor<E> after(Children<E> after) {
    return new Cursor<>(after, afterFrom, afterTo, false);
  }

  /** Compares two rows of one level. It recurses only as deep as the order tree. */
  private static void compare(Row left, Row right, List<Gap> gaps) {
    while (left.length() > 0 && right.length() > 0 && left.first() == right.first()) {
      int width = width(left.first());
      left.dropFirst(width);
      right.dropFirst(width);
    }
    while (left.length() > 0 && right.length() > 0 && left.last() == right.last()) {
      left.to--;
      right.to--;
    }
    if (left.length() == 0 || right.length() == 0 || !(left.first() instanceof Span)) {
      if (left.length() + right.length() > 0) {
        gaps.add(new Gap(left.position, left.end(), right.position, right.end()));
      }
      return;
    }
    if (left.length() + right.length() > 3) {
      splitAtSharedSpans(left, right, gaps);
    }
    compare(left.opened(), right.opened(), gaps);
  }

  /** Compares what comes before each shared span, and leaves the rest in the rows. */
  private static void splitAtSharedSpans(Row left, Row right, List<Gap> gaps) {
    IdentityHashMap<Object, Integer> inRight = new IdentityHashMap<>(right.length());
    for (int j = right.from; j < right.to; j++) {
      inRight.put(right.parts[j], j);
    }
    for (int i = left.from; i < left.to; i++) {
      int j = inRight.getOrDefault(left.parts[i], -1);
      if (j >= right.from) {
        if (i > left.from || j > right.from) {
          compare(left.takeUpTo(i).opened(), right.takeUpTo(j).opened(), gaps);
        }
        int width = width(left.first());
        left.dropFirst(width);
        right.dropFirst(width);
      }
    }
  }

  private static int width(Object part) {
    return part instanceof Span<?> span ? span.count : 1;
  }

  /** Consecutive spans of one height, or children, and the position at which they start. */
  private static final class Row {
    final Object[] parts;
    int from;
    int to;
    int position;

    Row(Object[] parts, int from, int to, int position) {
      this.parts = parts;
      this.from = from;
      this.to = to;
      this.position = position;
    }

    int length() {
      return to - from;
    }

    Object first() {
      return parts[from];
    }

    Object last() {
      return parts[to - 1];
    }

    void dropFirst(int width) {
      from++;
      position += width;
    }

    int end() {
      int end = position;
      for (int i = from; i < to; i++) {
        end += width(parts[i]);
      }
      return end;
    }

    Row takeUpTo(int index) {
      Row taken = new Row(parts, from, index, position);
      from = index;
      position = taken.end();
      return taken;
    }

    /** The row one level down. */
    Row opened() {
      if (length() == 1) {
        Object[] below = contents(first());
        return new Row(below, 0, below.length, position);
      }
      List<Object> below = new ArrayList<>();
      for (int i = from; i < to; i++) {
        below.addAll(Arrays.asList(contents(parts[i])));
      }
      return new Row(below.toArray(), 0, below.size(), position);
    }

    private static Object[] contents(Object span) {
      return span instanceof Branch<?> branch ? branch.spans : ((Chunk<?>) span).items;
    }
  }
}
