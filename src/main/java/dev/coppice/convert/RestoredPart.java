package dev.coppice.convert;

import static dev.coppice.convert.ListIds.isList;

import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.convert.ListIds.ItemId;
import dev.coppice.internal.Descent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rebased versions of a node that the outside change touched back into a document, one
 * after another. A list gets the keys that a load would give it.
 *
 * <p>An item that the user's version lacks may stay because the outside change edited it. It then
 * keeps what tells it from other items: its id fields or, if it has none, all its content.
 */
final class RestoredPart {
  private final OwnPart own;
  private final ListIds ids;
  private final Map<String, RestoredPart> below = new HashMap<>();

  /** The last version that was restored, and what it became. */
  private Tree<String, @Nullable Object> labelled;

  private Tree<String, @Nullable Object> restored;

  RestoredPart(OwnPart own) {
    this.own = own;
    ids = own.outside.ids;
    labelled = own.outside.labelledAfter;
    restored = own.outside.after;
  }

  /** {@code isOwn} says whether the user's version has this node. */
  Descent<Tree<String, @Nullable Object>> restore(
      Tree<String, @Nullable Object> next, boolean isOwn) {
    if (own.isBoxed()) {
      return Gathering.done(next.childAt(0));
    } else if (!(next.value() instanceof Kind)) {
      return Gathering.done(next);
    }
    MirroredEdit edit = MirroredEdit.ofChanges(labelled, next, restored);
    return new Gathering<>(
        edit.come.size(),
        i -> restoreChild(edit.come.get(i), isOwn),
        (List<Tree<String, @Nullable Object>> children) -> finishRestoring(next, edit, children));
  }

  private Descent<Tree<String, @Nullable Object>> restoreChild(
      Tree<String, @Nullable Object> child, boolean isOwn) {
    OwnPart ownChild = own.below(child.key());
    if (ownChild == null) {
      return Gathering.done(child);
    }
    RestoredPart part = below.computeIfAbsent(child.key(), unused -> new RestoredPart(ownChild));
    boolean childIsOwn = isOwn && ownChild.isIn(own, child.key());
    if (!childIsOwn && isList(labelled.value()) && ownChild.outside.before != null) {
      return part.restoreStayingItem(child);
    }
    return part.restore(child, childIsOwn);
  }

  private Descent<Tree<String, @Nullable Object>> restoreStayingItem(
      Tree<String, @Nullable Object> item) {
    Tree<String, @Nullable Object> whole = own.outside.after;
    Set<String> idFields = new HashSet<>();
    ids.heldBy(whole).keySet().forEach(id -> idFields.addAll(id.fields()));
    if (idFields.isEmpty()) {
      return Gathering.done(restored);
    }
    return new Gathering<>(
        1,
        only -> restore(item, false),
        (List<Tree<String, @Nullable Object>> rest) -> withFields(rest.get(0), idFields, whole));
  }

  /** Adds the named fields of the whole item to what is left of it, each in its old place. */
  private static Tree<String, @Nullable Object> withFields(
      Tree<String, @Nullable Object> rest,
      Set<String> names,
      Tree<String, @Nullable Object> whole) {
    List<Tree<String, @Nullable Object>> fields = new ArrayList<>();
    for (Tree<String, @Nullable Object> field : whole.children()) {
      if (rest.child(field.key()).isDefined()) {
        fields.add(rest.child(field.key()).get());
      } else if (names.contains(field.key())) {
        fields.add(field);
      }
    }
    return rest.withChildren(fields);
  }

  private Tree<String, @Nullable Object> finishRestoring(
      Tree<String, @Nullable Object> next,
      MirroredEdit edit,
      List<Tree<String, @Nullable Object>> children) {
    labelled = next;
    if (next.value() == Kind.MAP) {
      List<String> keys = edit.come.stream().map(Tree::key).toList();
      restored = new LabelledEdit(edit, keys).apply(children);
    } else {
      Tree<String, @Nullable Object> byId = underTheSameId(edit, children);
      restored = byId != null ? byId : ids.withItems(restored, edit.allChildren(children));
    }
    return restored;
  }

  /** Edits a list with ids at the cost of the change; null if it may need other keys. */
  private @Nullable Tree<String, @Nullable Object> underTheSameId(
      MirroredEdit edit, List<Tree<String, @Nullable Object>> items) {
    if (restored.value() != Kind.LIST_BY_ID || restored.childCount() <= edit.gone.size()) {
      return null;
    }
    ItemId id = ids.thatKeyed(List.of(restored.childAt(0)));
    List<String> keys = id == null ? null : id.keysOf(items);
    if (id == null || keys == null) {
      return null;
    }
    Set<String> freed = new HashSet<>(edit.goneImageKeys);
    if (keys.stream().anyMatch(key -> restored.child(key).isDefined() && !freed.contains(key))) {
      return null;
    }
    Tree<String, @Nullable Object> list = new LabelledEdit(edit, keys).apply(items);
    return ids.preferredTo(id).keysOf(list.children()) == null ? list : null;
  }
}
