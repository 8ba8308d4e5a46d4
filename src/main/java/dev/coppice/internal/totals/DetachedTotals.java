package dev.coppice.internal.totals;

import dev.coppice.Tree;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import dev.coppice.internal.totals.Totals.Total;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The totals of subtrees that left their path, in case they turn up at another. They are known by
 * their container of children, which a move or a rename keeps. A wide one is also known by a few of
 * its children, in case it was edited too.
 */
final class DetachedTotals<K, V extends @Nullable Object, R extends @Nullable Object> {
  /** Bounds the search inside removed subtrees to a multiple of the work that it may save. */
  private static final int STEPS_PER_MISS = 16;

  /** A node with no more children than this is simply read. */
  private static final int NARROW = 16;

  private record Versions<K, V extends @Nullable Object, R extends @Nullable Object>(
      Total<K, V, R> old, Tree<K, V> node) {}

  private final IdentityHashMap<Object, Total<K, V, R>> byPart = new IdentityHashMap<>();
  private final Deque<Iterator<Total<K, V, R>>> unopened = new ArrayDeque<>();
  private long steps;
  private long probes;

  @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
  DetachedTotals(Total<K, V, R> oldRoot, Tree<K, V> newRoot) {
    Deque<Versions<K, V, R>> pending = new ArrayDeque<>();
    pending.add(new Versions<>(oldRoot, newRoot));
    while (!pending.isEmpty()) {
      Versions<K, V, R> next = pending.remove();
      Children<Tree<K, V>> before = Children.ofView(next.old.node.children());
      Children<Tree<K, V>> after = Children.ofView(next.node.children());
      remember(next.old);
      for (Gap gap : Gap.between(before, after)) {
        for (Cursor<Tree<K, V>> cursor = gap.before(before); cursor.hasNext(); ) {
          Tree<K, V> child = cursor.next();
          Tree<K, V> namesake = after.find(child.key());
          if (namesake == null) {
            add(next.old.child(cursor.index()));
          } else if (namesake != child) {
            pending.add(new Versions<>(next.old.child(cursor.index()), namesake));
          }
        }
      }
    }
  }

  private void add(Total<K, V, R> total) {
    if (!total.node.isLeaf()) {
      remember(total);
      unopened.add(total.children().iterator());
    }
  }

  /** The children are those at 0, 1, 3, 7 and so on, so a few edits leave one near the front. */
  private void remember(Total<K, V, R> total) {
    Tree<K, V> node = total.node;
    byPart.put(Children.ofView(node.children()), total);
    if (node.childCount() > NARROW) {
      for (int i = 0; i < node.childCount(); i = 2 * i + 1) {
        byPart.put(node.childAt(i), total);
      }
    }
  }

  /**
   * An old total with this node's children, or with some of them. It may lie inside a removed
   * subtree, as after an unwrap; {@code misses} is the number of new nodes met so far, which pays
   * for that search.
   */
  @Nullable Total<K, V, R> withChildrenOf(Tree<K, V> node, int misses) {
    Total<K, V, R> found = find(Children.ofView(node.children()), misses);
    if (node.childCount() > NARROW) {
      for (int i = 0; found == null && i < node.childCount(); i++) {
        probes++;
        found = find(node.childAt(i), misses + probes);
      }
    }
    // Comparing with a much wider node would cost more than it saves.
    return found != null && found.node.childCount() <= 2L * node.childCount() ? found : null;
  }

  private @Nullable Total<K, V, R> find(Object part, long misses) {
    while (steps < STEPS_PER_MISS * misses && !unopened.isEmpty() && !byPart.containsKey(part)) {
      steps++;
      if (unopened.element().hasNext()) {
        add(unopened.element().next());
      } else {
        unopened.remove();
      }
    }
    return byPart.get(part);
  }
}
