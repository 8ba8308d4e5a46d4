package dev.coppice.internal.children;

import java.util.BitSet;

/**
 * From a hash to the id of a chunk, as a bulk build dealt the keys. It is one open-addressed array,
 * half full, that no edit ever copies. A slot holds the low bits of a hash above an id plus one,
 * and an empty slot is 0.
 *
 * <p>Its answer is only a guess: the key may have left that chunk, or may have found no slot.
 * Invariant: the answer for a hash never changes, until the chunk that it names is
 * <em>retired</em>. From then on it is {@code NONE}. Chunks are retired in the order of their ids.
 *
 * @param retired the number of retired chunks, and so the id of the next one to retire
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and the array never written.
record BulkIndex(int[] slots, int idBits, int chunkCount, int retired) {
  private static final BulkIndex EMPTY = new BulkIndex(new int[Layout.WINDOW], 1, 0, 0);

  /**
   * Files the hashes of the chunks' keys. A chunk's id is its position. A chunk with a key that
   * found no slot of its own is marked as {@code crowded}.
   */
  static BulkIndex of(Span<?>[] chunks, int[] hashes, BitSet crowded) {
    int[] slots = new int[(int) Math.min(hashes.length * 2L + Layout.WINDOW, 1 << 30)];
    int idBits = Integer.SIZE - Integer.numberOfLeadingZeros(chunks.length);
    for (int id = 0, position = 0; id < chunks.length; id++) {
      for (int left = chunks[id].count; left > 0; left--) {
        int hash = hashes[position++];
        int slot = slotOf(slots, idBits, hash);
        if (slots[slot] == 0) {
          slots[slot] = (hash << idBits) | (id + 1);
        } else {
          crowded.set(id);
        }
      }
    }
    return new BulkIndex(slots, idBits, chunks.length, 0);
  }

  /** The first slot of the hash's window that is empty or has its low bits, or else the last. */
  private static int slotOf(int[] slots, int idBits, int hash) {
    int slot = (int) ((Integer.toUnsignedLong(hash) * (slots.length - Layout.WINDOW)) >>> 32);
    int last = slot + Layout.WINDOW - 1;
    while ((slots[slot] ^ (hash << idBits)) >>> idBits != 0 && slots[slot] != 0 && slot < last) {
      slot++;
    }
    return slot;
  }

  int get(int hash) {
    int id = (slots[slotOf(slots, idBits, hash)] & ((1 << idBits) - 1)) - 1;
    return id >= retired ? id : HashIndex.NONE;
  }

  /** Whether a node with so few children should start to give this memory back. */
  boolean isTooLargeFor(int count) {
    return count < (slots.length - Layout.WINDOW) / 5;
  }

  BulkIndex retireNext() {
    return retired + 1 == chunkCount
        ? EMPTY
        : new BulkIndex(slots, idBits, chunkCount, retired + 1);
  }
}
