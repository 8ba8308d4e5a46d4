package dev.coppice.convert;

import static dev.coppice.convert.Alignment.NONE;

import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.convert.ListIds.ItemId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says which item of a list each item of its next version was, for a rebase. A merge can give up
 * and report a conflict, so {@link ItemPairing} makes only the safest pairs. Undo has to go on, so
 * this class also follows moves and replacements, and says where it is in doubt.
 *
 * <p>Invariant: two different maps or lists are paired without doubt only by an id, or if each
 * resembles the other more than any other changed item does. Pairs are made in this order: by id,
 * by equal content, by resemblance, and by taking another's place. The unpaired items behind one
 * pair form a <em>stretch</em>.
 *
 * <pre>
 * earlier    a  b  {u: 1, v: 1}  c  d  f
 * later      b  {u: 1, v: 2}  c  e  f  a      a moved, the map was edited, and e replaced d
 * </pre>
 */
final class ItemSuccession {
  /** An earlier item's content, in the stretch behind the earlier item at a position. */
  private record InStretch(int stretch, ListItem item) {}

  private final NamedItems earlier;
  private final NamedItems later;
  private final int[] predecessors;
  private final BitSet pairedEarlier = new BitSet();
  private final BitSet settledLater = new BitSet();
  private final BitSet doubtful = new BitSet();
  private final BitSet newScalars = new BitSet();

  /** The maps and lists that have no counterpart with their id or their content. */
  private List<Integer> changedEarlier = List.of();

  private List<Integer> changedLater = List.of();

  ItemSuccession(NamedItems earlier, NamedItems later) {
    this.earlier = earlier;
    this.later = later;
    predecessors = new int[later.size()];
    Arrays.fill(predecessors, NONE);
    ItemId id = sharedId();
    if (id != null) {
      pairByName(id, List.of());
      return;
    }
    for (ItemId each : earlier.ids.all()) {
      pairByName(each, earlier.ids.preferredTo(each).all());
    }
    pairEqualItems();
    changedEarlier = unpairedEarlier().stream().filter(i -> isBranch(earlier.node(i))).toList();
    changedLater = unpairedLater().stream().filter(j -> isBranch(later.node(j))).toList();
    pairSimilarItems();
  }

  /** The earlier position of a later item, or {@link Alignment#NONE}. */
  int predecessorOf(int index) {
    return predecessors[index];
  }

  boolean isDoubtful(int index) {
    return doubtful.get(index);
  }

  /** Whether a later item is a scalar that took the place of another item. */
  boolean isNewScalar(int index) {
    return newScalars.get(index);
  }

  List<Integer> unpairedEarlier() {
    return IntStream.range(0, earlier.size()).filter(i -> !pairedEarlier.get(i)).boxed().toList();
  }

  List<Integer> unpairedLater() {
    return IntStream.range(0, later.size()).filter(j -> !settledLater.get(j)).boxed().toList();
  }

  /** Keeps a later item out of all further pairs. */
  void setAside(int index) {
    settledLater.set(index);
  }

  private void pair(int i, int j) {
    predecessors[j] = i;
    pairedEarlier.set(i);
    settledLater.set(j);
  }

  private @Nullable ItemId sharedId() {
    ItemId id = earlier.keyingId;
    return id != null && id.equals(later.keyingId) ? id : null;
  }

  /** Pairs the items with one name, unless they differ in a preferred id that both have. */
  private void pairByName(ItemId id, List<ItemId> preferred) {
    for (int j : unpairedLater()) {
      String name = later.name(j, id);
      int i = name == null ? NONE : earlier.positionOf(id, name);
      if (i != NONE
          && !pairedEarlier.get(i)
          && preferred.stream().noneMatch(other -> haveDifferent(other, i, j))) {
        pair(i, j);
      }
    }
  }

  private boolean haveDifferent(ItemId id, int i, int j) {
    String old = id.keyOf(earlier.node(i));
    String now = id.keyOf(later.node(j));
    return old != null && now != null && !old.equals(now);
  }

  private void pairEqualItems() {
    pairEqualEnds();
    List<Integer> gone = unpairedEarlier();
    List<Integer> come = unpairedLater();
    if (gone.isEmpty() || come.isEmpty() || gone.size() + come.size() == 2) {
      return;
    }
    int[] matches =
        new Alignment(
                gone.stream().map(earlier::item).toList(), come.stream().map(later::item).toList())
            .matches();
    for (int k = 0; k < matches.length; k++) {
      if (matches[k] != NONE) {
        pair(gone.get(k), come.get(matches[k]));
      }
    }
    // What is left and equal was repeated, or has moved.
    pairEqualWithin(earlierStretches(), laterStretches());
    pairEqualWithin(new int[earlier.size()], new int[later.size()]);
  }

