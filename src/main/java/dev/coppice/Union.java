package dev.coppice;

import static dev.coppice.internal.DocumentBranches.isBranch;
import static dev.coppice.internal.DocumentBranches.isListWithoutIds;
import static dev.coppice.internal.DocumentBranches.isMap;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.BatchEdit;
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

  private final Children<Tree<K, V>> own;
  private final Children<Tree<K, V>> theirs;
  private final Iterator<Gap> stretches;
  private @Nullable Cursor<Tree<K, V>> cursor;
  private final Tree<K, V> ours;
  private final V value;
  private final BatchEdit<Tree<K, V>> merged;
  private int size;

  /** Where our child is that is being merged. */
  private long place;

  /** Whether the keys below this node are known to mean the same, as in two equal lists. */
  private boolean keysAgree;

  private Union(
      @Nullable Union<K, V> parent,
      Tree<K, V> ours,
      Tree<K, V> other,
      @Nullable BinaryOperator<V> resolve,
      boolean keysAgree) {
    super(parent, ours.key());
    this.resolve = resolve;
    own = ours.children;
    theirs = other.children;
    this.keysAgree = keysAgree || areEqualLists(ours, other);
    // Below, only their unshared children are read, and they may have none.
    if (!this.keysAgree && !ours.isLeaf()) {
      checkIfUnkeyed(ours.childAt(0));
    }
    this.ours = ours;
    value = valueOf(ours, other);
    merged = new BatchEdit<>(own);
    size = ours.size();
    stretches =
        (resolve == null
                ? Gap.between(own, theirs)
                : List.of(new Gap(0, own.count(), 0, theirs.count())))
            .iterator();
  }

  static <K, V extends @Nullable Object> Tree<K, V> of(
      Tree<K, V> ours, Tree<K, V> theirs, @Nullable BinaryOperator<V> resolve) {
    if (!ChildEdits.haveOneKey(ours, theirs)) {
      throw Refusals.unlikeRoots(ours.key(), theirs.key());
    }
    return Descent.run(new Union<>(null, ours, theirs, resolve, false));
  }

  /** The paths of two trees with one root key, for a caller who pairs nodes by path on purpose. */
  static <K, V extends @Nullable Object> Tree<K, V> ofPaths(Tree<K, V> ours, Tree<K, V> theirs) {
    return Descent.run(new Union<>(null, ours, theirs, null, true));
  }

  /** Refuses a document's branches whose keys do not mean the same. */
  private boolean areEqualLists(Tree<K, V> ours, Tree<K, V> other) {
    V one = ours.value();
    V two = other.value();
    if (!isBranch(one) || !isBranch(two)) {
      return false;
    }
    boolean hasPositions = isListWithoutIds(one) || isListWithoutIds(two);
    if (isMap(one) != isMap(two) || (hasPositions && !ours.equals(other))) {
      throw Refusals.blendsLists(path());
    }
    return hasPositions;
  }

  /** Refuses two lists of unkeyed children that differ. Beside a leaf, no numbers are compared. */
  private void checkIfUnkeyed(Tree<K, V> child) {
    if (keysAgree || !(child.key() instanceof Ordinal) || own.count() == 0 || theirs.count() == 0) {
      return;
    }
    if (!child.with(own).equals(child.with(theirs))) {
      throw Refusals.blendsUnkeyed(path());
    }
    keysAgree = true;
  }

  private V valueOf(Tree<K, V> our, Tree<K, V> their) {
    return resolve == null ? our.value() : resolve.apply(our.value(), their.value());
  }

  @Override
  public @Nullable Descent<Tree<K, V>> next() {
    for (Tree<K, V> child = nextOfTheirs(); child != null; child = nextOfTheirs()) {
      checkIfUnkeyed(child);
      place = own.placeOf(child.key());
      if (place == Children.ABSENT) {
        grow(child.size());
        merged.append(child);
        continue;
      }
      Tree<K, V> namesake = own.at(place);
      if (!namesake.isLeaf() || !child.isLeaf() || isBranch(child.value())) {
        return new Union<>(this, namesake, child, resolve, keysAgree);
      }
      accept(namesake.withValue(valueOf(namesake, child)));
    }
    return null;
  }

  private @Nullable Tree<K, V> nextOfTheirs() {
    while (cursor == null || !cursor.hasNext()) {
      if (!stretches.hasNext()) {
        return null;
      }
      cursor = stretches.next().after(theirs);
    }
    return cursor.next();
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void accept(Tree<K, V> child) {
    Tree<K, V> old = own.at(place);
    if (child != old) {
      grow(child.size() - old.size());
      merged.set(own.indexAt(place), child);
    }
  }

  private void grow(int nodes) {
    ChildEdits.checkSize(this::path, size, nodes);
    size += nodes;
  }

  @Override
  public Tree<K, V> finish() {
    return ours.with(merged.result()).withValue(value);
  }
}
