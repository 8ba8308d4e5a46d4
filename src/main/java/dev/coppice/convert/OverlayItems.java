package dev.coppice.convert;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.ListIds.ItemId;
import dev.coppice.internal.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the item of a lower list that each item of an upper list is laid over. It reads the items'
 * ids and not their keys, since the two lists may be keyed differently. The first id that both
 * items have decides, so {@code {id: 2, name: a}} goes over {@code {name: a}}, but not over {@code
 * {id: 1, name: a}}. Where that leaves several lower items, the later ids may tell them apart.
 */
final class OverlayItems {
  private static final String CURE = "; tell them apart with withCompoundId";

  private record Lower(String key, Map<ItemId, String> ids) {}

  private final Map<Map.Entry<ItemId, String>, List<Lower>> byId = new HashMap<>();
  private final Set<String> covered = new HashSet<>();

  OverlayItems(Tree<String, @Nullable Object> list, ListIds ids) {
    for (Tree<String, @Nullable Object> item : list.children()) {
      Lower lower = new Lower(item.key(), ids.heldBy(item));
      for (Map.Entry<ItemId, String> id : lower.ids.entrySet()) {
        byId.computeIfAbsent(id, unused -> new ArrayList<>(1)).add(lower);
      }
    }
  }

  /** The key of the lower item that an item with these ids is laid over, or null if it is new. */
  @Nullable String keyBelow(Map<ItemId, String> ids, KeyPath<String> list) {
    List<Lower> found = new ArrayList<>();
    List<ItemId> earlier = new ArrayList<>();
    for (Map.Entry<ItemId, String> id : ids.entrySet()) {
      if (found.isEmpty()) {
        found.addAll(byId.getOrDefault(id, List.of()));
        found.removeIf(lower -> earlier.stream().anyMatch(lower.ids::containsKey));
      } else if (found.size() > 1) {
        found.removeIf(
            lower -> !lower.ids.getOrDefault(id.getKey(), id.getValue()).equals(id.getValue()));
      }
      earlier.add(id.getKey());
    }
    if (found.size() > 1 || (found.size() == 1 && !covered.add(found.get(0).key))) {
      String id = Text.quote(ids.values().iterator().next());
      throw ParsedValues.refusal(list, "is ambiguous: several items have the id " + id + CURE);
    }
    return found.isEmpty() ? null : found.get(0).key;
  }
}
