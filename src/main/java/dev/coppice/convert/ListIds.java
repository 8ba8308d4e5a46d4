package dev.coppice.convert;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.parsed.Scalars;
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
      if (item.value() != Kind.MAP) {
        return null;
      } else if (!compound) {
        return textOf(item, fields.get(0));
      }
      List<String> texts = new ArrayList<>(fields.size());
      for (String field : fields) {
        String text = textOf(item, field);
        if (text == null) {
          return null;
        }
        texts.add(text);
      }
      return KeyPath.ofAll(texts).format(",");
    }

    private static @Nullable String textOf(Tree<String, @Nullable Object> item, String field) {
      int position = item.indexOf(field);
      Object value = position < 0 ? null : item.childAt(position).value();
      return value instanceof Kind ? null : Scalars.idText(value);
    }

    /** The keys that this id gives some items, or null unless each gets one of its own. */
    @Nullable List<String> keysOf(List<Tree<String, @Nullable Object>> items) {
      if (!items.isEmpty() && keyOf(items.get(0)) == null) {
        return null; // Most lists end here, before anything is allocated.
      }
      Set<String> seen = new HashSet<>();
      List<String> keys = new ArrayList<>();
      for (Tree<String, @Nullable Object> item : items) {
        String key = keyOf(item);
        if (key == null || !seen.add(key)) {
          return null;
        }
        keys.add(key);
      }
      return keys;
    }

    boolean gaveKeyTo(Tree<String, @Nullable Object> item) {
      return item.key().equals(keyOf(item));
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
  @Nullable List<String> keysOf(List<Tree<String, @Nullable Object>> items) {
    for (ItemId id : all) {
      List<String> keys = id.keysOf(items);
      if (keys != null) {
        return keys;
      }
    }
    return null;
  }

  /** The id by which a load would key these items, if any. */
  @Nullable ItemId firstThatFits(List<Tree<String, @Nullable Object>> items) {
    return all.stream().filter(id -> id.keysOf(items) != null).findFirst().orElse(null);
  }

  /** The first id that gives each of these items the key that it has, if any. */
  @Nullable ItemId thatKeyed(List<Tree<String, @Nullable Object>> items) {
    return all.stream()
        .filter(id -> items.stream().allMatch(id::gaveKeyTo))
        .findFirst()
        .orElse(null);
  }

  /** A text for an id and its key together. Strings stay fast in a map even if hashes collide. */
  String qualified(ItemId id, String key) {
    return all.indexOf(id) + ":" + key;
  }

  /** The ids that a load tries before this one. */
  ListIds preferredTo(ItemId id) {
    return new ListIds(all.subList(0, all.indexOf(id)));
  }

  /** A list with the kind and the keys that a load gives it. Any other node stays as it is. */
  Tree<String, @Nullable Object> rekeyed(Tree<String, @Nullable Object> list) {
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

  private static Tree<String, @Nullable Object> withKeys(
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

  private static Kind kindFor(@Nullable List<String> keys) {
    return keys == null ? Kind.LIST : Kind.LIST_BY_ID;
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
