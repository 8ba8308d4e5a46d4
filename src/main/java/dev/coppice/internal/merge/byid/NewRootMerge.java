package dev.coppice.internal.merge.byid;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.Zipper;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.merge.ConflictData;
import dev.coppice.internal.merge.ConflictData.Kind;
import dev.coppice.internal.merge.ConflictData.Version;
import dev.coppice.internal.merge.MergeRefusals;
import dev.coppice.internal.merge.ResolutionData;
import dev.coppice.internal.merge.ResolutionData.Choice;
import dev.coppice.internal.merge.Resolver;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The merge by id where a side {@linkplain Diff#hasNewRoot has a new root}. {@link IdMerge} takes
 * the three roots for one node, and would give the new root the edits of the old one. So the trees
 * are put under a stand-in, where their roots merge like any other node. If that raises no conflict
 * and leaves the stand-in one child, that child is the result. Anything else is one {@code MOVE}
 * conflict over the whole trees, since separate answers could leave two roots, or none.
 *
 * <p>For example, take the base {@code a#1(b#2)}, where {@code a#1} has the key a and the id 1. We
 * make it {@code b#2(a#1)}. If they add {@code c#3} under node 1, the result is {@code
 * b#2(a#1(c#3))}. If they make it {@code d#4(a#1(b#2))}, node 1 has two new parents, which is the
 * conflict.
 */
public record NewRootMerge<K, V extends @Nullable Object>(
    Tree<K, V> base, Tree<K, V> ours, Tree<K, V> theirs, MatchingData matching) {

  public Tree<K, V> run(Resolver<K, V> resolver) {
    Tree<K, V> clean = mergeCleanly();
    if (clean != null) {
      return clean;
    }
    return carryOut(
        resolver.resolve(new ConflictData<>(Kind.MOVE, whole(base), whole(ours), whole(theirs))));
  }

  /** The merged tree, or null if there is no clean one. */
  private @Nullable Tree<K, V> mergeCleanly() {
    List<ConflictData<K, V>> conflicts = new ArrayList<>();
    Resolver<K, V> noteAndKeepOurs =
        conflict -> {
          conflicts.add(conflict);
          return ResolutionData.of(Choice.OURS);
        };
    Tree<K, V> top;
    try {
      top = new IdMerge<>(diffTo(ours), diffTo(theirs), matching, noteAndKeepOurs).run();
    } catch (TreeException unusableId) {
      // Elsewhere a root may repeat an id or make the id function fail, so that is no error.
      return null;
    }
    return conflicts.isEmpty() && top.childCount() == 1 ? top.childAt(0) : null;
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
    boolean keepsId = Objects.equals(idsOf(side).rootId(), idsOf(edited).rootId());
    return keepsId ? edited : checkAllIds(edited);
  }

  /** Gives back a tree, unless it has an id twice. */
  private Tree<K, V> checkAllIds(Tree<K, V> tree) {
    IdReader<K, V> ids = idsOf(tree);
    Map<Object, Zipper<K, V>> seen = new HashMap<>();
    for (Zipper<K, V> at : tree.walk().zippers().toList()) {
      Object id = at.isRoot() ? ids.rootId() : ids.idOf(at.focus());
      if (id != null) {
        Zipper<K, V> first = seen.putIfAbsent(id, at);
        if (first != null) {
          throw IdReader.repeated(id, first.path(), at.path());
        }
      }
    }
    return tree;
  }

  private IdReader<K, V> idsOf(Tree<K, V> tree) {
    return new IdReader<>(tree, requireNonNull(matching.ids()));
  }
}
