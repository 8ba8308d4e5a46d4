package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields that may identify the items of a document's lists, in order of preference. */
record ListIds(List<String> fields) {
  /** The items' ids, in order, by the first field that fits; null if none does. */
  @Nullable Set<String> of(List<?> items) {
    for (String field : fields) {
      Set<String> ids = new LinkedHashSet<>();
      for (Object item : items) {
        String id =
            item instanceof Map<?, ?> map ? Scalars.idText(ParsedValues.field(map, field)) : null;
        if (id == null || !ids.add(id)) {
          break;
        }
      }
      if (ids.size() == items.size()) {
        return ids;
      }
    }
    return null;
  }

  /**
   * Whether a key means one item in all these lists: all that have items are keyed by one field.
   */
  boolean keyedAlike(List<Tree<?, ?>> lists) {
    Set<String> possible = new HashSet<>(fields);
    for (Tree<?, ?> list : lists) {
      // The second test is for scalars that were put into a list that was empty.
      if (!list.isLeaf()
          && (list.value() != Kind.LIST_BY_ID || list.childAt(0).value() != Kind.MAP)) {
        return false;
      }
    }
    if (fields.size() <= 1) {
      return true;
    }
    for (Tree<?, ?> list : lists) {
      for (Tree<?, ?> item : list.children()) {
        List<String> own = fieldsThatGiveTheKey(item);
        // An item that was keyed by hand, or whose id was edited, says nothing about its list.
        if (!own.isEmpty()) {
          possible.retainAll(own);
        }
      }
    }
    return !possible.isEmpty();
  }

  private List<String> fieldsThatGiveTheKey(Tree<?, ?> item) {
    List<String> found = new ArrayList<>(1);
    for (Tree<?, ?> field : item.children()) {
      if (field.key() instanceof String name
          && fields.contains(name)
          && item.key().equals(Scalars.idText(field.value()))) {
        found.add(name);
      }
    }
    return found;
  }
}
