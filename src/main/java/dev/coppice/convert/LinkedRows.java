package dev.coppice.convert;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rows linked to their parents and checked, from which trees are built. */
final class LinkedRows<K, V extends @Nullable Object> {
  private final class Entry {
    final Object id;
    final @Nullable Object parentId;
    final K key;
    final V value;
    final List<Entry> children = new ArrayList<>(0);
    @Nullable Tree<K, V> tree;

    Entry(Object id, @Nullable Object parentId, K key, V value) {
      this.id = id;
      this.parentId = parentId;
      this.key = key;
      this.value = value;
    }

    Entry parent() {
      return requireNonNull(byId.get(parentId));
    }

    Tree<K, V> built() {
      return requireNonNull(tree);
    }
  }

  private final Map<Object, Entry> byId = new LinkedHashMap<>();
  private final List<Entry> roots = new ArrayList<>();

  static <K, V extends @Nullable Object, R> LinkedRows<K, V> read(
      Iterable<? extends R> rows,
      Function<? super R, ?> id,
      Function<? super R, ? extends @Nullable Object> parentId,
      Function<? super R, ? extends K> key,
      Function<? super R, ? extends V> value) {
    requireNonNull(id, "id");
    requireNonNull(parentId, "parentId");
    requireNonNull(key, "key");
    requireNonNull(value, "value");
    LinkedRows<K, V> linked = new LinkedRows<>();
    Set<Object> repeated = new LinkedHashSet<>();
    long index = 0;
    for (R row : rows) {
      Object rowId = id.apply(requireNonNull(row, "a row is null"));
      if (rowId == null) {
        throw RowFaults.nullId(index);
      }
      K rowKey = key.apply(row);
      if (rowKey == null) {
        throw RowFaults.nullKey(rowId);
      }
      var entry = linked.new Entry(rowId, parentId.apply(row), rowKey, value.apply(row));
      if (linked.byId.putIfAbsent(rowId, entry) != null) {
        repeated.add(rowId);
      }
      index++;
    }
    if (!repeated.isEmpty()) {
      throw RowFaults.repeatedIds(repeated);
    }
    linked.link();
    return linked;
  }

  private void link() {
    Map<Object, Object> orphans = new LinkedHashMap<>();
    for (Entry entry : byId.values()) {
      if (entry.parentId == null) {
        roots.add(entry);
      } else if (byId.containsKey(entry.parentId)) {
        entry.parent().children.add(entry);
      } else {
        orphans.put(entry.id, entry.parentId);
      }
    }
    if (!orphans.isEmpty()) {
      throw RowFaults.missingParents(orphans, byId.keySet(), !roots.isEmpty());
    }
  }

  Tree<K, V> onlyTree() {
    if (byId.isEmpty() || roots.size() > 1) {
      throw RowFaults.notOneRoot(ids(roots));
    }
    return forest().get(0);
  }

  List<Tree<K, V>> forest() {
    List<Entry> topDown = new ArrayList<>(roots);
    for (int i = 0; i < topDown.size(); i++) {
      topDown.addAll(topDown.get(i).children);
    }
    if (topDown.size() < byId.size()) {
      throw RowFaults.loop(ids(loopOutside(topDown)), !roots.isEmpty());
    }
    for (int i = topDown.size() - 1; i >= 0; i--) {
      build(topDown.get(i));
    }
    return roots.stream().map(Entry::built).toList();
  }

  private void build(Entry entry) {
    List<Tree<K, V>> children = new ArrayList<>(entry.children.size());
    entry.children.forEach(child -> children.add(child.built()));
    try {
      entry.tree = Tree.ofAll(entry.key, entry.value, children);
    } catch (TreeException duplicate) {
      Object key = duplicate.path().last().get();
      List<Entry> namesakes = entry.children.stream().filter(each -> each.key.equals(key)).toList();
      throw RowFaults.duplicateKey(path(namesakes.get(0)), entry.id, ids(namesakes));
    }
  }

  /** Every row that no root reaches leads up into a loop. */
  private List<Entry> loopOutside(List<Entry> reached) {
    Set<Entry> seen = new HashSet<>(reached);
    Entry entry = byId.values().stream().filter(e -> !seen.contains(e)).findFirst().orElseThrow();
    while (seen.add(entry)) {
      entry = entry.parent();
    }
    Set<Entry> loop = new LinkedHashSet<>();
    while (loop.add(entry)) {
      entry = entry.parent();
    }
    return List.copyOf(loop);
  }

  private KeyPath<K> path(Entry start) {
    Deque<K> keys = new ArrayDeque<>();
    for (Entry entry = start; entry.parentId != null; entry = entry.parent()) {
      keys.push(entry.key);
    }
    return KeyPath.ofAll(keys);
  }

  private List<Object> ids(List<Entry> entries) {
    return entries.stream().map(entry -> entry.id).toList();
  }
}
