package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import org.jspecify.annotations.Nullable;

/** The children of a wide node: an order tree, and a directory that finds keys in it. */
final class Indexed<E extends Keyed> extends Children<E> {
  final Branch<E> root;
  final Directory directory;

  Indexed(Branch<E> root, Directory directory) {
    super(root.count, root.weight);
    this.root = root;
    this.directory = directory;
  }

  @Nullable E find(Object key, int hash) {
    E found = findIn(HashIndex.get(directory.index(), hash), key, hash);
    if (found == null) {
      found = findIn(directory.collisions().get(key), key, hash);
    }
    return found != null ? found : findIn(directory.bulk().get(hash), key, hash);
  }

  private @Nullable E findIn(int chunkId, Object key, int hash) {
    long route = directory.route(chunkId);
    return route == ABSENT ? null : root.chunkAt(route).find(key, hash);
  }

  long placeOf(Object key, int hash) {
    long place = placeIn(HashIndex.get(directory.index(), hash), key, hash);
    if (place == ABSENT) {
      place = placeIn(directory.collisions().get(key), key, hash);
    }
    return place != ABSENT ? place : placeIn(directory.bulk().get(hash), key, hash);
  }

  private long placeIn(int chunkId, Object key, int hash) {
    long route = directory.route(chunkId);
    // An offset of -1 sets every bit, which is ABSENT.
    return route == ABSENT ? ABSENT : route | root.chunkAt(route).offsetOf(key, hash);
  }

  Children<E> without(long place) {
    Directory kept =
        directory.bulk().isTooLargeFor(count) ? directory.retireChunk(root) : directory;
    // Keys that collide would only be sent back here.
    return count == Layout.INDEXED_MIN && directory.collisions() == Collisions.EMPTY
        ? Children.ofDistinct(ArrayEdits.removed(toArray(), indexAt(place)))
        : new SpanEdit<E>(kept).remove(root, place);
  }
}
