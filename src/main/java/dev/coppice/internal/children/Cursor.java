package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Steps through a range of children, either way, going down the order tree once a chunk. */
public final class Cursor<E extends Keyed> implements Iterator<E> {
  private final Span<E> root;
  private final int step;

  /** The position of the last child to give. */
  private final int lastIndex;

  // The chunk that is being read: its children, and the place and the position of its first.
  private Object[] items = Chunk.EMPTY.items;
  private long route;
  private int start;

  // Within that chunk: the child last given, and the last one to give.
  private int offset;
  private int lastOffset;

  /** Over all children, first to last. */
  public Cursor(Children<E> children) {
    this(children, 0, children.count, false);
  }

  /** Over the positions from {@code from} up to, and without, {@code to}. */
  public Cursor(Children<E> children, int from, int to, boolean backwards) {
    root = children.root();
    step = backwards ? -1 : 1;
    lastIndex = backwards ? from : to - 1;
    int first = backwards ? to - 1 : from;
    if (root instanceof Flat<E> flat) {
      items = flat.items;
      offset = first - step;
      lastOffset = lastIndex;
    } else if (from == to) {
      start = lastIndex;
    } else {
      enterChunk(PlaceBits.ofIndex(root, first), first);
    }
  }

  /** Over one node, as if it were an only child. Its key is not looked at. */
  public static <E extends Keyed> Cursor<E> over(E node) {
    return new Cursor<>(new Chunk<E>(new Object[] {node}, node.size(), 0, 0));
  }

  @Override
  public boolean hasNext() {
    return offset != lastOffset || index() != lastIndex;
  }

  @Override
  public E next() {
    if (offset == lastOffset) {
      enterNextChunk();
    }
    offset += step;
    return current();
  }

  public @Nullable E nextOrNull() {
    return hasNext() ? next() : null;
  }

  private void enterNextChunk() {
    if (index() == lastIndex) {
      throw new NoSuchElementException();
    }
    long place = step > 0 ? PlaceBits.after(root, place()) : PlaceBits.before(root, place());
    enterChunk(place, index() + step);
  }

  /** Goes to one step before the child that has this place and position. */
  private void enterChunk(long place, int index) {
    items = root.chunkAt(place).items;
    route = place - Span.offset(place);
    start = index - Span.offset(place);
    offset = Span.offset(place) - step;
    lastOffset = Math.max(0, Math.min(items.length - 1, lastIndex - start));
  }

  /** The child last returned. */
  @SuppressWarnings("unchecked") // Only E is stored.
  public E current() {
    return (E) items[offset];
  }

  /** The position of the child last returned. */
  public int index() {
    return start + offset;
  }

  /** The place of the child last returned. */
  public long place() {
    return route + offset;
  }
}
