package dev.coppice.internal.merge.bypath;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.diff.ConflictData;
import dev.coppice.internal.diff.ConflictData.Kind;
import dev.coppice.internal.diff.ConflictData.Version;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.UnmatchedChild;
import dev.coppice.internal.merge.ChildOrder;
import dev.coppice.internal.merge.Interleaving;
import dev.coppice.internal.merge.ResolutionData;
import dev.coppice.internal.merge.ResolutionData.Choice;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Settles which children a merged node has. It starts from the children of the <em>leading</em>
 * side, whose order holds, and repeats on them what the <em>following</em> side did.
 */
final class ChildMerge<K, V extends @Nullable Object> {
  private final DeltaMerge<K, V> merge;
  private final SideEdits<K, V> ours;
  private final SideEdits<K, V> theirs;
  private final SideEdits<K, V> leading;
  private final SideEdits<K, V> following;

  /** Children still to insert, by their position on the following side. */
  private final SortedMap<Integer, Tree<K, V>> insertions = new TreeMap<>();

  private Tree<K, V> merged;

  ChildMerge(
      DeltaMerge<K, V> merge,
      SideEdits<K, V> ours,
      SideEdits<K, V> theirs,
      ChildOrder<K, V> order) {
    this.merge = merge;
    this.ours = ours;
    this.theirs = theirs;
    leading = order.isOurs() ? ours : theirs;
    following = order.isOurs() ? theirs : ours;
    merged = order.version();
  }

  /**
   * A node with the merged children. Those that both sides changed are still the leading side's.
   */
  Tree<K, V> run() {
    for (UnmatchedChild<K, V> gone : ours.delta.removed) {
      mergeDeparture(gone, ours, theirs);
    }
    for (UnmatchedChild<K, V> gone : theirs.delta.removed) {
      if (!ours.removed.containsKey(gone.key())) {
        mergeDeparture(gone, theirs, ours);
      }
    }
    for (Delta<K, V> child : following.delta.below) {
      K key = child.after.key();
      if (!leading.changed.containsKey(key) && !leading.removed.containsKey(key)) {
        merged = merged.replace(KeyPath.of(key), child.after);
      }
    }
    following.delta.added.forEach(this::mergeArrival);
    boolean leadingFirst = leading == ours;
    return new Interleaving<>(
            following.delta.after,
            this::position,
            this::isLeadingsOwn,
            this::followsRemoved,
            leadingFirst)
        .insert(merged, insertions);
  }

  /** Where the child with this key is, also if the leading side renamed it; -1 if it is absent. */
  private int position(Tree<K, V> parent, K key) {
    int found = parent.indexOf(key);
    UnmatchedChild<K, V> gone = leading.removed.get(key);
    if (found >= 0 || gone == null) {
      return found;
    }
    UnmatchedChild<K, V> renamed = gone.renameTwin();
    return renamed == null ? -1 : parent.indexOf(renamed.key());
  }

  private boolean isLeadingsOwn(K key) {
    UnmatchedChild<K, V> arrival = leading.added.get(key);
    return arrival != null && arrival.renameTwin() == null && !following.added.containsKey(key);
  }

  private boolean followsRemoved(K key) {
    int index = leading.delta.after.indexOf(key);
    UnmatchedChild<K, V> gone =
        index > 0 ? following.removed.get(leading.delta.after.childAt(index - 1).key()) : null;
    return gone != null && gone.renameTwin() == null && merged.indexOf(gone.key()) < 0;
  }

  private void mergeDeparture(
      UnmatchedChild<K, V> gone, SideEdits<K, V> side, SideEdits<K, V> other) {
    K key = gone.key();
    UnmatchedChild<K, V> alsoGone = other.removed.get(key);
    if (alsoGone != null || other.changed.containsKey(key)) {
      findWrapping(gone, side);
    }
    if (alsoGone != null) {
      findWrapping(alsoGone, other);
    }
    if (isDisputed(gone, other)) {
      settleDeparture(gone, side, other);
      return;
    }
    if (other.changed.containsKey(key)) {
      merge.relocations.follow(gone);
      merge.relocations.carry(gone, other.deltaOf(key).after);
    }
    if (side == following && alsoGone == null) {
      repeatDeparture(gone);
    }
  }

  private boolean isDisputed(UnmatchedChild<K, V> gone, SideEdits<K, V> other) {
    UnmatchedChild<K, V> alsoGone = other.removed.get(gone.key());
    if (alsoGone != null) {
      return !wentTheSameWay(gone, alsoGone);
    }
    return other.edited(gone.key(), merge.matching)
        || (gone.moveTwin() != null && other.reordered(gone.index));
  }

  /** A renamed child keeps its position, unless the leading side has put another at its key. */
  private void repeatDeparture(UnmatchedChild<K, V> gone) {
    UnmatchedChild<K, V> renamed = gone.renameTwin();
    if (renamed != null && !leading.added.containsKey(renamed.key())) {
      merged =
          merged
              .rename(KeyPath.of(gone.key()), renamed.key())
              .replace(KeyPath.of(renamed.key()), renamed.subtree);
    } else {
      merged = merged.remove(KeyPath.of(gone.key()));
    }
  }

  private void findWrapping(UnmatchedChild<K, V> gone, SideEdits<K, V> side) {
    (side == ours ? merge.ourWrappings : merge.theirWrappings).pairUp(gone);
  }

