package dev.coppice.convert;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ids that may identify the items of a document's lists, in order of preference. */
record ListIds(List<ItemId> all) {
  /** A field, or several together, whose text can be an item's key. */
  record ItemId(List<String> fields, boolean compound) {
    /** The key that this id gives a node, or null if that is no map with these fields. */
    @Nullable String keyOf(Tree<String, @Nullable Object> item) {
      List<String> texts = new ArrayList<>(fields.size());
      for (String field : fields) {
        Object value =
            item.value() == Kind.MAP ? item.child(field).map(Tree::value).getOrNull() : null;
        String text = value instanceof Kind ? null : Scalars.idText(value);
        if (text == null) {
          return null;
        }
        texts.add(text);
      }
      return compound ? KeyPath.ofAll(texts).format(",") : texts.get(0);
    }
  }

  ListIds withCompound(List<String> fields) {
    List<ItemId> more = new ArrayList<>(all);
    more.add((int) all.stream().filter(ItemId::compound).count(), new ItemId(fields, true));
    return new ListIds(List.copyOf(more));
  }

  /** The ids that this item has, in order of preference, each with the key that it gives. */
  Map<ItemId, String> heldBy(Tree<String, @Nullable Object> item) {
    Map<ItemId, String> held = new LinkedHashMap<>();
    all.forEach(id -> held.compute(id, (it, none) -> id.keyOf(item)));
    return held;
  }

  /** The keys of a list's items, in order, by the first id that fits; null if none does. */
  @Nullable List<String> keysOf(Tree<String, @Nullable Object> list) {
    for (ItemId id : all) {
      Set<String> seen = new HashSet<>();
      List<String> keys =
          list.children().stream()
              .map(id::keyOf)
              .takeWhile(key -> key != null && seen.add(key))
              .toList();
      if (keys.size() == list.childCount()) {
        return keys;
      }
    }
    return null;
  }

  /** A list with the kind and the keys that a load gives it. Any other node stays as it is. */
  Tree<String, @Nullable Object> rekeyed(Tree<String, @Nullable Object> list) {
    if (!isList(list.value())) {
      return list;
    }
    List<String> keys = keysOf(list);
    List<Tree<String, @Nullable Object>> items = new ArrayList<>(list.childCount());
    for (Tree<String, @Nullable Object> item : list.children()) {
      items.add(item.withKey(keys == null ? String.valueOf(items.size()) : keys.get(items.size())));
    }
    return list.withChildren(items).withValue(keys == null ? Kind.LIST : Kind.LIST_BY_ID);
  }

  /** A key that no item of the list has, for the n-th new item until the list is rekeyed. */
  static String spareKey(Tree<String, ?> list, int n) {
    String key = "+" + n;
    while (list.child(key).isDefined()) {
      key = "+" + key;
    }
    return key;
  }

  static boolean isList(@Nullable Object value) {
    return value == Kind.LIST || value == Kind.LIST_BY_ID;
  }
}
