package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Up to some hundreds of children in one array, with a hash table of their positions. Versions that
 * only replace children share the table.
 *
 * <p>A bucket is one {@code long} of four 16-bit lanes, so that a lookup tests four entries at once
 * and an insertion or removal renumbers four. From the top, a lane has a spare bit, nine bits of
 * position, and a tag of six bits of the hash, which is never 0. An empty lane is 0. A bucket's
 * sign bit says that an entry has overflowed into the next; removals leave it set, which is
 * harmless because no search goes beyond {@link Layout#PROBES} buckets. Keys that collide too much
 * for that get an {@link Indexed}.
 */
final class HashedArray<E extends Keyed> extends Flat<E> {
  private static final int TAG_BITS = 6;
  private static final int TAG = (1 << TAG_BITS) - 1;
  private static final int POSITION = (1 << 9) - 1;
  private static final long EACH_LANE = 0x0001000100010001L;
  private static final long TAGS = TAG * EACH_LANE;
  private static final long SPARE_BITS = EACH_LANE << 15;
  private static final long OVERFLOWED = Long.MIN_VALUE;

  final long[] buckets;

  /** The length of the buckets, here so that a lookup need not wait for their first cache line. */
  private final int bucketCount;

  private HashedArray(Object[] items, int weight, long[] buckets) {
    super(items, weight);
    this.buckets = buckets;
    bucketCount = buckets.length;
  }

  /** Half full; null if the keys collide too much. With no {@code refusal} they must differ. */
  static <E extends Keyed> @Nullable HashedArray<E> build(
      Object[] items, @Nullable Function<E, RuntimeException> refusal) {
    long[] buckets = new long[items.length / 2 + 1];
    int weight = 0;
    for (int i = 0; i < items.length; i++) {
      E item = BulkBuild.item(items, i);
      int hash = hash(item.key());
      if (refusal != null && search(items, buckets, item.key(), hash) >= 0) {
        throw refusal.apply(item);
      }
      if (!file(buckets, hash, i)) {
        return null;
      }
      weight += item.size();
    }
    return new HashedArray<>(items, weight, buckets);
  }

  private static int home(int bucketCount, int hash) {
    return (int) ((Integer.toUnsignedLong(hash) * bucketCount) >>> 32);
  }

  private static int after(long[] buckets, int bucket) {
    return bucket + 1 == buckets.length ? 0 : bucket + 1;
  }

  private static int tag(int hash) {
    return Math.max(1, (hash >>> 16) & TAG);
  }

  /** Sets the lowest bit of the position in each lane that has this tag. */
  private static long lanesWith(long bucket, int tag) {
    return ~(((bucket ^ (tag * EACH_LANE)) & TAGS) + TAGS) & (EACH_LANE << TAG_BITS);
  }

  private static int firstPosition(long bucket, long hits) {
    return (int) (bucket >>> Long.numberOfTrailingZeros(hits)) & POSITION;
  }

  private static int search(Object[] items, long[] buckets, Object key, int hash) {
    int at = home(buckets.length, hash);
    for (int left = Layout.PROBES; ; at = after(buckets, at)) {
      long bucket = buckets[at];
      for (long hits = lanesWith(bucket, tag(hash)); hits != 0; hits &= hits - 1) {
        int position = firstPosition(bucket, hits);
        if (key.equals(((Keyed) items[position]).key())) {
          return position;
        }
      }
      if (bucket >= 0 || --left == 0) {
        return -1;
      }
    }
  }

  /** Tells whether there was room. */
  private static boolean file(long[] buckets, int hash, int position) {
    int at = home(buckets.length, hash);
    for (int left = Layout.PROBES; left > 0; left--, at = after(buckets, at)) {
      long free = lanesWith(buckets[at], 0);
      if (free != 0) {
        long lane = ((long) position << TAG_BITS) | tag(hash);
        buckets[at] |= lane << (Long.numberOfTrailingZeros(free) - TAG_BITS);
        return true;
      }
      buckets[at] |= OVERFLOWED;
    }
    return false;
  }

  /** A copy of the buckets without one child's entry. */
  private long[] bucketsWithout(int position) {
    long[] copy = buckets.clone();
    int hash = hash(item(position).key());
    int at = home(copy.length, hash);
    for (int left = Layout.PROBES; left > 0; left--, at = after(copy, at)) {
      for (long hits = lanesWith(copy[at], tag(hash)); hits != 0; hits &= hits - 1) {
        if (firstPosition(copy[at], hits) == position) {
          copy[at] &= ~(0x7FFFL << (Long.numberOfTrailingZeros(hits) - TAG_BITS));
          return copy;
        }
      }
    }
    throw BulkBuild.keyChanged();
  }

  /** For the lanes at or behind a position, one step of position. The loops over it vectorize. */
  private static long steps(long bucket, long firstLanes) {
    return (((bucket | SPARE_BITS) - firstLanes) & SPARE_BITS) >>> (15 - TAG_BITS);
  }

  private static long firstLanes(int position) {
    return (((long) position << TAG_BITS) | 1) * EACH_LANE;
  }

  /** The first hit is nearly always right, and is faster to try outside the loops. */
  @Nullable E find(Object key, int hash) {
    long bucket = buckets[home(bucketCount, hash)];
    long hits = lanesWith(bucket, tag(hash));
    if (hits != 0) {
      E first = item(firstPosition(bucket, hits));
      if (key.equals(first.key())) {
        return first;
      }
    }
    return itemOrNull(offsetOf(key, hash));
  }

  int offsetOf(Object key, int hash) {
    return search(items, buckets, key, hash);
  }

  @Override
  HashedArray<E> holding(Object[] sameKeys, int weight) {
    return new HashedArray<>(sameKeys, weight, buckets);
  }

  Children<E> rekeyed(int position, E item) {
    Object[] edited = ArrayEdits.replaced(items, position, item);
    long[] copy = bucketsWithout(position);
    return file(copy, hash(item.key()), position)
        ? new HashedArray<>(edited, weight + item.size() - item(position).size(), copy)
        : Children.ofDistinct(edited);
  }

  Children<E> inserted(int position, E item) {
    Object[] edited = ArrayEdits.inserted(items, position, item);
    if (count == Layout.TABLE_MAX || count >= 3 * buckets.length) {
      return Children.ofDistinct(edited);
    }
    long[] copy = buckets.clone();
    if (position < count) {
      long first = firstLanes(position);
      for (int i = 0; i < copy.length; i++) {
        copy[i] += steps(copy[i], first);
      }
    }
    return file(copy, hash(item.key()), position)
        ? new HashedArray<>(edited, weight + item.size(), copy)
        : Children.ofDistinct(edited);
  }

  Children<E> without(int position) {
    Object[] edited = ArrayEdits.removed(items, position);
    if (edited.length <= Layout.CHUNK_MAX / 2 || edited.length < buckets.length / 4) {
      return Children.ofDistinct(edited);
    }
    long[] copy = bucketsWithout(position);
    long first = firstLanes(position);
    for (int i = 0; i < copy.length; i++) {
      copy[i] -= steps(copy[i], first);
    }
    return new HashedArray<>(edited, weight - item(position).size(), copy);
  }
}
