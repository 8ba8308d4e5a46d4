package dev.coppice.internal.merge.byid;

import dev.coppice.internal.merge.byid.MergeNode.Decision;
import dev.coppice.internal.merge.byid.MergeNode.Slot;
import dev.coppice.internal.merge.byid.MergeNode.Source;
import dev.coppice.internal.merge.byid.MergeNode.State;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The steps that a {@link Placement} has taken. Their number is its measure of progress. */
final class Progress {
  sealed interface Step {}

  record RivalsQuestion(Slot<?, ?> slot, Set<MergeNode<?, ?>> rivals) implements Step {}

  record LoopQuestion(MergeNode<?, ?> node) implements Step {}

  record Eviction(MergeNode<?, ?> node, Source refuge) implements Step {}

  record Move(MergeNode<?, ?> node, @Nullable Decision decision, State state, Slot<?, ?> slot)
      implements Step {}

  private final Set<Step> taken = new HashSet<>();

  boolean hasTaken(Step step) {
    return taken.contains(step);
  }

  void note(Move move) {
    taken.add(move);
  }

  /** For a step that leads to a new decision. If it could recur, the moves would have no bound. */
  void takeOnce(Step step) {
    if (!taken.add(step)) {
      throw new AssertionError("a merge by id repeats a step: " + step);
    }
  }

  /** Runs a repair, which must take a step that none has taken before. */
  void requireOf(Runnable repair) {
    int before = taken.size();
    repair.run();
    if (taken.size() == before) {
      throw new AssertionError("a repair in a merge by id made no progress");
    }
  }
}
