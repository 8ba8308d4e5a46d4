package dev.coppice.internal.merge.byid;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.diff.ConflictData;
import dev.coppice.internal.diff.ConflictData.Kind;
import dev.coppice.internal.diff.ConflictData.Version;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.merge.MergeRefusals;
import dev.coppice.internal.merge.ResolutionData;
import dev.coppice.internal.merge.ResolutionData.Choice;
import dev.coppice.internal.merge.Resolver;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The merge by id where a side {@linkplain Diff#hasNewRoot has a new root}. {@link IdMerge} takes
 * the three roots for one node, and would give the new root the edits of the old one. So the trees
 * are put under a stand-in, where their roots merge like any other node. Its conflicts are asked
 * one by one, as long as all answers leave the stand-in one child, which is the result.
 *
 * <p>The sides <em>dispute the root</em> if choosing either side throughout gives no root, two, or
 * another root than choosing the other side. That is one {@code MOVE} conflict over the whole
 * trees. It is also asked last if a mix of answers has left two roots.
 *
 * <p>For example, take the base {@code a#1(b#2)}, where {@code a#1} has the key a and the id 1. We
 * make it {@code b#2(a#1)}. If they add {@code c#3} under node 1, the result is {@code
 * b#2(a#1(c#3))}. If they make it {@code d#4(a#1(b#2))}, node 1 has two new parents, which is the
 * conflict.
 */
public record NewRootMerge<K, V extends @Nullable Object>(
    Tree<K, V> base, Tree<K, V> ours, Tree<K, V> theirs, MatchingData matching) {

  public Tree<K, V> run(Resolver<K, V> resolver) {
    Trial<K, V> ourWay = tryChoosing(Choice.OURS);
    if (ourWay != null && ourWay.isClean) {
      return ourWay.root;
    }
    Trial<K, V> theirWay = ourWay == null ? null : tryChoosing(Choice.THEIRS);
    if (ourWay != null && theirWay != null && haveOneId(ourWay.root, theirWay.root)) {
      List<Tree<K, V>> roots = mergeUnderStandIn(resolver);
      if (roots.isEmpty()) {
        throw MergeRefusals.rootRemoved();
      } else if (roots.size() == 1) {
        return roots.get(0);
      }
    }
    return carryOut(
        resolver.resolve(new ConflictData<>(Kind.MOVE, whole(base), whole(ours), whole(theirs))));
  }

  private record Trial<K, V extends @Nullable Object>(Tree<K, V> root, boolean isClean) {}

  /** The merge in which one side wins every conflict; null unless that leaves one root. */
  private @Nullable Trial<K, V> tryChoosing(Choice side) {
    List<ConflictData<K, V>> conflicts = new ArrayList<>();
    Resolver<K, V> noteAndChoose =
        conflict -> {
          conflicts.add(conflict);
          return ResolutionData.of(side);
        };
    List<Tree<K, V>> roots;
    try {
      roots = mergeUnderStandIn(noteAndChoose);
    } catch (TreeException unusableId) {
      // Elsewhere a root may repeat an id or make the id function fail, so that is no error.
      return null;
    }
    boolean hasRivalRoots =
        conflicts.stream()
            .anyMatch(each -> each.kind() == Kind.BOTH_ADDED && each.base().path().isRoot());
    return roots.size() == 1 && !hasRivalRoots
        ? new Trial<>(roots.get(0), conflicts.isEmpty())
        : null;
  }

  private List<Tree<K, V>> mergeUnderStandIn(Resolver<K, V> resolver) {
    return new IdMerge<>(diffTo(ours), diffTo(theirs), matching, resolver, /* hasStandIn= */ true)
        .run()
        .children();
  }

  private boolean haveOneId(Tree<K, V> one, Tree<K, V> other) {
    return Objects.equals(idsOf(one).rootId(), idsOf(other).rootId());
  }

  private Diff<K, V> diffTo(Tree<K, V> side) {
    return new Diff<>(Diff.underOneTop(base, base), Diff.underOneTop(base, side), matching);
  }

  private Version<K, V> whole(Tree<K, V> tree) {
    return new Version<>(KeyPath.root(), Option.some(tree));
  }

  private Tree<K, V> carryOut(ResolutionData<K, V> resolution) {
    K key = resolution.key();
    return switch (resolution.choice()) {
      case OURS -> ours;
      case THEIRS -> key == null ? theirs : checkRootId(theirs, theirs.withKey(key));
      case VALUE -> checkRootId(ours, ours.withValue(resolution.value().get()));
      case REPLACE -> checkAllIds(requireNonNull(resolution.subtree()));
      case REMOVE -> throw MergeRefusals.rootRemoved();
    };
  }

  /** Gives back an edit of a side's root, unless that has taken the id of a node below it. */
  private Tree<K, V> checkRootId(Tree<K, V> side, Tree<K, V> edited) {
    return haveOneId(side, edited) ? edited : checkAllIds(edited);
  }

  /** Gives back a tree, unless it has an id twice. */
  private Tree<K, V> checkAllIds(Tree<K, V> tree) {
    idsOf(tree).refuseAnyRepeat();
    return tree;
  }

  private IdReader<K, V> idsOf(Tree<K, V> tree) {
    return new IdReader<>(tree, requireNonNull(matching.ids()));
  }
}
