package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.Arrays;

/**
 * Leads from a key to the <em>route</em> of its chunk: a place with an offset of zero.
 *
 * <p>Invariant: a key for which the {@link BulkIndex} names the right chunk is filed nowhere else.
 * Every other key is filed once: in the hash index, which holds one key for each hash, or else
 * among the collisions. So edits file only the keys that have come or changed chunk since the bulk
 * build.
 *
 * <p>Example: a bulk build puts {@code k} in chunk 3. If a split moves it to chunk 9, the hash
 * index files it under 9. Removing it takes that entry out. The bulk index still names chunk 3,
 * where a search finds no {@code k}; and if {@code k} is inserted there again, nothing is filed.
 *
 * @param levels one for each level below the root, chunks first
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and the array never written.
record Directory(BulkIndex bulk, Object index, Collisions collisions, Links[] levels) {

  /** The route of a chunk; {@code ABSENT} for {@code NONE}, and for an id that was released. */
  long route(int chunkId) {
    if (chunkId == HashIndex.NONE) {
      return Children.ABSENT;
    }
    long route = 0;
    int id = chunkId;
    int shift = Layout.CHUNK_BITS;
    for (Links level : levels) {
      int link = level.get(id);
      if (link < 0) {
        return Children.ABSENT;
      }
      route |= (long) Links.slot(link) << shift;
      id = Links.parent(link);
      shift += Layout.BRANCH_BITS;
    }
    return route;
  }

  Directory add(Object key, int chunkId) {
    int hash = Children.hash(key);
    if (bulk.get(hash) == chunkId) {
      return this;
    }
    Object added = HashIndex.add(index, hash, chunkId);
    return added != index
        ? new Directory(bulk, added, collisions, levels)
        : new Directory(bulk, index, collisions.add(key, chunkId), levels);
  }

  Directory remove(Object key, int chunkId) {
    if (collisions.get(key) != HashIndex.NONE) {
      return new Directory(bulk, index, collisions.remove(key), levels);
    }
    // An entry for another chunk belongs to another key with this hash.
    Object removed = HashIndex.remove(index, Children.hash(key), chunkId);
    return removed == index ? this : new Directory(bulk, removed, collisions, levels);
  }

  /**
   * Files the keys of one more chunk without the bulk index, which is dropped after the last. A
   * shrinking node does this at each removal, so that no single edit pays for a whole rebuild.
   */
  Directory retireChunk(Branch<?> root) {
    Directory edited = new Directory(bulk.retireNext(), index, collisions, levels);
    long route = route(bulk.retired());
    for (Keyed item : (route == Children.ABSENT ? Chunk.EMPTY : root.chunkAt(route)).asList()) {
      if (bulk.get(Children.hash(item.key())) == bulk.retired()) {
        edited = edited.add(item.key(), bulk.retired());
      }
    }
    return edited;
  }

  Links links(int level) {
    return levels[level];
  }

  Directory withLinks(int level, Links links) {
    Links[] copy = levels.clone();
    copy[level] = links;
    return new Directory(bulk, index, collisions, copy);
  }

  /** Drops the top level, or adds one in which only the old root has an id. */
  Directory withHeight(int height) {
    Links[] copy = Arrays.copyOf(levels, height);
    if (height > levels.length) {
      copy[height - 1] = Links.of(new int[1]);
    }
    return new Directory(bulk, index, collisions, copy);
  }
}
