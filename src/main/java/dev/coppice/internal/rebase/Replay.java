package dev.coppice.internal.rebase;

import dev.coppice.Tree;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Replays the user's steps on the new present, going away from it in one direction. */
final class Replay {
  private Replay() {}

  /** What each of the user's versions becomes, for each series. Keys must be identities. */
  static <K, V extends @Nullable Object> List<List<Tree<K, V>>> all(
      Tree<K, V> oldPresent,
      Tree<K, V> newPresent,
      List<List<Tree<K, V>>> series,
      MatchingData matching) {
    boolean rootMoves = Diff.haveTwoRoots(oldPresent, newPresent, matching);
    for (List<Tree<K, V>> versions : series) {
      for (int i = 0; i < versions.size() && !rootMoves; i++) {
        rootMoves =
            Diff.haveTwoRoots(i == 0 ? oldPresent : versions.get(i - 1), versions.get(i), matching);
      }
    }
    Roots<K, V> roots = new Roots<>(rootMoves ? newPresent.withoutChildren() : null);
    return series.stream()
        .map(versions -> one(oldPresent, newPresent, versions, roots, matching))
        .toList();
  }

  private static <K, V extends @Nullable Object> List<Tree<K, V>> one(
      Tree<K, V> oldPresent,
      Tree<K, V> newPresent,
      List<Tree<K, V>> versions,
      Roots<K, V> roots,
      MatchingData matching) {
    if (versions.isEmpty()) {
      return List.of();
    }
    TrackedNode<K, V> top = TrackedNode.top(roots.wrap(newPresent), roots.standIn() != null);
    StepReader<K, V> reader = new StepReader<>(top, matching);
    // The user's side starts out as the new present too. Its first step leads to the old present,
    // and is pinned instead of replayed.
    reader.readAndPin(roots.diff(newPresent, oldPresent, seeingAll(matching, false)));

    MatchingData forSteps = seeingAll(matching, matching.guessesMoves());
    List<Tree<K, V>> results = new ArrayList<>();
    Tree<K, V> own = oldPresent;
    Tree<K, V> rebased = newPresent;
    for (Tree<K, V> next : versions) {
      List<TrackedNode<K, V>> touched = reader.read(roots.diff(own, next, forSteps));
      touched.addAll(Seating.move(touched));
      Tree<K, V> built = Rebuild.of(top, touched);
      rebased =
          roots.unwrap(top.pins.holdKey ? built : built.withKey(next.key())).getOrElse(rebased);
      results.add(rebased);
      own = next;
    }
    return results;
  }

  /** Undo takes back even the differences that a merge overlooks. */
  private static MatchingData seeingAll(MatchingData matching, boolean guessesMoves) {
    MatchingData exact = MatchingData.exact(guessesMoves, matching.ids());
    return matching.sameValue() == null ? exact : exact.comparing(matching::same);
  }
}
