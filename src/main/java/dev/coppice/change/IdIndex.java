package dev.coppice.change;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.Zipper;
import dev.coppice.internal.Keyed;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.UnmatchedChild;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * Finds a node by its id, wherever it is in a tree. An index belongs to one version of the tree.
 * After an edit, {@link #update} returns the index of the new version, and costs only as much as
 * what changed.
 *
 * <pre>{@code
 * Tree<String, Integer> plan =
 *     Tree.node("plan", Tree.node("todo", Tree.of("test", 2)), Tree.node("done"));
 * IdIndex<String, String, Integer> index = IdIndex.ofKeys(plan);
 * System.out.println(index.pathOf("test")); // Some(todo/test)
 *
 * index = index.update(plan.move(KeyPath.of("todo", "test"), KeyPath.of("done")));
 * System.out.println(index.pathOf("test")); // Some(done/test)
 * }</pre>
 *
 * <p>The root's id is indexed too. An index is immutable. Costs are as defined on {@link Tree}.
 *
 * @param <I> the type of ids
 * @param <K> the type of keys
 * @param <V> the type of values
 * @since 1.1
 */
@CheckReturnValue
public final class IdIndex<I, K, V extends @Nullable Object> {
  /**
   * A node is filed under its key and its parent's id, so a move changes one entry, however much
   * lies below. The parent is null for the root, and its own entry if it has no id; such an entry
   * has {@link #NO_ID} for its key, and is not filed. Entries are kept like children, whose
   * container is safe from ids with equal hash codes.
   */
  private record Entry<K>(Object key, @Nullable Object parent, K name) implements Keyed {
    /** What the entries of its children name as their parent. */
    Object asParent() {
      return key == NO_ID ? this : key;
    }

    @Override
    public int size() {
      return 1;
    }
  }

  private static final Object NO_ID = new Object();

  private final Tree<K, V> tree;
  private final MatchingData.Ids ids;
  private final @Nullable Object rootId;
  private final Children<Entry<K>> locations;

  private IdIndex(Tree<K, V> tree, MatchingData.Ids ids, Children<Entry<K>> locations) {
    this.tree = tree;
    this.ids = ids;
    this.locations = locations;
    rootId = new IdReader<>(tree, ids).idOf(tree);
    Entry<K> repeat = rootId == null ? null : locations.find(rootId);
    if (repeat != null) {
      throw IdReader.repeated(repeat.key, KeyPath.root(), follow(repeat));
    }
  }

  /**
   * Indexes the ids of a tree's values. A node with a null value or a null id is left out. O(n).
   *
   * @param tree the first version
   * @param id is never given a null, and must always give a value the same id
   * @throws TreeException {@code DUPLICATE_KEY}, with both paths, for a repeated id, or {@code
   *     BAD_INPUT} if {@code id} throws
   */
  public static <I, K, V extends @Nullable Object> IdIndex<I, K, V> of(
      Tree<K, V> tree, Function<? super @NonNull V, ? extends @Nullable I> id) {
    return indexing(requireNonNull(tree, "tree"), Matching.<V>ofValues(id));
  }

  /**
   * Indexes a tree whose keys are its ids. O(n).
   *
   * @throws TreeException {@code DUPLICATE_KEY}, with both paths, for a repeated key
   */
  public static <K, V extends @Nullable Object> IdIndex<K, K, V> ofKeys(Tree<K, V> tree) {
    return indexing(requireNonNull(tree, "tree"), Tree::key);
  }

  private static <I, K, V extends @Nullable Object> IdIndex<I, K, V> indexing(
      Tree<K, V> tree, MatchingData.Ids ids) {
    IdReader<K, V> reader = new IdReader<>(tree, ids);
    BiFunction<@Nullable Entry<K>, Tree<K, V>, @Nullable Entry<K>> file =
        (@Nullable Entry<K> parent, Tree<K, V> node) ->
            entry(reader.idOf(node), parent == null ? null : parent.asParent(), node.key());
    List<Entry<K>> entries = new ArrayList<>(tree.size());
    tree.walk()
        .withoutRoot()
        .<@Nullable Entry<K>>accumulate(null, file)
        .forEachOrdered(
            filed -> {
              if (requireNonNull(filed._2).key != NO_ID) {
                entries.add(filed._2);
              }
            });
    return new IdIndex<>(
        tree,
        ids,
        Children.of(entries.toArray(), (Entry<K> second) -> reader.repeated(second.key)));
  }

  private static <K> Entry<K> entry(@Nullable Object id, @Nullable Object parent, K name) {
    return new Entry<>(requireNonNullElse(id, NO_ID), parent, name);
  }

  /**
   * The index of another tree, usually an edit of this one. It reads the edited paths and the
   * subtrees that came or went; a move costs nothing for what lies below the moved node.
   *
   * @throws TreeException as {@link #of} does
   */
  @SuppressWarnings("ReferenceEquality")
  public IdIndex<I, K, V> update(Tree<K, V> newTree) {
    if (requireNonNull(newTree, "newTree") == tree) {
      return this;
    }
    Delta<K, V> root = new Diff<>(tree, newTree, MatchingData.exact(false, ids)).root;
    return new IdIndex<>(newTree, ids, withArrivals(withoutDepartures(root), root));
  }

  private Children<Entry<K>> withoutDepartures(Delta<K, V> root) {
    Children<Entry<K>> filed = locations;
    for (Delta<K, V> delta : root.reshapedInEarlier()) {
      for (UnmatchedChild<K, V> departure : delta.removed) {
        if (departure.id != null) {
          filed = filed.remove(filed.placeOf(departure.id));
        }
      }
    }
    return filed;
  }

  private Children<Entry<K>> withArrivals(Children<Entry<K>> remaining, Delta<K, V> root) {
    Children<Entry<K>> filed = remaining;
    IdReader<K, V> reader = new IdReader<>(root.after, ids);
    // What a node's children name as their parent, until that node's turn has come.
    IdentityHashMap<Delta<K, V>, Object> asParent = new IdentityHashMap<>(2);
    for (Delta<K, V> delta : root.reshapedInLater()) {
      Object parent = asParent.remove(delta);
      for (Delta<K, V> child : delta.below) {
        if (child.changesShape()) {
          asParent.put(
              child, entry(reader.idOf(child.after), parent, child.after.key()).asParent());
        }
      }
      for (UnmatchedChild<K, V> arrival : delta.added) {
        Entry<K> entry = entry(arrival.id, parent, arrival.key());
        if (!arrival.subtree.isLeaf()) {
          asParent.put(arrival.inside(), entry.asParent());
        }
        if (arrival.id == null) {
          continue;
        }
        if (filed.find(arrival.id) != null) {
          reader.refuseIfRepeated(arrival.id);
        } else {
          filed = filed.insert(filed.count(), entry);
        }
      }
    }
    return filed;
  }

  /** The version that is indexed. O(1). */
  public Tree<K, V> tree() {
    return tree;
  }

  /** The path of the node with this id, if there is one. O(d). */
  public Option<KeyPath<K>> pathOf(I id) {
    if (requireNonNull(id, "id").equals(rootId)) {
      return Option.some(KeyPath.root());
    }
    Entry<K> entry = locations.find(id);
    return entry == null ? Option.none() : Option.some(follow(entry));
  }

  /** A zipper at the node with this id, if there is one. O(d log w). */
  public Option<Zipper<K, V>> find(I id) {
    if (requireNonNull(id, "id").equals(rootId)) {
      return Option.some(tree.zipper());
    }
    Entry<K> entry = locations.find(id);
    if (entry == null) {
      return Option.none();
    }
    Zipper<K, V> at = tree.zipper();
    for (K key : keysDownTo(entry)) {
      at = at.child(key).get();
    }
    return Option.some(at);
  }

  private KeyPath<K> follow(Entry<K> entry) {
    return KeyPath.ofAll(keysDownTo(entry));
  }

  @SuppressWarnings("unchecked") // A parent's entry has keys of the same tree.
  private Deque<K> keysDownTo(Entry<K> last) {
    Deque<K> keys = new ArrayDeque<>(6);
    for (Entry<K> entry = last; ; ) {
      keys.push(entry.name);
      Object parent = entry.parent;
      if (parent == null) {
        return keys;
      }
      entry = parent instanceof Entry ? (Entry<K>) parent : requireNonNull(locations.find(parent));
    }
  }

  /**
   * Whether {@code other} is an index of an equal tree, which gives the same path for every id.
   * Between an index and its updates it costs what changed, and otherwise O(n).
   *
   * @since 2.0
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IdIndex<?, ?, ?> index
        && tree.equals(index.tree)
        && IdEquality.equal(tree, ids, index.tree, index.ids);
  }

  /**
   * The hash of the tree. O(n).
   *
   * @since 2.0
   */
  @Override
  public int hashCode() {
    return tree.hashCode();
  }

  /**
   * The number of ids and the tree, cut short if it is large.
   *
   * @since 2.0
   */
  @Override
  public String toString() {
    int count = locations.count() + (rootId == null ? 0 : 1);
    return "IdIndex[" + count + (count == 1 ? " id in " : " ids in ") + Changes.brief(tree) + "]";
  }
}
