package dev.coppice.internal.merge;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.SiblingRun;
import dev.coppice.internal.merge.Clash.Kind;
import dev.coppice.internal.merge.Clash.Version;
import dev.coppice.internal.merge.Verdict.Choice;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Merges a node that both sides changed: its key, value and order, and which children it has. */
final class NodeMerge<K, V extends @Nullable Object> {
  private final Merge<K, V> merge;
  private final SideEdits<K, V> ours;
  private final SideEdits<K, V> theirs;

  /** Set when a resolution replaces or removes the whole node. */
  private @Nullable Verdict<K, V> overruled;

  private Tree<K, V> merged;

  NodeMerge(Merge<K, V> merge, Delta<K, V> ourDelta, Delta<K, V> theirDelta) {
    this.merge = merge;
    ours = new SideEdits<>(ourDelta);
    theirs = new SideEdits<>(theirDelta);
    merged =
        ourDelta.after.withValue((ourDelta.changesValue() ? ourDelta : theirDelta).after.value());
  }

  /** Does all that, and gives the call that goes on to the children that both sides changed. */
  Descent<Option<Tree<K, V>>> start() {
    mergeKey();
    mergeValue();
    boolean ourOrder = mergeOrder();
    if (overruled != null) {
      merge.relocations.overrule(ours.delta, overruled.subtree());
      merge.relocations.overrule(theirs.delta, overruled.subtree());
      return new Below<>(merge, overruled.subtree(), List.of());
    }
    Tree<K, V> children = new ChildMerge<>(merge, ours, theirs, ourOrder).run();
    List<Tuple2<Delta<K, V>, Delta<K, V>>> bothChanged = new ArrayList<>();
    for (Delta<K, V> child : ours.delta.below) {
      Delta<K, V> theirChild = theirs.changed.get(child.before.key());
      if (theirChild != null) {
        bothChanged.add(Tuple.of(child, theirChild));
      }
    }
    return new Below<>(merge, merged.withChildren(children.children()), List.copyOf(bothChanged));
  }

  private void mergeKey() {
    K theirKey = theirs.delta.after.key();
    if (theirs.delta.changesKey()
        && !theirKey.equals(merged.key())
        && (!ours.delta.changesKey() || theirsWins(Kind.ROOT_KEY))) {
      merged = merged.withKey(theirKey);
    }
  }

  private void mergeValue() {
    V ourValue = ours.delta.after.value();
    V theirValue = theirs.delta.after.value();
    if (ours.delta.changesValue()
        && theirs.delta.changesValue()
        && !Objects.equals(ourValue, theirValue)) {
      merged = merged.withValue(ourValue);
      if (theirsWins(Kind.VALUE)) {
        merged = merged.withValue(theirValue);
      }
    }
  }

  /** Whether the children are to stand in our order. */
  private boolean mergeOrder() {
    List<SiblingRun> theirOrder = theirs.orderOfChildrenSharedWith(ours);
    if (theirOrder.size() <= 1) {
      return true;
    }
    List<SiblingRun> ourOrder = ours.orderOfChildrenSharedWith(theirs);
    return ourOrder.size() > 1 && (ourOrder.equals(theirOrder) || !theirsWins(Kind.ORDER));
  }

  /** Raises a conflict, and carries out any resolution but the choice of a side. */
  private boolean theirsWins(Kind kind) {
    if (overruled != null) {
      return false;
    }
    Verdict<K, V> resolution =
        merge.resolve(
            new Clash<>(
                kind, here(ours.delta.before), here(ours.delta.after), here(theirs.delta.after)));
    switch (resolution.choice()) {
      case VALUE -> merged = merged.withValue(resolution.value().get());
      case REPLACE, REMOVE -> overruled = resolution;
      case OURS, THEIRS -> {}
    }
    return resolution.choice() == Choice.THEIRS;
  }

  private Version<K, V> here(Tree<K, V> node) {
    return new Version<>(ours.delta.path, Option.some(node));
  }

  /** It holds little, since a deep tree has one for each level. A removed node is none. */
  private static final class Below<K, V extends @Nullable Object>
      implements Descent<Option<Tree<K, V>>> {
    private final Merge<K, V> merge;
    private final List<Tuple2<Delta<K, V>, Delta<K, V>>> children;
    private @Nullable Tree<K, V> node;
    private int done;

    Below(
        Merge<K, V> merge,
        @Nullable Tree<K, V> node,
        List<Tuple2<Delta<K, V>, Delta<K, V>>> children) {
      this.merge = merge;
      this.node = node;
      this.children = children;
    }

    @Override
    public @Nullable Descent<Option<Tree<K, V>>> next() {
      return done == children.size()
          ? null
          : new NodeMerge<>(merge, children.get(done)._1, children.get(done)._2).start();
    }

    @Override
    public void accept(Option<Tree<K, V>> child) {
      KeyPath<K> path = KeyPath.of(children.get(done++)._1.before.key());
      Tree<K, V> parent = requireNonNull(node);
      node = child.isEmpty() ? parent.remove(path) : parent.replace(path, child.get());
    }

    @Override
    public Option<Tree<K, V>> finish() {
      return Option.of(node);
    }
  }
}
