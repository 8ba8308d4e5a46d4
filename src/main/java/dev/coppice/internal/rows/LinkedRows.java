package dev.coppice.internal.rows;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Loops;
import dev.coppice.internal.stored.ExactKeys;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rows linked to their parents and checked, from which trees are built. */
public final class LinkedRows<K, V extends @Nullable Object> {
  private record Entry<K, V extends @Nullable Object>(
      Object id, @Nullable Object parentId, K key, V value, List<Entry<K, V>> children) {}

  private final Map<Object, Entry<K, V>> byId = new LinkedHashMap<>();

  /** The rows that have no parent among the rows. */
  private final List<Entry<K, V>> roots = new ArrayList<>();

  /** Leads from the id of each such row to its parent id, unless that is null. */
  private final Map<Object, Object> orphans = new LinkedHashMap<>();

  public <R> LinkedRows(
      Iterable<? extends R> rows,
      Function<? super R, ?> id,
      Function<? super R, ? extends @Nullable Object> parentId,
      Function<? super R, ? extends K> key,
      Function<? super R, ? extends V> value) {
    requireNonNull(id, "id");
    requireNonNull(parentId, "parentId");
    requireNonNull(key, "key");
    requireNonNull(value, "value");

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
      var entry =
          new Entry<K, V>(rowId, parentId.apply(row), rowKey, value.apply(row), new ArrayList<>(0));
      if (byId.putIfAbsent(rowId, entry) != null) {
        repeated.add(rowId);
      }
      index++;
    }
    if (!repeated.isEmpty()) {
      throw RowFaults.repeatedIds(repeated);
    }
    link();
  }

  private void link() {
    for (Entry<K, V> entry : byId.values()) {
      if (entry.parentId == null) {
        roots.add(entry);
      } else if (byId.containsKey(entry.parentId)) {
        parentOf(entry).children.add(entry);
      } else {
        roots.add(entry);
        orphans.put(entry.id, entry.parentId);
      }
    }
  }

  public Tree<K, V> onlyTree() {
    checkNoParentIsMissing();
    if (byId.isEmpty() || roots.size() > 1) {
      throw RowFaults.notOneRoot(ids(roots));
    }
    return buildAll().get(0);
  }

  public List<Tree<K, V>> forest() {
    checkNoParentIsMissing();
    return buildAll();
  }

  public List<Tree<K, V>> partialForest() {
    if (hasMistypedParentIds()) {
      checkNoParentIsMissing();
    }
    return buildAll();
  }

  private void checkNoParentIsMissing() {
    if (!orphans.isEmpty()) {
      throw RowFaults.missingParents(orphans, byId.keySet(), roots.size() > orphans.size());
    }
  }

  /** With ids that are Longs and parent ids that are Integers, every row would be a root. */
  private boolean hasMistypedParentIds() {
    Set<Class<?>> idTypes = byId.keySet().stream().map(Object::getClass).collect(toSet());
    Set<String> foreign =
        orphans.values().stream()
            .filter(parentId -> !idTypes.contains(parentId.getClass()))
            .map(Object::toString)
            .collect(toSet());
    return !foreign.isEmpty()
        && byId.keySet().stream().map(Object::toString).anyMatch(foreign::contains);
  }

  private List<Tree<K, V>> buildAll() {
    List<Tree<K, V>> trees = roots.stream().map(this::build).toList();
    if (trees.stream().mapToInt(Tree::size).sum() < byId.size()) {
      throw RowFaults.loop(firstLoop(), !roots.isEmpty());
    }
    return trees;
  }

  private Tree<K, V> build(Entry<K, V> root) {
    try {
      return ExactKeys.<K, V, Entry<K, V>>unfold(
          Entry::key,
          key -> Tree.<K, V, Entry<K, V>>unfold(root, key, Entry::value, Entry::children));
    } catch (TreeException duplicate) {
      List<Entry<K, V>> named = List.of(root);
      for (Object key : duplicate.path().keys()) {
        named =
            named.stream()
                .flatMap(e -> e.children.stream())
                .filter(e -> e.key.equals(key))
                .toList();
      }
      throw RowFaults.duplicateKey(duplicate.path(), parentOf(named.get(0)).id, ids(named));
    }
  }

  /** Every row that no root reaches leads up into a loop. */
  private List<Object> firstLoop() {
    return ids(Loops.above(byId.values(), entry -> byId.get(entry.parentId)).get(0));
  }

  private Entry<K, V> parentOf(Entry<K, V> entry) {
    return requireNonNull(byId.get(entry.parentId));
  }

  private List<Object> ids(List<Entry<K, V>> entries) {
    return entries.stream().map(entry -> entry.id).toList();
  }
}
