package dev.coppice.internal.diff;

import static java.util.Collections.emptyList;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How two versions of one node differ. Deltas form a tree of just the nodes that differ; patches
 * and three-way merges are both made from it. With ids, a node that only one version has gets a
 * delta too, from or to itself without children, since nodes may have moved in or out.
 */
public final class Delta<K, V extends @Nullable Object> {
  public final Tree<K, V> before;
  public final Tree<K, V> after;
  public final boolean isNew;

  /** True for a new node. */
  public final boolean changesValue;

  /** Whether the value changed in a way that matters. */
  public final boolean valueMatters;

  /** Whether a change in the order of the children would matter. */
  public final boolean orderMatters;

  // A root has no parent, and nor has a node in the tree that lacks it. Paths are made on demand.
  @Nullable Delta<K, V> earlierParent;
  @Nullable Delta<K, V> laterParent;
  private @Nullable KeyPath<K> earlierPath;
  private @Nullable KeyPath<K> laterPath;

  // The lists are immutable where they can be, which is smaller: a tree may be a million deep. A
  // loop over emptyList(), unlike one over List.of(), allocates nothing.
  public List<UnmatchedChild<K, V>> removed = emptyList();
  public List<UnmatchedChild<K, V>> added = emptyList();

  /** The children that keep their key but differ, in their later order. */
  public List<Delta<K, V>> below = List.of();

  /** The children that keep their key, in their later order; null if all keep their positions. */
  private @Nullable List<SiblingRun> kept;

  /** For a node that only one version has: whether a node below it is in the other too. */
  public boolean holdsMoved;

  /** Only for roots. Any other node's key is a matter of its parent's delta. */
  public boolean changesKey;

  private boolean belowMatters;
  private boolean changesShape;

  /** The start of a comparison, which {@link #keep} ends unless both are leaves. */
  Delta(Tree<K, V> before, Tree<K, V> after, MatchingData matching) {
    this.before = before;
    this.after = after;
    isNew = false;
    changesValue = !matching.identicalValues(before.value(), after.value());
    valueMatters = changesValue && !matching.same(before.value(), after.value());
    orderMatters =
        matching.ordered().test(before.value()) || matching.ordered().test(after.value());
  }

  private Delta(Tree<K, V> before, Tree<K, V> after, boolean isNew) {
    this.before = before;
    this.after = after;
    this.isNew = isNew;
    changesValue = isNew;
    valueMatters = isNew;
    orderMatters = false;
    changesShape = true;
    kept = List.of();
    added = after.isLeaf() ? emptyList() : new ArrayList<>(1);
    removed = before.isLeaf() ? emptyList() : new ArrayList<>(1);
  }

  /** For a node that only the later version has. The caller lists its children. */
  static <K, V extends @Nullable Object> Delta<K, V> ofNew(Tree<K, V> node) {
    return new Delta<>(node.withoutChildren(), node, /* isNew= */ true);
  }

  /** For a node that only the earlier version has. The caller lists its children. */
  static <K, V extends @Nullable Object> Delta<K, V> ofRemoved(Tree<K, V> node) {
    return new Delta<>(node, node.withoutChildren(), /* isNew= */ false);
  }

  /** Compares two versions of a node, and all below that keep their key. */
  static <K, V extends @Nullable Object> Delta<K, V> compare(
      Tree<K, V> before,
      Tree<K, V> after,
      MatchingData matching,
      @Nullable IdPairing<K, V> ids,
      @Nullable ItemComparison<K, V> items) {
    return Descent.run(ChildComparison.start(before, after, matching, ids, items));
  }

  void keep(@Nullable List<SiblingRun> runs, List<Delta<K, V>> differing) {
    kept = runs == null ? null : List.copyOf(runs);
    below = List.copyOf(differing);
    changesShape = !removed.isEmpty() || !added.isEmpty() || isReordered();
    for (int i = 0; i < below.size(); i++) {
      Delta<K, V> child = below.get(i);
      child.earlierParent = this;
      child.laterParent = this;
      belowMatters |= child.matters();
      changesShape |= child.changesShape;
    }
  }

  private boolean isReordered() {
    return kept != null && kept.size() > 1;
  }

  /** Whether a node came, went or moved, here or below. If not, only values differ. */
  public boolean changesShape() {
    return changesShape;
  }

  /** The path in the earlier tree, or in the later if the node is new. */
  public KeyPath<K> path() {
    return locate(/* inLater= */ isNew);
  }

