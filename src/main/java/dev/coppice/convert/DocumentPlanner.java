package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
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
      var ourList = (Delta<String, @Nullable Object>) ours;
      var theirList = (Delta<String, @Nullable Object>) theirs;
      MergePlan<?, ?> byId = new IdListMerge(ids, matching).plan(ourList, theirList);
      return byId != null
          ? byId
          : new ListMerge(ourList.before, ids).plan(ourList, theirList, matching);
    }
    return values.stream().allMatch(Kind.MAP::equals)
            || values.stream().noneMatch(Kind.class::isInstance)
        ? new MergePlan.ByKey<>(null)
        : new MergePlan.Whole<>();
  }
}
