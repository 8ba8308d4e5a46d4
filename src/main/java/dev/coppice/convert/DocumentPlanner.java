package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.convert.ListIds.ItemId;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.MergePlan;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses how a map, list or scalar that both sides changed is merged. */
record DocumentPlanner(ListIds ids) implements MergePlan.Planner {
  @Override
  @SuppressWarnings("unchecked") // Trees are covariant, and a list's keys are strings.
  public MergePlan<?, ?> plan(Delta<?, ?> ours, Delta<?, ?> theirs, MatchingData matching) {
    List<?> values = Stream.of(ours.before, ours.after, theirs.after).map(Tree::value).toList();
    if (values.stream().allMatch(ListIds::isList)) {
      return planList(
          (Delta<String, @Nullable Object>) ours,
          (Delta<String, @Nullable Object>) theirs,
          matching);
    }
    return values.stream().allMatch(Kind.MAP::equals)
            || values.stream().noneMatch(Kind.class::isInstance)
        ? new MergePlan.ByKey<>(null)
        : new MergePlan.Whole<>();
  }

  /** Stale keys must not change the outcome, but those that an edited id left say who is who. */
  private MergePlan<String, @Nullable Object> planList(
      Delta<String, @Nullable Object> ours,
      Delta<String, @Nullable Object> theirs,
      MatchingData matching) {
    IdListMerge byKey = new IdListMerge(ours, theirs, ids, matching);
    if (byKey.isPossible() && (!byKey.hasStaleKeys() || byKey.setsAnId())) {
      return byKey.linkRenamesAndPlan(byKey.lastPossibleId());
    }
    ReloadedListMerge reloaded = new ReloadedListMerge(ours, theirs, ids, matching);
    ItemId id = reloaded.sharedId();
    if (id == null) {
      return new ListMerge(ours.before, ids).plan(ours, theirs, matching);
    }
    MergePlan<String, @Nullable Object> clean = reloaded.plan(id);
    if (clean != null) {
      return clean;
    }
    return byKey.isPossibleBy(id)
        ? byKey.linkRenamesAndPlan(id)
        : new MergePlan.Whole<String, @Nullable Object>();
  }

  @Override
  @SuppressWarnings("unchecked") // Trees are covariant, and a document's keys are strings.
  public boolean holdTheSameData(Tree<?, ?> one, Tree<?, ?> other, MatchingData matching) {
    return new ContentEquality(matching)
        .same((Tree<String, @Nullable Object>) one, (Tree<String, @Nullable Object>) other);
  }
}
