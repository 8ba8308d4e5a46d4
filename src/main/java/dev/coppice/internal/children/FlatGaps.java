package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.List;

/**
 * Finds gaps where a {@link HashedArray} is compared. It has no spans to skip, but few enough
 * children to scan for shared instances; only the keys of the others are looked at. It also serves
 * for two wide nodes that share children but no spans.
 */
final class FlatGaps {
  private FlatGaps() {}

  static void find(Children<?> before, Children<?> after, List<Gap> gaps) {
    Object[] left = before instanceof Flat<?> flat ? flat.items : before.toArray();
    Object[] right = after instanceof Flat<?> flat ? flat.items : after.toArray();
    boolean sameKeys =
        before instanceof HashedArray<?> one
            && after instanceof HashedArray<?> other
            && one.buckets == other.buckets;
    for (int i = 0, j = 0; i < left.length || j < right.length; ) {
      int shared = sharedRun(left, i, right, j);
      i += shared;
      j += shared;
      int beforeFrom = i;
      int afterFrom = j;
      while (i < left.length && j < right.length && left[i] != right[j]) {
        Object leftKey = ((Keyed) left[i]).key();
        Object rightKey = ((Keyed) right[j]).key();
        if (sameKeys || leftKey.equals(rightKey)) {
          i++;
          j++;
          continue;
        }
        // Pass the child that is gone or else, if both have moved, the one that moved further.
        int leftMoved = after.indexOf(leftKey) - j;
        int rightMoved = leftMoved < 0 ? 0 : before.indexOf(rightKey) - i;
        if (leftMoved < 0 || (rightMoved >= 0 && leftMoved > rightMoved)) {
          i++;
        } else {
          j++;
        }
      }
      if (i == left.length || j == right.length) {
        i = left.length;
        j = right.length;
      }
      if (i > beforeFrom || j > afterFrom) {
        gaps.add(new Gap(beforeFrom, i, afterFrom, j));
      }
    }
  }

  private static int sharedRun(Object[] left, int i, Object[] right, int j) {
    int most = Math.min(left.length - i, right.length - j);
    int run = 0;
    while (run < most && left[i + run] == right[j + run]) {
      run++;
    }
    return run;
  }
}
