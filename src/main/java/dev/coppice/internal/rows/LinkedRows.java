package dev.coppice.internal.rows;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Descent;
import dev.coppice.internal.Loops;
import dev.coppice.internal.children.Children;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Rows linked to their parents and checked, from which trees are built. */
public final class LinkedRows<K, V extends @Nullable Object> {
  private record Entry<K, V extends @Nullable Object>(
      Object id, @Nullable Object parentId, K key, V value, List<Entry<K, V>> children) {}

  private record Ancestor<K, V extends @Nullable Object>(Entry<K, V> entry, int level) {}

  /** It stays empty for rows that are linked by level, which have neither loops nor orphans. */
  private final Map<Object, Entry<K, V>> byId = new LinkedHashMap<>();

  /** The rows that have no parent among the rows. */
  private final List<Entry<K, V>> roots = new ArrayList<>();

  /** Leads from the id of each such row to its parent id, unless that is null. */
  private final Map<Object, Object> orphans = new LinkedHashMap<>();

  private int count;

  private LinkedRows() {}

  /** Links rows that have only an order and a level. A row's id is its index. */
  public static <K, V extends @Nullable Object, R> LinkedRows<K, V> byLevel(
      Iterable<? extends R> rows,
      ToIntFunction<? super R> level,
      Function<? super R, ? extends K> key,
      Function<? super R, ? extends V> value) {
    LinkedRows<K, V> linked = new LinkedRows<>();
    Deque<Ancestor<K, V>> ancestors = new ArrayDeque<>();
    for (R row : rows) {
      int rowLevel = level.applyAsInt(requireNonNull(row, "a row is null"));
      while (!ancestors.isEmpty() && ancestors.element().level >= rowLevel) {
        ancestors.pop();
      }
      Entry<K, V> parent = ancestors.isEmpty() ? null : ancestors.element().entry;
      Entry<K, V> entry =
          linked.read(row, linked.count, parent == null ? null : parent.id, key, value);
      (parent == null ? linked.roots : parent.children).add(entry);
      ancestors.push(new Ancestor<>(entry, rowLevel));
    }
    return linked;
  }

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
    for (R row : rows) {
      Object rowId = id.apply(requireNonNull(row, "a row is null"));
      if (rowId == null) {
        throw RowFaults.nullId(count);
      }
      if (byId.putIfAbsent(rowId, read(row, rowId, parentId.apply(row), key, value)) != null) {
        repeated.add(rowId);
      }
    }
    if (!repeated.isEmpty()) {
      throw RowFaults.repeatedIds(repeated);
    }
    link();
  }

  private <R> Entry<K, V> read(
      R row,
      Object id,
      @Nullable Object parentId,
      Function<? super R, ? extends K> key,
      Function<? super R, ? extends V> value) {
    K rowKey = key.apply(row);
    if (rowKey == null) {
      throw RowFaults.nullKey(id);
    }
    count++;
    return new Entry<K, V>(id, parentId, rowKey, value.apply(row), new ArrayList<>(0));
  }

  private void link() {
    for (Entry<K, V> entry : byId.values()) {
      Entry<K, V> parent = entry.parentId == null ? null : byId.get(entry.parentId);
      (parent == null ? roots : parent.children).add(entry);
      if (parent == null && entry.parentId != null) {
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
    if (trees.stream().mapToInt(Tree::size).sum() < count) {
      throw RowFaults.loop(firstLoop(), !roots.isEmpty());
    }
    return trees;
  }

  private Tree<K, V> build(Entry<K, V> root) {
    return Descent.run(new Building(null, root));
  }

  /** A row whose children are being built. A leaf is built here, and needs no call. */
  private final class Building implements Descent<Tree<K, V>> {
    private final @Nullable Building parent;
    private final Entry<K, V> row;
    private final List<Tree<K, V>> built;

    Building(@Nullable Building parent, Entry<K, V> row) {
      this.parent = parent;
      this.row = row;
      built = new ArrayList<>(row.children.size());
    }

    @Override
    public @Nullable Descent<Tree<K, V>> next() {
      while (built.size() < row.children.size()) {
        Entry<K, V> child = row.children.get(built.size());
        if (!child.children.isEmpty()) {
          return new Building(this, child);
        }
        accept(Tree.<K, V>ofAll(child.key, child.value, List.of()));
      }
      return null;
    }

    @Override
    public void accept(Tree<K, V> child) {
      built.add(child);
    }

    @Override
    public Tree<K, V> finish() {
      Children<Tree<K, V>> children = Children.of(built.toArray(), this::duplicate);
      return Tree.<K, V>ofAll(row.key, row.value, children.asList());
    }

    private TreeException duplicate(Tree<K, V> second) {
      Deque<K> keys = new ArrayDeque<>(List.of(second.key()));
      for (Building at = this; at.parent != null; at = at.parent) {
        keys.push(at.row.key);
      }
      List<Entry<K, V>> named =
          row.children.stream().filter(e -> e.key.equals(second.key())).toList();
      return RowFaults.duplicateKey(KeyPath.ofAll(keys), row.id, ids(named));
    }
  }

  /** Every row that no root reaches leads up into a loop. */
  private List<Object> firstLoop() {
    return ids(Loops.above(byId.values(), entry -> byId.get(entry.parentId)).get(0));
  }

  private List<Object> ids(List<Entry<K, V>> entries) {
    return entries.stream().map(entry -> entry.id).toList();
  }
}