  /** The path in the later tree, or in the earlier if the node was removed. */
  public KeyPath<K> laterPath() {
    return locate(/* inLater= */ laterParent != null);
  }

  /** In a loop, since the line of ancestors without a known path may be very long. */
  private KeyPath<K> locate(boolean inLater) {
    Deque<Delta<K, V>> unknown = new ArrayDeque<>(4);
    Delta<K, V> at = this;
    KeyPath<K> path = null;
    while (path == null) {
      Delta<K, V> parent = inLater ? at.laterParent : at.earlierParent;
      path = parent == null ? KeyPath.root() : inLater ? at.laterPath : at.earlierPath;
      if (parent != null && path == null) {
        unknown.push(at);
        at = parent;
      }
    }
    for (Delta<K, V> next = unknown.poll(); next != null; next = unknown.poll()) {
      if (inLater) {
        path = path.child(next.after.key());
        next.laterPath = path;
      } else {
        path = path.child(next.before.key());
        next.earlierPath = path;
      }
    }
    return path;
  }

  /** The delta of a child that keeps its key, or null if that child is the same. */
  public @Nullable Delta<K, V> below(K key) {
    int wanted = after.indexOf(key);
    int low = 0;
    int high = below.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      int position = after.indexOf(below.get(middle).after.key());
      if (position == wanted) {
        return below.get(middle);
      } else if (position < wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return null;
  }

  /** Whether there is no difference, not even one that does not matter. */
  public boolean isEmpty() {
    return !matters() && below.isEmpty() && !isReordered() && !changesValue;
  }

  /** Whether there is a difference, here or below, that matters under the matching. */
  public boolean matters() {
    return belowMatters
        || valueMatters
        || changesKey
        || !removed.isEmpty()
        || !added.isEmpty()
        || (orderMatters && isReordered());
  }

  /** The children that stay under this node, renamed ones too, in their later order. */
  public List<SiblingRun> staying() {
    if (kept == null) {
      return after.isLeaf() ? List.of() : List.of(new SiblingRun(0, 0, after.childCount()));
    } else if (added.isEmpty()) {
      return kept;
    }
    List<SiblingRun> runs = new ArrayList<>(kept);
    for (UnmatchedChild<K, V> arrival : added) {
      UnmatchedChild<K, V> source = arrival.renameTwin();
      if (source != null) {
        runs.add(new SiblingRun(source.index, arrival.index, 1));
      }
    }
    runs.sort(Comparator.comparingInt(SiblingRun::after));
    return runs;
  }

  /** Those of them that a reordering with the fewest moves would move, if order matters. */
  public List<SiblingRun> reordered() {
    if (!orderMatters || kept == null) {
      return List.of();
    }
    List<SiblingRun> staying = staying();
    return SiblingRun.areInOrder(staying) ? List.of() : SiblingRun.fewestToMove(staying);
  }

  /** For a node that only one version has: its children, as far as they have been listed. */
  List<UnmatchedChild<K, V>> contents() {
    return isNew ? added : removed;
  }

  /**
   * This delta and those below it in the earlier tree, as far as they {@link #changesShape change
   * its shape}.
   */
  public List<Delta<K, V>> reshapedInEarlier() {
    return preOrder(delta -> delta.removed, /* withValues= */ false);
  }

  /** The same for the later tree. */
  public List<Delta<K, V>> reshapedInLater() {
    return preOrder(delta -> delta.added, /* withValues= */ false);
  }

  /** This delta and all that lie below it in the later tree. */
  public List<Delta<K, V>> laterPreOrder() {
    return preOrder(delta -> delta.added, /* withValues= */ true);
  }

  private List<Delta<K, V>> preOrder(
      Function<Delta<K, V>, List<UnmatchedChild<K, V>>> ends, boolean withValues) {
    if (!withValues && !changesShape) {
      return List.of();
    }
    List<Delta<K, V>> all = new ArrayList<>();
    Deque<Delta<K, V>> pending = new ArrayDeque<>(4);
    pending.push(this);
    while (!pending.isEmpty()) {
      Delta<K, V> delta = pending.pop();
      all.add(delta);
      for (int i = delta.below.size() - 1; i >= 0; i--) {
        if (withValues || delta.below.get(i).changesShape) {
          pending.push(delta.below.get(i));
        }
      }
      List<UnmatchedChild<K, V>> unmatched = ends.apply(delta);
      for (int i = unmatched.size() - 1; i >= 0; i--) {
        Delta<K, V> inside = unmatched.get(i).inside;
        if (inside != null) {
          pending.push(inside);
        }
      }
    }
    return all;
  }
}
