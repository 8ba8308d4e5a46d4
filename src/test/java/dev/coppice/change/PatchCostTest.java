package dev.coppice.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.testing.Counted;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;

class PatchCostTest {
  private static final int LENGTH = 2_000;

  private final LongAdder looks = new LongAdder();

  /** A node's id is its value's last four digits. */
  private Tree<Counted, Integer> chain(int offset) {
    Tree<Counted, Integer> chain = Tree.of(new Counted(offset, offset, looks), offset);
    for (int i = offset + 1; i < offset + LENGTH; i++) {
      chain = Tree.of(new Counted(i, i, looks), i, chain);
    }
    return chain;
  }

  @Test
  void renamingAndSettingEveryNodeOfAChainTakesLinearWork() {
    Tree<Counted, Integer> before = chain(0);
    Tree<Counted, Integer> after = chain(10_000);
    Patch<Counted, Integer> patch = Patch.between(before, after, Matching.byId(v -> v % 10_000));
    assertEquals(2 * LENGTH, patch.changes().size());
    looks.reset();
    assertEquals(after, patch.apply(before));
    assertEquals(before, patch.invert().apply(after));
    assertThat(looks.sum()).isLessThan(100 * LENGTH);
  }
}