  /** Most steps change one spot, and then no other item has to be hashed. */
  private void pairEqualEnds() {
    Deque<Integer> gone = new ArrayDeque<>(unpairedEarlier());
    Deque<Integer> come = new ArrayDeque<>(unpairedLater());
    while (areEqual(gone.peekFirst(), come.peekFirst())) {
      pair(gone.removeFirst(), come.removeFirst());
    }
    while (areEqual(gone.peekLast(), come.peekLast())) {
      pair(gone.removeLast(), come.removeLast());
    }
  }

  private boolean areEqual(@Nullable Integer i, @Nullable Integer j) {
    return i != null && j != null && earlier.item(i).equals(later.item(j));
  }

  private void pairEqualWithin(int[] earlierStretches, int[] laterStretches) {
    Map<InStretch, Deque<Integer>> waiting = new HashMap<>();
    for (int i : unpairedEarlier()) {
      InStretch key = new InStretch(earlierStretches[i], earlier.item(i));
      waiting.computeIfAbsent(key, unused -> new ArrayDeque<>(1)).add(i);
    }
    for (int j : unpairedLater()) {
      Deque<Integer> equal = waiting.get(new InStretch(laterStretches[j], later.item(j)));
      if (equal != null && !equal.isEmpty()) {
        pair(equal.remove(), j);
      }
    }
  }

  /** An item that seems to have moved as well may be another one, so that pair is doubtful. */
  private void pairSimilarItems() {
    if (!canCompareAll()) {
      return;
    }
    int[] earlierStretches = earlierStretches();
    int[] laterStretches = laterStretches();
    for (int i : changedEarlier) {
      int j = best(changedLater, each -> similarity(i, each));
      if (j != NONE && similarity(i, j) >= ItemPairing.SIMILAR && resembleEachOtherMost(i, j)) {
        pair(i, j);
        doubtful.set(j, earlierStretches[i] != laterStretches[j]);
      }
    }
  }

  /**
   * For two versions that are keyed by ids. Setting an id field leaves the item's key as it was, so
   * here a key does tell more than the data.
   */
  void pairItemsWhoseIdWasSet() {
    Map<String, Integer> byKey = new HashMap<>();
    unpairedEarlier().forEach(i -> byKey.put(earlier.node(i).key(), i));
    for (int j : unpairedLater()) {
      Integer i = byKey.get(later.node(j).key());
      if (i != null && earlier.ids.all().stream().anyMatch(id -> haveDifferent(id, i, j))) {
        pair(i, j);
      }
    }
  }

  /**
   * Pairs two items that differ only in their ids, if no other changed item has that content. One
   * may as well have replaced the other, so the pair is doubtful.
   */
  void pairItemsLoadedWithAnotherId() {
    ItemId id = sharedId();
    if (id == null) {
      return;
    }
    Map<ListItem, Integer> gone = byContentWithoutId(earlier, unpairedEarlier(), id);
    byContentWithoutId(later, unpairedLater(), id)
        .forEach(
            (rest, j) -> {
              int i = gone.getOrDefault(rest, NONE);
              if (i != NONE && j != NONE && !rest.node().isLeaf()) {
                pairInDoubt(i, j);
              }
            });
  }

  /** The position of the item with each content, or {@code NONE} if several have it. */
  private static Map<ListItem, Integer> byContentWithoutId(
      NamedItems items, List<Integer> positions, ItemId id) {
    Map<ListItem, Integer> index = new HashMap<>();
    positions.forEach(i -> index.merge(items.item(i).withoutId(id), i, (one, other) -> NONE));
    return index;
  }

  /**
   * In a stretch that has kept its length, each item is taken for the one that was in its place.
   */
  void pairReplacements() {
    Map<Integer, List<Integer>> gone = byStretch(unpairedEarlier(), earlierStretches());
    Map<Integer, List<Integer>> come = byStretch(unpairedLater(), laterStretches());
    for (Map.Entry<Integer, List<Integer>> stretch : gone.entrySet()) {
      List<Integer> old = stretch.getValue();
      List<Integer> now = come.getOrDefault(stretch.getKey(), List.of());
      if (old.size() == now.size()) {
        for (int k = 0; k < old.size(); k++) {
          pairReplacement(old.get(k), now.get(k));
        }
      } else if (canCompareAll()) {
        pairLookAlikes(old, now);
      }
    }
  }

