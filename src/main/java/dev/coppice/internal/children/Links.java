package dev.coppice.internal.children;

import static dev.coppice.internal.children.Layout.BRANCH_BITS;
import static dev.coppice.internal.children.Layout.PAGE_BITS;
import static dev.coppice.internal.children.Layout.SHELF_BITS;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For one level of an order tree: from a span's id to its link, which is its parent's id and its
 * slot there. It is a persistent array of {@code int} pages on shelves. The entry of a released id
 * is negative: -2 minus the next released id. So ids are used again and stay small.
 *
 * @param top a shelf: an array of pages if {@code shift} is {@code PAGE_BITS}, else of shelves
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and the array never written.
record Links(Object[] top, int shift, int length, int released) {
  /** The root's id. It lies in no table, but becomes the first id of a new level. */
  static final int ROOT_ID = 0;

  private static final int PAGE = 1 << PAGE_BITS;
  private static final int SHELF = 1 << SHELF_BITS;
  private static final int NONE = -1;

  static Links of(int[] links) {
    Object[] nodes = new Object[(links.length + PAGE - 1) / PAGE];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = Arrays.copyOfRange(links, i * PAGE, Math.min(links.length, (i + 1) * PAGE));
    }
    int shift = PAGE_BITS;
    for (; nodes.length > SHELF; shift += SHELF_BITS) {
      Object[] shelves = new Object[(nodes.length + SHELF - 1) / SHELF];
      for (int i = 0; i < shelves.length; i++) {
        shelves[i] = Arrays.copyOfRange(nodes, i * SHELF, Math.min(nodes.length, (i + 1) * SHELF));
      }
      nodes = shelves;
    }
    return new Links(nodes, shift, links.length, NONE);
  }

  static int link(int parent, int slot) {
    return (parent << BRANCH_BITS) | slot;
  }

  static int parent(int link) {
    return link >>> BRANCH_BITS;
  }

  static int slot(int link) {
    return link & (Layout.BRANCH_MAX - 1);
  }

  int get(int id) {
    Object[] shelf = top;
    for (int s = shift; s > PAGE_BITS; s -= SHELF_BITS) {
      shelf = (Object[]) shelf[(id >>> s) & (SHELF - 1)];
    }
    return ((int[]) shelf[(id >>> PAGE_BITS) & (SHELF - 1)])[id & (PAGE - 1)];
  }

  int nextId() {
    return released == NONE ? length : released;
  }

  Links takeNextId() {
    if (released != NONE) {
      return new Links(top, shift, length, -2 - get(released));
    }
    boolean full = length >>> shift == SHELF;
    Object[] shelf = full ? new Object[] {top} : top;
    int newShift = full ? shift + SHELF_BITS : shift;
    return new Links(write(shelf, shelf, newShift, length, 0), newShift, length + 1, NONE);
  }

  Links release(int id) {
    return new Links(write(top, top, shift, id, -2 - released), shift, length, id);
  }

  /** Records that {@code ids} are, in order, the spans of {@code parent}. */
  Links adopt(int parent, int[] ids) {
    Object[] edited = top;
    for (int slot = 0; slot < ids.length; slot++) {
      if (get(ids[slot]) != link(parent, slot)) {
        edited = write(edited, top, shift, ids[slot], link(parent, slot));
      }
    }
    return new Links(edited, shift, length, released);
  }

  /**
   * Sets an entry, copying only the arrays that are still those of {@code published}; so a series
   * of writes copies each array once. The entry may lie just past the end.
   */
  private static Object[] write(Object[] shelf, Object[] published, int shift, int id, int value) {
    int i = (id >>> shift) & (SHELF - 1);
    Object[] result =
        shelf == published ? Arrays.copyOf(shelf, Math.max(shelf.length, i + 1)) : shelf;
    Object old = i < published.length ? published[i] : null;
    if (shift > PAGE_BITS) {
      Object[] oldShelf = old == null ? new Object[0] : (Object[]) old;
      Object[] current = old == null ? oldShelf : (Object[]) result[i];
      result[i] = write(current, oldShelf, shift - SHELF_BITS, id, value);
    } else {
      int[] page = result[i] == old ? copyPage((int[]) old, id) : (int[]) result[i];
      page[id & (PAGE - 1)] = value;
      result[i] = page;
    }
    return result;
  }

  private static int[] copyPage(int @Nullable [] page, int id) {
    return page == null
        ? new int[1]
        : Arrays.copyOf(page, Math.max(page.length, (id & (PAGE - 1)) + 1));
  }
}
