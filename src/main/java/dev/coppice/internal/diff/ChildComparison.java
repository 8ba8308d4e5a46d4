package dev.coppice.internal.diff;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the delta of one node. It matches the children of the two versions by key, looking only
 * where they differ; namesakes with different ids are two nodes.
 */
final class ChildComparison<K, V extends @Nullable Object> implements Descent<Delta<K, V>> {
  private final MatchingData matching;
  private final @Nullable IdPairing<K, V> ids;
  private final Delta<K, V> delta;
  private final List<SiblingRun> kept = new ArrayList<>(1);
  private final List<Delta<K, V>> differing = new ArrayList<>(0);

  /** Pairs of versions, earlier then later, that may differ. */
  private final List<Tree<K, V>> toCompare = new ArrayList<>(0);

  private int compared;

  ChildComparison(
      Tree<K, V> before, Tree<K, V> after, MatchingData matching, @Nullable IdPairing<K, V> ids) {
    this.matching = matching;
    this.ids = ids;
    delta = new Delta<>(before, after, matching);
    Children<Tree<K, V>> earlier = Children.ofView(before.children());
    Children<Tree<K, V>> later = Children.ofView(after.children());
    int beforeAt = 0;
    int afterAt = 0;
    for (Gap gap : Gap.between(earlier, later)) {
      SiblingRun.append(kept, beforeAt, afterAt, gap.beforeFrom() - beforeAt);
      int done = matchInStep(gap.before(earlier), gap.after(later));
      beforeAt = gap.beforeTo();
      afterAt = gap.afterTo();
      if (gap.beforeFrom() + done < beforeAt || gap.afterFrom() + done < afterAt) {
        Gap rest = new Gap(gap.beforeFrom() + done, beforeAt, gap.afterFrom() + done, afterAt);
        matchByLookup(rest, earlier, later);
      }
    }
    SiblingRun.append(kept, beforeAt, afterAt, earlier.count() - beforeAt);
    if (delta.removed.size() > 1) {
      delta.removed.sort(Comparator.comparingInt(child -> child.index));
    }
  }

  /** While the keys agree, as they mostly do, none has to be looked up. Counts the pairs. */
  private int matchInStep(Cursor<Tree<K, V>> earlier, Cursor<Tree<K, V>> later) {
    int pairs = 0;
    while (earlier.hasNext()
        && later.hasNext()
        && earlier.next().key().equals(later.next().key())) {
      matchNamesakes(earlier.current(), earlier.index(), later.current(), later.index());
      pairs++;
    }
    return pairs;
  }

  private void matchByLookup(Gap gap, Children<Tree<K, V>> earlier, Children<Tree<K, V>> later) {
    for (Cursor<Tree<K, V>> cursor = gap.before(earlier); cursor.hasNext(); ) {
      Tree<K, V> child = cursor.next();
      if (later.placeOf(child.key()) == Children.ABSENT) {
        delta.removed =
            with(delta.removed, new UnmatchedChild<>(delta, false, cursor.index(), child));
      }
    }
    for (Cursor<Tree<K, V>> cursor = gap.after(later); cursor.hasNext(); ) {
      Tree<K, V> child = cursor.next();
      long place = earlier.placeOf(child.key());
      if (place == Children.ABSENT) {
        delta.added = with(delta.added, new UnmatchedChild<>(delta, true, cursor.index(), child));
      } else {
        matchNamesakes(earlier.at(place), earlier.indexAt(place), child, cursor.index());
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
  private void matchNamesakes(Tree<K, V> old, int oldIndex, Tree<K, V> now, int index) {
    if (old != now && ids != null && !ids.areOneNode(old, now)) {
      delta.removed = with(delta.removed, new UnmatchedChild<>(delta, false, oldIndex, old));
      delta.added = with(delta.added, new UnmatchedChild<>(delta, true, index, now));
      return;
    }
    SiblingRun.append(kept, oldIndex, index, 1);
    if (old != now
        && !(old.isLeaf() && now.isLeaf() && matching.identicalValues(old.value(), now.value()))) {
      toCompare.add(old);
      toCompare.add(now);
    }
  }

  private List<UnmatchedChild<K, V>> with(
      List<UnmatchedChild<K, V>> list, UnmatchedChild<K, V> child) {
    List<UnmatchedChild<K, V>> grown = list.isEmpty() ? new ArrayList<>(1) : list;
    grown.add(child);
    return grown;
  }

  @Override
  public @Nullable Descent<Delta<K, V>> next() {
    return compared == toCompare.size()
        ? null
        : new ChildComparison<>(
            toCompare.get(compared++), toCompare.get(compared++), matching, ids);
  }

  @Override
  public void accept(Delta<K, V> child) {
    if (!child.isEmpty()) {
      differing.add(child);
    }
  }

  @Override
  public Delta<K, V> finish() {
    delta.keep(kept, differing);
    return delta;
  }
}
