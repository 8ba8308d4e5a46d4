package dev.coppice.internal.pairing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Lines up the equal items of two versions of a list.
 *
 * <p>Invariant: two items are matched only if <em>every</em> cheapest way to edit the one list into
 * the other keeps the one as the other. From {@code [a, x, x, b]} to {@code [a, x, b]}, {@code a}
 * and {@code b} are matched, but no {@code x} is, because either may be the one that went.
 *
 * <p>An edit is a path through the grid of positions (i, j). The furthest point that each cost
 * reaches on each diagonal is found as in Ukkonen's algorithm, in O(n d) for d edits. All cheapest
 * paths lie between the one that removes as late as it can and the one that inserts as late as it
 * can, so the matches that those two share are common to all.
 *
 * <p>An instance that both lists have is equal to itself, unread. So where they share most items,
 * only those near a change are looked at, and the matches are still those of two separate copies.
 */
public final class Alignment<T> {
  /** The counterpart of an item that has none. */
  public static final int NONE = Integer.MIN_VALUE;

  private static final int INSERT_OR_REMOVE = 2;

  /** Less than a removal and an insert, so that a change in a run of equal items shifts nothing. */
  private static final int REPLACE = 3;

  /** The search takes memory by the square of the cost: 8 MB at this one. */
  private static final int MAX_COST = 2_000;

  private final List<T> before;
  private final List<T> after;
  private final Function<T, Object> content;

  /** Each content that was read has a number from 1 on, which its items have in the arrays. */
  private final Map<Object, Integer> numbers = new HashMap<>();

  private final int[] beforeNumbers;
  private final int[] afterNumbers;

  /** For each cost, the furthest i on each diagonal j - i, with the main one in the middle. */
  private final List<int[]> furthest = new ArrayList<>();

  /** Two items are equal if {@code content} gives equal objects for them. */
  public Alignment(List<T> before, List<T> after, Function<T, Object> content) {
    this.before = before;
    this.after = after;
    this.content = content;
    beforeNumbers = new int[before.size()];
    afterNumbers = new int[after.size()];
  }

  private boolean areEqual(int i, int j) {
    return before.get(i) == after.get(j)
        || number(before, beforeNumbers, i) == number(after, afterNumbers, j);
  }

  private int number(List<T> items, int[] known, int index) {
    if (known[index] == 0) {
      known[index] =
          numbers.computeIfAbsent(content.apply(items.get(index)), unseen -> numbers.size() + 1);
    }
    return known[index];
  }

  /**
   * For each earlier item, its later position or {@link #NONE}. The positions rise. Lists that are
   * more than about a thousand edits apart get no matches.
   */
  public int[] matches() {
    while (!reaches(furthest.size() - 1, before.size(), after.size())) {
      if (furthest.size() > MAX_COST) {
        return noMatches();
      }
      furthest.add(advance(furthest.size()));
    }
    int[] one = trace(1, 0);
    int[] other = trace(0, 1);
    Arrays.setAll(one, i -> one[i] == other[i] ? one[i] : NONE);
    return one;
  }

  private int[] noMatches() {
    int[] matches = new int[before.size()];
    Arrays.fill(matches, NONE);
    return matches;
  }

  private int[] advance(int cost) {
    int width = cost / INSERT_OR_REMOVE;
    int[] row = new int[2 * width + 1];
    for (int k = Math.max(-width, -before.size()); k <= Math.min(width, after.size()); k++) {
      int inserting = furthest(cost - INSERT_OR_REMOVE, k - 1);
      int removing = furthest(cost - INSERT_OR_REMOVE, k + 1) + 1;
      int staying = Math.max(furthest(cost - 1, k), furthest(cost - REPLACE, k) + 1);
      int end = Math.min(before.size(), after.size() - k);
      int i = Math.min(end, Math.max(Math.max(0, staying), Math.max(inserting, removing)));
      while (i < end && areEqual(i, i + k)) {
        i++;
      }
      row[width + k] = i;
    }
    return row;
  }

  private int furthest(int cost, int diagonal) {
    int width = cost / INSERT_OR_REMOVE;
    return cost < 0 || Math.abs(diagonal) > width ? -1 : furthest.get(cost)[width + diagonal];
  }

  private boolean reaches(int cost, int i, int j) {
    return i >= 0 && j >= 0 && furthest(cost, j - i) >= i;
  }

  /** The matches on the cheapest path that, from the end, steps back by (di, dj) when it can. */
  private int[] trace(int di, int dj) {
    int[] matches = noMatches();
    int cost = furthest.size() - 1;
    for (int i = before.size(), j = after.size(); i > 0 && j > 0; ) {
      boolean preferred = reaches(cost - INSERT_OR_REMOVE, i - di, j - dj);
      if (!preferred && areEqual(i - 1, j - 1)) {
        matches[--i] = --j;
      } else if (!preferred && reaches(cost - REPLACE, i - 1, j - 1)) {
        cost -= REPLACE;
        i--;
        j--;
      } else {
        cost -= INSERT_OR_REMOVE;
        i -= preferred ? di : dj;
        j -= preferred ? dj : di;
      }
    }
    return matches;
  }
}
