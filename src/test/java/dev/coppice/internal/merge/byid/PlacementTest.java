package dev.coppice.internal.merge.byid;

import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.internal.merge.byid.MergeNode.Decision;
import dev.coppice.internal.merge.byid.MergeNode.Slot;
import dev.coppice.internal.merge.byid.MergeNode.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A placement that gets nowhere throws. No real merge leads there, so these tests stage it. */
class PlacementTest {
  /** It claims to have dealt with each fault, but does nothing. */
  private static final class IdleJudge implements Placement.Judge<String, Integer> {
    @Override
    public Decision settleRivals(
        MergeNode<String, Integer> ours, MergeNode<String, Integer> theirs) {
      return null;
    }

    @Override
    public Decision settleLoop(MergeNode<String, Integer> movedByUs) {
      return null;
    }
  }

  private final MergeNode<String, Integer> root = MergeNode.top(tree("r(a(b))"), false);
  private final MergeNode<String, Integer> a = root.baseChild("a");
  private final MergeNode<String, Integer> b = a.baseChild("b");
  private final Placement<String, Integer> placement =
      new Placement<>(List.of(root, a, b), new IdleJudge());

  @Test
  void aQuestionMustNotRecur() {
    placement.startAt(a, new Slot<>(b, "a"));
    assertThatThrownBy(placement::run)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("repeats a step");
  }

  @Test
  void aRepairMustTakeANewStep() {
    // Our side is no tree, so following it cannot break the loop.
    Slot<String, Integer> belowItself = new Slot<>(b, "a");
    a.in(Source.OURS).slot = belowItself;
    placement.put(a, belowItself, placement.decide(Source.OURS));
    assertThatThrownBy(placement::run)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("no progress");
  }
}
