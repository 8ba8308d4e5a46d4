package dev.coppice.store;

import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.zip.CRC32C;

/**
 * A history's row in {@code coppice_histories}.
 *
 * @param generation drawn at each create, so that a name's later life is not taken for this one. A
 *     migration, which is a rewrite that may change the codecs, adds one to it.
 * @param snapshot the revision that the snapshot holds
 * @param lineage a checksum of all changes so far. After a database was restored from a backup, a
 *     revision's number may be given out again, and this tells the two apart.
 * @param stored the bytes in the snapshot and the changes after it
 * @param waste how many of those a new snapshot would save, by estimate
 */
record Head(
    String name,
    long generation,
    long revision,
    long snapshot,
    long lineage,
    long stored,
    long waste) {
  static final int FORMAT = 1;

  /** Spares a small history a snapshot at every few saves. */
  private static final int TOLERATED_WASTE = 16 * 1024;

  static Head first(String name, byte[] snapshot) {
    long generation = UUID.randomUUID().getLeastSignificantBits();
    return new Head(name, generation, 1, 1, 0, snapshot.length, 0);
  }

  Head after(byte[] change, long wasted) {
    return new Head(
        name,
        generation,
        revision + 1,
        snapshot,
        checksum(change, lineage),
        stored + change.length,
        waste + wasted);
  }

  /** A snapshot costs about what is not waste, so earlier saves have paid for it. */
  boolean wantsSnapshot() {
    return waste > Math.max(TOLERATED_WASTE, stored - waste);
  }

  Head withSnapshot(byte[] content) {
    return new Head(name, generation, revision, revision, lineage, content.length, 0);
  }

  Head inNextGeneration() {
    return new Head(name, generation + 1, revision, snapshot, lineage, stored, waste);
  }

  /**
   * Whether migrations led from {@code earlier} to this. Each takes a revision, whereas a
   * generation that was drawn anew is all but sure to be much further away.
   */
  boolean isMigrationOf(Head earlier) {
    long migrations = generation - earlier.generation;
    return migrations > 0 && migrations < revision;
  }

  long checksum() {
    byte[] text = StringCodec.INSTANCE.encode(name);
    return checksum(text, FORMAT, generation, revision, snapshot, lineage, stored, waste);
  }

  /** The CRC-32C of the numbers, as eight big-endian bytes each, and then the content. */
  static long checksum(byte[] content, long... numbers) {
    ByteBuffer prefix = ByteBuffer.allocate(numbers.length * Long.BYTES);
    prefix.asLongBuffer().put(numbers);
    CRC32C crc = new CRC32C();
    crc.update(prefix);
    crc.update(content);
    return crc.getValue();
  }
}