  /**
   * A step may have rewritten an item and added or removed its neighbour. Without a doubtful pair,
   * undo would put the old version of that item beside the new.
   */
  private void pairLookAlikes(List<Integer> old, List<Integer> now) {
    List<Integer> branches = now.stream().filter(j -> isBranch(later.node(j))).toList();
    for (int i : old) {
      if (isBranch(earlier.node(i))) {
        branches.stream()
            .filter(j -> !settledLater.get(j) && looksAlike(i, j))
            .max(Comparator.comparingDouble(j -> similarity(i, j)))
            .ifPresent(j -> pairInDoubt(i, j));
      }
    }
  }

  private boolean looksAlike(int i, int j) {
    return mayBeOneItem(i, j) && (similarity(i, j) > 0 || haveTheSameFields(i, j));
  }

  private boolean haveTheSameFields(int i, int j) {
    Tree<String, @Nullable Object> old = earlier.node(i);
    Tree<String, @Nullable Object> now = later.node(j);
    return old.value() == Kind.MAP
        && now.value() == Kind.MAP
        && old.childCount() == now.childCount()
        && old.children().stream().map(Tree::key).allMatch(key -> now.indexOf(key) >= 0);
  }

  private void pairInDoubt(int i, int j) {
    pair(i, j);
    doubtful.set(j);
  }

  private void pairReplacement(int i, int j) {
    if (!mayBeOneItem(i, j)) {
      return;
    }
    pair(i, j);
    if (!isBranch(later.node(j))) {
      newScalars.set(j);
    } else if (isBranch(earlier.node(i))) {
      doubtful.set(j, !canCompareAll() || !resembleEachOtherMost(i, j));
    }
  }

  /** If either version has ids, nothing is carried over to an item with another one. */
  private boolean mayBeOneItem(int i, int j) {
    return agreeOn(earlier.keyingId, i, j) && agreeOn(later.keyingId, i, j);
  }

  private boolean agreeOn(@Nullable ItemId id, int i, int j) {
    return id == null || Objects.equals(id.keyOf(earlier.node(i)), id.keyOf(later.node(j)));
  }

  private boolean canCompareAll() {
    return (long) changedEarlier.size() * changedLater.size() <= ItemPairing.MAX_COMPARISONS;
  }

  private boolean resembleEachOtherMost(int i, int j) {
    return best(changedLater, each -> similarity(i, each)) == j
        && best(changedEarlier, each -> similarity(each, j)) == i;
  }

  private double similarity(int i, int j) {
    return mayBeOneItem(i, j) ? earlier.item(i).similarity(later.item(j)) : -1;
  }

  /** The candidate with the highest score, or {@code NONE} if several have it. */
  private static int best(List<Integer> candidates, IntToDoubleFunction score) {
    int best = NONE;
    double highest = -1;
    for (int candidate : candidates) {
      double each = score.applyAsDouble(candidate);
      if (each > highest) {
        best = candidate;
        highest = each;
      } else if (each == highest) {
        best = NONE;
      }
    }
    return best;
  }

  /** For each earlier item, the position of the nearest paired item before it, or -1. */
  private int[] earlierStretches() {
    int[] stretches = new int[earlier.size()];
    int stretch = -1;
    for (int i = 0; i < stretches.length; i++) {
      stretches[i] = stretch;
      if (pairedEarlier.get(i)) {
        stretch = i;
      }
    }
    return stretches;
  }

  /** For each later item, the earlier position of the nearest paired item before it, or -1. */
  private int[] laterStretches() {
    int[] stretches = new int[later.size()];
    int stretch = -1;
    for (int j = 0; j < stretches.length; j++) {
      stretches[j] = stretch;
      if (predecessors[j] != NONE) {
        stretch = predecessors[j];
      }
    }
    return stretches;
  }

  private static Map<Integer, List<Integer>> byStretch(List<Integer> items, int[] stretches) {
    Map<Integer, List<Integer>> groups = new HashMap<>();
    items.forEach(i -> groups.computeIfAbsent(stretches[i], unused -> new ArrayList<>()).add(i));
    return groups;
  }

  private static boolean isBranch(Tree<String, @Nullable Object> node) {
    return node.value() instanceof Kind;
  }
}
