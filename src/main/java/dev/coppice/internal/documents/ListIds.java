package dev.coppice.internal.documents;

import static dev.coppice.internal.DocumentBranches.isList;

import dev.coppice.Tree;
import dev.coppice.internal.DocumentKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ids that may identify the items of a document's lists, in order of preference. */
public record ListIds(List<IdFields> all, Kinds kinds) {
  public ListIds withCompound(List<String> fields) {
    List<IdFields> more = new ArrayList<>(all);
    more.add((int) all.stream().filter(IdFields::compound).count(), new IdFields(fields, true));
    return new ListIds(List.copyOf(more), kinds);
  }

  /** The ids that this item has, in order of preference, each with the key that it gives. */
  public Map<IdFields, String> heldBy(Tree<String, @Nullable Object> item) {
    Map<IdFields, String> held = new LinkedHashMap<>();
    all.forEach(id -> held.compute(id, (it, none) -> id.of(item)));
    return held;
  }

  /** The keys of a list's items, in order, by the first id that fits; null if none does. */
  @Nullable List<String> keysOf(List<Tree<String, @Nullable Object>> items) {
    for (IdFields id : all) {
      List<String> keys = id.keysOf(items);
      if (keys != null) {
        return keys;
      }
    }
    return null;
  }

  /** A list with the kind and the keys that a load gives it. Any other node stays as it is. */
  public Tree<String, @Nullable Object> rekeyed(Tree<String, @Nullable Object> list) {
    if (!isList(list.value())) {
      return list;
    }
    List<Tree<String, @Nullable Object>> items = list.children();
    List<String> keys = keysOf(items);
    return haveKeys(items, keys) ? list.withValue(kindFor(keys)) : withKeys(list, items, keys);
  }

  /** A list with these items, whatever keys they have now, as a load would give it. */
  Tree<String, @Nullable Object> withItems(
      Tree<String, @Nullable Object> list, List<Tree<String, @Nullable Object>> items) {
    return withKeys(list, items, keysOf(items));
  }

  /** Like {@link #rekeyed}, for a list that is known to be keyed by position. */
  Tree<String, @Nullable Object> keyedByIdIfItCan(Tree<String, @Nullable Object> list) {
    List<String> keys = keysOf(list.children());
    return keys == null ? list : withKeys(list, list.children(), keys);
  }

  /** Here and below, null for the keys stands for the positions. */
  private static boolean haveKeys(
      List<Tree<String, @Nullable Object>> items, @Nullable List<String> keys) {
    int position = 0;
    for (Tree<String, @Nullable Object> item : items) {
      if (!item.key().equals(keyAt(position++, keys))) {
        return false;
      }
    }
    return true;
  }

  private Tree<String, @Nullable Object> withKeys(
      Tree<String, @Nullable Object> list,
      List<Tree<String, @Nullable Object>> items,
      @Nullable List<String> keys) {
    List<Tree<String, @Nullable Object>> keyed = new ArrayList<>(items.size());
    for (Tree<String, @Nullable Object> item : items) {
      keyed.add(item.withKey(keyAt(keyed.size(), keys)));
    }
    return list.withChildren(keyed).withValue(kindFor(keys));
  }

  private static String keyAt(int position, @Nullable List<String> keys) {
    return keys == null ? String.valueOf(position) : keys.get(position);
  }

  private DocumentKind kindFor(@Nullable List<String> keys) {
    return keys == null ? kinds.list() : kinds.listById();
  }

  /** A key that no item of the list has, for the n-th new item until the list is rekeyed. */
  public static String spareKey(Tree<String, ?> list, int n) {
    String key = "+" + n;
    while (list.child(key).isDefined()) {
      key = "+" + key;
    }
    return key;
  }
}
