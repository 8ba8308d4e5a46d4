package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** Steps through a range of children, either way, going down the order tree once a chunk. */
public final class Cursor<E extends Keyed> implements Iterator<E> {
  private final Span<E> root;
  private final int step;
  private final int last;
  private Flat<E> chunk;
  private long route;
  private int offset;
  private int index;

  /** Over all children, first to last. */
  public Cursor(Children<E> children) {
    this(children, 0, children.count, false);
  }

  /** Over the positions from {@code from} up to, and without, {@code to}. */
  public Cursor(Children<E> children, int from, int to, boolean backwards) {
    root = children.root();
    step = backwards ? -1 : 1;
    last = backwards ? from : to - 1;
    int first = backwards ? to - 1 : from;
    if (root instanceof Flat<E> flat) {
      chunk = flat;
      offset = first - step;
    } else {
      long place = from == to ? 0 : PlaceBits.ofIndex(root, first);
      chunk = root.chunkAt(place);
      route = place - Span.offset(place);
      offset = Span.offset(place) - step;
    }
    index = first - step;
  }

  /** Over one node, as if it were an only child. Its key is not looked at. */
  public static <E extends Keyed> Cursor<E> over(E node) {
    return new Cursor<>(new Chunk<E>(new Object[] {node}, node.size(), 0, 0));
  }

  @Override
  public boolean hasNext() {
    return index != last;
  }

  @Override
  public E next() {
    if (index == last) {
      throw new NoSuchElementException();
    }
    int next = offset + step;
    if (next < 0 || next >= chunk.count) {
      next = enterNextChunk();
    }
    offset = next;
    index += step;
    return chunk.item(next);
  }

  private int enterNextChunk() {
    long place = step > 0 ? PlaceBits.after(root, place()) : PlaceBits.before(root, place());
    chunk = root.chunkAt(place);
    route = place - Span.offset(place);
    return Span.offset(place);
  }

  /** The child last returned. */
  public E current() {
    return chunk.item(offset);
  }

  /** The position of the child last returned. */
  public int index() {
    return index;
  }

  /** The place of the child last returned. */
  public long place() {
    return route + offset;
  }
}
