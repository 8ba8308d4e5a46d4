package dev.coppice.internal.merge;

import dev.coppice.Tree;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.MergePlan;
import dev.coppice.internal.merge.ConflictData.Kind;
import dev.coppice.internal.merge.ConflictData.Version;
import dev.coppice.internal.merge.ResolutionData.Choice;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** Settles the value and the order of a node that both sides changed, and the root's key. */
public final class NodeMerge<K, V extends @Nullable Object> {
  private final Delta<K, V> ours;
  private final Delta<K, V> theirs;
  private final MatchingData matching;
  private final Resolver<K, V> resolver;

  public final MergePlan<K, V> plan;

  /** Our node, with the merged key and value. */
  public Tree<K, V> merged;

  /** Whether the children are to stand in our order. */
  public boolean ourOrder = true;

  /** The version of the node that has that order: one side's, or ours with their flips too. */
  public Tree<K, V> ordered;

  /** Set when the whole node is replaced or removed. */
  public @Nullable ResolutionData<K, V> overruled;

  public NodeMerge(
      Delta<K, V> ours, Delta<K, V> theirs, MatchingData matching, Resolver<K, V> resolver) {
    this.ours = ours;
    this.theirs = theirs;
    this.matching = matching;
    this.resolver = resolver;
    boolean ourValue = ours.valueMatters || (ours.changesValue && !theirs.valueMatters);
    merged = ours.after.withValue((ourValue ? ours : theirs).after.value());
    ordered = ours.after;
    mergeKey();
    plan = matching.plan(ours, theirs);
    if (plan instanceof MergePlan.Whole) {
      mergeWhole();
    } else if (plan instanceof MergePlan.ByKey) {
      mergeValue();
      mergeOrder();
    }
  }

  private void mergeKey() {
    K theirKey = theirs.after.key();
    if (theirs.changesKey
        && !theirKey.equals(merged.key())
        && (!ours.changesKey || theirsWins(Kind.ROOT_KEY))) {
      merged = merged.withKey(theirKey);
    }
  }

  private void mergeWhole() {
    Tree<K, V> base = ours.before.withKey(merged.key());
    Tree<K, V> ourTree = ours.after.withKey(merged.key());
    Tree<K, V> theirTree = theirs.after.withKey(merged.key());
    merged = ourTree;
    if (!matching.alike(base, theirTree)
        && (matching.alike(base, ourTree)
            || (!matching.alike(ourTree, theirTree) && theirsWins(Kind.VALUE)))) {
      merged = theirTree;
    }
    overruled = overruled == null ? ResolutionData.replace(merged) : overruled;
  }

  private void mergeValue() {
    V ourValue = ours.after.value();
    V theirValue = theirs.after.value();
    if (ours.valueMatters && theirs.valueMatters && !matching.same(ourValue, theirValue)) {
      Option<V> combined =
          matching.mergeValues(
              ours.laterPath, ours.isNew ? null : ours.before.value(), ours.after, theirValue);
      merged = merged.withValue(combined.getOrElse(ourValue));
      if (combined.isEmpty() && theirsWins(Kind.VALUE)) {
        merged = merged.withValue(theirValue);
      }
    }
  }

  private void mergeOrder() {
    OrderMerge<K, V> order = theirs.staying().size() <= 1 ? null : new OrderMerge<>(ours, theirs);
    if (order == null || !order.theirOrderIsNew()) {
      return;
    }
    if (order.weReordered() && ours.orderMatters && theirs.orderMatters) {
      Tree<K, V> combined = order.combined();
      ordered = combined == null ? ordered : combined;
      ourOrder = combined != null || !theirsWins(Kind.ORDER);
    } else {
      ourOrder = order.weReordered() && (ours.orderMatters || !theirs.orderMatters);
    }
    ordered = ourOrder ? ordered : theirs.after;
  }

  /** Raises a conflict, and carries out any resolution but the choice of a side. */
  private boolean theirsWins(Kind kind) {
    if (overruled != null) {
      return false;
    }
    Version<K, V> base = new Version<>(ours.path, Option.when(!ours.isNew, ours.before));
    ResolutionData<K, V> resolution =
        resolver.resolve(new ConflictData<>(kind, base, later(ours), later(theirs)));
    switch (resolution.choice()) {
      case VALUE -> merged = merged.withValue(resolution.value().get());
      case REPLACE, REMOVE -> overruled = resolution;
      case OURS, THEIRS -> {}
    }
    return resolution.choice() == Choice.THEIRS;
  }

  private Version<K, V> later(Delta<K, V> side) {
    return new Version<>(side.laterPath, Option.some(side.after));
  }
}
