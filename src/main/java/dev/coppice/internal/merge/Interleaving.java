package dev.coppice.internal.merge;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.diff.LoneChild;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Finds positions for the following side's new children among those of the leading side. */
record Interleaving<K, V extends @Nullable Object>(
    SideEdits<K, V> leading, SideEdits<K, V> following, boolean leadingFirst) {

  /** Inserts children, which are given by their position on the following side. */
  Tree<K, V> insert(Tree<K, V> parent, SortedMap<Integer, Tree<K, V>> insertions) {
    Tree<K, V> merged = parent;
    int left = insertions.size();
    int previous = -2;
    int position = 0;
    for (Map.Entry<Integer, Tree<K, V>> insertion : insertions.entrySet()) {
      int index = insertion.getKey();
      if (index != previous + 1) {
        boolean appended = index > 0 && index + left == following.delta.after.childCount();
        position = appended ? beforeLeadingAppends(merged) : behindPredecessor(merged, index);
        while (leadingFirst && position < merged.childCount() && isLeadingsOwn(merged, position)) {
          position++;
        }
      }
      merged = merged.insert(KeyPath.root(), position++, insertion.getValue());
      previous = index;
      left--;
    }
    return merged;
  }

  private int beforeLeadingAppends(Tree<K, V> merged) {
    int position = merged.childCount();
    while (position > 0 && isLeadingsOwn(merged, position - 1)) {
      position--;
    }
    return position;
  }

  private int behindPredecessor(Tree<K, V> merged, int index) {
    for (int i = index - 1; i >= 0; i--) {
      K key = following.delta.after.childAt(i).key();
      LoneChild<K, V> gone = leading.removed.get(key);
      LoneChild<K, V> renamed = gone == null ? null : gone.renameTwin();
      int found = merged.indexOf(key);
      if (found < 0 && renamed != null) {
        found = merged.indexOf(renamed.key());
      }
      if (found >= 0) {
        return found + 1;
      }
    }
    return 0;
  }

  /** Whether only the leading side inserted the child at this position. */
  private boolean isLeadingsOwn(Tree<K, V> merged, int position) {
    K key = merged.childAt(position).key();
    LoneChild<K, V> arrival = leading.added.get(key);
    return arrival != null && arrival.renameTwin() == null && !following.added.containsKey(key);
  }

  /** Puts a child that had left back behind the nearest of its former predecessors. */
  static <K, V extends @Nullable Object> Tree<K, V> putBack(
      Tree<K, V> parent, LoneChild<K, V> gone, Tree<K, V> child) {
    int found = -1;
    for (int i = gone.index - 1; i >= 0 && found < 0; i--) {
      found = parent.indexOf(gone.parent.before.childAt(i).key());
    }
    return parent.insert(KeyPath.root(), found + 1, child);
  }
}
