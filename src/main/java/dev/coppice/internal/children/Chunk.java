package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Up to 16 children, with the top byte of each key's hash packed into two words of tags. */
final class Chunk<E extends Keyed> extends Flat<E> {
  static final Chunk<?> EMPTY = new Chunk<>(new Object[0], 0, 0, 0);

  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long TOP_BITS = 0x8080808080808080L;

  final long lowTags;
  final long highTags;

  Chunk(Object[] items, int weight, long lowTags, long highTags) {
    super(items, weight);
    this.lowTags = lowTags;
    this.highTags = highTags;
  }

  /** Keeps {@code items}. With no {@code refusal} their keys must differ. */
  static <E extends Keyed> Chunk<E> build(
      Object[] items, @Nullable Function<E, RuntimeException> refusal) {
    int weight = 0;
    long low = 0;
    long high = 0;
    for (int i = 0; i < items.length; i++) {
      E item = BulkBuild.item(items, i);
      int hash = hash(item.key());
      if (refusal != null && search(items, i, low, high, item.key(), hash) >= 0) {
        throw refusal.apply(item);
      }
      weight += item.size();
      low |= lowTag(hash, i);
      high |= highTag(hash, i);
    }
    return new Chunk<>(items, weight, low, high);
  }

  /** A chunk of a range of {@code items}, whose keys are known to differ. */
  static <E extends Keyed> Chunk<E> copyOf(Object[] items, int from, int to) {
    return build(Arrays.copyOfRange(items, from, to), null);
  }

  private static long lowTag(int hash, int offset) {
    return offset < 8 ? (long) (hash >>> 24) << (8 * offset) : 0;
  }

  private static long highTag(int hash, int offset) {
    return offset < 8 ? 0 : (long) (hash >>> 24) << (8 * (offset - 8));
  }

  /** The offset of a key among the first {@code count} items, or -1. Tests all tags at once. */
  private static int search(Object[] items, int count, long low, long high, Object key, int hash) {
    for (long hits = hits(low, high, hash); hits != 0; hits &= hits - 1) {
      int offset = firstOffset(hits);
      if (offset < count && key.equals(((Keyed) items[offset]).key())) {
        return offset;
      }
    }
    return -1;
  }

  /** Bit 8i marks a hit in byte i of the low word, and bit 8i + 4 one in the high word. */
  private static long hits(long low, long high, int hash) {
    long wanted = (hash >>> 24) * EACH_BYTE;
    return (zeroBytes(low ^ wanted) >>> 7) | (zeroBytes(high ^ wanted) >>> 3);
  }

  private static int firstOffset(long hits) {
    int bit = Long.numberOfTrailingZeros(hits);
    return (bit >>> 3) + ((bit & 4) << 1);
  }

  /**
   * Sets the top bit of each byte that is zero, and rarely of one above it; keys are compared
   * anyway.
   */
  private static long zeroBytes(long word) {
    return (word - EACH_BYTE) & ~word & TOP_BITS;
  }

  /** A mask of the first {@code bytes} bytes of a word; there may be under 0 or over 8. */
  private static long firstBytes(int bytes) {
    return bytes >= 8 ? -1 : (1L << (8 * Math.max(bytes, 0))) - 1;
  }

  /** The first hit is nearly always right, and is faster to try outside the loop. */
  @Nullable E find(Object key, int hash) {
    long hits = hits(lowTags, highTags, hash);
    int offset = firstOffset(hits);
    if (hits != 0 && offset < items.length) {
      E first = item(offset);
      if (key.equals(first.key())) {
        return first;
      }
    }
    return itemOrNull(offsetOf(key, hash));
  }

  int offsetOf(Object key, int hash) {
    return search(items, items.length, lowTags, highTags, key, hash);
  }

  Chunk<E> with(long place, E item, int growth) {
    return new Chunk<>(
        ArrayEdits.replaced(items, offset(place), item), weight + growth, lowTags, highTags);
  }

  Chunk<E> rekeyed(long place, E item) {
    int offset = offset(place);
    int hash = hash(item.key());
    return new Chunk<>(
        ArrayEdits.replaced(items, offset, item),
        weight + item.size() - item(offset).size(),
        (lowTags & ~lowTag(-1, offset)) | lowTag(hash, offset),
        (highTags & ~highTag(-1, offset)) | highTag(hash, offset));
  }

  Children<E> inserted(int index, E item) {
    return count < Layout.CHUNK_MAX
        ? insertWithRoom(index, item)
        : Children.ofDistinct(ArrayEdits.inserted(items, index, item));
  }

  Chunk<E> insertWithRoom(int offset, E item) {
    int hash = hash(item.key());
    long lowKept = firstBytes(offset);
    long highKept = firstBytes(offset - 8);
    long lowShifted = lowTags & ~lowKept;
    long highShifted = highTags & ~highKept;
    return new Chunk<>(
        ArrayEdits.inserted(items, offset, item),
        weight + item.size(),
        (lowTags & lowKept) | (lowShifted << 8) | lowTag(hash, offset),
        (highTags & highKept) | (highShifted << 8) | (lowShifted >>> 56) | highTag(hash, offset));
  }

  Chunk<E> without(int offset) {
    long lowKept = firstBytes(offset);
    long highKept = firstBytes(offset - 8);
    return new Chunk<>(
        ArrayEdits.removed(items, offset),
        weight - item(offset).size(),
        (lowTags & lowKept) | (((lowTags >>> 8) | (highTags << 56)) & ~lowKept),
        (highTags & highKept) | ((highTags >>> 8) & ~highKept));
  }

  @Override
  Chunk<E> holding(Object[] sameKeys, int weight) {
    return new Chunk<>(sameKeys, weight, lowTags, highTags);
  }
}
