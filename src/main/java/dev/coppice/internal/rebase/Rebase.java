package dev.coppice.internal.rebase;

import dev.coppice.Tree;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.history.Timeline;
import dev.coppice.internal.history.Timeline.Step;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works an outside change, from the old present to a new one, into every version of a history. It
 * starts from the new present and replays the user's own steps on it: backwards through the past,
 * and then, starting afresh, forwards through the future.
 *
 * <p>Every version that it makes obeys these rules, and an earlier rule wins.
 *
 * <ol>
 *   <li>What the outside change did is <em>pinned</em>. A node that it removed is absent. A node
 *       that it added, moved, renamed or set is present, with its ancestors. Of a node's parent,
 *       key and value, those that it changed stay; for a node that it added, that is all three.
 *       Siblings whose order it reversed keep that order.
 *   <li>A node is <em>blocked</em> if the user's version has it under an absent parent, inside
 *       itself, or at a key that a sibling holds. If it was to get both a new parent and a new key,
 *       it takes the one that fits, trying the parent first. Otherwise it stays, or stays absent,
 *       as in the version one step nearer the present. Its value still follows the user's, and the
 *       node itself follows once a step that is replayed afterwards clears the way.
 *   <li>All else is as in the user's version, the order of the siblings that are not pinned too.
 * </ol>
 *
 * <p>Only the matching's value mergers can change a pinned value. Without ids, a node is known by
 * its path. A step is dropped if, and only if, its two versions have become equal.
 *
 * <p>For example, the user's versions are {@code r(a#1=0)}, {@code r(a#1=5)}, {@code r} and the
 * present {@code r(f#2(m#3))}, where {@code a#1=5} has the key a, the id 1 and the value 5. The new
 * present is {@code r(f#2(m#3, t#4), a#5)}, so nodes 4 and 5 are pinned. One step back, node 3
 * leaves and node 2 stays as the parent of node 4: {@code r(f#2(t#4), a#5)}. In the two versions
 * before, node 1 is blocked, as node 5 holds its key. Both equal that one, so the rebased history
 * is just {@code r(f#2(t#4), a#5)} and the new present.
 *
 * <p>A step costs its own diff. {@link StepReader} reads it into {@link TrackedNode}s, {@link
 * Seating} finds which of them can go where the user has them, and {@link Rebuild} edits the tree.
 */
public final class Rebase<K, V extends @Nullable Object> {
  /** {@code keepsLastStep} says whether the step that led to the present is still there. */
  public record Result<K, V extends @Nullable Object>(
      Timeline<Tree<K, V>> timeline, boolean keepsLastStep) {}

  private final MatchingData matching;
  private final MatchingData forSteps;
  private final TrackedNode<K, V> root;
  private final StepReader<K, V> reader;

  /** The user's version that was reached last, and what it became. */
  private Tree<K, V> own;

  private Tree<K, V> rebased;

  /** Reading the diff from the new present to the old one finds the nodes to pin. */
  private Rebase(Delta<K, V> newToOld, MatchingData matching) {
    this.matching = matching;
    forSteps = seeingAll(matching, matching.guessesMoves());
    own = newToOld.after;
    rebased = newToOld.before;
    root = TrackedNode.root(rebased);
    reader = new StepReader<>(root, matching);
    reader.read(newToOld).forEach(node -> node.pin(matching));
  }

  public static <K, V extends @Nullable Object> Result<K, V> of(
      Timeline<Tree<K, V>> old, Tree<K, V> present, MatchingData matching) {
    Delta<K, V> newToOld = new Diff<>(present, old.present(), seeingAll(matching, false)).root;
    Rebase<K, V> back = new Rebase<>(newToOld, matching);
    Deque<Step<Tree<K, V>>> past = new ArrayDeque<>();
    boolean keepsLastStep = false;
    for (int i = 1; i <= old.past().size(); i++) {
      Step<Tree<K, V>> step = old.past().get(old.now() - i).get();
      Tree<K, V> later = back.rebased;
      if (back.replay(step.state())) {
        past.push(new Step<>(later, step.label()));
        keepsLastStep |= i == 1;
      }
    }
    Timeline<Tree<K, V>> line = Timeline.of(back.rebased, old.maxUndo());
    for (Step<Tree<K, V>> step : past) {
      line = line.push(step.state(), step.label());
    }
    Rebase<K, V> forward = new Rebase<>(newToOld, matching);
    for (Step<Tree<K, V>> step : old.future()) {
      if (forward.replay(step.state())) {
        line = line.push(forward.rebased, step.label());
      }
    }
    return new Result<>(line.travel(past.size() - line.past().size()), keepsLastStep);
  }

  /** Goes on to the user's next version, and says whether that changed the rebased one. */
  private boolean replay(Tree<K, V> next) {
    List<TrackedNode<K, V>> touched = reader.read(new Diff<>(own, next, forSteps).root);
    touched.addAll(Seating.move(touched));
    Tree<K, V> tree = Rebuild.of(root, touched, matching);
    own = next;
    tree = tree.withKey(root.keyIsPinned ? rebased.key() : next.key());
    boolean changed = !tree.equals(rebased);
    rebased = changed ? tree : rebased;
    return changed;
  }

  /** Undo takes back even the differences that a merge overlooks. */
  private static MatchingData seeingAll(MatchingData matching, boolean guessesMoves) {
    MatchingData exact = MatchingData.exact(guessesMoves, matching.ids());
    return matching.sameValue() == null ? exact : exact.comparing(matching::same);
  }
}
