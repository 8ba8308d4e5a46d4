package dev.coppice.internal.totals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.Tree;
import dev.coppice.internal.totals.Totals.Sum;
import dev.coppice.internal.totals.Totals.Total;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TotalsTest {
  /** As a result, it records whether every pair below had halves of like heights. */
  private record Shape(int height, boolean balanced) {
    Shape beside(Shape other) {
      return new Shape(
          Math.max(height, other.height) + 1,
          balanced && other.balanced && Math.abs(height - other.height) <= 1);
    }
  }

  @Test
  void splicesOfAnyLengthKeepEveryPairBalanced() {
    Totals<String, Integer, Shape> totals = new Totals<>(Shape::beside);
    var leaves = Collections.nCopies(40, new Total<>(Tree.of("a", 0), new Shape(0, true), null));
    Random random = new Random(1);
    Sum<String, Integer, Shape> sum = totals.of(leaves, 0, 1);
    for (int i = 0; i < 3000; i++) {
      int from = random.nextInt(sum.count() + 1);
      int to = from + random.nextInt(Math.min(40, sum.count() - from) + 1);
      int added = 1 + random.nextInt(40);
      int count = sum.count() - (to - from) + added;
      sum = totals.splice(sum, from, to, totals.of(leaves, 0, added));
      assertThat(sum.count()).isEqualTo(count);
      assertThat(sum.result).isEqualTo(new Shape(sum.height(), true));
    }
  }
}
