package dev.coppice.internal.pairing;

import static dev.coppice.internal.pairing.Alignment.NONE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.coppice.testing.Picks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class AlignmentTest {
  @Provide
  Arbitrary<List<Integer>> lists() {
    return Picks.lists(Picks.below(3), 0, 7);
  }

  @Property(tries = 2000)
  void itemsMatchJustWhereEveryCheapestEditAgrees(
      @ForAll("lists") List<Integer> before, @ForAll("lists") List<Integer> after) {
    int[] expected = new int[before.size()];
    Arrays.fill(expected, NONE);
    for (int i = 0; i < before.size(); i++) {
      for (int j = 0; j < after.size(); j++) {
        if (before.get(i).equals(after.get(j))
            && cost(before, after, i, j) > cost(before, after, NONE, NONE)) {
          expected[i] = j;
        }
      }
    }
    assertArrayEquals(
        expected, new Alignment(before, after, item -> item).matches(), before + " to " + after);
  }

  /** The textbook table, for edits that do not keep the one item as the other. */
  private static int cost(List<Integer> before, List<Integer> after, int one, int other) {
    int[][] table = new int[before.size() + 1][after.size() + 1];
    for (int i = 0; i <= before.size(); i++) {
      for (int j = 0; j <= after.size(); j++) {
        if (i == 0 || j == 0) {
          table[i][j] = 2 * (i + j);
        } else {
          boolean kept =
              before.get(i - 1).equals(after.get(j - 1)) && (i - 1 != one || j - 1 != other);
          table[i][j] =
              Math.min(
                  table[i - 1][j - 1] + (kept ? 0 : 3),
                  Math.min(table[i - 1][j], table[i][j - 1]) + 2);
        }
      }
    }
    return table[before.size()][after.size()];
  }

  @Test
  void theSearchGivesUpBeyondAThousandInserts() {
    List<String> after = new ArrayList<>(Collections.nCopies(1_000, "new"));
    after.add("a");
    assertArrayEquals(
        new int[] {1_000}, new Alignment(List.of("a"), after, item -> item).matches());
    after.add("one more");
    assertArrayEquals(new int[] {NONE}, new Alignment(List.of("a"), after, item -> item).matches());
  }
}
