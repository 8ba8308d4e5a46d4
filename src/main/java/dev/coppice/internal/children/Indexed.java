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

  @Override
  public Children<E> rekey(long place, E item) {
    return new SpanEdit<E>(directory).rekey(root, place, item);
  }

  @Override
  public Children<E> insert(int index, E item) {
    return new SpanEdit<E>(directory).insert(root, index, item);
  }

  @Override
  public Children<E> remove(long place) {
    // Keeping the directory down to half the limit stops a node from flapping between forms.
    return count > Layout.SCAN_MAX / 2 + 1
        ? new SpanEdit<E>(directory).remove(root, place)
        : root.remove(place);
  }

  @Override
  Children<E> withItems(Object[] sameKeys) {
    Branch<E> replaced = root.withItems(sameKeys, 0);
    return replaced == root ? this : new Indexed<>(replaced, directory);
  }
}
