package dev.coppice.internal.totals;

import dev.coppice.Tree;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import dev.coppice.internal.totals.Totals.Total;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The totals of subtrees that left their path, in case they turn up at another. They are known by
 * their container of children, which a move or a rename keeps, and a leaf by itself. A wide one is
 * also known by a few of its children, in case it was edited too.
 *
 * <p>Invariant: a subtree that left its path is known, or lies in one that is unopened, or lies in
 * one that only changed its key. Unopened subtrees are opened largest first, and only while they
 * could hold the node that is wanted. So if {@code r(a(b(c)), d(e))} becomes {@code r(b(c), d(e))},
 * the new root, of size 5, opens nothing, and {@code b}, of size 2, opens {@code a}.
 */
final class DetachedTotals<K, V extends @Nullable Object, R extends @Nullable Object> {
  /** Bounds the search inside removed subtrees to a multiple of the work that it may save. */
  private static final int STEPS_PER_MISS = 16;

  /** A node with no more children than this is simply read. */
  private static final int NARROW = 16;

  private record Versions<K, V extends @Nullable Object, R extends @Nullable Object>(
      Total<K, V, R> old, Tree<K, V> node) {}

  private record Unopened<K, V extends @Nullable Object, R extends @Nullable Object>(
      int size, Iterator<Total<K, V, R>> children) {}

  private final IdentityHashMap<Object, Total<K, V, R>> byContent = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Total<K, V, R>> byChild = new IdentityHashMap<>(2);
  private final Queue<Unopened<K, V, R>> unopened =
      new PriorityQueue<>((one, other) -> Integer.compare(other.size, one.size));

  /** Whether it knows leaves too, and searches without a bound. */
  private final boolean findsEveryMove;

  private long steps;
  private long probes;

  DetachedTotals(Total<K, V, R> oldRoot, Tree<K, V> newRoot, boolean findsEveryMove) {
    this.findsEveryMove = findsEveryMove;
    Deque<Versions<K, V, R>> pending = new ArrayDeque<>();
    remember(oldRoot);
    pending.add(new Versions<>(oldRoot, newRoot));
    while (!pending.isEmpty()) {
      compareChildren(pending.remove(), pending);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
  private void compareChildren(Versions<K, V, R> parent, Deque<Versions<K, V, R>> pending) {
    Children<Tree<K, V>> before = Children.ofView(parent.old.node.children());
    Children<Tree<K, V>> after = Children.ofView(parent.node.children());
    List<Gap> gaps = Gap.between(before, after);
    Set<Object> rekeyed = contentsUnderAnotherKey(before, after, gaps);
    for (Gap gap : gaps) {
      for (Cursor<Tree<K, V>> cursor = gap.before(before); cursor.hasNext(); ) {
        Tree<K, V> child = cursor.next();
        Tree<K, V> namesake = after.find(child.key());
        if (namesake == child || (child.isLeaf() && !findsEveryMove)) {
          continue;
        }
        Total<K, V, R> total = parent.old.child(cursor.index());
        if (child.isLeaf() || rekeyed.contains(content(child))) {
          remember(total);
        } else if (namesake == null || namesake.isLeaf()) {
          add(total);
        } else {
          remember(total);
          pending.add(new Versions<>(total, namesake));
        }
      }
    }
  }

  /** The contents of the later branches that the earlier node did not have under the same key. */
  @SuppressWarnings("ReferenceEquality") // Contents go by instance.
  private Set<Object> contentsUnderAnotherKey(
      Children<Tree<K, V>> before, Children<Tree<K, V>> after, List<Gap> gaps) {
    Set<Object> contents = Collections.newSetFromMap(new IdentityHashMap<>(2));
    for (Gap gap : gaps) {
      for (Cursor<Tree<K, V>> cursor = gap.after(after); cursor.hasNext(); ) {
        Tree<K, V> child = cursor.next();
        if (!child.isLeaf() && before.find(child.key()) != child) {
          contents.add(content(child));
        }
      }
    }
    return contents;
  }

  private static Object content(Tree<?, ?> node) {
    return node.isLeaf() ? node : Children.ofView(node.children());
  }

  private void add(Total<K, V, R> total) {
    if (!total.node.isLeaf()) {
      remember(total);
      unopened.add(new Unopened<>(total.node.size(), total.children().iterator()));
    } else if (findsEveryMove) {
      remember(total);
    }
  }

  /** The children are those at 0, 1, 3, 7 and so on, so a few edits leave one near the front. */
  private void remember(Total<K, V, R> total) {
    Tree<K, V> node = total.node;
    byContent.put(content(node), total);
    if (node.childCount() > NARROW) {
      for (int i = 0; i < node.childCount(); i = 2 * i + 1) {
        byChild.put(node.childAt(i), total);
      }
    }
  }

  /**
   * An old total with this node's children, or of this very leaf. It may lie inside a removed
   * subtree, as after an unwrap; {@code misses} is the number of new nodes met so far, which pays
   * for that search.
   */
  @Nullable Total<K, V, R> withSameChildren(Tree<K, V> node, int misses) {
    if (node.isLeaf() && !findsEveryMove) {
      return null;
    }
    return find(byContent, content(node), node.size(), findsEveryMove ? Integer.MAX_VALUE : misses);
  }

  /** Like {@link #withSameChildren}, but a wide node makes do with some of its children. */
  @Nullable Total<K, V, R> withChildrenOf(Tree<K, V> node, int misses) {
    Total<K, V, R> found = withSameChildren(node, misses);
    if (node.childCount() > NARROW) {
      for (int i = 0; found == null && i < node.childCount(); i++) {
        probes++;
        found = find(byChild, node.childAt(i), node.childAt(i).size(), misses + probes);
      }
    }
    // Comparing with a much wider node would cost more than it saves.
    return found != null && found.node.childCount() <= 2L * node.childCount() ? found : null;
  }

  private @Nullable Total<K, V, R> find(
      IdentityHashMap<Object, Total<K, V, R>> known, Object part, int size, long misses) {
    while (steps < STEPS_PER_MISS * misses
        && !unopened.isEmpty()
        && unopened.element().size > size
        && !known.containsKey(part)) {
      steps++;
      Iterator<Total<K, V, R>> children = unopened.element().children;
      if (children.hasNext()) {
        add(children.next());
      } else {
        unopened.remove();
      }
    }
    return known.get(part);
  }
}
