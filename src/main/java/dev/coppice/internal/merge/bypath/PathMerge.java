package dev.coppice.internal.merge.bypath;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Lineup;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.MergePlan;
import dev.coppice.internal.diff.PositionalKeys;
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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The merge for nodes that have no ids, which is the default. A node is known by its path in the
 * base. The merge goes down the paths that both sides changed, and takes any other subtree as it is
 * from the side that changed it. At each node on the way, {@link NodeMerge} settles the value and
 * the order, and {@link ChildMerge}, or else the matching's plan, settles which children there are.
 * Those two work on the sides' diffs, which are made only once a node needs them: while the
 * children line up and at most one side set the value, there is nothing to settle.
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
public final class PathMerge<K, V extends @Nullable Object> {
  private record Renaming<K>(KeyPath<K> path, K key) {}

  /** One side's diff, with its deltas by their paths. */
  final class Side {
    final Delta<K, V> root;
    final WrappedMoves<K, V> wrappings;
    private final Map<KeyPath<K>, Delta<K, V>> deltas = new HashMap<>();

    private Side(Tree<K, V> version) {
      root = new Diff<>(base, version, matching).root;
      wrappings = new WrappedMoves<>(root, matching);
      root.laterPreOrder().forEach(delta -> deltas.put(delta.path(), delta));
    }
  }

  final MatchingData matching;
  final Relocations<K, V> relocations = new Relocations<>();

  private final Tree<K, V> base;
  private final Tree<K, V> ours;
  private final Tree<K, V> theirs;
  private final Resolver<K, V> resolver;
  private @Nullable Side ourSide;
  private @Nullable Side theirSide;

  /** Edits that change keys are made last, the deepest first, so that paths hold until then. */
  private final List<Renaming<K>> renamings = new ArrayList<>(0);

  public PathMerge(
      Tree<K, V> base,
      Tree<K, V> ours,
      Tree<K, V> theirs,
      MatchingData matching,
      Resolver<K, V> resolver) {
    this.base = base;
    this.ours = ours;
    this.theirs = theirs;
    this.matching = matching;
    this.resolver = resolver;
  }

  Side ourSide() {
    ourSide = ourSide != null ? ourSide : new Side(ours);
    return ourSide;
  }

  Side theirSide() {
    theirSide = theirSide != null ? theirSide : new Side(theirs);
    return theirSide;
  }

