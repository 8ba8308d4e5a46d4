package dev.coppice.internal.merge;

import dev.coppice.Tree;
import dev.coppice.internal.diff.ConflictData;
import dev.coppice.internal.diff.ConflictData.Kind;
import dev.coppice.internal.diff.ConflictData.Version;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.MergePlan;
import dev.coppice.internal.diff.SiblingRun;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Merges what belongs to a node itself, where both sides changed it: the root's key, then the
 * value, and then the order of the children. Each step takes the result so far and gives the next.
 * A resolution that replaces or removes the node skips the remaining steps.
 */
public final class NodeMerge<K, V extends @Nullable Object> {
  /** What becomes of the node. */
  public sealed interface Result<K, V extends @Nullable Object> {
    private Result<K, V> ifOpen(Function<Open<K, V>, Result<K, V>> step) {
      return this instanceof Open<K, V> open ? step.apply(open) : this;
    }
  }

  /** The node is decided, with all below it. The subtree is null if it is left out. */
  public record Settled<K, V extends @Nullable Object>(@Nullable Tree<K, V> subtree)
      implements Result<K, V> {}

  /**
   * The children are still to be merged, as the plan says.
   *
   * @param node our node, with the merged key and value
   */
  public record Open<K, V extends @Nullable Object>(
      Tree<K, V> node, MergePlan<K, V> plan, ChildOrder<K, V> order) implements Result<K, V> {
    private Open<K, V> withNode(Tree<K, V> other) {
      return new Open<>(other, plan, order);
    }

    private Open<K, V> withValue(V value) {
      return withNode(node.withValue(value));
    }

    private Open<K, V> withOrder(ChildOrder<K, V> other) {
      return new Open<>(node, plan, other);
    }
  }

  private final Delta<K, V> ours;
  private final Delta<K, V> theirs;
  private final MatchingData matching;
  private final Resolver<K, V> resolver;

  private NodeMerge(
      Delta<K, V> ours, Delta<K, V> theirs, MatchingData matching, Resolver<K, V> resolver) {
    this.ours = ours;
    this.theirs = theirs;
    this.matching = matching;
    this.resolver = resolver;
  }

  /** Merges the node, and asks the resolver about each of its conflicts. */
  public static <K, V extends @Nullable Object> Result<K, V> merge(
      Delta<K, V> ours, Delta<K, V> theirs, MatchingData matching, Resolver<K, V> resolver) {
    return new NodeMerge<>(ours, theirs, matching, resolver).run();
  }

  private Result<K, V> run() {
    MergePlan<K, V> plan = matching.plan(ours, theirs);
    Tree<K, V> node = ours.after.withValue(undisputedValue());
    Result<K, V> keyed = mergeKey(new Open<>(node, plan, ChildOrder.ours(ours.after)));
    if (plan instanceof MergePlan.Whole<K, V> whole) {
      return keyed.ifOpen(soFar -> mergeWhole(soFar, whole));
    }
    Result<K, V> valued = keyed.ifOpen(this::mergeValue);
    return plan instanceof MergePlan.ByKey ? valued.ifOpen(this::mergeOrder) : valued;
  }

  /** A change that matters beats one that does not, and ours beats a change of its own rank. */
  private V undisputedValue() {
    boolean isOurs = ours.valueMatters || (ours.changesValue && !theirs.valueMatters);
    return isOurs ? ours.after.value() : theirs.after.value();
  }

  private Result<K, V> mergeKey(Open<K, V> soFar) {
    K theirKey = theirs.after.key();
    if (!theirs.changesKey || theirKey.equals(soFar.node.key())) {
      return soFar;
    }
    Open<K, V> theirWay = soFar.withNode(soFar.node.withKey(theirKey));
    if (!ours.changesKey) {
      return theirWay;
    }
    return askResolver(Kind.ROOT_KEY, soFar, theirWay);
  }

  /** Merges the node, with all below it, as one value. */
  private Result<K, V> mergeWhole(Open<K, V> soFar, MergePlan.Whole<K, V> plan) {
    K key = soFar.node.key();
    Tree<K, V> base = ours.before.withKey(key);
    Tree<K, V> ourTree = ours.after.withKey(key);
    Tree<K, V> theirTree = theirs.after.withKey(key);
    if (matching.alike(base, theirTree)) {
      return new Settled<>(ourTree);
    }
    if (matching.alike(base, ourTree)) {
      return new Settled<>(theirTree);
    }
    if (matching.alike(ourTree, theirTree)) {
      return new Settled<>(ourTree);
    }
    ResolutionData<K, V> resolution = raise(Kind.VALUE);
    MergePlan.Aligner<K, V> aligner = resolution.keepsItems() ? plan.keepingItems() : null;
    MergePlan.Aligned<K, V> both = aligner == null ? null : aligner.align();
    if (both != null) {
      return mergeValue(new Open<>(soFar.node, both, soFar.order));
    }
    return follow(resolution, soFar.withNode(ourTree), soFar.withNode(theirTree))
        .ifOpen(chosen -> new Settled<>(chosen.node));
  }

  private Result<K, V> mergeValue(Open<K, V> soFar) {
    V ourValue = ours.after.value();
    V theirValue = theirs.after.value();
    if (!ours.valueMatters || !theirs.valueMatters || matching.same(ourValue, theirValue)) {
      return soFar;
    }
    V baseValue = ours.isNew ? null : ours.before.value();
    Option<V> combined = matching.mergeValues(ours.laterPath(), baseValue, ours.after, theirValue);
    if (combined.isDefined()) {
      return soFar.withValue(combined.get());
    }
    return askResolver(Kind.VALUE, soFar.withValue(ourValue), soFar.withValue(theirValue));
  }

  private Result<K, V> mergeOrder(Open<K, V> soFar) {
    if (SiblingRun.areInOrder(theirs.staying())) {
      return soFar; // Their children stand as in the base.
    }
    OrderMerge<K, V> orders = new OrderMerge<>(ours, theirs);
    if (!orders.theirOrderIsNew()) {
      return soFar;
    }
    Open<K, V> theirWay = soFar.withOrder(ChildOrder.theirs(theirs.after));
    if (!orders.weReordered()) {
      return theirWay;
    }
    // Both sides reordered. An order that does not matter gives way, theirs first.
    if (!theirs.orderMatters) {
      return soFar;
    }
    if (!ours.orderMatters) {
      return theirWay;
    }
    Tree<K, V> combined = orders.combined();
    if (combined != null) {
      return soFar.withOrder(ChildOrder.ours(combined));
    }
    return askResolver(Kind.ORDER, soFar, theirWay);
  }

  /** Raises a conflict between two ways to go on, and gives what its resolution makes of them. */
  private Result<K, V> askResolver(Kind kind, Open<K, V> ourWay, Open<K, V> theirWay) {
    return follow(raise(kind), ourWay, theirWay);
  }

  private ResolutionData<K, V> raise(Kind kind) {
    Version<K, V> base = new Version<>(ours.path(), Option.when(!ours.isNew, ours.before));
    return resolver.resolve(new ConflictData<>(kind, base, later(ours), later(theirs)));
  }

  private Result<K, V> follow(
      ResolutionData<K, V> resolution, Open<K, V> ourWay, Open<K, V> theirWay) {
    return switch (resolution.choice()) {
      case OURS -> ourWay;
      case THEIRS -> theirWay;
      case VALUE -> ourWay.withValue(resolution.value().get());
      case REPLACE, REMOVE -> new Settled<>(resolution.subtree());
    };
  }

  private Version<K, V> later(Delta<K, V> side) {
    return new Version<>(side.laterPath(), Option.some(side.after));
  }
}
