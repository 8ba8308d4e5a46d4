package dev.coppice.internal.documents;

import static dev.coppice.internal.DocumentBranches.isBranch;
import static dev.coppice.internal.DocumentBranches.isMap;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.pairing.ItemId;
import dev.coppice.internal.parsed.Scalars;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A field, or several together, whose text can be an item's key. */
public record IdFields(List<String> fields, boolean compound)
    implements ItemId<String, @Nullable Object> {
  /** The key that this id gives a node, or null if that is no map with these fields. */
  @Override
  public @Nullable String of(Tree<String, @Nullable Object> item) {
    if (!isMap(item.value())) {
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
    return isBranch(value) ? null : Scalars.idText(value);
  }

  /** The keys that this id gives some items, or null unless each gets one of its own. */
  @Nullable List<String> keysOf(List<Tree<String, @Nullable Object>> items) {
    if (!items.isEmpty() && of(items.get(0)) == null) {
      return null; // Most lists end here, before anything is allocated.
    }
    Set<String> seen = new HashSet<>();
    List<String> keys = new ArrayList<>();
    for (Tree<String, @Nullable Object> item : items) {
      String key = of(item);
      if (key == null || !seen.add(key)) {
        return null;
      }
      keys.add(key);
    }
    return keys;
  }

  boolean gaveKeyTo(Tree<String, @Nullable Object> item) {
    return item.key().equals(of(item));
  }

  @Override
  public Tree<String, @Nullable Object> without(Tree<String, @Nullable Object> item) {
    return item.removeAll(fields.stream().map(KeyPath::of).toList());
  }

  @Override
  public Set<Object> repeatedIn(Tree<String, @Nullable Object> list) {
    Set<Object> seen = new HashSet<>();
    Set<Object> repeated = new HashSet<>();
    for (Tree<String, @Nullable Object> item : list.children()) {
      String id = of(item);
      if (id != null && !seen.add(id)) {
        repeated.add(id);
      }
    }
    return repeated;
  }
}
