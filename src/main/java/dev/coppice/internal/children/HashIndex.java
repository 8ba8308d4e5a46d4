package dev.coppice.internal.children;

import java.util.Arrays;

/**
 * A persistent map from hashes to chunk ids, at about ten bytes an entry.
 *
 * <p>A node is a bare array, to spare a pointer hop: an {@code Object[16]} that branches on the
 * next four bits of the hash, from the top, or a bucket. A bucket is a sorted {@code long[]} of
 * entries, each a hash above an id.
 */
final class HashIndex {
  static final int NONE = -1;

  private static final int BITS = 4;
  private static final int WAYS = 1 << BITS;
  static final long[] EMPTY = {};

  private HashIndex() {}

  private static long entry(int hash, int id) {
    return ((long) hash << 32) | id;
  }

  private static int hashOf(long entry) {
    return (int) (entry >> 32);
  }

  /** The way to take after {@code used} bits. Ways follow the signed order of hashes. */
  private static int way(int hash, int used) {
    return ((hash ^ Integer.MIN_VALUE) << used) >>> (32 - BITS);
  }

  /** Builds from sorted entries with distinct hashes. */
  private static Object build(long[] entries, int from, int to, int used) {
    if (to - from <= Layout.BUCKET_MAX) {
      return from == to ? EMPTY : Arrays.copyOfRange(entries, from, to);
    }
    Object[] ways = new Object[WAYS];
    int start = from;
    for (int way = 0; way < WAYS; way++) {
      int end = start;
      while (end < to && way(hashOf(entries[end]), used) == way) {
        end++;
      }
      ways[way] = build(entries, start, end, used + BITS);
      start = end;
    }
    return ways;
  }

  static int get(Object root, int hash) {
    Object node = root;
    int used = 0;
    for (; node instanceof Object[] ways; used += BITS) {
      node = ways[way(hash, used)];
    }
    long[] bucket = (long[]) node;
    int i = firstAtLeast(bucket, hash, used);
    return i < bucket.length && hashOf(bucket[i]) == hash ? (int) bucket[i] : NONE;
  }

  /** Hashes are spread evenly, so the unused bits tell about where in the bucket to look. */
  private static int firstAtLeast(long[] bucket, int hash, int used) {
    long unused = Integer.toUnsignedLong((hash ^ Integer.MIN_VALUE) << used);
    int i = (int) ((unused * bucket.length) >>> 32);
    long least = entry(hash, 0);
    while (i < bucket.length && bucket[i] < least) {
      i++;
    }
    while (i > 0 && bucket[i - 1] >= least) {
      i--;
    }
    return i;
  }

  /** Adds an entry. If its hash is there already, it gives {@code root} itself. */
  static Object add(Object root, int hash, int id) {
    return add(root, hash, id, 0);
  }

  private static Object add(Object node, int hash, int id, int used) {
    if (node instanceof Object[] ways) {
      int way = way(hash, used);
      Object below = add(ways[way], hash, id, used + BITS);
      return below == ways[way] ? ways : ArrayEdits.replaced(ways, way, below);
    }
    long[] bucket = (long[]) node;
    int i = firstAtLeast(bucket, hash, used);
    if (i < bucket.length && hashOf(bucket[i]) == hash) {
      return bucket;
    }
    long[] copy = Arrays.copyOf(bucket, bucket.length + 1);
    System.arraycopy(bucket, i, copy, i + 1, bucket.length - i);
    copy[i] = entry(hash, id);
    return copy.length <= Layout.BUCKET_MAX ? copy : build(copy, 0, copy.length, used);
  }

  /** Removes an entry. If this hash is not there with this id, it gives {@code root} itself. */
  static Object remove(Object root, int hash, int id) {
    return get(root, hash) == id ? without(root, hash, 0) : root;
  }

  private static Object without(Object node, int hash, int used) {
    if (node instanceof Object[] ways) {
      int way = way(hash, used);
      Object below = without(ways[way], hash, used + BITS);
      Object[] copy = ArrayEdits.replaced(ways, way, below);
      return below == EMPTY && Arrays.stream(copy).allMatch(each -> each == EMPTY) ? EMPTY : copy;
    }
    long[] bucket = (long[]) node;
    if (bucket.length == 1) {
      return EMPTY;
    }
    int i = firstAtLeast(bucket, hash, used);
    long[] copy = Arrays.copyOf(bucket, bucket.length - 1);
    System.arraycopy(bucket, i + 1, copy, i, copy.length - i);
    return copy;
  }
}
