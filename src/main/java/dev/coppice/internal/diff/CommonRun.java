package dev.coppice.internal.diff;

import java.util.ArrayList;
import java.util.List;

/** Children that are consecutive in all three versions of a merge, from these positions on. */
public record CommonRun(int before, int ours, int theirs, int length) {
  /** Where the two sides' runs overlap. All three lists are in the order of the base. */
  public static List<CommonRun> of(List<SiblingRun> ourRuns, List<SiblingRun> theirRuns) {
    List<CommonRun> common = new ArrayList<>();
    int i = 0;
    int j = 0;
    while (i < ourRuns.size() && j < theirRuns.size()) {
      SiblingRun our = ourRuns.get(i);
      SiblingRun their = theirRuns.get(j);
      int ourEnd = our.before() + our.length();
      int theirEnd = their.before() + their.length();
      int from = Math.max(our.before(), their.before());
      int to = Math.min(ourEnd, theirEnd);
      if (from < to) {
        common.add(
            new CommonRun(
                from,
                our.after() + from - our.before(),
                their.after() + from - their.before(),
                to - from));
      }
      if (to == ourEnd) {
        i++;
      }
      if (to == theirEnd) {
        j++;
      }
    }
    return common;
  }
}
