package dev.coppice.convert;

import static dev.coppice.convert.Alignment.NONE;

import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.convert.ListIds.ItemId;
import dev.coppice.internal.diff.MatchingData;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives labels to the items of one list, through all versions of a rebase.
 *
 * <p>An item takes the label of the item that it succeeds. Failing that, it takes the label of an
 * <em>absent</em> item with its id or content: one that left the user's list in an earlier step, or
 * that the outside change added. So if the user removed {@code b} and the outside change added it
 * again, undo does not give a second {@code b}. Any other item gets a new label.
 */
final class ItemLabels {
  private final ListIds ids;
  private final MatchingData matching;

  /** The version whose keys are its labels. */
  private final Tree<String, @Nullable Object> first;

  private final Set<String> newLabels = new HashSet<>();

  /** Labels by {@link NamedItems#identities}. A label that has come back may still be listed. */
  private final Map<Object, Deque<String>> absent = new HashMap<>();

  ItemLabels(Tree<String, @Nullable Object> first, ListIds ids, MatchingData matching) {
    this.first = first;
    this.ids = ids;
    this.matching = matching;
  }

  static ItemLabels ofAddedList(
      Tree<String, @Nullable Object> list, ListIds ids, MatchingData matching) {
    ItemLabels labels = new ItemLabels(list, ids, matching);
    NamedItems items = NamedItems.ofWholeList(list.children(), ids, matching);
    for (int i = 0; i < items.size(); i++) {
      labels.noteAbsent(items, i, items.node(i).key());
    }
    return labels;
  }

  /**
   * Labels the new present. Where it is not sure that an item was edited, it counts as removed and
   * added, so that none of the user's steps reaches it.
   */
  LabelledEdit ofOutsideChange(MirroredEdit changes) {
    Step step = step(changes);
    step.succession.pairReplacements();
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < step.come.size(); i++) {
      int predecessor = step.succession.predecessorOf(i);
      if (predecessor == NONE || step.succession.isDoubtful(i) || step.succession.isNewScalar(i)) {
        labels.add(newLabel(step.come.node(i).key()));
        noteAbsent(step.come, i, labels.get(i));
      } else {
        labels.add(step.edit.goneImageKeys.get(predecessor));
      }
    }
    return new LabelledEdit(step.edit, labels);
  }

  /** Labels the user's next version, and reports each label that is given in doubt. */
  LabelledEdit ofOwnStep(MirroredEdit changes, Consumer<String> inDoubt) {
    Step step = step(changes);
    String[] labels = new String[step.come.size()];
    Set<String> taken = new HashSet<>();
    Predicate<String> take = label -> changes.image.child(label).isEmpty() && taken.add(label);
    // A number or a flag tends to mean what its position says, and text to mean itself.
    bringBack(step, labels, take, value -> !(value instanceof Number || value instanceof Boolean));
    if (changes.earlier.value() == Kind.LIST_BY_ID && changes.later.value() == Kind.LIST_BY_ID) {
      step.succession.pairItemsWhoseIdWasSet();
    }
    step.succession.pairItemsLoadedWithAnotherId();
    step.succession.pairReplacements();
    bringBack(step, labels, take, value -> true);

    for (int i = 0; i < labels.length; i++) {
      int predecessor = step.succession.predecessorOf(i);
      if (predecessor != NONE) {
        labels[i] = step.edit.goneImageKeys.get(predecessor);
        if (step.succession.isDoubtful(i)) {
          inDoubt.accept(labels[i]);
        }
      } else if (labels[i] == null) {
        labels[i] = newLabel(step.come.node(i).key());
      }
    }
    for (int i : step.succession.unpairedEarlier()) {
      noteAbsent(step.gone, i, step.edit.goneImageKeys.get(i));
    }
    return new LabelledEdit(step.edit, Arrays.asList(labels));
  }

  private record Step(
      MirroredEdit edit, NamedItems gone, NamedItems come, ItemSuccession succession) {}

  /** Of a list that is keyed by one id, only the changed items are read. */
  private Step step(MirroredEdit changes) {
    ItemId id = idOfBoth(changes);
    MirroredEdit edit = id != null ? changes : changes.withAllChildren();
    NamedItems gone;
    NamedItems come;
    if (id != null) {
      gone = new NamedItems(edit.gone, id, ids, matching);
      come = new NamedItems(edit.come, id, ids, matching);
    } else {
      gone = NamedItems.ofWholeList(edit.gone, ids, matching);
      come = NamedItems.ofWholeList(edit.come, ids, matching);
    }
    return new Step(edit, gone, come, new ItemSuccession(gone, come));
  }

  private @Nullable ItemId idOfBoth(MirroredEdit edit) {
    Tree<String, @Nullable Object> earlier = edit.earlier;
    Tree<String, @Nullable Object> later = edit.later;
    if (earlier.value() != Kind.LIST_BY_ID || later.value() != Kind.LIST_BY_ID) {
      return null;
    }
    List<Tree<String, @Nullable Object>> changed = new ArrayList<>(edit.gone);
    changed.addAll(edit.come);
    ItemId id = ids.thatKeyed(changed);
    if (id == null) {
      return null;
    }
    ListIds preferred = ids.preferredTo(id);
    boolean isStale =
        preferred.keysOf(earlier.children()) != null || preferred.keysOf(later.children()) != null;
    return isStale ? null : id;
  }

  /** Gives the labels of absent items to those unpaired items whose values pass a test. */
  private void bringBack(
      Step step, String[] labels, Predicate<String> take, Predicate<@Nullable Object> test) {
    if (absent.isEmpty()) {
      return;
    }
    for (int i : step.succession.unpairedLater()) {
      Deque<String> candidates =
          test.test(step.come.node(i).value()) ? absent.get(step.come.identities(i).get(0)) : null;
      while (candidates != null && !candidates.isEmpty() && labels[i] == null) {
        String label = candidates.pop();
        if (take.test(label)) {
          labels[i] = label;
          step.succession.setAside(i);
        }
      }
    }
  }

  private void noteAbsent(NamedItems items, int index, String label) {
    for (Object identity : items.identities(index)) {
      absent.computeIfAbsent(identity, unused -> new ArrayDeque<>(1)).add(label);
    }
  }

  private String newLabel(String key) {
    String label = key;
    for (int n = newLabels.size();
        first.child(label).isDefined() || newLabels.contains(label);
        n++) {
      label = "+" + n;
    }
    newLabels.add(label);
    return label;
  }
}
