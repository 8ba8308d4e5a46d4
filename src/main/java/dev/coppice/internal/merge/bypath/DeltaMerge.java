package dev.coppice.internal.merge.bypath;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.ConflictData;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.MergePlan;
import dev.coppice.internal.diff.UnmatchedChild;
import dev.coppice.internal.diff.WrappedMoves;
import dev.coppice.internal.merge.MergeRefusals;
import dev.coppice.internal.merge.NodeMerge;
import dev.coppice.internal.merge.ResolutionData;
import dev.coppice.internal.merge.Resolver;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link PathMerge} that works on the two sides' diffs. At each node that both
 * changed, {@link NodeMerge} settles the value and the order, and {@link ChildMerge}, or else the
 * matching's plan, settles which children there are.
 *
 * <p><b>Invariant.</b> Until the descent has ended, a node that both sides have stands at its path
 * in the base, and a new node at the path that its side gave it. So the paths of both diffs hold in
 * the tree that is being built. Two kinds of work would break that, and wait until the end:
 *
 * <ol>
 *   <li>The descent takes a guessed move for a removal and an addition, and settles each by itself.
 *       If a resolution went against one of them, {@link Relocations} undoes the other too, so that
 *       the subtree is neither lost nor doubled.
 *   <li>Then nodes get the keys that resolutions gave them, the deepest first.
 * </ol>
 *
 * <p><b>Example.</b> The base is {@code r(a(x=1), b, c=1)}. We move x under b and set c to 2. They
 * set x to 5. Both changed the root and a, so the descent visits just those two, and takes b and c
 * from us. At a, x has left our side and was edited on theirs, which is a {@code MOVE} conflict.
 * The answer {@code theirs()} keeps it there, and the descent ends with {@code r(a(x=5), b(x=1),
 * c=2)}. The other end of our move is then undone, which leaves {@code r(a(x=5), b, c=2)}.
 */
final class DeltaMerge<K, V extends @Nullable Object> {
  private record Renaming<K>(KeyPath<K> path, K key) {}

  final MatchingData matching;
  final Delta<K, V> ours;
  final Delta<K, V> theirs;
  final WrappedMoves<K, V> ourWrappings;
  final WrappedMoves<K, V> theirWrappings;
  final Relocations<K, V> relocations = new Relocations<>();
  private final Resolver<K, V> resolver;

  /** Edits that change keys are made last, the deepest first, so that paths hold until then. */
  private final List<Renaming<K>> renamings = new ArrayList<>(0);

  DeltaMerge(Delta<K, V> ours, Delta<K, V> theirs, MatchingData matching, Resolver<K, V> resolver) {
    this.ours = ours;
    this.theirs = theirs;
    this.matching = matching;
    this.resolver = resolver;
    ourWrappings = new WrappedMoves<>(ours, matching);
    theirWrappings = new WrappedMoves<>(theirs, matching);
  }

  /** Does the work that has waited for the end of the descent. */
  Tree<K, V> complete(Tree<K, V> descended) {
    Tree<K, V> merged = relocations.complete(descended);
    renamings.sort(Comparator.comparingInt(renaming -> -renaming.path.length()));
    for (Renaming<K> renaming : renamings) {
      if (merged.contains(renaming.path)) {
        merged = rename(merged, renaming.path, renaming.key);
      }
    }
    return merged;
  }

  private Tree<K, V> rename(Tree<K, V> tree, KeyPath<K> path, K key) {
    if (!path.isRoot()) {
      KeyPath<K> target = path.parent().get().child(key);
      if (!target.equals(path) && tree.contains(target)) {
        throw MergeRefusals.keyTaken(path, target);
      }
    }
    return tree.rename(path, key);
  }

