package dev.coppice.internal.merge.bypath;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.Gathering;
import dev.coppice.internal.SmallLists;
import dev.coppice.internal.children.BatchEdit;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Lineup;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.PositionalKeys;
import dev.coppice.internal.merge.MergeRefusals;
import dev.coppice.internal.merge.Resolver;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The merge for nodes that have no ids, which is the default. A node is known by its path in the
 * base. The merge goes down the paths that both sides changed, and takes any other subtree as it is
 * from the side that changed it.
 *
 * <p>While the children line up and at most one side set the value, there is nothing to settle. Any
 * other node goes to a {@link DeltaMerge}, and only then are the sides' diffs made.
 */
@SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
public final class PathMerge<K, V extends @Nullable Object> {
  /** How each side changed a node; null if it did not. */
  private record Deltas<K, V extends @Nullable Object>(
      @Nullable Delta<K, V> ours, @Nullable Delta<K, V> theirs) {
    Deltas<K, V> below(K key) {
      return new Deltas<>(
          ours == null ? null : ours.below(key), theirs == null ? null : theirs.below(key));
    }
  }

  private final Tree<K, V> base;
  private final Tree<K, V> ours;
  private final Tree<K, V> theirs;
  private final MatchingData matching;
  private final Resolver<K, V> resolver;
  private @Nullable DeltaMerge<K, V> deltaMerge;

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

  public Tree<K, V> run() {
    if (theirs == base) {
      return ours;
    } else if (ours == base) {
      return matching.identical(base, theirs) ? ours : theirs;
    }
    Tree<K, V> merged =
        Descent.run(mergeNode(null, base, ours, theirs)).getOrElseThrow(MergeRefusals::rootRemoved);
    return deltaMerge == null ? merged : deltaMerge.complete(merged);
  }

  private DeltaMerge<K, V> deltaMerge() {
    if (deltaMerge == null) {
      Delta<K, V> ourDelta = new Diff<>(base, ours, matching).root;
      Delta<K, V> theirDelta = new Diff<>(base, theirs, matching).root;
      deltaMerge = new DeltaMerge<>(ourDelta, theirDelta, matching, resolver);
    }
    return deltaMerge;
  }

  private Deltas<K, V> deltasOfRoot() {
    return new Deltas<>(deltaMerge().ours, deltaMerge().theirs);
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
      return Gathering.done(Option.some(our));
    } else if (matching.identical(old, our)) {
      return Gathering.done(Option.some(their));
    }
    Deltas<K, V> deltas = parent == null ? deltasOfRoot() : parent.deltas().below(old.key());
    if (deltas.theirs == null || deltas.theirs.isEmpty()) {
      return Gathering.done(Option.some(our));
    }
    return deltas.ours == null || deltas.ours.isEmpty()
        ? Gathering.done(Option.some(their))
        : deltaMerge().mergeDeltas(deltas.ours, deltas.theirs);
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
    private final Tree<K, V> our;
    private final Tree<K, V> their;
    private final int[] theirChanges;
    private final BatchEdit<Tree<K, V>> merged;

    /** The children that resolutions have removed. */
    private List<KeyPath<K>> removed = List.of();

    private @Nullable Deltas<K, V> deltas;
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
      merged = new BatchEdit<>(Children.ofView(our.children()));
    }

    /** In a loop, since the line of ancestors that lack them may be very long. */
    Deltas<K, V> deltas() {
      Deque<LinedUp> unknown = new ArrayDeque<>();
      LinedUp at = this;
      for (; at.deltas == null && at.parent != null; at = at.parent) {
        unknown.push(at);
      }
      Deltas<K, V> known = at.deltas != null ? at.deltas : deltasOfRoot();
      for (LinedUp below : unknown) {
        known = known.below(below.old.key());
        below.deltas = known;
      }
      return known;
    }

    @Override
    public @Nullable Descent<Option<Tree<K, V>>> next() {
      for (; done < theirChanges.length; done++) {
        Tree<K, V> child = old.childAt(theirChanges[done]);
        Tree<K, V> ourChild = our.childAt(theirChanges[done]);
        Tree<K, V> theirChild = their.childAt(theirChanges[done]);
        // After a reload, their child may be a mere copy.
        if (ourChild == child) {
          if (!matching.identical(child, theirChild)) {
            merged.set(theirChanges[done], theirChild);
          }
        } else if (!child.isLeaf() || !matching.identical(child, theirChild)) {
          return mergeNode(this, child, ourChild, theirChild);
        }
      }
      return null;
    }

    @Override
    public void accept(Option<Tree<K, V>> child) {
      int position = theirChanges[done++];
      Tree<K, V> ourChild = our.childAt(position);
      if (child.isEmpty()) {
        removed = SmallLists.with(removed, KeyPath.of(ourChild.key()));
      } else if (child.get() != ourChild) {
        merged.set(position, child.get().withKey(ourChild.key()));
      }
    }

    @Override
    public Option<Tree<K, V>> finish() {
      Tree<K, V> node = our.withChildren(merged.toList());
      return Option.some(removed.isEmpty() ? node : node.removeAll(removed));
    }
  }
}
