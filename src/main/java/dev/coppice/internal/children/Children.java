package dev.coppice.internal.children;

import dev.coppice.internal.Guarded;
import dev.coppice.internal.Keyed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A persistent sequence of children with unique keys. Every step by key or by position is O(log w)
 * in the worst case, so it holds on any old version.
 *
 * <h2>Design</h2>
 *
 * <p>There are three forms:
 *
 * <ul>
 *   <li>up to 16 children: a {@link Chunk}, which is an array and one byte of every key's hash, so
 *       that a lookup touches only the child it finds;
 *   <li>up to 512: a {@link HashedArray}, which is an array and a hash table of positions;
 *   <li>more: an {@link Indexed}, which is a counted B-tree that keeps the order, and a {@link
 *       Directory}. The tree's leaves are chunks, and its inner nodes {@link Branch}es of up to 32
 *       spans.
 * </ul>
 *
 * <p>A shrinking node keeps its form until it is far below the limit, so no series of edits
 * converts it again and again.
 *
 * <p>The directory must lead from a key to its position, though one insertion shifts all later
 * positions. So it stores nothing that shifts far. Every span has an id, which outlives copying:
 *
 * <pre>
 * key --index--&gt; chunk id --Links--&gt; (parent id, slot) --Links--&gt; ... (root, slot)
 * </pre>
 *
 * <p>The slots, packed into a {@code long} with the offset in the chunk, are the child's
 * <em>place</em>: the way down from the root. Adding up the counts to the left of that way gives
 * the position. A place stays valid across {@link #set}, but not across an insertion or a removal.
 *
 * <p>The index has two parts. A {@link BulkIndex} is filled when the node is built and never
 * copied. A persistent {@link HashIndex} holds the keys that came or changed chunk since.
 *
 * <p>Replacing a child leaves the directory alone. An insertion or removal changes at most one
 * entry of the hash index. A split or join re-files one chunk's keys and, at each level it reaches,
 * the links of one or two branches. Nothing is ever renumbered or rehashed as a whole, except the
 * 513 children of a node that just outgrew its table.
 *
 * <h2>Invariants</h2>
 *
 * <ol>
 *   <li>Keys are unique. The caller checks this, and that the weight fits an {@code int}.
 *   <li>All chunks lie at one depth. Below the root, spans are at least a quarter full, except that
 *       the last chunk may hold a single child. A root branch has at least two spans.
 *   <li>A span's count and weight are the sums over its children; unused tags are zero.
 *   <li>The directory leads from every key to the id of its chunk, and links every span but the
 *       root to its parent and slot. Ids are unique within a level.
 *   <li>Spans that two versions share stand in the same order in both; {@link Gap} relies on this
 *       for speed.
 *   <li>All fields are final, and no array is written once it is reachable from one.
 * </ol>
 */
public abstract sealed class Children<E extends Keyed> extends Guarded permits Span, Indexed {
  /** The place of a key that is not there. */
  public static final long ABSENT = -1;

  final int count;
  final int weight;

  Children(int count, int weight) {
    this.count = count;
    this.weight = weight;
  }

  /** No children. */
  @SuppressWarnings("unchecked") // It holds no E.
  public static <E extends Keyed> Children<E> empty() {
    return (Children<E>) Chunk.EMPTY;
  }

  /**
   * Builds from an {@code Object[]} of {@code E}, which the caller gives up. If a key repeats,
   * throws what {@code refusal} makes of the later child.
   */
  public static <E extends Keyed> Children<E> of(
      Object[] items, Function<E, RuntimeException> refusal) {
    return items.length == 0 ? empty() : BulkBuild.build(items, refusal);
  }

  /** Like {@link #of}, for children whose keys are known to differ. */
  public static <E extends Keyed> Children<E> ofDistinct(Object[] items) {
    return BulkBuild.build(items, null);
  }

  /** The container behind a {@link #asList} view, or null for any other object. */
  @SuppressWarnings("unchecked") // Containers are immutable, so covariant.
  public static <E extends Keyed> @Nullable Children<E> behind(Iterable<? extends E> items) {
    return items instanceof ChildList<?> view ? (Children<E>) view.children : null;
  }

  /** The container behind a node's {@code children()}, which shows what two versions share. */
  public static <E extends Keyed> Children<E> ofView(List<E> view) {
    return Objects.requireNonNull(Children.<E>behind(view));
  }

  /** An unmodifiable view. */
  public final List<E> asList() {
    return new ChildList<>(this);
  }

  /** Gives each child to {@code action}, in order; faster than a {@link Cursor}. */
  public final void forEach(Consumer<? super E> action) {
    if (this instanceof Flat<E> flat) {
      for (int offset = 0; offset < flat.items.length; offset++) {
        action.accept(flat.item(offset));
      }
    } else {
      for (Span<E> span : ((Branch<E>) root()).spans) {
        span.forEach(action);
      }
    }
  }

  /** The children in a new {@code Object[]}. */
  public final Object[] toArray() {
    if (this instanceof Flat<E> flat) {
      return Arrays.copyOf(flat.items, count, Object[].class);
    }
    Object[] all = new Object[count];
    Cursor<E> cursor = new Cursor<>(this);
    Arrays.setAll(all, unused -> cursor.next());
    return all;
  }

  /** Whether the children lie in many chunks, of which {@link Gap} can skip the shared ones. */
  public final boolean isChunked() {
    return this instanceof Indexed;
  }

  /** The number of children. */
  public final int count() {
    return count;
  }

  /** The sum of the children's sizes. */
  public final int weight() {
    return weight;
  }

  /** The child with this key, or null. */
  public final @Nullable E find(Object key) {
    // Tests of the class, here and below, let the JIT inline what a call of three forms would not.
    int hash = hash(key);
    if (this instanceof Chunk<E> chunk) {
      return chunk.find(key, hash);
    }
    return this instanceof HashedArray<E> table
        ? table.find(key, hash)
        : ((Indexed<E>) this).find(key, hash);
  }

  /** The place of this key, or {@link #ABSENT}. */
  public final long placeOf(Object key) {
    int hash = hash(key);
    if (this instanceof Chunk<E> chunk) {
      return chunk.offsetOf(key, hash);
    }
    return this instanceof HashedArray<E> table
        ? table.offsetOf(key, hash)
        : ((Indexed<E>) this).placeOf(key, hash);
  }

  /** The position of this key, or -1. */
  public final int indexOf(Object key) {
    long place = placeOf(key);
    return place == ABSENT ? -1 : indexAt(place);
  }

  /** The child at a place. */
  public final E at(long place) {
    return this instanceof Flat<E> flat
        ? flat.item((int) place)
        : root().chunkAt(place).item(Span.offset(place));
  }

  /** The child at a position, which must be in range. */
  public final E get(int index) {
    return this instanceof Flat<E> flat ? flat.item(index) : at(placeAt(index));
  }

  /** The place of a position, which must be in range. */
  public final long placeAt(int index) {
    return this instanceof Flat ? index : PlaceBits.ofIndex(root(), index);
  }

  /** The position of a place. */
  public final int indexAt(long place) {
    return this instanceof Flat ? (int) place : PlaceBits.toIndex(root(), place);
  }

  /** The place after one that is not the last. */
  public final long placeAfter(long place) {
    return this instanceof Flat ? place + 1 : PlaceBits.after(root(), place);
  }

  /** The place before one that is not the first. */
  public final long placeBefore(long place) {
    return this instanceof Flat ? place - 1 : PlaceBits.before(root(), place);
  }

  /** The sum of the sizes of the children before a position, which may be {@link #count}. */
  public final int weightBefore(int index) {
    return index == count ? weight : PlaceBits.weightBefore(root(), placeAt(index));
  }

  /** The place of the child whose subtree holds this one of the {@link #weight} nodes, from 0. */
  public final long placeAtWeight(int node) {
    return PlaceBits.ofWeight(root(), node);
  }

  /** Replaces a child by one with an equal key, whose size is greater by {@code growth}. */
  public final Children<E> set(long place, E item, int growth) {
    if (this instanceof Chunk<E> chunk) {
      return chunk.with(place, item, growth);
    }
    if (this instanceof HashedArray<E> table) {
      return table.holding(ArrayEdits.replaced(table.items, (int) place, item), weight + growth);
    }
    Indexed<E> indexed = (Indexed<E>) this;
    return new Indexed<>(indexed.root.with(place, item, growth), indexed.directory);
  }

  /** Replaces a child by one whose key is not present. */
  public final Children<E> rekey(long place, E item) {
    if (this instanceof Indexed<E> indexed) {
      return new SpanEdit<E>(indexed.directory).rekey(indexed.root, place, item);
    }
    return this instanceof Chunk<E> chunk
        ? chunk.rekeyed(place, item)
        : ((HashedArray<E>) this).rekeyed((int) place, item);
  }

  /** Inserts a child whose key is not present, at a position from 0 to {@link #count}. */
  public final Children<E> insert(int index, E item) {
    if (this instanceof Indexed<E> indexed) {
      return new SpanEdit<E>(indexed.directory).insert(indexed.root, index, item);
    }
    return this instanceof Chunk<E> chunk
        ? chunk.inserted(index, item)
        : ((HashedArray<E>) this).inserted(index, item);
  }

  /** Removes the child at a place. */
  public final Children<E> remove(long place) {
    if (this instanceof Chunk<E> chunk) {
      return count == 1 ? empty() : chunk.without((int) place);
    }
    return this instanceof HashedArray<E> table
        ? table.without((int) place)
        : ((Indexed<E>) this).without(place);
  }

  /** Whether these children have this container's keys, in order. */
  public final boolean hasKeysOf(Object[] items) {
    if (items.length != count) {
      return false;
    }
    Cursor<E> cursor = new Cursor<>(this);
    for (Object item : items) {
      E old = cursor.next();
      if (old != item && !old.key().equals(((Keyed) item).key())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Like {@link #of}, for children that have this container's keys, in order. The result shares the
   * directory and every unchanged chunk; if nothing differs, it is this container.
   */
  @SuppressWarnings("unchecked") // Every child of the result comes from items.
  public final <F extends Keyed> Children<F> withSameKeys(Object[] items) {
    Span<E> replaced = root().withItems(items, 0);
    if (replaced == root()) {
      return (Children<F>) this;
    }
    return (Children<F>)
        (this instanceof Indexed<E> indexed
            ? new Indexed<>((Branch<E>) replaced, indexed.directory)
            : replaced);
  }

  /**
   * The children of {@code target}, in a container that shares most of its spans with this one if
   * few children differ, so that {@link Gap} can skip them. O(w), and O(log w) for each difference.
   */
  public final Children<E> editedInto(Children<E> target) {
    if (!(this instanceof Indexed)) {
      return target;
    }
    List<Gap> gaps = new ArrayList<>();
    FlatGaps.find(this, target, gaps);
    int kept = count - gaps.stream().mapToInt(gap -> gap.beforeTo() - gap.beforeFrom()).sum();
    if (Math.max(count, target.count) - kept > count / Layout.SPARSE_EDITS) {
      return target;
    }
    // All removals come first, since a moved child must leave before it can come back.
    Children<E> edited = this;
    for (Gap gap : gaps) {
      for (Cursor<E> gone = gap.before(this); gone.hasNext(); ) {
        edited = edited.remove(edited.placeOf(gone.next().key()));
      }
    }
    for (Gap gap : gaps) {
      for (int index = gap.afterFrom(); index < gap.afterTo(); index++) {
        edited = edited.insert(index, target.get(index));
      }
    }
    return edited;
  }

  final Span<E> root() {
    return this instanceof Indexed<E> indexed ? indexed.root : (Span<E>) this;
  }

  /** Spreads a key's hash code over the high bits, which tags and the index use. One-to-one. */
  static int hash(Object key) {
    return key.hashCode() * 0x9E3779B9;
  }
}
