package dev.coppice.internal.diff;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Keyed;
import dev.coppice.internal.children.Children;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Where each id of one tree is: the content of an {@code IdIndex}. A node is filed under its key
 * and its parent's id, so a move changes one entry, however much lies below.
 */
public final class IdLocations<K, V extends @Nullable Object> {
  /** The parent is null for the root, its location if it has no id, and otherwise that id. */
  private record Location<K>(@Nullable Object parent, K key) {}

  /** Entries are kept like children, whose container is safe from ids with equal hash codes. */
  private record Entry<K>(Object key, Location<K> location) implements Keyed {
    @Override
    public int size() {
      return 1;
    }
  }

  public final Tree<K, V> tree;
  private final MatchingData.Ids ids;
  private final @Nullable Object rootId;
  private final Children<Entry<K>> locations;

  private IdLocations(Tree<K, V> tree, MatchingData.Ids ids, Children<Entry<K>> locations) {
    this.tree = tree;
    this.ids = ids;
    this.locations = locations;
    rootId = new IdReader<>(tree, ids).idOf(tree);
    if (rootId != null && locations.find(rootId) != null) {
      throw IdReader.repeated(rootId, KeyPath.root(), follow(rootId));
    }
  }

  public static <K, V extends @Nullable Object> IdLocations<K, V> of(
      Tree<K, V> tree, MatchingData.Ids ids) {
    return new IdLocations<K, V>(tree.withoutChildren(), ids, Children.empty()).update(tree);
  }

  public IdLocations<K, V> update(Tree<K, V> next) {

    Delta<K, V> root = new Diff<>(tree, next, MatchingData.exact(false, ids)).root;
    Children<Entry<K>> filed = locations;
    for (Delta<K, V> delta : root.preOrder(false)) {
      for (UnmatchedChild<K, V> departure : delta.removed) {
        filed = departure.id == null ? filed : filed.remove(filed.placeOf(departure.id));
      }
    }
    IdReader<K, V> reader = new IdReader<>(next, ids);
    IdentityHashMap<Delta<K, V>, Object> asParent = new IdentityHashMap<>();
    for (Delta<K, V> delta : root.preOrder(true)) {
      Object parent = asParent.remove(delta);
      for (Delta<K, V> child : delta.below) {
        Object id = reader.idOf(child.after);
        asParent.put(child, id != null ? id : new Location<>(parent, child.after.key()));
      }
      for (UnmatchedChild<K, V> arrival : delta.added) {
        Location<K> location = new Location<>(parent, arrival.key());
        if (!arrival.subtree.isLeaf()) {
          asParent.put(arrival.inside(), arrival.id != null ? arrival.id : location);
        }
        if (arrival.id != null && filed.find(arrival.id) != null) {
          reader.refuseIfRepeated(arrival.id);
        } else if (arrival.id != null) {
          filed = filed.insert(filed.count(), new Entry<>(arrival.id, location));
        }
      }
    }
    return new IdLocations<>(next, ids, filed);
  }

  public Option<KeyPath<K>> pathOf(Object id) {
    return id.equals(rootId)
        ? Option.some(KeyPath.root())
        : Option.when(locations.find(id) != null, () -> follow(id));
  }

  @SuppressWarnings("unchecked") // A parent's location has keys of the same tree.
  private KeyPath<K> follow(Object id) {
    Deque<K> keys = new ArrayDeque<>();
    for (Object step = id; step != null; ) {
      Location<K> location =
          step instanceof Location
              ? (Location<K>) step
              : requireNonNull(locations.find(step)).location;
      keys.push(location.key);
      step = location.parent;
    }
    return KeyPath.ofAll(keys);
  }
}
