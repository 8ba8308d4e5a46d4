package dev.coppice.internal.diff;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.SmallLists;
import dev.coppice.internal.SmallMaps;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import dev.coppice.internal.children.Lineup;
import dev.coppice.internal.pairing.Alignment;
import dev.coppice.internal.pairing.ItemPairs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes the delta of one node. It matches the children of the two versions by key, looking only
 * where they differ; namesakes with different ids are two nodes. In a tree without keys it matches
 * them by content, and a pair whose numbers differ is a rename.
 */
final class ChildComparison<K, V extends @Nullable Object> implements Descent<Delta<K, V>> {
  private final MatchingData matching;
  private final @Nullable IdPairing<K, V> ids;
  private final @Nullable ItemComparison<K, V> items;
  private final Delta<K, V> delta;

  /** Null while every child keeps its position. */
  private @Nullable List<SiblingRun> kept;

  private List<Delta<K, V>> differing = List.of();

  /** Pairs of versions, earlier then later, that may differ. */
  private List<Tree<K, V>> toCompare = List.of();

  /** The departures of the renamed ones among them, by their index there. */
  private Map<Integer, UnmatchedChild<K, V>> renamed = Map.of();

  private int compared;

  private ChildComparison(
      Tree<K, V> before,
      Tree<K, V> after,
      MatchingData matching,
      @Nullable IdPairing<K, V> ids,
      @Nullable ItemComparison<K, V> items) {
    this.matching = matching;
    this.ids = ids;
    this.items = items;
    delta = new Delta<>(before, after, matching);
  }

  /** Matches the node's children. The descent then compares those that may differ. */
  static <K, V extends @Nullable Object> ChildComparison<K, V> start(
      Tree<K, V> before,
      Tree<K, V> after,
      MatchingData matching,
      @Nullable IdPairing<K, V> ids,
      @Nullable ItemComparison<K, V> items) {
    ChildComparison<K, V> comparison = new ChildComparison<>(before, after, matching, ids, items);
    if (items == null) {
      comparison.matchChildren(
          Children.ofView(before.children()), Children.ofView(after.children()));
    } else {
      comparison.matchItems(items, items.pair(before, after));
    }
    if (comparison.delta.removed.size() > 1) {
      comparison.delta.removed.sort(Comparator.comparingInt(child -> child.index));
    }
    return comparison;
  }

  private void matchItems(ItemComparison<K, V> comparison, ItemPairs<K, V> pairs) {
    List<Integer> goneAt = pairs.turnover.gone();
    List<Integer> comeAt = pairs.turnover.come();
    BitSet paired = new BitSet();
    for (int j = 0; j < comeAt.size(); j++) {
      int i = pairs.predecessorOf(j);
      Tree<K, V> now = pairs.come.get(j);
      if (i == Alignment.NONE) {
        noteArrival(comeAt.get(j), now);
        continue;
      }
      paired.set(i);
      Tree<K, V> old = pairs.gone.get(i);
      if (old.key().equals(now.key()) && comparison.areEqual(old, now)) {
        kept().add(new SiblingRun(goneAt.get(i), comeAt.get(j), 1));
      } else if (old.key().equals(now.key())) {
        matchNamesakes(old, goneAt.get(i), now, comeAt.get(j));
      } else {
        noteRename(comparison, noteDeparture(goneAt.get(i), old), noteArrival(comeAt.get(j), now));
      }
    }
    for (int i = paired.nextClearBit(0); i < goneAt.size(); i = paired.nextClearBit(i + 1)) {
      noteDeparture(goneAt.get(i), pairs.gone.get(i));
    }
    List<SiblingRun> runs = new ArrayList<>(kept());
    runs.addAll(SiblingRun.outside(pairs.turnover, delta.after.childCount()));
    runs.sort(Comparator.comparingInt(SiblingRun::after));
    kept().clear();
    runs.forEach(run -> SiblingRun.append(kept(), run.before(), run.after(), run.length()));
  }

  private void noteRename(
      ItemComparison<K, V> comparison,
      UnmatchedChild<K, V> departure,
      UnmatchedChild<K, V> arrival) {
    departure.linkTwin(arrival);
    if (!comparison.areEqual(departure.subtree, arrival.subtree)) {
      renamed = SmallMaps.with(renamed, toCompare.size(), departure);
      compareLater(departure.subtree, arrival.subtree);
    }
  }

  private void matchChildren(Children<Tree<K, V>> earlier, Children<Tree<K, V>> later) {
    int[] changed = Lineup.changes(earlier, later);
    if (changed == null) {
      matchInGaps(earlier, later);
      return;
    }
    int next = 0;
    for (int position : changed) {
      Tree<K, V> old = earlier.get(position);
      Tree<K, V> now = later.get(position);
      if (!areOneNode(old, position, now, position)) {
        SiblingRun.append(kept(), next, next, position - next);
        next = position + 1;
      }
    }
    if (next > 0) {
      SiblingRun.append(kept(), next, next, earlier.count() - next);
    }
  }

