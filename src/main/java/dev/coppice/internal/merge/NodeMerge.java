package dev.coppice.internal.merge;

import dev.coppice.Tree;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.SiblingRun;
import dev.coppice.internal.merge.ConflictData.Kind;
import dev.coppice.internal.merge.ConflictData.Version;
import dev.coppice.internal.merge.ResolutionData.Choice;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles the value and the order of a node that both sides changed, and the root's key. */
public final class NodeMerge<K, V extends @Nullable Object> {
  private final Delta<K, V> ours;
  private final Delta<K, V> theirs;
  private final MatchingData matching;
  private final Resolver<K, V> resolver;

  /** Our node, with the merged key and value. */
  public Tree<K, V> merged;

  /** Whether the children are to stand in our order. */
  public boolean ourOrder = true;

  /** Set when the whole node is replaced or removed. */
  public @Nullable ResolutionData<K, V> overruled;

  public NodeMerge(
      Delta<K, V> ours, Delta<K, V> theirs, MatchingData matching, Resolver<K, V> resolver) {
    this.ours = ours;
    this.theirs = theirs;
    this.matching = matching;
    this.resolver = resolver;
    boolean ourValue = ours.valueMatters() || (ours.changesValue() && !theirs.valueMatters());
    merged = ours.after.withValue((ourValue ? ours : theirs).after.value());
    mergeKey();
    if (matching.isIndivisible(ours.before, ours.after, theirs.after)) {
      mergeWhole();
    } else {
      mergeValue();
      ourOrder = mergeOrder();
    }
  }

  private void mergeKey() {
    K theirKey = theirs.after.key();
    if (theirs.changesKey()
        && !theirKey.equals(merged.key())
        && (!ours.changesKey() || theirsWins(Kind.ROOT_KEY))) {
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
    if (ours.valueMatters() && theirs.valueMatters() && !matching.same(ourValue, theirValue)) {
      merged = merged.withValue(ourValue);
      if (theirsWins(Kind.VALUE)) {
        merged = merged.withValue(theirValue);
      }
    }
  }

  private boolean mergeOrder() {
    List<SiblingRun> theirOrder = orderOfSharedChildren(theirs);
    if (theirOrder.size() <= 1) {
      return true;
    }
    List<SiblingRun> ourOrder = orderOfSharedChildren(ours);
    if (ourOrder.size() <= 1 || !ours.orderMatters() || !theirs.orderMatters()) {
      return ourOrder.size() > 1 && (ours.orderMatters() || !theirs.orderMatters());
    }
    return ourOrder.equals(theirOrder) || !theirsWins(Kind.ORDER);
  }

  /**
   * A side's order of the children that stay on both sides, as if there were no others. A single
   * run is the base's order, and equal orders give equal lists.
   */
  private List<SiblingRun> orderOfSharedChildren(Delta<K, V> side) {
    List<SiblingRun> staying = side.staying();
    if (staying.size() <= 1) {
      return staying;
    }
    int[] gone =
        Stream.concat(ours.removed.stream(), theirs.removed.stream())
            .filter(child -> child.renameTwin() == null)
            .mapToInt(child -> child.index)
            .distinct()
            .sorted()
            .toArray();
    List<SiblingRun> order = new ArrayList<>();
    int position = 0;
    for (SiblingRun run : staying) {
      int from = without(gone, run.before());
      int length = without(gone, run.before() + run.length()) - from;
      SiblingRun.append(order, from, position, length);
      position += length;
    }
    return order;
  }

  /** What a position becomes when those in {@code gone} are taken out. */
  private static int without(int[] gone, int index) {
    int found = Arrays.binarySearch(gone, index);
    return index - (found < 0 ? -found - 1 : found);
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
