package dev.coppice.internal.totals;

import static java.util.Objects.requireNonNull;

import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.SmallLists;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import dev.coppice.internal.totals.Totals.Sum;
import dev.coppice.internal.totals.Totals.Total;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Totals a tree, and reuses what it can of the totals of another version. */
public final class TotalsUpdate<K, V extends @Nullable Object, R extends @Nullable Object> {
  private final Tally<K, V, R> tally;
  private final @Nullable Total<K, V, R> oldRoot;
  private final Tree<K, V> newRoot;

  /** Gathered when the first node turns up that may have moved. */
  private @Nullable DetachedTotals<K, V, R> detached;

  private int misses;

  public TotalsUpdate(Tally<K, V, R> tally, @Nullable Total<K, V, R> oldRoot, Tree<K, V> newRoot) {
    this.tally = tally;
    this.oldRoot = oldRoot;
    this.newRoot = newRoot;
  }

  @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
  public Total<K, V, R> run() {
    Total<K, V, R> earlier =
        oldRoot == null || newRoot.size() >= oldRoot.node.size()
            ? oldRoot
            : bestOf(oldRoot, newRoot);
    return earlier != null && earlier.node == newRoot
        ? earlier
        : Descent.run(new Node(earlier, newRoot, earlier == oldRoot));
  }

  /**
   * The total that a node had at another path, or else that of its namesake. Other keys seldom pass
   * from node to node, but ordinals do whenever siblings are numbered afresh.
   */
  private Total<K, V, R> bestOf(Total<K, V, R> namesake, Tree<K, V> node) {
    if (!tally.findsEveryMove() && !(node.key() instanceof Ordinal)) {
      return namesake;
    }
    Total<K, V, R> moved = detached().withSameChildren(node, ++misses);
    return moved != null ? moved : namesake;
  }

  private @Nullable Total<K, V, R> searchDetached(Tree<K, V> node) {
    misses++;
    return oldRoot == null || (node.isLeaf() && !tally.findsEveryMove())
        ? null
        : detached().withChildrenOf(node, misses);
  }

  private DetachedTotals<K, V, R> detached() {
    if (detached == null) {
      detached = new DetachedTotals<>(requireNonNull(oldRoot), newRoot, tally.findsEveryMove());
    }
    return detached;
  }

  /** Goes through the gaps between the old and the new children, and splices each in. */
  private final class Node implements Descent<Total<K, V, R>> {
    private final @Nullable Total<K, V, R> old;
    private final Tree<K, V> node;
    private final List<Gap> gaps;
    private int gapsDone;

    /** The totals of the children in the current gap, so far. */
    private List<Total<K, V, R>> inGap = List.of();

    private @Nullable Sum<K, V, R> below;

    /** Whether all that differs between the two trees lies in one child of this node. */
    private final boolean oneChildDiffers;

    Node(@Nullable Total<K, V, R> old, Tree<K, V> node, boolean holdsAllChanges) {
      this.old = old;
      this.node = node;
      below = old == null ? null : old.below();
      Children<Tree<K, V>> before =
          old == null ? Children.empty() : Children.ofView(old.node.children());
      gaps = Gap.between(before, Children.ofView(node.children()));
      oneChildDiffers =
          holdsAllChanges
              && gaps.size() == 1
              && gaps.get(0).beforeTo() - gaps.get(0).beforeFrom() == 1
              && before.count() == node.childCount();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
    public @Nullable Descent<Total<K, V, R>> next() {
      for (Tree<K, V> child = nextChild(); child != null; child = nextChild()) {
        Total<K, V, R> earlier = findEarlier(child);
        if (earlier != null && earlier.node == child) {
          accept(earlier);
        } else if (child.isLeaf()) {
          accept(tally.total(child, null));
        } else {
          return new Node(earlier, child, oneChildDiffers && detached == null);
        }
      }
      return null;
    }

    /** The old total under the child's key, or one that has left another path. */
    @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
    private @Nullable Total<K, V, R> findEarlier(Tree<K, V> child) {
      int index = old == null ? -1 : old.node.indexOf(child.key());
      if (old == null || index < 0) {
        return searchDetached(child);
      }
      Total<K, V, R> namesake = old.child(index);
      // Only the nodes above and below the namesake could have moved here, and neither fits.
      boolean cannotHaveMoved =
          oneChildDiffers && namesake.node.size() <= child.size() && child.size() < old.node.size();
      return cannotHaveMoved || namesake.node == child ? namesake : bestOf(namesake, child);
    }

    /** Splices in each gap that is finished, until a gap has a child left. Null if none has. */
    private @Nullable Tree<K, V> nextChild() {
      for (; gapsDone < gaps.size(); gapsDone++) {
        Gap gap = gaps.get(gapsDone);
        if (gap.afterFrom() + inGap.size() < gap.afterTo()) {
          return node.childAt(gap.afterFrom() + inGap.size());
        }
        // Earlier gaps are spliced already, so this one starts at its later position.
        int to = gap.afterFrom() + gap.beforeTo() - gap.beforeFrom();
        Totals<K, V, R> totals = tally.totals;
        below = totals.splice(below, gap.afterFrom(), to, totals.of(inGap, 0, inGap.size()));
        inGap = List.of();
      }
      return null;
    }

    @Override
    public void accept(Total<K, V, R> child) {
      inGap = SmallLists.with(inGap, child);
    }

    @Override
    public Total<K, V, R> finish() {
      return tally.total(node, below);
    }
  }
}
