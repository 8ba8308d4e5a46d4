package dev.coppice.convert;

import static dev.coppice.convert.ListIds.spareKey;

import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.ListIds.ItemId;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.Matchings;
import dev.coppice.internal.diff.MergePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Plans the merge of a list whose keys are stale, but whose versions would be keyed by one id if
 * they were saved and loaded. It merges them as if they had been.
 *
 * <p>Only the choice and the order of the items come from the reloaded lists. An item that both
 * sides kept is merged from the versions that were given, so that a conflict inside it has their
 * paths.
 */
final class ReloadedListMerge {
  private final Delta<String, @Nullable Object> ourList;
  private final Delta<String, @Nullable Object> theirList;
  private final ListIds ids;
  private final MatchingData matching;
  private final Tree<String, @Nullable Object> base;
  private final Tree<String, @Nullable Object> ours;
  private final Tree<String, @Nullable Object> theirs;

  ReloadedListMerge(
      Delta<String, @Nullable Object> ourList,
      Delta<String, @Nullable Object> theirList,
      ListIds ids,
      MatchingData matching) {
    this.ourList = ourList;
    this.theirList = theirList;
    this.ids = ids;
    this.matching = matching;
    base = ids.rekeyed(ourList.before);
    ours = ids.rekeyed(ourList.after).withKey(base.key());
    theirs = ids.rekeyed(theirList.after).withKey(base.key());
  }

  /** An id that gives every item of the reloaded lists its key, if there is one. */
  @Nullable ItemId sharedId() {
    List<Tree<String, @Nullable Object>> items = new ArrayList<>();
    for (Tree<String, @Nullable Object> list : List.of(base, ours, theirs)) {
      if (list.value() != Documents.Kind.LIST_BY_ID) {
        return null;
      }
      items.addAll(list.children());
    }
    return ids.thatKeyed(items);
  }

  /** The plan, or null if the choice or the order of the items is a conflict. */
  @Nullable MergePlan<String, @Nullable Object> plan(ItemId id) {
    Matching<@Nullable Object> same =
        Matchings.adjusted(Matching.<@Nullable Object>byPath(), unused -> matching);
    var merged =
        ThreeWay.<String, @Nullable Object>merge(
            base, withKeptItemsUnedited(ours), withKeptItemsUnedited(theirs), same);
    if (merged.isLeft()) {
      return null;
    }
    UnaryOperator<Tree<String, @Nullable Object>> rekey = ids::rekeyed;
    MergePlan.Aligned<String, @Nullable Object> plan =
        new MergePlan.Aligned<String, @Nullable Object>(
            new ArrayList<>(), new ArrayList<>(), rekey);
    for (Tree<String, @Nullable Object> item : merged.get().children()) {
      String key = id.keyOf(item);
      if (key != null && isKept(key)) {
        plan.keep(
            ourList.ofChild(base.indexOf(key), ours.indexOf(key), matching),
            theirList.ofChild(base.indexOf(key), theirs.indexOf(key), matching));
      } else {
        plan.children().add(item.withKey(spareKey(ourList.before, plan.children().size())));
      }
    }
    return plan;
  }

  private Tree<String, @Nullable Object> withKeptItemsUnedited(
      Tree<String, @Nullable Object> side) {
    List<Tree<String, @Nullable Object>> items = new ArrayList<>();
    for (Tree<String, @Nullable Object> item : side.children()) {
      items.add(isKept(item.key()) ? base.child(item.key()).get() : item);
    }
    return side.withChildren(items);
  }

  private boolean isKept(String key) {
    return base.indexOf(key) >= 0 && ours.indexOf(key) >= 0 && theirs.indexOf(key) >= 0;
  }
}
