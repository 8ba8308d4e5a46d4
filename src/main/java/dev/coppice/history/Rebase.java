package dev.coppice.history;

import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.internal.diff.Matchings;
import dev.coppice.internal.history.Timeline;
import dev.coppice.internal.history.Timeline.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries an outside change from the present to one end of a history, a step at a time.
 *
 * <p>The change is held as two trees, {@code without} and {@code with}. Merging against the user's
 * own versions would not do: where one of them happens to agree with the outside change, the change
 * would drop out of the difference, and the next step would undo it.
 */
final class Rebase<K, V extends @Nullable Object> {
  /** Merged trees share less and less with their base, which makes each next merge dearer. */
  private static final int STEPS_BETWEEN_RESHARING = 8;

  private final Matching<? super V> matching;
  private final Matching<? super V> identity;

  /** The user's version that was reached last. */
  private Tree<K, V> own;

  /** That version, but for the user's edits that gave way. */
  private Tree<K, V> without;

  private Tree<K, V> with;

  /** Equal to {@code with}, but made from the new present, so that the results share with it. */
  private Tree<K, V> result;

  private int taken;
  private boolean collided;

  private Rebase(Tree<K, V> old, Tree<K, V> present, Matching<? super V> matching) {
    this.matching = matching;
    identity = Matchings.identityOf(matching);
    own = old;
    without = old;
    with = present;
    result = present;
  }

  record Result<K, V extends @Nullable Object>(
      Timeline<Tree<K, V>> timeline, boolean keepsLastStep) {}

  static <K, V extends @Nullable Object> Result<K, V> of(
      Timeline<Tree<K, V>> old, Tree<K, V> present, Matching<? super V> matching) {
    Rebase<K, V> back = new Rebase<>(old.present(), present, matching);
    List<Step<Tree<K, V>>> past = new ArrayList<>();
    boolean groupGoesOn = false;
    for (int i = 1; i <= old.past().size(); i++) {
      Step<Tree<K, V>> step = old.past().get(old.now() - i).get();
      Tree<K, V> later = back.result;
      if (back.follow(step.state())) {
        past.add(new Step<>(later, step.label()));
        groupGoesOn |= i == 1;
      }
    }
    Timeline<Tree<K, V>> line = Timeline.of(back.result, old.maxUndo());
    for (int i = past.size() - 1; i >= 0; i--) {
      line = line.push(past.get(i).state(), past.get(i).label());
    }
    Rebase<K, V> forward = new Rebase<>(old.present(), present, matching);
    for (Step<Tree<K, V>> step : old.future()) {
      if (forward.follow(step.state())) {
        line = line.push(forward.result, step.label());
      }
    }
    return new Result<>(line.travel(past.size() - line.past().size()), groupGoesOn);
  }

  /** Goes on to the user's next version, and says whether any of that step is left. */
  @SuppressWarnings("ReferenceEquality") // Only a short cut.
  private boolean follow(Tree<K, V> next) {
    if (taken++ % STEPS_BETWEEN_RESHARING == 0) {
      without = without == own ? own : between(own, without).apply(own);
      with = between(without, with).apply(without);
    }
    Tree<K, V> wanted =
        without == own
            ? next
            : ThreeWay.merge(own, without, next, matching, conflict -> Resolution.theirs());
    collided = false;
    Tree<K, V> merged = mergeKeepingOurs(without, with, wanted);
    Patch<K, V> left = between(with, merged);
    boolean whole = !collided && left.changes().size() == between(without, wanted).changes().size();
    without = whole ? wanted : mergeKeepingOurs(with, without, merged);
    with = merged;
    own = next;
    result = left.apply(result);
    return !left.isEmpty();
  }

  private Tree<K, V> mergeKeepingOurs(Tree<K, V> base, Tree<K, V> ours, Tree<K, V> theirs) {
    return ThreeWay.merge(
        base,
        ours,
        theirs,
        matching,
        conflict -> {
          collided = true;
          return Resolution.ours();
        });
  }

  private Patch<K, V> between(Tree<K, V> before, Tree<K, V> after) {
    return Patch.between(before, after, identity);
  }
}
