package dev.coppice.internal.totals;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import dev.coppice.internal.totals.Totals.Sum;
import dev.coppice.internal.totals.Totals.Total;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Totals a tree, and reuses what it can of the totals of another version. */
public final class TotalsUpdate<K, V extends @Nullable Object, R extends @Nullable Object> {
  private final Tally<K, V, R> tally;
  private final @Nullable Total<K, V, R> oldRoot;
  private final Tree<K, V> newRoot;

  /** Gathered when the first new branch turns up. */
  private @Nullable DetachedTotals<K, V, R> detached;

  private int misses;

  public TotalsUpdate(Tally<K, V, R> tally, @Nullable Total<K, V, R> oldRoot, Tree<K, V> newRoot) {
    this.tally = tally;
    this.oldRoot = oldRoot;
    this.newRoot = newRoot;
  }

  public Total<K, V, R> run() {
    return Descent.run(new Node(oldRoot, newRoot));
  }

  private @Nullable Total<K, V, R> searchDetached(Tree<K, V> node) {
    misses++;
    if (oldRoot == null || node.isLeaf()) {
      return null;
    }
    if (detached == null) {
      detached = new DetachedTotals<>(oldRoot, newRoot);
    }
    return detached.withChildrenOf(node, misses);
  }

  /** Goes through the gaps between the old and the new children, and splices each in. */
  private final class Node implements Descent<Total<K, V, R>> {
    private final @Nullable Total<K, V, R> old;
    private final Tree<K, V> node;
    private final Iterator<Gap> gaps;
    private final List<Total<K, V, R>> inGap = new ArrayList<>(0);
    private @Nullable Gap gap;
    private Cursor<Tree<K, V>> cursor = new Cursor<>(Children.empty());
    private @Nullable Sum<K, V, R> below;

    Node(@Nullable Total<K, V, R> old, Tree<K, V> node) {
      this.old = old;
      this.node = node;
      below = old == null ? null : old.below();
      Children<Tree<K, V>> before =
          old == null ? Children.empty() : Children.ofView(old.node.children());
      gaps = Gap.between(before, Children.ofView(node.children())).iterator();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
    public @Nullable Descent<Total<K, V, R>> next() {
      while (advanceToChild()) {
        Tree<K, V> child = cursor.next();
        Total<K, V, R> earlier = findEarlier(child);
        if (earlier == null || earlier.node != child) {
          return new Node(earlier, child);
        }
        inGap.add(earlier);
      }
      return null;
    }

    /** The old total under the child's key, or else one that has left another path. */
    private @Nullable Total<K, V, R> findEarlier(Tree<K, V> child) {
      if (old != null) {
        int index = old.node.indexOf(child.key());
        if (index >= 0) {
          return old.child(index);
        }
      }
      return searchDetached(child);
    }

    /** Splices in each gap that is finished, until a gap has a child left. False if none has. */
    private boolean advanceToChild() {
      while (!cursor.hasNext()) {
        if (gap != null) {
          // Earlier gaps are spliced already, so this one starts at its later position.
          int to = gap.afterFrom() + gap.beforeTo() - gap.beforeFrom();
          Totals<K, V, R> totals = tally.totals();
          below = totals.splice(below, gap.afterFrom(), to, totals.of(inGap, 0, inGap.size()));
          inGap.clear();
        }
        if (!gaps.hasNext()) {
          return false;
        }
        gap = gaps.next();
        cursor = gap.after(Children.ofView(node.children()));
      }
      return true;
    }

    @Override
    public void accept(Total<K, V, R> child) {
      inGap.add(child);
    }

    @Override
    public Total<K, V, R> finish() {
      return tally.totals().total(node, tally.measure().apply(node), below);
    }
  }
}
