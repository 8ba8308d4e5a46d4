package dev.coppice.internal.identity;

import static dev.coppice.internal.DocumentBranches.isBranch;
import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.MatchingData.ValueMerger;
import dev.coppice.internal.diff.MergePlan;
import dev.coppice.internal.diff.UnmatchedChild;
import dev.coppice.internal.pairing.SavedForm;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The user's matching as it applies to images, with the plan for each node that both sides changed.
 */
record ImageMatching<K, V extends @Nullable Object>(Identities<K, V> identities)
    implements MergePlan.Planner {

  MatchingData data() {
    MatchingData given = identities.matching;
    ValueMerger lenient = given.lenientMerger();
    List<ValueMerger> mergers = new ArrayList<>(given.mergers());
    mergers.replaceAll(this::forImages);
    return new MatchingData(
        /* guessesMoves= */ false,
        given.ids() == null ? null : this::idOf,
        (one, other) -> given.same(OpenNode.<V>valueIn(one), OpenNode.<V>valueIn(other)),
        value -> given.ordered().test(OpenNode.<V>valueIn(value)),
        mergers,
        lenient == null ? null : forImages(lenient),
        /* form= */ null,
        this);
  }

  /** A merge may have changed an open node's name or value, and with that its id. */
  private @Nullable Object idOf(Tree<?, ?> image) {
    Tree<K, V> node = OpenNode.<K, V>realOf(image);
    OpenNode<K, V> open = OpenNode.<K, V>in(image.value());
    if (open != null) {
      node =
          identities.form.with(node.withoutChildren(), Label.<K>nameIn(image.key()), open.value());
    }
    return requireNonNull(identities.matching.ids()).of(node);
  }

  /** A merger sees neither nulls, nor the values that only say a node's kind. */
  private ValueMerger forImages(ValueMerger merger) {
    return (base, ours, theirs) -> {
      OpenNode<K, V> open = OpenNode.<K, V>in(ours);
      V old = OpenNode.<V>valueIn(base);
      V our = OpenNode.<V>valueIn(ours);
      V their = OpenNode.<V>valueIn(theirs);
      if (open == null
          || our == null
          || their == null
          || isBranch(old)
          || isBranch(our)
          || isBranch(their)) {
        return Option.none();
      }
      return merger.merge(old, our, their).map(value -> open.withValue(OpenNode.<V>valueIn(value)));
    };
  }

  @Override
  public boolean holdTheSameData(Tree<?, ?> one, Tree<?, ?> other) {
    return identities.content.same(OpenNode.<K, V>realOf(one), OpenNode.<K, V>realOf(other));
  }

  @Override
  @SuppressWarnings("unchecked") // This matching is only applied to images.
  public MergePlan<?, ?> plan(Delta<?, ?> ours, Delta<?, ?> theirs) {
    if (identities.matching.ids() != null) {
      return new MergePlan.ByKey<>();
    }
    return planImages(
        (Delta<Object, @Nullable Object>) ours, (Delta<Object, @Nullable Object>) theirs);
  }

  private MergePlan<?, ?> planImages(
      Delta<Object, @Nullable Object> ours, Delta<Object, @Nullable Object> theirs) {
    SavedForm<K, V> form = identities.form;
    Tree<K, V> base = OpenNode.<K, V>realOf(ours.before);
    List<Tree<K, V>> sides =
        List.of(OpenNode.<K, V>realOf(ours.after), OpenNode.<K, V>realOf(theirs.after));
    if (sides.stream()
        .anyMatch(side -> !form.kindOf(side.value()).equals(form.kindOf(base.value())))) {
      return new MergePlan.Whole<Object, @Nullable Object>(null);
    } else if (!form.holdsItems(base)) {
      return new MergePlan.ByKey<>();
    } else if (identities.mergesByPosition(base) && form.sharedId(base, sides) == null) {
      return ListMerge.plan(identities, ours, theirs);
    }
    linkHeirs(ours, theirs);
    linkHeirs(theirs, ours);
    return new MergePlan.ByKey<>();
  }

  /**
   * Takes a removed item and its heir, such as one with another id, for a rename. It does so only
   * where the other side removed or edited that item. The guess thus always ends in a conflict,
   * which keeps or undoes the rename as a whole.
   */
  private void linkHeirs(
      Delta<Object, @Nullable Object> side, Delta<Object, @Nullable Object> other) {

    Map<Object, UnmatchedChild<Object, @Nullable Object>> arrivals = new HashMap<>();
    side.added.forEach(arrival -> arrivals.put(arrival.key(), arrival));
    for (UnmatchedChild<Object, @Nullable Object> gone : side.removed) {
      UnmatchedChild<Object, @Nullable Object> heir =
          arrivals.get(OpenNode.heirOf(gone.key(), side.after));
      // If both sides have the heir, they agree on the rename.
      if (heir != null
          && other.after.indexOf(heir.key()) < 0
          && !other.after.child(gone.key()).exists(item -> holdTheSameData(gone.subtree, item))) {
        gone.linkTwin(heir);
      }
    }
  }
}
