package dev.coppice.history;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.internal.history.Splice;
import dev.coppice.internal.history.Splice.Cut;
import dev.coppice.internal.history.Splicing;
import dev.coppice.internal.history.Timeline.Step;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Small histories whose splices are written out. */
class SplicingTest {
  private static final History<String> ABCD =
      History.of("a", 3).commit("b").commit("c").commit("d");

  private static void assertCut(Cut<String> expected, History<String> old, History<String> next) {
    Splice<String> splice = Splicing.between(old, next);
    assertEquals(expected, splice.cut());
    assertEquals(next, splice.applyTo(old));
  }

  private static Step<String> unlabelled(String state) {
    return new Step<>(state, null);
  }

  @Test
  void theExampleOfTheClassComment() {
    History<String> old = ABCD.undo();
    var fresh = List.of(unlabelled("x"), unlabelled("y"));
    assertCut(new Cut<>(1, 3, fresh, 4, false), old, old.commit("x").commit("y"));
  }

  @Test
  void aCommonEndIsKept() {
    History<String> old = ABCD.undo(2);
    History<String> next = old.map(state -> state.equals("b") ? "x" : state);
    assertCut(new Cut<>(0, 1, List.of(unlabelled("x")), 2, false), old, next);
  }

  @Test
  void aCommitInAGroupAmendsItsStep() {
    History<String> old = History.of("a").commit("b", "drag", 1);
    var fresh = List.of(new Step<>("x", "drag"));
    assertCut(new Cut<>(0, 1, fresh, 2, true), old, old.commit("x", "drag", 1));
  }

  @Test
  void anUndoLooksNoFurtherThanWhereTheFuturesJoin() {
    History<String> old = ABCD.undo(2);
    assertCut(new Cut<>(0, 2, List.of(), 2, false), old, old.undo());
  }
}
