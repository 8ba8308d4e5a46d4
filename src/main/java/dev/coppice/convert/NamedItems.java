package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.convert.ListIds.ItemId;
import dev.coppice.internal.diff.MatchingData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Items of one version of a list, with the ids that name them. In a list without ids, an id still
 * names an item if no other item has the same text in it.
 */
final class NamedItems {
  /** The id by which the list is keyed when it is loaded, if any. */
  final @Nullable ItemId keyingId;

  final ListIds ids;
  private final List<ListItem> items;

  /** For each id, the position of each text, or none if it is repeated. Filled on demand. */
  private final Map<ItemId, Map<String, Integer>> positions = new HashMap<>();

  NamedItems(
      List<Tree<String, @Nullable Object>> nodes,
      @Nullable ItemId keyingId,
      ListIds ids,
      MatchingData matching) {
    this.keyingId = keyingId;
    this.ids = ids;
    items = ListItem.allOf(nodes, ids, matching);
  }

  static NamedItems ofWholeList(
      List<Tree<String, @Nullable Object>> nodes, ListIds ids, MatchingData matching) {
    return new NamedItems(nodes, ids.firstThatFits(nodes), ids, matching);
  }

  int size() {
    return items.size();
  }

  ListItem item(int index) {
    return items.get(index);
  }

  Tree<String, @Nullable Object> node(int index) {
    return items.get(index).node();
  }

  /** The text by which an id names an item, or null if it does not. */
  @Nullable String name(int index, ItemId id) {
    String text = id.keyOf(node(index));
    return text != null && positionOf(id, text) == index ? text : null;
  }

  /** The position of the one item that has this text in an id, or {@link Alignment#NONE}. */
  int positionOf(ItemId id, String text) {
    return positions.computeIfAbsent(id, this::index).getOrDefault(text, Alignment.NONE);
  }

  private Map<String, Integer> index(ItemId id) {
    Map<String, Integer> index = new HashMap<>();
    for (int i = 0; i < size(); i++) {
      String text = id.keyOf(node(i));
      if (text != null) {
        index.merge(text, i, (one, other) -> Alignment.NONE);
      }
    }
    return index;
  }

  /**
   * Objects by which an item can be recognised in a distant version, the best first: its names or,
   * if it has none, its content.
   */
  List<Object> identities(int index) {
    List<Object> identities = new ArrayList<>(1);
    for (ItemId id : ids.all()) {
      String name = name(index, id);
      if (name != null) {
        identities.add(id.equals(keyingId) ? 0 : identities.size(), ids.qualified(id, name));
      }
    }
    return identities.isEmpty() ? List.of(item(index)) : identities;
  }
}
