package dev.coppice.internal.rows;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Descent;
import dev.coppice.internal.Loops;
import dev.coppice.internal.Parents;
import dev.coppice.internal.children.Children;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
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
  /** A row. Its children are chained from the last to the first, which needs no list. */
  private static final class Entry<K, V extends @Nullable Object> {
    final Object id;
    final @Nullable Object parentId;
    final K key;
    final V value;
    @Nullable Entry<K, V> lastChild;
    @Nullable Entry<K, V> previousSibling;
    int childCount;

    Entry(Object id, @Nullable Object parentId, K key, V value) {
      this.id = id;
      this.parentId = parentId;
      this.key = key;
      this.value = value;
    }
  }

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
      linked.attach(entry, parent);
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
    return new Entry<K, V>(id, parentId, rowKey, value.apply(row));
  }

  private void attach(Entry<K, V> entry, @Nullable Entry<K, V> parent) {
    if (parent == null) {
      roots.add(entry);
    } else {
      entry.previousSibling = parent.lastChild;
      parent.lastChild = entry;
      parent.childCount++;
    }
  }

  private void link() {
    for (Entry<K, V> entry : byId.values()) {
      Entry<K, V> parent = entry.parentId == null ? null : byId.get(entry.parentId);
      attach(entry, parent);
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
    List<Tree<K, V>> trees = new ArrayList<>(roots.size());
    int built = 0;
    for (Entry<K, V> root : roots) {
      Tree<K, V> tree = Descent.run(new Building(null, root));
      trees.add(tree);
      built += tree.size();
    }
    if (built < count) {
      throw RowFaults.loop(firstLoop(), !roots.isEmpty());
    }
    return Collections.unmodifiableList(trees);
  }

  /** A row whose children are being built. A leaf is built here, and needs no call. */
  private final class Building implements Descent<Tree<K, V>> {
    private final @Nullable Building parent;
    private final Entry<K, V> row;
    private final Object[] built;
    private int left;
    private @Nullable Entry<K, V> pending;

    Building(@Nullable Building parent, Entry<K, V> row) {
      this.parent = parent;
      this.row = row;
      built = new Object[row.childCount];
      left = row.childCount;
      pending = row.lastChild;
    }

    @Override
    public @Nullable Descent<Tree<K, V>> next() {
      while (pending != null) {
        Entry<K, V> child = pending;
        pending = child.previousSibling;
        if (child.childCount > 0) {
          return new Building(this, child);
        }
        accept(Tree.<K, V>ofAll(child.key, child.value, List.of()));
      }
      return null;
    }

    @Override
    public void accept(Tree<K, V> child) {
      built[--left] = child;
    }

    @Override
    public Tree<K, V> finish() {
      Children<Tree<K, V>> children = Children.of(built, this::duplicate);
      return Tree.<K, V>ofAll(row.key, row.value, children.asList());
    }

    private TreeException duplicate(Tree<K, V> second) {
      KeyPath<K> path = KeyPath.ofAll(Parents.keysDownTo(this, at -> at.parent, at -> at.row.key));
      List<Object> named = new ArrayList<>();
      for (Entry<K, V> child = row.lastChild; child != null; child = child.previousSibling) {
        if (child.key.equals(second.key())) {
          named.add(child.id);
        }
      }
      Collections.reverse(named);
      return RowFaults.duplicateKey(path.child(second.key()), row.id, named);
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
