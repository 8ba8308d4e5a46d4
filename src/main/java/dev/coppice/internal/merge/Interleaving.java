package dev.coppice.internal.merge;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds positions for new children. A merged node starts from the children of the <em>leading</em>
 * side, whose order holds, and takes in those of the <em>following</em> side.
 *
 * @param following the following side's version of the node
 * @param positions where a child of that version, given by its key, is in a merged node, or -1
 * @param isLeadingsOwn whether only the leading side inserted the merged child with a key
 * @param followsRemoved whether the leading side has that child behind one that the other removed
 * @param leadingFirst whether those come first, where both sides inserted at one spot
 */
public record Interleaving<K, V extends @Nullable Object>(
    Tree<K, V> following,
    ToIntBiFunction<Tree<K, V>, K> positions,
    Predicate<K> isLeadingsOwn,
    Predicate<K> followsRemoved,
    boolean leadingFirst) {

  /** Inserts children, which are given by their position on the following side. */
  public Tree<K, V> insert(Tree<K, V> parent, SortedMap<Integer, Tree<K, V>> insertions) {
    Tree<K, V> merged = parent;
    int remaining = insertions.size();
    int position = 0;
    for (Map.Entry<Integer, Tree<K, V>> insertion : insertions.entrySet()) {
      int index = insertion.getKey();
      boolean continuesRun = insertions.containsKey(index - 1);
      if (!continuesRun) {
        position = startOfRun(merged, index, remaining);
      }
      merged = merged.insert(KeyPath.root(), position, insertion.getValue());
      position++;
      remaining--;
    }
    return merged;
  }

  /** Where a run of insertions goes. {@code remaining} counts those from this index on. */
  private int startOfRun(Tree<K, V> merged, int index, int remaining) {
    boolean appended = index > 0 && index + remaining == following.childCount();
    int position =
        appended
            ? beforeLeadingAppends(merged)
            : behindPredecessor(merged, following, index, positions);
    boolean isBehindRemoved =
        index > 0 && positions.applyAsInt(merged, following.childAt(index - 1).key()) < 0;
    if (position < merged.childCount()
        && goesFirst(merged.childAt(position).key(), isBehindRemoved)) {
      while (position < merged.childCount() && leadingInserted(merged, position)) {
        position++;
      }
    }
    return position;
  }

  /**
   * Two insertions may meet only because the children between them were removed. If one side makes
   * {@code xb} of {@code ab}, and the other {@code ay}, it is y that stood behind a removed child,
   * so the order is {@code xy}.
   */
  private boolean goesFirst(K leadings, boolean runIsLate) {
    return followsRemoved.test(leadings) == runIsLate ? leadingFirst : runIsLate;
  }

  private int beforeLeadingAppends(Tree<K, V> merged) {
    int position = merged.childCount();
    while (position > 0 && leadingInserted(merged, position - 1)) {
      position--;
    }
    return position;
  }

  private boolean leadingInserted(Tree<K, V> merged, int position) {
    return isLeadingsOwn.test(merged.childAt(position).key());
  }

  /** The position behind the nearest of the children that {@code version} has before an index. */
  public static <K, V extends @Nullable Object> int behindPredecessor(
      Tree<K, V> merged, Tree<K, V> version, int index, ToIntBiFunction<Tree<K, V>, K> positions) {
    for (int i = index - 1; i >= 0; i--) {
      int found = positions.applyAsInt(merged, version.childAt(i).key());
      if (found >= 0) {
        return found + 1;
      }
    }
    return 0;
  }
}
