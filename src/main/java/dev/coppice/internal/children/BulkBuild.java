package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds a container from all its children at once, in linear time. */
final class BulkBuild<E extends Keyed> {
  private final Object[] items;
  private final Function<E, RuntimeException> refusal;

  /** For each item its hash above its position. */
  private final long[] entries;

  private final int chunkCount;

  private BulkBuild(Object[] items, Function<E, RuntimeException> refusal) {
    this.items = items;
    this.refusal = refusal;
    this.entries = new long[items.length];
    this.chunkCount = groups(items.length, Layout.CHUNK_FILL);
  }

  static <E extends Keyed> Children<E> build(
      Object[] items, Function<E, RuntimeException> refusal) {
    return items.length <= Layout.CHUNK_MAX ? oneChunk(items, refusal) : wider(items, refusal);
  }

  static <E extends Keyed> Children<E> ofDistinct(Object[] items) {
    return items.length <= Layout.CHUNK_MAX
        ? Chunk.copyOf(items, 0, items.length)
        : wider(items, null);
  }

  private static <E extends Keyed> Children<E> wider(
      Object[] items, @Nullable Function<E, RuntimeException> refusal) {
    HashedArray<E> table =
        items.length <= Layout.TABLE_MAX ? HashedArray.build(items, refusal) : null;
    return table != null
        ? table
        : new BulkBuild<E>(items, refusal != null ? refusal : item -> keyChanged()).orderTree();
  }

  static RuntimeException keyChanged() {
    return new IllegalStateException("a key changed while in a tree");
  }

  private static <E extends Keyed> Chunk<E> oneChunk(
      Object[] items, Function<E, RuntimeException> refusal) {
    int weight = 0;
    long low = 0;
    long high = 0;
    for (int i = 0; i < items.length; i++) {
      E item = item(items, i);
      int hash = Children.hash(item.key());
      if (Chunk.search(items, i, low, high, item.key(), hash) >= 0) {
        throw refusal.apply(item);
      }
      weight += item.size();
      low |= Chunk.lowTag(hash, i);
      high |= Chunk.highTag(hash, i);
    }
    return new Chunk<>(items, weight, low, high);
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

  private int chunkOf(int position) {
    return (int) (((position + 1L) * chunkCount - 1) / items.length);
  }

  private Children<E> orderTree() {
    Span<E>[] spans = Branch.newSpans(chunkCount);
    for (int id = 0; id < chunkCount; id++) {
      int from = start(id, chunkCount, items.length);
      int to = start(id + 1, chunkCount, items.length);
      spans[id] = Chunk.copyOf(items, from, to);
      for (int i = from; i < to; i++) {
        entries[i] = HashIndex.entry(Children.hash(((Keyed) items[i]).key()), i);
      }
    }
    List<int[]> levels = new ArrayList<>();
    while (spans.length > 1) {
      int[] links = new int[spans.length];
      spans = parents(spans, links);
      levels.add(links);
    }
    return withDirectory((Branch<E>) spans[0], levels);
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

  /** Sorting by hash brings repeated keys together, and is the order that the index wants. */
  private Children<E> withDirectory(Branch<E> root, List<int[]> levels) {
    long[] sorted = sortedEntries();
    Collisions collisions = Collisions.EMPTY;
    int distinct = 0;
    int firstOfHash = 0;
    for (int i = 0; i < sorted.length; i++) {
      int hash = HashIndex.hashOf(sorted[i]);
      int position = HashIndex.idOf(sorted[i]);
      if (distinct == 0 || hash != HashIndex.hashOf(sorted[distinct - 1])) {
        sorted[distinct++] = HashIndex.entry(hash, chunkOf(position));
        firstOfHash = position;
        continue;
      }
      E item = item(items, position);
      if (item.key().equals(((Keyed) items[firstOfHash]).key())
          || collisions.get(item.key()) != HashIndex.NONE) {
        throw refusal.apply(item);
      }
      collisions = collisions.add(item.key(), chunkOf(position));
    }

    Links[] links = levels.stream().map(Links::of).toArray(Links[]::new);
    return new Indexed<>(root, new Directory(HashIndex.of(sorted, distinct), collisions, links));
  }

  /** Deals the entries into bins of one or two by their top bits, then sorts each bin. */
  private long[] sortedEntries() {
    int bits = 31 - Integer.numberOfLeadingZeros(entries.length);
    int[] ends = new int[(1 << bits) + 1];
    for (long entry : entries) {
      ends[bin(entry, bits) + 1]++;
    }
    for (int bin = 1; bin < ends.length; bin++) {
      ends[bin] += ends[bin - 1];
    }
    long[] sorted = new long[entries.length];
    for (long entry : entries) {
      sorted[ends[bin(entry, bits)]++] = entry;
    }
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] < sorted[i - 1]) {
        int bin = bin(sorted[i], bits);
        Arrays.sort(sorted, bin == 0 ? 0 : ends[bin - 1], ends[bin]);
      }
    }
    return sorted;
  }

  private static int bin(long entry, int bits) {
    return (int) ((entry ^ Long.MIN_VALUE) >>> (64 - bits));
  }
}
