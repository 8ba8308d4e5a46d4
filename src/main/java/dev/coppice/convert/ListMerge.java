package dev.coppice.convert;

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

  /** How many more copies of an item the stretches of each version hold than those of the base. */
  private static final class Gains {
    int ours;
    int theirs;
    int merged;

    void noteInBase() {
      ours--;
      theirs--;
      merged--;
    }

    /**
     * Whether the merge gains the item as often as the sides did. If ours moves it and theirs
     * removes it, each stretch alone is clear, but the gains are 0, -1 and 0. What both sides
     * gained, or both lost, counts once, though in a list that repeats items it may count twice.
     */
    boolean addUp(Lazy<Boolean> baseRepeats) {
      int once = Math.max(0, Math.max(ours, theirs)) + Math.min(0, Math.min(ours, theirs));
      return merged == once || (merged == ours + theirs && baseRepeats.get());
    }
  }

  /** By the items' {@link #identity}. */
  private final Map<Object, Gains> gains = new HashMap<>();

  private final ListIds ids;
  private final Tree<String, @Nullable Object> list;
  private final @Nullable ItemId baseId;

  /** False once a part of the list could not be settled. */
  private boolean isClear = true;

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
    int from = 0;
    for (int i = 0; i < base.size(); i++) {
      if (ours.keeps(i) && theirs.keeps(i)) {
        takeStretch(base.subList(from, i), ours.stretch(from, i), theirs.stretch(from, i));
        plan.keep(
            ourList.ofChild(i, ours.positionOf(i), matching),
            theirList.ofChild(i, theirs.positionOf(i), matching));
        from = i + 1;
      } else if (!ours.keeps(i) && !theirs.keeps(i)) {
        // One side may have moved and edited what the other removed, or moved elsewhere.
        isClear &= !ours.doubtful.get(i) && !theirs.doubtful.get(i);
      }
    }
    int end = base.size();
    takeStretch(base.subList(from, end), ours.stretch(from, end), theirs.stretch(from, end));
    var repeats = Lazy.of(() -> base.stream().map(this::identity).distinct().count() < base.size());
    if (isClear && gains.values().stream().allMatch(each -> each.addUp(repeats))) {
      return plan;
    }
    return new MergePlan.Whole<>();
  }

  /** If the base had ids, no edit is carried to an item with another one. */
  private double similarity(ListItem old, ListItem now) {
    if (baseId != null && !ids.heldBy(now.node()).containsValue(baseId.keyOf(old.node()))) {
      return 0;
    }
    return old.similarity(now);
  }

  /** Takes the stretch between two kept items from the side that changed it. */
  private void takeStretch(List<ListItem> old, List<ListItem> ours, List<ListItem> theirs) {
    List<ListItem> merged;
    if (ours.equals(old)) {
      merged = theirs;
    } else if (theirs.equals(old) || ours.equals(theirs)) {
      merged = ours;
    } else {
      // Removals alone do not get in each other's way, and together they leave nothing here.
      merged = List.of();
      isClear &= Stream.concat(ours.stream(), theirs.stream()).allMatch(new HashSet<>(old)::remove);
    }
    merged.forEach(item -> children.add(item.node().withKey(spareKey(list, children.size()))));
    old.forEach(item -> gainsOf(item).noteInBase());
    ours.forEach(item -> gainsOf(item).ours++);
    theirs.forEach(item -> gainsOf(item).theirs++);
    merged.forEach(item -> gainsOf(item).merged++);
  }

  private Gains gainsOf(ListItem item) {
    return gains.computeIfAbsent(identity(item), unused -> new Gains());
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
}
