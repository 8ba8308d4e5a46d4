package dev.coppice.internal.merge.bypath;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.MergePlan;
import dev.coppice.internal.diff.UnmatchedChild;
import dev.coppice.internal.diff.WrappedMoves;
import dev.coppice.internal.merge.ConflictData;
import dev.coppice.internal.merge.MergeRefusals;
import dev.coppice.internal.merge.NodeMerge;
import dev.coppice.internal.merge.ResolutionData;
import dev.coppice.internal.merge.Resolver;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Goes down the paths that both sides changed, for nodes that have no ids. */
public final class PathMerge<K, V extends @Nullable Object> {
  private record Rekeying<K, V extends @Nullable Object>(
      KeyPath<K> path, UnaryOperator<Tree<K, V>> edit) {}

  final MatchingData matching;
  final Relocations<K, V> relocations = new Relocations<>();
  final WrappedMoves<K, V> ourWrappings;
  final WrappedMoves<K, V> theirWrappings;

  private final Delta<K, V> ours;
  private final Delta<K, V> theirs;
  private final Resolver<K, V> resolver;

  /** Edits that change keys are made last, the deepest first, so that paths hold until then. */
  private final List<Rekeying<K, V>> rekeyings = new ArrayList<>(0);

  /** The nodes whose plan alone gives their children keys. */
  private final Set<KeyPath<K>> aligned = new HashSet<>();

  public PathMerge(
      Delta<K, V> ours, Delta<K, V> theirs, MatchingData matching, Resolver<K, V> resolver) {
    this.ours = ours;
    this.theirs = theirs;
    this.matching = matching;
    this.resolver = resolver;
    ourWrappings = new WrappedMoves<>(ours, matching);
    theirWrappings = new WrappedMoves<>(theirs, matching);
  }

  public Tree<K, V> run() {
    Tree<K, V> merged = Descent.run(start(ours, theirs)).getOrElseThrow(MergeRefusals::rootRemoved);
    merged = relocations.complete(merged);
    rekeyings.sort(Comparator.comparingInt(rekeying -> -rekeying.path.length()));
    for (Rekeying<K, V> rekeying : rekeyings) {
      merged = merged.contains(rekeying.path) ? rekeying.edit.apply(merged) : merged;
    }
    return merged;
  }

  private void renameLater(KeyPath<K> path, K key) {
    if (!path.parent().exists(aligned::contains)) {
      rekeyings.add(new Rekeying<>(path, tree -> rename(tree, path, key)));
    }
  }

  private Tree<K, V> rename(Tree<K, V> tree, KeyPath<K> path, K key) {
    for (KeyPath<K> target : path.parent().map(parent -> parent.child(key))) {
      if (!target.equals(path) && tree.contains(target)) {
        throw MergeRefusals.keyTaken(path, target);
      }
    }
    return tree.rename(path, key);
  }

  /** Merges a node, and gives the call that goes on to the children that both sides changed. */
  private Below start(Delta<K, V> ourDelta, Delta<K, V> theirDelta) {
    NodeMerge<K, V> node =
        new NodeMerge<>(ourDelta, theirDelta, matching, c -> resolve(c, theirDelta));
    if (node.overruled != null) {
      Tree<K, V> outcome = node.overruled.subtree();
      relocations.overrule(ourDelta, outcome);
      relocations.overrule(theirDelta, outcome);
      return new Below(outcome, List.of());
    }
    KeyPath<K> path = ourDelta.path;
    UnaryOperator<Tree<K, V>> rekey = node.plan.rekey();
    if (rekey != null) {
      rekeyings.add(new Rekeying<>(path, tree -> tree.update(path, rekey)));
    }
    if (node.plan instanceof MergePlan.Aligned<K, V> plan) {
      aligned.add(path);
      return new Below(node.merged.withChildren(plan.children()), plan.bothChanged());
    }
    SideEdits<K, V> theirEdits = new SideEdits<>(theirDelta);
    Tree<K, V> children = new ChildMerge<>(this, new SideEdits<>(ourDelta), theirEdits, node).run();
    List<Tuple2<Delta<K, V>, Delta<K, V>>> bothChanged = new ArrayList<>();
    for (Delta<K, V> child : ourDelta.below) {
      Delta<K, V> theirChild = theirEdits.changed.get(child.before.key());
      if (theirChild != null) {
        bothChanged.add(Tuple.of(child, theirChild));
      }
    }
    return new Below(node.merged.withChildren(children.children()), List.copyOf(bothChanged));
  }

  /** Asks the resolver. Below the root, a replacement comes back with the key of its path. */
  ResolutionData<K, V> resolve(ConflictData<K, V> conflict, Delta<K, V> theirDelta) {
    ResolutionData<K, V> resolution = resolver.resolve(conflict);
    K newKey = resolution.key();
    if (newKey != null
        && conflict.kind() != ConflictData.Kind.BOTH_ADDED
        && conflict.theirs().node().isDefined()) {
      // Until the end, a list's items have the base's positions, and not theirs.
      KeyPath<K> own = conflict.theirs().path();
      renameLater(
          theirDelta.laterPath.relativize(own).map(theirDelta.path::resolve).getOrElse(own),
          newKey);
    }
    Tree<K, V> subtree = resolution.subtree();
    KeyPath<K> path = conflict.base().path();
    if (subtree == null || path.isRoot()) {
      return resolution;
    }
    K key = path.last().get();
    if (!key.equals(subtree.key())) {
      renameLater(path, subtree.key());
    }
    return ResolutionData.replace(subtree.withKey(key));
  }

  /** Whether both sides have what one of them added, at the same path. */
  boolean bothHave(UnmatchedChild<K, V> arrival) {
    return ours.after.find(arrival.path()).exists(node -> matching.alike(node, arrival.subtree))
        && theirs.after.find(arrival.path()).exists(node -> matching.alike(node, arrival.subtree));
  }

  /** It holds little, since a deep tree has one for each level. A removed node is none. */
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
      return done == children.size() ? null : start(children.get(done)._1, children.get(done)._2);
    }

    @Override
    public void accept(Option<Tree<K, V>> child) {
      K key = children.get(done++)._1.before.key();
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
