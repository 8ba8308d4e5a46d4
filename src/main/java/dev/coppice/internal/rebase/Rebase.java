package dev.coppice.internal.rebase;

import dev.coppice.Tree;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.PositionalKeys;
import dev.coppice.internal.history.Lens;
import dev.coppice.internal.history.Timeline;
import dev.coppice.internal.history.Timeline.Step;
import dev.coppice.internal.identity.Identities;
import dev.coppice.internal.pairing.SavedContent;
import dev.coppice.internal.pairing.SavedForm;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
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
 *       itself, at a key that a sibling holds, or as the root while another node must be. If it was
 *       to get both a new parent and a new key, it takes the one that fits, trying the parent
 *       first. Otherwise it stays, or stays absent, as in the version one step nearer the present.
 *       Its value still follows the user's, and the node itself follows once a step that is
 *       replayed afterwards clears the way.
 *   <li>All else is as in the user's version, and so is the order of siblings, as far as the pinned
 *       pairs allow.
 * </ol>
 *
 * <p>A pinned value changes only as far as the matching can merge inside it. Without ids, a node is
 * known by its path. A step is dropped if, and only if, its two versions now save to the same data.
 * But where a state holds more than its tree, a step that never changed the tree is about the rest,
 * and stays.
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
 * {@link Replay} drives them. Where keys are only addresses, it runs on the images that {@link
 * Identities} makes.
 */
public final class Rebase {
  /** {@code keepsLastStep} says whether the step that led to the present is still there. */
  public record Result<S>(Timeline<S> timeline, boolean keepsLastStep) {}

  private Rebase() {}

  public static <S, K, V extends @Nullable Object> Result<S> of(
      Timeline<S> old, Lens<S, K, V> lens, Tree<K, V> present, MatchingData matching) {
    PositionalKeys.checkRoot(present, matching);

    Tree<K, V> oldPresent = lens.get(old.present());
    List<Step<S>> past = old.pastNearestFirst().toList();
    List<Step<S>> future = old.future().toJavaList();
    List<List<Tree<K, V>>> own = List.of(treesOf(past, lens), treesOf(future, lens));
    SavedForm<K, V> form = matching.formOf(present);
    List<List<Tree<K, V>>> rebased =
        form == null
            ? Replay.all(oldPresent, present, own, matching)
            : replayImages(new Identities<>(oldPresent, form, matching), present, own);
    BiPredicate<Tree<K, V>, Tree<K, V>> savesTheSame =
        form == null
            ? Tree::equals
            : new SavedContent<>(form, Objects::deepEquals, /* ordersMembers= */ true)::same;

    Sieve<S, K, V> sieve = new Sieve<>(lens, oldPresent, present, savesTheSame);
    List<Option<Step<S>>> newPast = sieve.remainsOf(past, own.get(0), rebased.get(0));
    List<Option<Step<S>>> newFuture = sieve.remainsOf(future, own.get(1), rebased.get(1));
    return new Result<>(
        Timeline.around(
            lens.set(old.present(), present), kept(newPast), kept(newFuture), old.maxUndo()),
        !newPast.isEmpty() && newPast.get(0).isDefined());
  }

  private static <S, K, V extends @Nullable Object> List<Tree<K, V>> treesOf(
      List<Step<S>> steps, Lens<S, K, V> lens) {
    return steps.stream().map(step -> lens.get(step.state())).toList();
  }

  private static <S> List<Step<S>> kept(List<Option<Step<S>>> steps) {
    return steps.stream().filter(Option::isDefined).map(Option::get).toList();
  }

  /** Decides which steps are left, going away from the present in one direction. */
  private record Sieve<S, K, V extends @Nullable Object>(
      Lens<S, K, V> lens,
      Tree<K, V> oldPresent,
      Tree<K, V> newPresent,
      BiPredicate<Tree<K, V>, Tree<K, V>> savesTheSame) {

    /** Each step with its rebased tree, or none if it is dropped. */
    @SuppressWarnings("ReferenceEquality")
    List<Option<Step<S>>> remainsOf(
        List<Step<S>> steps, List<Tree<K, V>> own, List<Tree<K, V>> rebased) {
      List<Option<Step<S>>> remains = new ArrayList<>();
      Tree<K, V> nearer = newPresent;
      for (int i = 0; i < steps.size(); i++) {
        Step<S> step = steps.get(i);
        boolean changesTree = !savesTheSame.test(rebased.get(i), nearer);
        if (changesTree) {
          nearer = rebased.get(i);
        }
        boolean holdsMore = step.state() != own.get(i);
        boolean stays =
            changesTree || (holdsMore && own.get(i).equals(i == 0 ? oldPresent : own.get(i - 1)));
        remains.add(
            stays
                ? Option.some(new Step<>(lens.set(step.state(), nearer), step.label()))
                : Option.none());
      }
      return remains;
    }
  }

  private static <K, V extends @Nullable Object> List<List<Tree<K, V>>> replayImages(
      Identities<K, V> identities, Tree<K, V> present, List<List<Tree<K, V>>> own) {
    List<List<Tree<Object, @Nullable Object>>> images =
        identities.checkingIds(() -> identities.imagesForRebase(present, own));
    List<List<Tree<Object, @Nullable Object>>> series = images.subList(2, images.size());
    List<List<Tree<Object, @Nullable Object>>> rebased =
        identities.checkingIds(
            () ->
                Replay.<Object, @Nullable Object>all(
                    images.get(0).get(0),
                    images.get(1).get(0),
                    series,
                    identities.imageMatching()));
    List<List<Tree<K, V>>> restored = new ArrayList<>();
    for (int i = 0; i < series.size(); i++) {
      restored.add(identities.restoreRebased(rebased.get(i), series.get(i)));
    }
    return restored;
  }
}
