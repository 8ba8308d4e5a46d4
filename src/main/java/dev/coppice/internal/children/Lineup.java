package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Compares two containers whose keys line up, as they do unless a child came, went or moved. That
 * is the usual case at every node above an edit, and needs no lookup by key.
 */
public final class Lineup {
  private static final int[] NO_CHANGES = {};

  private Lineup() {}

  /** The positions at which the instances differ, or null unless the keys are the same there. */
  public static int @Nullable [] changes(Children<?> before, Children<?> after) {
    if (before == after) {
      return NO_CHANGES;
    } else if (before.count != after.count) {
      return null;
    } else if (before instanceof Flat<?> one && after instanceof Flat<?> other) {
      return changes(one.items, other.items);
    }
    int[] positions = new int[1];
    int count = 0;
    for (Gap gap : Gap.between(before, after)) {
      if (gap.beforeTo() != gap.afterTo()) {
        return null;
      }
      Cursor<?> later = gap.after(after);
      for (Cursor<?> earlier = gap.before(before); earlier.hasNext(); ) {
        Keyed old = earlier.next();
        Keyed now = later.next();
        if (old != now) {
          if (!old.key().equals(now.key())) {
            return null;
          }
          positions = count < positions.length ? positions : Arrays.copyOf(positions, 2 * count);
          positions[count++] = earlier.index();
        }
      }
    }
    return Arrays.copyOf(positions, count);
  }

  private static int @Nullable [] changes(Object[] before, Object[] after) {
    int count = 0;
    for (int i = 0; i < before.length; i++) {
      if (before[i] != after[i]) {
        if (!((Keyed) before[i]).key().equals(((Keyed) after[i]).key())) {
          return null;
        }
        count++;
      }
    }
    int[] positions = new int[count];
    for (int i = 0, found = 0; found < count; i++) {
      if (before[i] != after[i]) {
        positions[found++] = i;
      }
    }
    return positions;
  }
}
