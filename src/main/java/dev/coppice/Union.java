package dev.coppice;

import static dev.coppice.internal.DocumentBranches.isListWithoutIds;
import static dev.coppice.internal.DocumentBranches.isMap;

import dev.coppice.internal.Descent;
import dev.coppice.internal.DocumentKind;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import java.util.Iterator;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The two-way merge of a node of ours with its namesake of theirs. */
final class Union<K, V extends @Nullable Object> extends Frame<K> implements Descent<Tree<K, V>> {
  /** Null if our values win, in which case children that both sides share need no look. */
  private final @Nullable BinaryOperator<V> resolve;

  private final Children<Tree<K, V>> theirs;
  private final Iterator<Gap> stretches;
  private Cursor<Tree<K, V>> cursor = new Cursor<>(Children.empty());
  private Tree<K, V> merged;
  private long place;

  /** Whether this node lies in two lists that are known to be equal. */
  private final boolean isInEqualLists;

  private Union(
      @Nullable Union<K, V> parent,
      Tree<K, V> ours,
      Tree<K, V> other,
      @Nullable BinaryOperator<V> resolve) {
    super(parent, ours.key());
    this.resolve = resolve;
    theirs = other.children;
    isInEqualLists = (parent != null && parent.isInEqualLists) || areEqualLists(ours, other);
    if (resolve == null) {
      merged = ours;
      stretches = Gap.between(ours.children, theirs).iterator();
    } else {
      merged = ours.withValue(resolve.apply(ours.value(), other.value()));
      stretches = List.of(new Gap(0, ours.childCount(), 0, theirs.count())).iterator();
    }
  }

  static <K, V extends @Nullable Object> Tree<K, V> of(
      Tree<K, V> ours, Tree<K, V> theirs, @Nullable BinaryOperator<V> resolve) {
    if (!ChildEdits.haveOneKey(ours, theirs)) {
      throw Refusals.unlikeRoots(ours.key(), theirs.key());
    }
    return Descent.run(new Union<>(null, ours, theirs, resolve));
  }

  /** Refuses a document's branches whose keys do not mean the same. */
  private boolean areEqualLists(Tree<K, V> ours, Tree<K, V> other) {
    V one = ours.value();
    V two = other.value();
    if (!(one instanceof DocumentKind && two instanceof DocumentKind)) {
      return false;
    }
    boolean hasPositions = isListWithoutIds(one) || isListWithoutIds(two);
    if (isMap(one) != isMap(two) || (hasPositions && !ours.equals(other))) {
      throw Refusals.blendsLists(path());
    }
    return hasPositions;
  }

  @Override
  public @Nullable Descent<Tree<K, V>> next() {
    while (hasNextOfTheirs()) {
      Tree<K, V> child = cursor.next();
      place = merged.children.placeOf(child.key());
      if (place != Children.ABSENT) {
        return new Union<>(this, merged.children.at(place), child, resolve);
      }
      merged = ChildEdits.insert(this::path, merged, merged.childCount(), child, merged.size());
    }
    return null;
  }

  private boolean hasNextOfTheirs() {
    while (!cursor.hasNext() && stretches.hasNext()) {
      cursor = stretches.next().after(theirs);
    }
    return cursor.hasNext();
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void accept(Tree<K, V> child) {
    Tree<K, V> old = merged.children.at(place);
    if (child != old) {
      ChildEdits.checkSize(this::path, merged.size(), child.size() - old.size());
      merged = ChildEdits.replace(merged, place, old, child);
    }
  }

  @Override
  public Tree<K, V> finish() {
    return merged;
  }
}
