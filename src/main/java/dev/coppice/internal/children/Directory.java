package dev.coppice.internal.children;

import java.util.Arrays;

/**
 * Leads from a key to the <em>route</em> of its chunk: a place with an offset of zero. The hash
 * index files one key for each hash; any further key with that hash is filed among the collisions.
 */
final class Directory {
  final Object index;
  final Collisions collisions;

  /** One for each level below the root, chunks first. */
  private final Links[] levels;

  Directory(Object index, Collisions collisions, Links[] levels) {
    this.index = index;
    this.collisions = collisions;
    this.levels = levels;
  }

  /** The route of the one key that the index files under this hash, or {@code ABSENT}. */
  long likelyRoute(int hash) {
    return route(HashIndex.get(index, hash));
  }

  /** The route of this key if it is filed among the collisions, or {@code ABSENT}. */
  long collidedRoute(Object key) {
    return route(collisions.get(key));
  }

  private long route(int chunkId) {
    if (chunkId == HashIndex.NONE) {
      return Children.ABSENT;
    }
    long route = 0;
    int id = chunkId;
    int shift = Layout.CHUNK_BITS;
    for (Links level : levels) {
      int link = level.get(id);
      route |= (long) Links.slot(link) << shift;
      id = Links.parent(link);
      shift += Layout.BRANCH_BITS;
    }
    return route;
  }

  Directory add(Object key, int chunkId) {
    Object added = HashIndex.add(index, Children.hash(key), chunkId);
    return added != index
        ? new Directory(added, collisions, levels)
        : new Directory(index, collisions.add(key, chunkId), levels);
  }

  Directory refile(Object key, int chunkId) {
    return collisions.get(key) == HashIndex.NONE
        ? new Directory(HashIndex.put(index, Children.hash(key), chunkId), collisions, levels)
        : new Directory(index, collisions.remove(key).add(key, chunkId), levels);
  }

  Directory remove(Object key) {
    return collisions.get(key) == HashIndex.NONE
        ? new Directory(HashIndex.remove(index, Children.hash(key)), collisions, levels)
        : new Directory(index, collisions.remove(key), levels);
  }

  Links links(int level) {
    return levels[level];
  }

  Directory withLinks(int level, Links links) {
    Links[] copy = levels.clone();
    copy[level] = links;
    return new Directory(index, collisions, copy);
  }

  /** Drops the top level, or adds one in which only the old root has an id. */
  Directory withHeight(int height) {
    Links[] copy = Arrays.copyOf(levels, height);
    if (height > levels.length) {
      copy[height - 1] = Links.of(new int[1]);
    }
    return new Directory(index, collisions, copy);
  }
}