  private boolean wentTheSameWay(UnmatchedChild<K, V> one, UnmatchedChild<K, V> other) {
    if (one.twin != null && other.twin != null) {
      return one.twin.path().equals(other.twin.path());
    }
    // One side's move may be the other's too, only not inferred there because of a look-alike.
    UnmatchedChild<K, V> arrival = one.twin != null ? one.twin : other.twin;
    return arrival == null || merge.bothHave(arrival);
  }

  private void settleDeparture(
      UnmatchedChild<K, V> gone, SideEdits<K, V> side, SideEdits<K, V> other) {
    K key = gone.key();
    UnmatchedChild<K, V> alsoGone = other.removed.get(key);
    Kind kind = gone.twin == null && alsoGone == null ? Kind.REMOVED_AND_CHANGED : Kind.MOVE;
    ResolutionData<K, V> resolution = resolve(kind, key);
    SideEdits<K, V> winner = winner(resolution);
    Tree<K, V> survivor = other.delta.after.child(key).getOrElse(gone.subtree);
    Tree<K, V> kept = outcome(resolution, key, survivor);

    // Whatever the losing side moved from here, or into or out of this child, is undone.
    merge.relocations.follow(gone);
    if (alsoGone != null) {
      merge.relocations.follow(alsoGone);
    }
    if (winner != side) {
      merge.relocations.reject(gone);
    }
    if (winner != other && alsoGone != null) {
      merge.relocations.reject(alsoGone);
    }
    if (winner != other && resolution.choice() != Choice.VALUE && other.changed.containsKey(key)) {
      boolean movesOn = winner == side && gone.twin != null;
      merge.relocations.overrule(other.deltaOf(key), movesOn ? gone.subtree : kept);
    }

    // So far, the child is among the merged ones only if the leading side has it.
    if (!leading.removed.containsKey(key)) {
      replaceOrRemove(key, kept);
    } else if (kept != null && alsoGone == null) {
      insertions.put(following.delta.after.indexOf(key), kept);
    } else if (kept != null) {
      merged = Relocations.putBack(merged, gone, kept);
    }
  }

  private void mergeArrival(UnmatchedChild<K, V> arrival) {
    K key = arrival.key();
    UnmatchedChild<K, V> rival = leading.added.get(key);
    if (rival == null) {
      boolean renamedInPlace = merged.child(key).isDefined();
      if (!renamedInPlace) {
        insertions.put(arrival.index, arrival.subtree);
      }
    } else if (!merge.matching.alike(arrival.subtree, rival.subtree)
        || haveTwoOrigins(arrival, rival)) {
      settleArrivals(arrival, rival);
    } else {
      replaceOrRemove(key, ours.delta.after.child(key).get());
      // What one side simply added stays, even if the other side's move to this key is undone.
      if (arrival.twin == null) {
        merge.relocations.confirm(rival);
      } else if (rival.twin == null) {
        merge.relocations.confirm(arrival);
      }
    }
  }

  /** Equal subtrees from two places are still two, and would silently become one. */
  private static boolean haveTwoOrigins(UnmatchedChild<?, ?> one, UnmatchedChild<?, ?> other) {
    return one.twin != null && other.twin != null && !one.twin.path().equals(other.twin.path());
  }

  private void settleArrivals(UnmatchedChild<K, V> arrival, UnmatchedChild<K, V> rival) {
    K key = arrival.key();
    ResolutionData<K, V> resolution = resolve(Kind.BOTH_ADDED, key);
    K besideOurs = resolution.key();
    if (besideOurs != null) {
      replaceOrRemove(key, ours.delta.after.child(key).get());
      merge.relocations.divert(following == theirs ? arrival : rival, besideOurs);
      return;
    }
    replaceOrRemove(key, outcome(resolution, key, ours.delta.after.child(key).get()));
    if (resolution.choice() == Choice.REPLACE) {
      merge.relocations.confirm(arrival);
      merge.relocations.confirm(rival);
      return;
    }
    SideEdits<K, V> winner = resolution.choice() == Choice.VALUE ? ours : winner(resolution);
    if (winner != following) {
      merge.relocations.discard(arrival);
    }
    if (winner != leading) {
      merge.relocations.discard(rival);
    }
  }

  private ResolutionData<K, V> resolve(Kind kind, K key) {
    Version<K, V> base = new Version<>(ours.delta.path().child(key), ours.delta.before.child(key));
    return merge.resolve(new ConflictData<>(kind, base, ours.version(key), theirs.version(key)));
  }

  private @Nullable SideEdits<K, V> winner(ResolutionData<K, V> resolution) {
    return switch (resolution.choice()) {
      case OURS -> ours;
      case THEIRS -> theirs;
      case VALUE, REPLACE, REMOVE -> null;
    };
  }

  /** What a resolution leaves under this key, if anything; a new value goes to {@code survivor}. */
  private @Nullable Tree<K, V> outcome(
      ResolutionData<K, V> resolution, K key, Tree<K, V> survivor) {
    return switch (resolution.choice()) {
      case OURS -> ours.delta.after.child(key).getOrNull();
      case THEIRS -> theirs.delta.after.child(key).getOrNull();
      case VALUE -> survivor.withValue(resolution.value().get());
      case REPLACE, REMOVE -> resolution.subtree();
    };
  }

  private void replaceOrRemove(K key, @Nullable Tree<K, V> child) {
    merged =
        child == null ? merged.remove(KeyPath.of(key)) : merged.replace(KeyPath.of(key), child);
  }
}