  /** Merges a node, and gives the call that goes on to the children that both sides changed. */
  Descent<Option<Tree<K, V>>> mergeDeltas(Delta<K, V> ourDelta, Delta<K, V> theirDelta) {
    NodeMerge.Result<K, V> result = NodeMerge.merge(ourDelta, theirDelta, matching, this::resolve);
    if (result instanceof NodeMerge.Settled<K, V> settled) {
      relocations.overrule(ourDelta, settled.subtree());
      relocations.overrule(theirDelta, settled.subtree());
      return new Below(settled.subtree(), List.of());
    }
    NodeMerge.Open<K, V> open = (NodeMerge.Open<K, V>) result;
    if (open.plan() instanceof MergePlan.Aligned<K, V> plan) {
      return new Below(open.node().withChildren(plan.children()), plan.bothChanged());
    }
    SideEdits<K, V> ourEdits = new SideEdits<>(ourDelta);
    SideEdits<K, V> theirEdits = new SideEdits<>(theirDelta);
    Tree<K, V> parent = new ChildMerge<>(this, ourEdits, theirEdits, open.order()).run();
    return new Below(
        open.node().withChildren(parent.children()), bothChanged(ourEdits, theirEdits));
  }

  private List<Tuple2<Delta<K, V>, Delta<K, V>>> bothChanged(
      SideEdits<K, V> ourEdits, SideEdits<K, V> theirEdits) {
    List<Tuple2<Delta<K, V>, Delta<K, V>>> pairs = new ArrayList<>();
    for (Delta<K, V> ourChild : ourEdits.delta.below) {
      Delta<K, V> theirChild = theirEdits.changed.get(ourChild.before.key());
      if (theirChild != null) {
        pairs.add(Tuple.of(ourChild, theirChild));
      }
    }
    return List.copyOf(pairs);
  }

  /**
   * Asks the resolver, and puts off any change of key that it asks for. So below the root, a
   * replacement comes back with the key of its path.
   */
  ResolutionData<K, V> resolve(ConflictData<K, V> conflict) {
    ResolutionData<K, V> resolution = resolver.resolve(conflict);
    K newKey = resolution.key();
    if (newKey != null
        && conflict.kind() != ConflictData.Kind.BOTH_ADDED
        && conflict.theirs().node().isDefined()) {
      renamings.add(new Renaming<>(conflict.theirs().path(), newKey));
    }
    Tree<K, V> subtree = resolution.subtree();
    KeyPath<K> path = conflict.base().path();
    if (subtree == null || path.isRoot()) {
      return resolution;
    }
    K key = path.last().get();
    if (!key.equals(subtree.key())) {
      renamings.add(new Renaming<>(path, subtree.key()));
    }
    return ResolutionData.replace(subtree.withKey(key));
  }

  /** Whether both sides have what one of them added, at the same path. */
  boolean bothHave(UnmatchedChild<K, V> arrival) {
    return ours.after.find(arrival.path()).exists(node -> matching.alike(node, arrival.subtree))
        && theirs.after.find(arrival.path()).exists(node -> matching.alike(node, arrival.subtree));
  }

  /**
   * Merges the children that both sides changed, from our delta and theirs, into a node. It holds
   * little, since a deep tree has one for each level. Its result is none for a removed node.
   */
  private final class Below implements Descent<Option<Tree<K, V>>> {
    private final List<Tuple2<Delta<K, V>, Delta<K, V>>> children;
    private @Nullable Tree<K, V> node;
    private int done;

    Below(@Nullable Tree<K, V> node, List<Tuple2<Delta<K, V>, Delta<K, V>>> children) {
      this.node = node;
      this.children = children;
    }

    @Override
    public @Nullable Descent<Option<Tree<K, V>>> next() {
      if (done == children.size()) {
        return null;
      }
      return children.get(done).apply(DeltaMerge.this::mergeDeltas);
    }

    @Override
    public void accept(Option<Tree<K, V>> child) {
      K key = children.get(done)._1.before.key();
      done++;
      KeyPath<K> path = KeyPath.of(key);
      Tree<K, V> parent = requireNonNull(node);
      node = child.isEmpty() ? parent.remove(path) : parent.replace(path, child.get().withKey(key));
    }

    @Override
    public Option<Tree<K, V>> finish() {
      return Option.of(node);
    }
  }
}
