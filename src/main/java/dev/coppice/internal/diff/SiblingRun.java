package dev.coppice.internal.diff;

import dev.coppice.internal.pairing.Turnover;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;

/** Children that are consecutive in two versions of a node, from these positions on. */
public record SiblingRun(int before, int after, int length) {

  /** Adds a run to a list, joining it to the last one if it continues that. */
  public static void append(List<SiblingRun> runs, int before, int after, int length) {
    if (length == 0) {
      return;
    }
    SiblingRun last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (last != null && last.before + last.length == before && last.after + last.length == after) {
      runs.set(runs.size() - 1, new SiblingRun(last.before, last.after, last.length + length));
    } else {
      runs.add(new SiblingRun(before, after, length));
    }
  }

  /** The runs that stay in a turnover, which leaves a node with so many children. */
  static List<SiblingRun> outside(Turnover turnover, int laterWidth) {
    List<SiblingRun> runs = new ArrayList<>();
    int before = 0;
    int after = 0;
    for (int i = 0, j = 0; after < laterWidth; ) {
      int toGone = i < turnover.gone().size() ? turnover.gone().get(i) - before : laterWidth;
      int toCome = (j < turnover.come().size() ? turnover.come().get(j) : laterWidth) - after;
      int length = Math.min(toGone, toCome);
      append(runs, before, after, length);
      before += length;
      after += length;
      if (toGone == length) {
        i++;
        before++;
      } else {
        j++;
        after++;
      }
    }
    return runs;
  }

  /** Whether runs in their later order had that order before. */
  public static boolean areInOrder(List<SiblingRun> runs) {
    for (int i = 1; i < runs.size(); i++) {
      if (runs.get(i).before < runs.get(i - 1).before) {
        return false;
      }
    }
    return true;
  }

  /** Of runs in their later order, those that a reordering with the fewest moves would move. */
  public static List<SiblingRun> fewestToMove(List<SiblingRun> runs) {
    int[] best = longestChains(runs, SiblingRun::before);
    int wanted = Arrays.stream(best).max().orElse(0);
    int bound = Integer.MAX_VALUE;
    List<SiblingRun> moved = new ArrayList<>();
    for (int i = runs.size() - 1; i >= 0; i--) {
      SiblingRun run = runs.get(i);
      if (best[i] == wanted && run.before < bound) {
        wanted -= run.length;
        bound = run.before;
      } else {
        moved.add(run);
      }
    }
    Collections.reverse(moved);
    return moved;
  }

  /** Those that <em>every</em> such reordering moves; of two that swapped, neither is. */
  public static List<SiblingRun> surelyMoved(List<SiblingRun> runs) {
    List<SiblingRun> reversed = new ArrayList<>(runs);
    Collections.reverse(reversed);
    int[] ending = longestChains(runs, SiblingRun::before);
    int[] starting = longestChains(reversed, run -> -run.before);
    int longest = Arrays.stream(ending).max().orElse(0);
    List<SiblingRun> moved = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      if (ending[i] - runs.get(i).length + starting[runs.size() - 1 - i] < longest) {
        moved.add(runs.get(i));
      }
    }
    return moved;
  }

  /**
   * For each run, the most children in a chain of runs that ends with it, and whose positions rise.
   * A Fenwick tree holds the maxima so far.
   */
  private static int[] longestChains(List<SiblingRun> runs, ToIntFunction<SiblingRun> position) {
    int[] starts = new int[runs.size()];
    Arrays.setAll(starts, i -> position.applyAsInt(runs.get(i)));
    Arrays.sort(starts);
    int[] maxima = new int[runs.size() + 1];
    int[] best = new int[runs.size()];
    for (int i = 0; i < best.length; i++) {
      int rank = Arrays.binarySearch(starts, position.applyAsInt(runs.get(i)));
      for (int j = rank; j > 0; j -= j & -j) {
        best[i] = Math.max(best[i], maxima[j]);
      }
      best[i] += runs.get(i).length;
      for (int j = rank + 1; j < maxima.length; j += j & -j) {
        maxima[j] = Math.max(maxima[j], best[i]);
      }
    }
    return best;
  }
}
