package dev.coppice.internal.children;

import com.esotericsoftware.kryo.DefaultSerializer;
import dev.coppice.internal.Keyed;
import dev.coppice.internal.KryoRefusal;
import org.jspecify.annotations.Nullable;

/** The children of a wide node: an order tree, and a directory that finds keys in it. */
@DefaultSerializer(KryoRefusal.class)
final class Indexed<E extends Keyed> extends Children<E> {
  final Branch<E> root;
  final Directory directory;

  Indexed(Branch<E> root, Directory directory) {
    super(root.count, root.weight);
    this.root = root;
    this.directory = directory;
  }

  @Nullable E find(Object key, int hash) {
    E found = findAlong(directory.likelyRoute(hash), key, hash);
    return found != null ? found : findAlong(directory.collidedRoute(key), key, hash);
  }

  private @Nullable E findAlong(long route, Object key, int hash) {
    return route == ABSENT ? null : root.chunkAt(route).find(key, hash);
  }

  long placeOf(Object key, int hash) {
    long place = search(directory.likelyRoute(hash), key, hash);
    return place != ABSENT ? place : search(directory.collidedRoute(key), key, hash);
  }

  private long search(long route, Object key, int hash) {
    // An offset of -1 sets every bit, which is ABSENT.
    return route == ABSENT ? ABSENT : route | root.chunkAt(route).offsetOf(key, hash);
  }

  Children<E> without(long place) {
    // Keys that collide would only be sent back here.
    return count == Layout.INDEXED_MIN && directory.collisions == Collisions.EMPTY
        ? BulkBuild.ofDistinct(ArrayEdits.removed(toArray(), indexAt(place)))
        : new SpanEdit<E>(directory).remove(root, place);
  }
}