  @SuppressWarnings("ReferenceEquality") // A side that is the base needs no look.
  public Tree<K, V> run() {
    if (theirs == base) {
      return ours;
    } else if (ours == base) {
      return matching.identical(base, theirs) ? ours : theirs;
    }
    Tree<K, V> merged =
        Descent.run(mergeNode(null, base, ours, theirs)).getOrElseThrow(MergeRefusals::rootRemoved);
    if (ourSide == null) {
      return merged;
    }
    merged = relocations.complete(merged);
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
  private Descent<Option<Tree<K, V>>> mergeNode(
      @Nullable LinedUp parent, Tree<K, V> old, Tree<K, V> our, Tree<K, V> their) {
    int[] theirChanges = changesInPlace(old, their);
    boolean keepsTheirValue = !matching.identicalValues(old.value(), their.value());
    if (theirChanges != null
        && changesInPlace(old, our) != null
        && (!keepsTheirValue || matching.identicalValues(old.value(), our.value()))) {
      return new LinedUp(
          parent, old, keepsTheirValue ? our.withValue(their.value()) : our, their, theirChanges);
    }
    if (matching.identical(old, their)) {
      return new Below(our, List.of());
    } else if (matching.identical(old, our)) {
      return new Below(their, List.of());
    }
    KeyPath<K> path = parent == null ? KeyPath.root() : parent.path().child(old.key());
    Delta<K, V> ourDelta = ourSide().deltas.get(path);
    Delta<K, V> theirDelta = theirSide().deltas.get(path);
    if (theirDelta == null || theirDelta.isEmpty()) {
      return new Below(our, List.of());
    }
    return ourDelta == null || ourDelta.isEmpty()
        ? new Below(their, List.of())
        : mergeDeltas(ourDelta, theirDelta);
  }

  /** Where a side changed children, if it did only that and set the value, and keys are sound. */
  private int @Nullable [] changesInPlace(Tree<K, V> old, Tree<K, V> side) {
    int[] changes =
        old.key().equals(side.key())
            ? Lineup.changes(Children.ofView(old.children()), Children.ofView(side.children()))
            : null;
    return changes == null || PositionalKeys.areSuspect(old, side, changes, matching)
        ? null
        : changes;
  }

  /** Merges into our node the children that they changed, where all three versions line up. */
  private final class LinedUp implements Descent<Option<Tree<K, V>>> {
    private final @Nullable LinedUp parent;
    private final Tree<K, V> old;
    private final Tree<K, V> their;
    private final int[] theirChanges;
    private final Tree<K, V> our;
    private Tree<K, V> merged;
    private @Nullable KeyPath<K> path;
    private int done;

    LinedUp(
        @Nullable LinedUp parent,
        Tree<K, V> old,
        Tree<K, V> our,
        Tree<K, V> their,
        int[] theirChanges) {
      this.parent = parent;
      this.old = old;
      this.our = our;
      this.their = their;
      this.theirChanges = theirChanges;
      merged = our;
      path = parent == null ? KeyPath.root() : null;
    }

    /** In a loop, since the line of ancestors without a known path may be very long. */
    KeyPath<K> path() {
      Deque<LinedUp> unknown = new ArrayDeque<>();
      LinedUp at = this;
      for (; at.path == null; at = requireNonNull(at.parent)) {
        unknown.push(at);
      }
      KeyPath<K> known = at.path;
      for (LinedUp below : unknown) {
        known = known.child(below.old.key());
        below.path = known;
      }
      return known;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
    public @Nullable Descent<Option<Tree<K, V>>> next() {
      for (; done < theirChanges.length; done++) {
        Tree<K, V> child = old.childAt(theirChanges[done]);
        Tree<K, V> ourChild = our.childAt(theirChanges[done]);
        Tree<K, V> theirChild = their.childAt(theirChanges[done]);
        if (child.isLeaf() && matching.identical(child, theirChild)) {
          continue;
        }
        if (ourChild != child) {
          return mergeNode(this, child, ourChild, theirChild);
        } else if (!matching.identical(child, theirChild)) { // After a reload, it may be a copy.
          merged = withChild(merged, child.key(), Option.some(theirChild));
        }
      }
      return null;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Our own child is in place.
    public void accept(Option<Tree<K, V>> child) {
      Tree<K, V> ourChild = our.childAt(theirChanges[done++]);
      if (child.getOrNull() != ourChild) {
        merged = withChild(merged, ourChild.key(), child);
      }
    }

    @Override
    public Option<Tree<K, V>> finish() {
      return Option.some(merged);
    }
  }

  private Tree<K, V> withChild(Tree<K, V> parent, K key, Option<Tree<K, V>> child) {
    KeyPath<K> path = KeyPath.of(key);
    return child.isEmpty() ? parent.remove(path) : parent.replace(path, child.get().withKey(key));
  }

  private Below mergeDeltas(Delta<K, V> ourDelta, Delta<K, V> theirDelta) {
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
    return ours.find(arrival.path()).exists(node -> matching.alike(node, arrival.subtree))
        && theirs.find(arrival.path()).exists(node -> matching.alike(node, arrival.subtree));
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
      return children.get(done).apply(PathMerge.this::mergeDeltas);
    }

    @Override
    public void accept(Option<Tree<K, V>> child) {
      K key = children.get(done)._1.before.key();
      done++;
      node = withChild(requireNonNull(node), key, child);
    }

    @Override
    public Option<Tree<K, V>> finish() {
      return Option.of(node);
    }
  }
}
