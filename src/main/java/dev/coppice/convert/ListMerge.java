package dev.coppice.convert;

import static dev.coppice.convert.Alignment.NONE;
import static dev.coppice.convert.ListIds.spareKey;

import dev.coppice.Tree;
import dev.coppice.convert.ListIds.ItemId;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.MergePlan;
import io.vavr.Lazy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans the merge of a list whose keys do not say which item is which, as diff3 merges lines.
 *
 * <p>Invariant: an item that both sides still have is <em>kept</em>, and its three versions merge
 * as any node's do. Each stretch between two kept items is taken whole from the side that changed
 * it. If a stretch cannot be settled, or an item would be lost, doubled or brought back, the whole
 * list is one conflict, so that no mix of choices can double or lose an item either.
 *
 * <pre>
 * base       a  {u: 1, v: 1}  d
 * ours    z  a  {u: 1, v: 2}  d
 * theirs     a  {u: 1, v: 1, w: 3}
 * merged  z  a  {u: 1, v: 2, w: 3}
 * </pre>
 */
final class ListMerge {
  private final List<Tree<String, @Nullable Object>> children = new ArrayList<>();

  /** How often the stretches hold each item: in the base, ours, theirs and the merge. */
  private final Map<Object, int[]> counts = new HashMap<>();

  private final ListIds ids;
  private final Tree<String, @Nullable Object> list;
  private final @Nullable ItemId baseId;

  ListMerge(Tree<String, @Nullable Object> base, ListIds ids) {
    this.ids = ids;
    list = base;
    baseId = ids.firstThatFits(base.children());
  }

  MergePlan<String, @Nullable Object> plan(
      Delta<String, @Nullable Object> ourList,
      Delta<String, @Nullable Object> theirList,
      MatchingData matching) {
    List<ListItem> base = ListItem.allOf(list.children(), ids, matching);
    ItemPairing ours =
        new ItemPairing(base, ListItem.allOf(ourList.after.children(), ids, matching));
    ItemPairing theirs =
        new ItemPairing(base, ListItem.allOf(theirList.after.children(), ids, matching));
    ours.pairSimilar(theirs.disturbed, this::similarity);
    theirs.pairSimilar(ours.disturbed, this::similarity);
    UnaryOperator<Tree<String, @Nullable Object>> rekey = ids::rekeyed;
    MergePlan.Aligned<String, @Nullable Object> plan =
        new MergePlan.Aligned<String, @Nullable Object>(children, new ArrayList<>(), rekey);
    boolean clear = true;
    for (int i = 0, from = 0; i <= base.size(); i++) {
      if (ours.positionOf(i) == NONE && theirs.positionOf(i) == NONE) {
        // One side may have moved and edited what the other removed, or moved elsewhere.
        clear &= !ours.doubtful.get(i) && !theirs.doubtful.get(i);
      } else if (ours.positionOf(i) != NONE && theirs.positionOf(i) != NONE) {
        clear &= settle(base.subList(from, i), ours.stretch(from, i), theirs.stretch(from, i));
        if (i < base.size()) {
          plan.keep(
              ourList.ofChild(i, ours.positionOf(i), matching),
              theirList.ofChild(i, theirs.positionOf(i), matching));
        }
        from = i + 1;
      }
    }
    var repeats = Lazy.of(() -> base.stream().map(this::identity).distinct().count() < base.size());
    clear &=
        counts.values().stream()
            .allMatch(n -> addsUp(n[1] - n[0], n[2] - n[0], n[3] - n[0], repeats));
    return clear ? plan : new MergePlan.Whole<>();
  }

  /** If the base had ids, no edit is carried to an item with another one. */
  private double similarity(ListItem old, ListItem now) {
    if (baseId != null && !ids.heldBy(now.node()).containsValue(baseId.keyOf(old.node()))) {
      return 0;
    }
    return old.similarity(now);
  }

  /** Settles the stretch between two kept items, and says whether it could. */
  private boolean settle(List<ListItem> old, List<ListItem> ours, List<ListItem> theirs) {
    boolean oneChange = ours.equals(old) || theirs.equals(old) || ours.equals(theirs);
    List<ListItem> merged = !oneChange ? List.of() : ours.equals(old) ? theirs : ours;
    merged.forEach(item -> children.add(item.node().withKey(spareKey(list, children.size()))));
    List<List<ListItem>> versions = List.of(old, ours, theirs, merged);
    for (int version = 0; version < versions.size(); version++) {
      for (ListItem item : versions.get(version)) {
        counts.computeIfAbsent(identity(item), unused -> new int[4])[version]++;
      }
    }
    // Removals alone do not get in each other's way, and together they leave nothing here.
    return oneChange
        || Stream.concat(ours.stream(), theirs.stream()).allMatch(new HashSet<>(old)::remove);
  }

  /** An item's first id, or else its content. */
  private Object identity(ListItem item) {
    for (ItemId id : ids.all()) {
      String key = id.keyOf(item.node());
      if (key != null) {
        return ids.qualified(id, key);
      }
    }
    return item;
  }

  /**
   * Whether the merge gains an item as often as the sides did. If ours moves it and theirs removes
   * it, each stretch alone is clear, but the gains are 0, -1 and 0. What both sides gained, or both
   * lost, counts once, though in a list that repeats items it may count twice.
   */
  private static boolean addsUp(int ours, int theirs, int merged, Lazy<Boolean> repeats) {
    int once = Math.max(0, Math.max(ours, theirs)) + Math.min(0, Math.min(ours, theirs));
    return merged == once || (merged == ours + theirs && repeats.get());
  }
}
