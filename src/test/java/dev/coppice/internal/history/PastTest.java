package dev.coppice.internal.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.internal.history.Timeline.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PastTest {
  @Test
  void itAgreesWithAListAndHoldsNothingMore() {
    Random random = new Random(1);
    Past<Integer> past = Past.empty();
    List<Step<Integer>> model = new ArrayList<>();
    long start = 0;
    for (int run = 0; run < 600; run++) {
      int kind = random.nextInt(4);
      for (int left = random.nextInt(run % 3 == 0 ? 150 : 5); left > 0; left--) {
        if (kind == 0 && !model.isEmpty()) {
          past = past.withoutNewest();
          model.remove(model.size() - 1);
        } else if (kind == 1 && !model.isEmpty()) {
          past = past.withoutOldest(1);
          model.remove(0);
          start++;
        } else if (model.size() < 200) {
          model.add(new Step<>(left, null));
          past = past.with(model.get(model.size() - 1));
        }
      }
      assertEquals(start, past.start());
      assertEquals(model.size(), past.size());
      Past<Integer> mapped = past.map(step -> new Step<>(-step.state(), null));
      for (int i = 0; i < model.size(); i++) {
        assertSame(model.get(i), past.get(start + i));
        assertEquals(-model.get(i).state(), mapped.get(start + i).state());
      }
      int inBlocks = past.blocks().values().map(block -> block.size()).sum().intValue();
      assertEquals(model.size(), past.oldest().size() + inBlocks + past.newest().size());
    }
  }
}