  private List<SiblingRun> kept() {
    if (kept == null) {
      kept = new ArrayList<>(2);
    }
    return kept;
  }

  /** Outside the gaps, both versions have the same instances. */
  private void matchInGaps(Children<Tree<K, V>> earlier, Children<Tree<K, V>> later) {
    int beforeAt = 0;
    int afterAt = 0;
    for (Gap gap : Gap.between(earlier, later)) {
      SiblingRun.append(kept(), beforeAt, afterAt, gap.beforeFrom() - beforeAt);
      int done = matchInStep(gap.before(earlier), gap.after(later));
      beforeAt = gap.beforeTo();
      afterAt = gap.afterTo();
      if (gap.beforeFrom() + done < beforeAt || gap.afterFrom() + done < afterAt) {
        Gap rest = new Gap(gap.beforeFrom() + done, beforeAt, gap.afterFrom() + done, afterAt);
        matchByLookup(rest, earlier, later);
      }
    }
    SiblingRun.append(kept(), beforeAt, afterAt, earlier.count() - beforeAt);
  }

  /** While the keys agree, as they mostly do, none has to be looked up. Counts the pairs. */
  private int matchInStep(Cursor<Tree<K, V>> earlier, Cursor<Tree<K, V>> later) {
    int pairs = 0;
    while (earlier.hasNext() && later.hasNext()) {
      Tree<K, V> old = earlier.next();
      Tree<K, V> now = later.next();
      if (!old.key().equals(now.key())) {
        break;
      }
      matchNamesakes(old, earlier.index(), now, later.index());
      pairs++;
    }
    return pairs;
  }

  private void matchByLookup(Gap gap, Children<Tree<K, V>> earlier, Children<Tree<K, V>> later) {
    for (Cursor<Tree<K, V>> cursor = gap.before(earlier); cursor.hasNext(); ) {
      Tree<K, V> child = cursor.next();
      if (later.placeOf(child.key()) == Children.ABSENT) {
        noteDeparture(cursor.index(), child);
      }
    }
    for (Cursor<Tree<K, V>> cursor = gap.after(later); cursor.hasNext(); ) {
      Tree<K, V> child = cursor.next();
      long place = earlier.placeOf(child.key());
      if (place == Children.ABSENT) {
        noteArrival(cursor.index(), child);
      } else {
        matchNamesakes(earlier.at(place), earlier.indexAt(place), child, cursor.index());
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
  private void matchNamesakes(Tree<K, V> old, int oldIndex, Tree<K, V> now, int index) {
    if (old == now || areOneNode(old, oldIndex, now, index)) {
      SiblingRun.append(kept(), oldIndex, index, 1);
    }
  }

  /** Notes what follows for two namesakes: a comparison or, if their ids differ, no match. */
  private boolean areOneNode(Tree<K, V> old, int oldIndex, Tree<K, V> now, int index) {
    if (ids != null && !ids.tryMatchByKey(old, now)) {
      noteDeparture(oldIndex, old);
      noteArrival(index, now);
      return false;
    }
    boolean areEqualLeaves =
        old.isLeaf() && now.isLeaf() && matching.identicalValues(old.value(), now.value());
    if (!areEqualLeaves) {
      compareLater(old, now);
    }
    return true;
  }

  private void compareLater(Tree<K, V> old, Tree<K, V> now) {
    if (toCompare.isEmpty()) {
      toCompare = new ArrayList<>(2);
    }
    toCompare.add(old);
    toCompare.add(now);
  }

  private UnmatchedChild<K, V> noteDeparture(int index, Tree<K, V> child) {
    if (delta.removed.isEmpty()) {
      delta.removed = new ArrayList<>(1);
    }
    UnmatchedChild<K, V> departure = UnmatchedChild.departure(delta, index, child);
    delta.removed.add(departure);
    return departure;
  }

  private UnmatchedChild<K, V> noteArrival(int index, Tree<K, V> child) {
    if (delta.added.isEmpty()) {
      delta.added = new ArrayList<>(1);
    }
    UnmatchedChild<K, V> arrival = UnmatchedChild.arrival(delta, index, child);
    delta.added.add(arrival);
    return arrival;
  }

  @Override
  public @Nullable Descent<Delta<K, V>> next() {
    while (compared < toCompare.size()) {
      Tree<K, V> old = toCompare.get(compared);
      Tree<K, V> now = toCompare.get(compared + 1);
      compared += 2;
      if (!old.isLeaf() || !now.isLeaf()) {
        return start(old, now, matching, ids, items);
      }
      accept(new Delta<>(old, now, matching));
    }
    return null;
  }

  @Override
  public void accept(Delta<K, V> child) {
    UnmatchedChild<K, V> departure = renamed.isEmpty() ? null : renamed.get(compared - 2);
    if (departure != null) {
      departure.setInside(child);
      requireNonNull(departure.twin).setInside(child);
    } else if (!child.isEmpty()) {
      differing = SmallLists.with(differing, child);
    }
  }

  @Override
  public Delta<K, V> finish() {
    delta.keep(kept, differing);
    return delta;
  }
}
