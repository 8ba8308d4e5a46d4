package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.convert.ListIds.ItemId;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.MergePlan;
import dev.coppice.internal.diff.UnmatchedChild;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans the merge of a list whose versions are keyed by one id. It reads only the items that a side
 * touched: any other has the same key and content in all three, whichever id gave that key.
 */
final class IdListMerge {
  private final Delta<String, @Nullable Object> ours;
  private final Delta<String, @Nullable Object> theirs;
  private final ListIds ids;
  private final MatchingData matching;
  private final List<Tree<String, @Nullable Object>> touched;

  /** The ids that may have given the keys. */
  private final List<ItemId> possibleIds;

  IdListMerge(
      Delta<String, @Nullable Object> ours,
      Delta<String, @Nullable Object> theirs,
      ListIds ids,
      MatchingData matching) {
    this.ours = ours;
    this.theirs = theirs;
    this.ids = ids;
    this.matching = matching;
    touched = Stream.of(ours, theirs).flatMap(IdListMerge::touched).toList();
    // An item that was keyed by hand, or whose id was edited, says nothing about its list.
    var telling = touched.stream().filter(this::isKeyedByAnId).toList();
    possibleIds =
        ids.all().stream().filter(id -> telling.stream().allMatch(id::gaveKeyTo)).toList();
  }

  /** False if a key may mean different items in different versions. */
  boolean isPossible() {
    return !possibleIds.isEmpty()
        && hasIds(ours.before)
        && hasIds(ours.after)
        && hasIds(theirs.after);
  }

  boolean hasStaleKeys() {
    return ours.after.value() != theirs.after.value()
        || !touched.stream().allMatch(this::isKeyedByAnId);
  }

  /** Whether a side gave an item another id, and left it its key. */
  boolean setsAnId() {
    for (Delta<String, @Nullable Object> side : List.of(ours, theirs)) {
      for (Delta<String, @Nullable Object> item : side.below) {
        if (isKeyedByAnId(item.before)
            && !isKeyedByAnId(item.after)
            && !ids.heldBy(item.after).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isKeyedByAnId(Tree<String, @Nullable Object> item) {
    return ids.thatKeyed(List.of(item)) != null;
  }

  boolean isPossibleBy(ItemId id) {
    return isPossible() && possibleIds.contains(id);
  }

  /** The least preferred of the ids that may have given the keys. */
  ItemId lastPossibleId() {
    return possibleIds.get(possibleIds.size() - 1);
  }

  /** Marks the {@linkplain #linkRenames renames} in both deltas, and gives the plan for them. */
  MergePlan<String, @Nullable Object> linkRenamesAndPlan(ItemId id) {
    linkRenames(ours, theirs, id);
    linkRenames(theirs, ours, id);
    if (hasStaleKeys()) {
      return giveOneIdTwoKeys(touched, id)
          ? new MergePlan.Whole<>()
          : new MergePlan.ByKey<>(ids::rekeyed);
    }
    // A preferred id may fit the merge, if each side cleared an obstacle or one cleared them all.
    ListIds preferred = ids.preferredTo(id);
    boolean recheck =
        hasRename(ours)
            || hasRename(theirs)
            || ours.after.isLeaf()
            || theirs.after.isLeaf()
            || (mayMakeFit(ours, preferred) && mayMakeFit(theirs, preferred));
    UnaryOperator<Tree<String, @Nullable Object>> rekey =
        (Tree<String, @Nullable Object> list) ->
            preferred.keysOf(list.children()) == null ? list : ids.rekeyed(list);
    return recheck
        ? new MergePlan.ByKey<String, @Nullable Object>(rekey)
        : new MergePlan.ByKey<String, @Nullable Object>(null);
  }

  /** The last test is for scalars that were put into a list that was empty. */
  private static boolean hasIds(Tree<String, @Nullable Object> list) {
    return list.isLeaf()
        || (list.value() == Kind.LIST_BY_ID && list.childAt(0).value() == Kind.MAP);
  }

  private static Stream<Tree<String, @Nullable Object>> touched(
      Delta<String, @Nullable Object> side) {
    return Stream.concat(
        Stream.concat(side.removed.stream(), side.added.stream()).map(item -> item.subtree),
        side.below.stream().flatMap(item -> Stream.of(item.before, item.after)));
  }

  private static boolean giveOneIdTwoKeys(List<Tree<String, @Nullable Object>> items, ItemId id) {
    Map<String, String> keys = new HashMap<>();
    for (Tree<String, @Nullable Object> item : items) {
      String text = id.keyOf(item);
      if (text != null && !keys.computeIfAbsent(text, first -> item.key()).equals(item.key())) {
        return true;
      }
    }
    return false;
  }

  private static boolean mayMakeFit(Delta<String, @Nullable Object> side, ListIds preferred) {
    return (!preferred.all().isEmpty() && side.removed.size() + side.added.size() > 0)
        || side.below.stream()
            .anyMatch(
                (Delta<String, @Nullable Object> d) ->
                    !preferred.heldBy(d.before).equals(preferred.heldBy(d.after)));
  }

  /**
   * Takes a removed and an added item that differ only in their ids for a rename, but only where
   * the other side removed or edited that item. The guess thus always ends in a conflict, which
   * keeps or undoes the rename as a whole.
   */
  private void linkRenames(
      Delta<String, @Nullable Object> side, Delta<String, @Nullable Object> other, ItemId id) {
    Map<ListItem, Deque<UnmatchedChild<String, @Nullable Object>>> arrivals = new HashMap<>();
    for (UnmatchedChild<String, @Nullable Object> item : side.added) {
      arrivals.computeIfAbsent(withoutId(item.subtree, id), rest -> new ArrayDeque<>()).add(item);
    }
    for (UnmatchedChild<String, @Nullable Object> gone : side.removed) {
      ListItem rest = withoutId(gone.subtree, id);
      Tree<String, @Nullable Object> others = other.after.child(gone.key()).getOrNull();
      if (!rest.node().isLeaf() && (others == null || !matching.alike(gone.subtree, others))) {
        var added = arrivals.getOrDefault(rest, new ArrayDeque<>(0)).poll();
        // If both sides have the new id, they agree on the rename.
        if (added != null && other.after.child(added.key()).isEmpty()) {
          gone.linkTwin(added);
        }
      }
    }
  }

  private static boolean hasRename(Delta<String, @Nullable Object> side) {
    return side.removed.stream().anyMatch(gone -> gone.twin != null);
  }

  private ListItem withoutId(Tree<String, @Nullable Object> item, ItemId id) {
    return new ListItem(item, ids, matching).withoutId(id);
  }
}
