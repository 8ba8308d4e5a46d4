package dev.coppice.internal.documents;

import static dev.coppice.internal.DocumentBranches.isListWithIds;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Text;
import dev.coppice.internal.parsed.ParsedValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the item of a lower list that each item of an upper list is laid over. It goes by the
 * items' ids, since the two lists may be keyed differently, and setting an id leaves the key as it
 * was. The lower list is read only once an item is not under the key that its id gives. The first
 * id that both items have decides, so {@code {id: 2, name: a}} goes over {@code {name: a}}, but not
 * over {@code {id: 1, name: a}}. Where that leaves several lower items, the later ids may tell them
 * apart.
 */
final class OverlayItems {
  private static final String CURE = "; tell them apart with withCompoundId";

  /** Some lower items. They are split by an id once, so that no search reads them all again. */
  private static final class Group {
    private final List<Tree<String, @Nullable Object>> items = new ArrayList<>(1);
    private final Map<IdFields, Split> splits = new HashMap<>();

    Split by(IdFields id) {
      return splits.computeIfAbsent(id, this::split);
    }

    private Split split(IdFields id) {
      Split split = new Split(new HashMap<>(), new Group());
      for (Tree<String, @Nullable Object> item : items) {
        String key = id.of(item);
        Group group =
            key == null ? split.lacking : split.byKey.computeIfAbsent(key, k -> new Group());
        group.items.add(item);
      }
      return split;
    }
  }

  private record Split(Map<String, Group> byKey, Group lacking) {
    Group having(String key) {
      return byKey.getOrDefault(key, new Group());
    }
  }

  private final Tree<String, @Nullable Object> lower;
  private final Group all = new Group();
  private final Set<String> covered = new HashSet<>();

  OverlayItems(Tree<String, @Nullable Object> list) {
    lower = list;
  }

  boolean foundAllByKey() {
    return all.items.isEmpty();
  }

  /** The key of the lower item that an item with these ids is laid over, or null if it is new. */
  @Nullable String keyBelow(Map<IdFields, String> ids, KeyPath<String> list) {
    String direct =
        ids.entrySet().stream()
            .limit(1)
            .filter(this::isKeyOfItsItem)
            .map(Map.Entry::getValue)
            .findAny()
            .orElse(null);
    if (direct != null && covered.add(direct)) {
      return direct;
    }
    if (all.items.isEmpty()) {
      all.items.addAll(lower.children());
    }
    Group withoutEarlierIds = all;
    List<Group> found = List.of();
    for (Map.Entry<IdFields, String> id : ids.entrySet()) {
      if (found.isEmpty()) {
        Split split = withoutEarlierIds.by(id.getKey());
        found = notEmpty(List.of(split.having(id.getValue())));
      } else if (areSeveral(found)) {
        found = narrowed(found, id.getKey(), id.getValue());
      }
      withoutEarlierIds = withoutEarlierIds.by(id.getKey()).lacking;
    }
    if (found.isEmpty()) {
      return null;
    }
    String key = found.get(0).items.get(0).key();
    if (areSeveral(found) || !covered.add(key)) {
      String id = Text.quote(ids.values().iterator().next());
      throw ParsedValues.refusal(list, "is ambiguous: several items have the id " + id + CURE);
    }
    return key;
  }

  private boolean isKeyOfItsItem(Map.Entry<IdFields, String> id) {
    return isListWithIds(lower.value())
        && lower.child(id.getValue()).exists(id.getKey()::gaveKeyTo);
  }

  /** The items that lack the id, or have this key in it. */
  private static List<Group> narrowed(List<Group> groups, IdFields id, String key) {
    List<Group> left = new ArrayList<>();
    for (Group group : groups) {
      left.add(group.by(id).having(key));
      left.add(group.by(id).lacking);
    }
    return notEmpty(left);
  }

  private static List<Group> notEmpty(List<Group> groups) {
    return groups.stream().filter(group -> !group.items.isEmpty()).toList();
  }

  private static boolean areSeveral(List<Group> groups) {
    return groups.size() > 1 || groups.get(0).items.size() > 1;
  }
}
