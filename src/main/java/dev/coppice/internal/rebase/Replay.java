package dev.coppice.internal.rebase;

import dev.coppice.Tree;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.Relabelling;
import dev.coppice.internal.diff.SavedForm;
import io.vavr.control.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Replays the user's steps on the new present, going away from it in one direction. */
final class Replay<K, V extends @Nullable Object> {
  private final SavedForm<K, V> saved;
  private final Relabelling<K, V> labels;
  private final Roots<K, V> roots;
  private final MatchingData matching;
  private final MatchingData forSteps;
  private final TrackedNode<K, V> top;
  private final StepReader<K, V> reader;

  /** The user's version that was reached last, with labels. */
  private Tree<K, V> own;

  private Tree<K, V> rebased;

  Replay(Tree<K, V> oldPresent, Tree<K, V> newPresent, Roots<K, V> roots, MatchingData given) {
    this.roots = roots;
    saved = given.savedForm();
    labels = saved.relabelling(oldPresent, newPresent, given);
    matching = labels.matching();
    forSteps = seeingAll(matching, matching.guessesMoves());
    own = labels.oldPresent();
    rebased = newPresent;
    top = TrackedNode.top(roots.wrap(labels.newPresent()), roots.standIn() != null);
    reader = new StepReader<>(top, matching);
    // The user's side starts out as the new present too. Its first step leads to the old present,
    // and is pinned instead of replayed.
    reader.readAndPin(roots.diff(labels.newPresent(), own, seeingAll(matching, false)));
  }

  /** What the user's last version became. */
  Tree<K, V> rebased() {
    return rebased;
  }

  /** Goes on to the user's next version, and says whether that changed the rebased one. */
  boolean advanceTo(Tree<K, V> version) {
    Tree<K, V> next = labels.label(version);
    List<TrackedNode<K, V>> touched = reader.read(roots.diff(own, next, forSteps));
    own = next;
    touched.addAll(Seating.move(touched));
    Tree<K, V> built = Rebuild.of(top, touched, matching);
    if (!top.pins.holdKey) {
      built = built.withKey(next.key());
    }
    Option<Tree<K, V>> result = roots.unwrap(built).map(labels::restore);
    if (result.isEmpty() || saved.savesTheSame(result.get(), rebased)) {
      return false;
    }
    rebased = result.get();
    return true;
  }

  /** Undo takes back even the differences that a merge overlooks. */
  private static MatchingData seeingAll(MatchingData matching, boolean guessesMoves) {
    MatchingData exact = MatchingData.exact(guessesMoves, matching.ids());
    return matching.sameValue() == null ? exact : exact.comparing(matching::same);
  }
}
