package dev.coppice.convert;

import static dev.coppice.convert.ListIds.isList;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.MatchingData;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the outside change of a rebase did to one map, list or scalar of a document. These form a
 * tree of the nodes that differ between the old present and the new. A map's labels are its keys.
 */
final class OutsideEdit {
  final ListIds ids;
  final MatchingData matching;

  /** The node in the old present. Null if the outside change added it or gave it another kind. */
  final @Nullable Tree<String, @Nullable Object> before;

  final Tree<String, @Nullable Object> after;

  /** Both get their labels from {@link #compare}. */
  Tree<String, @Nullable Object> labelledBefore;

  Tree<String, @Nullable Object> labelledAfter;

  /** Whether something was added or set at or below the node, so that every version needs it. */
  boolean isNeeded;

  private final Map<String, OutsideEdit> below = new HashMap<>();
  private @Nullable ItemLabels itemLabels;
  private boolean differs = true;

  OutsideEdit(
      @Nullable Tree<String, @Nullable Object> old,
      Tree<String, @Nullable Object> after,
      ListIds ids,
      MatchingData matching) {
    this.ids = ids;
    this.matching = matching;
    this.after = after;
    labelledAfter = after;
    if (old != null && haveOneKind(old, after)) {
      before = old;
      labelledBefore = old;
    } else {
      before = null;
      // Without children, none can be mistaken for a child of the new kind with the same key.
      labelledBefore = (old == null ? after : old).withoutChildren();
      isNeeded = true;
    }
  }

  /** Whether they are two maps, two lists or two scalars. */
  static boolean haveOneKind(Tree<String, ?> one, Tree<String, ?> other) {
    return isList(one.value()) == isList(other.value())
        && (one.value() == Kind.MAP) == (other.value() == Kind.MAP);
  }

  /** Finds the edits below this one, and gives the labelled node of the new present. */
  Descent<Tree<String, @Nullable Object>> compare() {
    Tree<String, @Nullable Object> old = before;
    if (old == null) {
      return Gathering.done(after);
    } else if (!(after.value() instanceof Kind)) {
      isNeeded = !matching.same(old.value(), after.value());
      differs = isNeeded || !Objects.equals(old.value(), after.value());
      return Gathering.done(after);
    }
    MirroredEdit edit = MirroredEdit.ofChanges(old, after, old);
    LabelledEdit step =
        isList(after.value()) ? itemLabels().ofOutsideChange(edit) : LabelledEdit.ofMap(edit);
    differs = old.value() != after.value() || !step.keepsAllKeys();
    return new Gathering<>(
        step.labels().size(),
        i -> compareChild(old, step.labels().get(i), step.edit().come.get(i)),
        (List<Tree<String, @Nullable Object>> images) -> finishComparing(old, step, images));
  }

  @SuppressWarnings("ReferenceEquality") // A shared subtree needs no look.
  private Descent<Tree<String, @Nullable Object>> compareChild(
      Tree<String, @Nullable Object> oldParent,
      String label,
      Tree<String, @Nullable Object> child) {
    Tree<String, @Nullable Object> old = oldParent.child(label).getOrNull();
    if (old == null) {
      isNeeded = true;
    }
    if (old == null || old == child) {
      return Gathering.done(child);
    }
    OutsideEdit edit = new OutsideEdit(old, child, ids, matching);
    below.put(label, edit);
    return edit.compare();
  }

  @SuppressWarnings("ReferenceEquality") // Most nodes of the old present are their own image.
  private Tree<String, @Nullable Object> finishComparing(
      Tree<String, @Nullable Object> old,
      LabelledEdit step,
      List<Tree<String, @Nullable Object>> images) {
    below.values().removeIf(edit -> !edit.differs);
    for (Map.Entry<String, OutsideEdit> entry : below.entrySet()) {
      OutsideEdit edit = entry.getValue();
      differs = true;
      isNeeded |= edit.isNeeded;
      if (edit.labelledBefore != edit.before) {
        labelledBefore = labelledBefore.replace(KeyPath.of(entry.getKey()), edit.labelledBefore);
      }
    }
    if (differs) {
      // Whether a list has ids follows from its items, so that is no edit of its own.
      labelledAfter = step.apply(images).withValue(old.value());
    }
    return labelledAfter;
  }

  /** The edit of a child that the outside change added or edited; null for any other. */
  @Nullable OutsideEdit below(String label) {
    OutsideEdit edit = below.get(label);
    Tree<String, @Nullable Object> child = labelledAfter.child(label).getOrNull();
    if (edit == null && child != null && !labelledBefore.child(label).isDefined()) {
      edit = new OutsideEdit(null, child, ids, matching);
      below.put(label, edit);
    }
    return edit;
  }

  /** False if the node was only saved and loaded, which may give it other keys. */
  boolean changesData() {
    return before == null || !new ContentEquality(matching).same(before, after);
  }

  /** For a list. */
  ItemLabels itemLabels() {
    if (itemLabels == null) {
      itemLabels =
          before == null
              ? ItemLabels.ofAddedList(after, ids, matching)
              : new ItemLabels(before, ids, matching);
    }
    return itemLabels;
  }
}
