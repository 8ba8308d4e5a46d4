package dev.coppice.internal.documents;

import static dev.coppice.internal.DocumentBranches.isBranch;
import static dev.coppice.internal.DocumentBranches.isList;
import static dev.coppice.internal.DocumentBranches.isListWithIds;

import dev.coppice.Tree;
import dev.coppice.internal.SmallLists;
import dev.coppice.internal.pairing.SavedContent;
import dev.coppice.internal.pairing.SavedForm;
import dev.coppice.internal.pairing.Turnover;
import dev.coppice.internal.parsed.Scalars;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A document as the data that it saves to, in which the items of a list have no keys. */
public record SavedDocument(ListIds lists) implements SavedForm<String, @Nullable Object> {
  /** Compares as JSON does: numbers by value, and maps in any order. */
  public SavedContent<String, @Nullable Object> asJson() {
    return new SavedContent<String, @Nullable Object>(
        this, Scalars::same, /* ordersMembers= */ false);
  }

  @Override
  public boolean holdsItems(Tree<String, @Nullable Object> node) {
    return isList(node.value());
  }

  @Override
  public Object kindOf(@Nullable Object value) {
    return value != null && isBranch(value)
        ? (isList(value) ? lists.kinds().list() : value)
        : "scalar";
  }

  /** Whether a list has ids follows from its items, so that is no data of its own. */
  @Override
  public @Nullable Object valueOf(Tree<String, @Nullable Object> node) {
    return isList(node.value()) ? lists.kinds().list() : node.value();
  }

  @Override
  public @Nullable Object canonical(@Nullable Object value) {
    return Scalars.canonical(value);
  }

  @Override
  public List<IdFields> ids() {
    return lists.all();
  }

  @Override
  public @Nullable IdFields sharedId(
      Tree<String, @Nullable Object> base, List<Tree<String, @Nullable Object>> versions) {
    for (IdFields id : lists.all()) {
      boolean fitsAll = true;
      for (Tree<String, @Nullable Object> version : versions) {
        fitsAll = fitsAll && fitsBoth(id, base, version);
      }
      if (fitsAll) {
        return id;
      }
    }
    return null;
  }

  private static boolean fitsBoth(
      IdFields id, Tree<String, @Nullable Object> base, Tree<String, @Nullable Object> version) {
    if (!base.isLeaf() && id.of(base.childAt(0)) == null) {
      return false; // Most lists without ids end here.
    }
    Turnover changed = Turnover.between(base, version);
    return fits(id, base, changed.goneFrom(base)) && fits(id, version, changed.comeIn(version));
  }

  /** While the changed items of a list with ids have the keys that those give, no other is read. */
  private static boolean fits(
      IdFields id,
      Tree<String, @Nullable Object> list,
      List<Tree<String, @Nullable Object>> changed) {
    return (isKeyedBy(id, list) && SmallLists.all(changed, id::gaveKeyTo))
        || id.keysOf(list.children()) != null;
  }

  private static boolean isKeyedBy(IdFields id, Tree<String, @Nullable Object> list) {
    return isListWithIds(list.value()) && !list.isLeaf() && id.gaveKeyTo(list.childAt(0));
  }

  @Override
  public Tree<String, @Nullable Object> rekeyed(
      Tree<String, @Nullable Object> list,
      Turnover turnover,
      List<Tree<String, @Nullable Object>> arrivals) {
    Tree<String, @Nullable Object> edited = underTheSameId(list, turnover, arrivals);
    return edited != null ? edited : lists.withItems(list, turnover.childrenAfter(list, arrivals));
  }

  /** Edits a list with ids at the cost of the change; null if it may need other keys. */
  private @Nullable Tree<String, @Nullable Object> underTheSameId(
      Tree<String, @Nullable Object> list,
      Turnover turnover,
      List<Tree<String, @Nullable Object>> arrivals) {
    List<IdFields> possible = SmallLists.where(lists.all(), each -> isKeyedBy(each, list));
    IdFields id = possible.size() == 1 ? possible.get(0) : null;
    List<String> keys =
        id == null || turnover.gone().size() == list.childCount() ? null : id.keysOf(arrivals);
    if (keys == null || !turnover.leavesFree(list, keys)) {
      return null;
    }
    List<Tree<String, @Nullable Object>> keyed = new ArrayList<>();
    arrivals.forEach(item -> keyed.add(item.withKey(keys.get(keyed.size()))));
    Tree<String, @Nullable Object> edited = turnover.apply(list, keyed);
    List<IdFields> preferred = lists.all().subList(0, lists.all().indexOf(id));
    return SmallLists.all(preferred, each -> each.keysOf(edited.children()) == null)
        ? edited
        : null;
  }

  /**
   * An item keeps what tells it from the others: its id fields or, if it has none, all its content.
   */
  @Override
  public Tree<String, @Nullable Object> staying(
      Tree<String, @Nullable Object> needed, Tree<String, @Nullable Object> whole) {
    Set<String> idFields = new HashSet<>();
    lists.heldBy(whole).keySet().forEach(id -> idFields.addAll(id.fields()));
    if (idFields.isEmpty()) {
      return whole;
    }
    List<Tree<String, @Nullable Object>> fields = new ArrayList<>();
    for (Tree<String, @Nullable Object> field : whole.children()) {
      needed
          .child(field.key())
          .orElse(Option.when(idFields.contains(field.key()), field))
          .forEach(fields::add);
    }
    return needed.withChildren(fields);
  }
}
