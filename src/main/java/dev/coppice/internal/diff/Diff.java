package dev.coppice.internal.diff;

import dev.coppice.Tree;
import dev.coppice.internal.pairing.Unkeyed;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How two trees differ. It is found in two steps, whatever the matching. First children are matched
 * by key, down from the roots, which gives a tree of {@link Delta}s and leaves some children
 * without a partner. Then those are paired up as moves and renames: by id, by guessing, or not at
 * all.
 */
public final class Diff<K, V extends @Nullable Object> {
  public final Delta<K, V> root;
  private final @Nullable IdPairing<K, V> pairing;

  /** The diff that goes by keys, whatever they are. */
  public Diff(Tree<K, V> before, Tree<K, V> after, MatchingData matching) {
    this(before, after, matching, null);
  }

  /** The diff for a patch. In a tree without keys it goes by content, unless it is by path. */
  public static <K, V extends @Nullable Object> Diff<K, V> forPatch(
      Tree<K, V> before, Tree<K, V> after, MatchingData matching) {
    MatchingData.Ids ids = matching.ids();
    if (!Unkeyed.isRoot(before) || (ids == null && !matching.guessesMoves())) {
      return new Diff<>(before, after, matching);
    }
    PositionalKeys.checkKeysCanBeIds(before, matching);
    IdReader<K, V> either = ids == null ? null : new IdReader<>(before, ids);
    return new Diff<>(
        before,
        after,
        matching,
        new ItemComparison<>(matching, node -> either != null && either.mayHaveId(node)));
  }

  private Diff(
      Tree<K, V> before,
      Tree<K, V> after,
      MatchingData matching,
      @Nullable ItemComparison<K, V> items) {
    MatchingData.Ids ids = matching.ids();
    pairing = ids == null ? null : new IdPairing<>(before, after, matching, ids, items);
    root = Delta.compare(before, after, matching, pairing, items);
    root.changesKey = !before.key().equals(after.key());
    if (!root.changesShape()) {
      return;
    }
    if (pairing != null) {
      pairing.pairUp(root);
      noteMoves(root.reshapedInEarlier());
      noteMoves(root.reshapedInLater());
    } else if (matching.guessesMoves()) {
      new GuessedMoves<K, V>(matching).pairUp(root.reshapedInEarlier());
    }
  }

  /** Sets {@code holdsMoved}, from the leaves up. */
  private void noteMoves(List<Delta<K, V>> preOrder) {
    for (int i = preOrder.size() - 1; i >= 0; i--) {
      Delta<K, V> delta = preOrder.get(i);
      for (UnmatchedChild<K, V> child : delta.contents()) {
        if (child.twin != null || child.holdsMoved()) {
          delta.holdsMoved = true;
        }
      }
    }
  }

  /**
   * Whether the roots are two different nodes: their ids differ, and one of those ids stands below
   * the other root. The deltas still pair the roots, so they then describe the later tree rightly,
   * but mistake which node is which. To follow the ids, compare the two trees {@link #underOneTop}.
   * The answer is the same in both directions, and false without ids. O(1).
   */
  public boolean hasNewRoot() {
    return pairing != null && changesRoot() && pairing.sawRootMove();
  }

  /**
   * Whether a merge of two diffs must follow the roots' ids: a side has a new root, or one side's
   * root has an id that the other added below.
   */
  public boolean movesRootWith(Diff<K, V> other) {
    return hasNewRoot()
        || other.hasNewRoot()
        || takesRootIdFrom(other)
        || other.takesRootIdFrom(this);
  }

  private boolean takesRootIdFrom(Diff<K, V> other) {
    return pairing != null
        && other.pairing != null
        && changesRoot()
        && other.pairing.sawAdded(pairing.laterRootId());
  }

  private boolean changesRoot() {
    return root.changesKey || root.before.value() != root.after.value();
  }

  /** Whether the later of two versions {@linkplain #hasNewRoot has a new root}. */
  public static <K, V extends @Nullable Object> boolean haveTwoRoots(
      Tree<K, V> one, Tree<K, V> other, MatchingData matching) {
    MatchingData.Ids ids = matching.ids();
    return ids != null
        && !Objects.equals(new IdReader<>(one, ids).rootId(), new IdReader<>(other, ids).rootId())
        && new Diff<>(one, other, matching).hasNewRoot();
  }

  /**
   * A version as the only child of a stand-in, which has the key and the value of {@code top}.
   * Between versions that are put under one top, a root moves like any other node.
   */
  public static <K, V extends @Nullable Object> Tree<K, V> underOneTop(
      Tree<K, V> top, Tree<K, V> version) {
    return top.withChildren(List.of(version));
  }

  /**
   * Refuses an id that this diff found added, if another diff from the same tree saw it there: it
   * was not removed, so it is in the later tree twice.
   */
  public void checkIsNew(Object id, Diff<K, V> other) {
    if (pairing != null && other.pairing != null && other.pairing.sawEarlier(id)) {
      throw pairing.repeated(id);
    }
  }
}
