package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds a container from all its children at once, in linear time. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record BulkBuild<E extends Keyed>(Object[] items, Function<E, RuntimeException> refusal) {

  /** Keeps {@code items}. With no {@code refusal} their keys must differ. */
  static <E extends Keyed> Children<E> build(
      Object[] items, @Nullable Function<E, RuntimeException> refusal) {
    if (items.length <= Layout.CHUNK_MAX) {
      return Chunk.build(items, refusal);
    }
    HashedArray<E> table =
        items.length <= Layout.TABLE_MAX ? HashedArray.build(items, refusal) : null;
    return table != null
        ? table
        : new BulkBuild<E>(items, refusal != null ? refusal : item -> keyChanged()).orderTree();
  }

  static RuntimeException keyChanged() {
    return new IllegalStateException("a key changed while in a tree");
  }

  // Children.of asks for an array of E.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <E extends Keyed> E item(Object[] items, int index) {
    return (E) items[index];
  }

  private static int groups(int length, int fill) {
    return (length - 1) / fill + 1;
  }

  /** Where a group starts when {@code length} things are dealt evenly. */
  private static int start(int group, int groups, int length) {
    return (int) ((long) group * length / groups);
  }

  private Children<E> orderTree() {
    Span<E>[] chunks = Branch.newSpans(groups(items.length, Layout.CHUNK_FILL));
    int[] hashes = new int[items.length];
    for (int id = 0; id < chunks.length; id++) {
      int from = start(id, chunks.length, items.length);
      int to = start(id + 1, chunks.length, items.length);
      chunks[id] = Chunk.build(Arrays.copyOfRange(items, from, to), refusal);
      for (int i = from; i < to; i++) {
        hashes[i] = Children.hash(((Keyed) items[i]).key());
      }
    }
    List<Links> levels = new ArrayList<>();
    Span<E>[] spans = chunks;
    while (spans.length > 1) {
      int[] links = new int[spans.length];
      spans = parents(spans, links);
      levels.add(Links.of(links));
    }
    return new Indexed<>((Branch<E>) spans[0], directory(chunks, hashes, levels));
  }

  /** Groups spans, whose ids are their positions, under branches, and fills in their links. */
  private Span<E>[] parents(Span<E>[] spans, int[] links) {
    int count = spans.length <= Layout.BRANCH_MAX ? 1 : groups(spans.length, Layout.BRANCH_FILL);
    Span<E>[] parents = Branch.newSpans(count);
    for (int parent = 0; parent < count; parent++) {
      int from = start(parent, count, spans.length);
      int[] ids = new int[start(parent + 1, count, spans.length) - from];
      for (int slot = 0; slot < ids.length; slot++) {
        ids[slot] = from + slot;
        links[from + slot] = Links.link(parent, slot);
      }
      parents[parent] = Branch.of(Arrays.copyOfRange(spans, from, from + ids.length), ids);
    }
    return parents;
  }

  /** A key that repeats one of an earlier chunk finds its slot taken, so its chunk is crowded. */
  private Directory directory(Span<E>[] chunks, int[] hashes, List<Links> levels) {
    BitSet crowded = new BitSet();
    BulkIndex bulk = BulkIndex.of(chunks, hashes, crowded);
    Links[] links = levels.toArray(Links[]::new);
    Directory directory = new Directory(bulk, HashIndex.EMPTY, Collisions.EMPTY, links);
    for (int id = crowded.nextSetBit(0); id >= 0; id = crowded.nextSetBit(id + 1)) {
      for (E item : chunks[id].asList()) {
        int hash = Children.hash(item.key());
        int indexed = HashIndex.get(directory.index(), hash);
        for (int other :
            new int[] {bulk.get(hash), indexed, directory.collisions().get(item.key())}) {
          if (other != HashIndex.NONE && other != id && chunks[other].find(item.key()) != null) {
            throw refusal.apply(item);
          }
        }
        directory = directory.add(item.key(), id);
      }
    }
    return directory;
  }
}
