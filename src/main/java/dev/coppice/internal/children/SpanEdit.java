package dev.coppice.internal.children;

import static dev.coppice.internal.children.Layout.BRANCH_MAX;
import static dev.coppice.internal.children.Layout.BRANCH_MIN;
import static dev.coppice.internal.children.Layout.CHUNK_MAX;
import static dev.coppice.internal.children.Layout.CHUNK_MIN;

import dev.coppice.internal.Keyed;
import java.util.Arrays;

/**
 * One insertion, removal or change of key in an order tree, with the splits and joins it causes and
 * their effect on the directory. A branch may come back from the recursion too full or too empty;
 * its parent mends that.
 */
final class SpanEdit<E extends Keyed> {
  private Directory directory;

  SpanEdit(Directory directory) {
    this.directory = directory;
  }

  Children<E> insert(Branch<E> root, int index, E item) {
    boolean append = index == root.count;
    long place = PlaceBits.ofIndex(root, append ? index - 1 : index);
    return finish(root, insertBelow(root, place, append, item));
  }

  Children<E> remove(Branch<E> root, long place) {
    return finish(root, removeBelow(root, place));
  }

  Children<E> rekey(Branch<E> root, long place, E item) {
    return finish(root, rekeyBelow(root, place, item));
  }

  private Branch<E> insertBelow(Branch<E> branch, long place, boolean append, E item) {
    int slot = branch.slot(place);
    if (branch.spans[slot] instanceof Branch<E> below) {
      return mend(branch, slot, insertBelow(below, place, append, item));
    }
    Chunk<E> chunk = (Chunk<E>) branch.spans[slot];
    int offset = append ? chunk.count : Span.offset(place);
    if (chunk.count < CHUNK_MAX) {
      directory = directory.add(item.key(), branch.ids[slot]);
      return branch.with(slot, chunk.insertWithRoom(offset, item));
    }
    Object[] items = ArrayEdits.inserted(chunk.items, offset, item);
    if (append) {
      // The chunk stays full, so a node that only grows at its end is packed tight.
      Branch<E> grown = recutChunks(branch, slot, 1, items, CHUNK_MAX, CHUNK_MAX);
      directory = directory.add(item.key(), grown.ids[slot + 1]);
      return grown;
    }
    directory = directory.add(item.key(), branch.ids[slot]);
    return recutChunks(branch, slot, 1, items, items.length, CHUNK_MAX / 2);
  }

  private Branch<E> removeBelow(Branch<E> branch, long place) {
    int slot = branch.slot(place);
    if (branch.spans[slot] instanceof Branch<E> below) {
      return mend(branch, slot, removeBelow(below, place));
    }
    Chunk<E> chunk = (Chunk<E>) branch.spans[slot];
    directory = directory.remove(chunk.item(Span.offset(place)).key(), branch.ids[slot]);
    Branch<E> edited = branch.with(slot, chunk.without(Span.offset(place)));
    if (chunk.count > CHUNK_MIN) {
      return edited;
    }
    int first = Math.max(slot - 1, 0);
    Object[] left = ((Chunk<E>) edited.spans[first]).items;
    Object[] right = ((Chunk<E>) edited.spans[first + 1]).items;
    Object[] items = ArrayEdits.spliced(left, left.length, 0, right);
    int cut = items.length <= CHUNK_MAX ? items.length : items.length / 2;
    return recutChunks(edited, first, 2, items, left.length, cut);
  }

  private Branch<E> rekeyBelow(Branch<E> branch, long place, E item) {
    int slot = branch.slot(place);
    if (branch.spans[slot] instanceof Branch<E> below) {
      return branch.with(slot, rekeyBelow(below, place, item));
    }
    Chunk<E> chunk = (Chunk<E>) branch.spans[slot];
    int id = branch.ids[slot];
    directory = directory.remove(chunk.item(Span.offset(place)).key(), id).add(item.key(), id);
    return branch.with(slot, chunk.rekeyed(place, item));
  }

  /**
   * Replaces {@code length} chunks by {@code items}, cut in two at {@code cut} unless that is the
   * end. The items before {@code oldCut} are filed under the first chunk's id.
   */
  private Branch<E> recutChunks(
      Branch<E> parent, int first, int length, Object[] items, int oldCut, int cut) {
    int[] ids = resizeIds(parent, first, length, cut == items.length ? 1 : 2);
    Span<E>[] chunks = Branch.newSpans(ids.length);
    chunks[0] = Chunk.copyOf(items, 0, cut);
    if (ids.length == 2) {
      chunks[1] = Chunk.copyOf(items, cut, items.length);
    }
    int oldId = parent.ids[cut > oldCut ? first + 1 : first];
    int newId = cut > oldCut ? ids[0] : ids[ids.length - 1];
    for (int i = Math.min(cut, oldCut); i < Math.max(cut, oldCut); i++) {
      Object key = ((Keyed) items[i]).key();
      directory = directory.remove(key, oldId).add(key, newId);
    }
    return parent.splice(first, length, Branch.of(chunks, ids));
  }

  /** Puts an edited branch back into its parent, splitting it or joining it to a neighbour. */
  private Branch<E> mend(Branch<E> parent, int slot, Branch<E> edited) {
    if (edited.ids == ((Branch<E>) parent.spans[slot]).ids) {
      return parent.with(slot, edited);
    }
    if (edited.spans.length >= BRANCH_MIN) {
      return recutBranches(parent, slot, 1, edited);
    }
    return slot > 0
        ? recutBranches(
            parent, slot - 1, 2, edited.splice(0, 0, (Branch<E>) parent.spans[slot - 1]))
        : recutBranches(parent, 0, 2, ((Branch<E>) parent.spans[1]).splice(0, 0, edited));
  }

  /** Replaces {@code length} branches by {@code content}, halved if it is too long for one. */
  private Branch<E> recutBranches(Branch<E> parent, int first, int length, Branch<E> content) {
    int total = content.spans.length;
    int pieces = total <= BRANCH_MAX ? 1 : 2;
    int[] ids = resizeIds(parent, first, length, pieces);
    Span<E>[] branches = Branch.newSpans(pieces);
    for (int i = 0; i < pieces; i++) {
      Branch<E> piece = content.slice(total * i / pieces, total * (i + 1) / pieces);
      link(piece, ids[i]);
      branches[i] = piece;
    }
    return parent.splice(first, length, Branch.of(branches, ids));
  }

  /** The ids for {@code wanted} spans that take the place of {@code length}; each is 1 or 2. */
  private int[] resizeIds(Branch<E> parent, int first, int length, int wanted) {
    int[] ids = Arrays.copyOfRange(parent.ids, first, first + wanted);
    if (wanted != length) {
      int level = parent.height() - 1;
      Links links = directory.links(level);
      if (wanted > length) {
        ids[1] = links.nextId();
        directory = directory.withLinks(level, links.takeNextId());
      } else {
        directory = directory.withLinks(level, links.release(parent.ids[first + 1]));
      }
    }
    return ids;
  }

  private void link(Branch<E> branch, int id) {
    int level = branch.height() - 1;
    directory = directory.withLinks(level, directory.links(level).adopt(id, branch.ids));
  }

  /** Gives the tree a level more or less if the root needs it. */
  private Children<E> finish(Branch<E> before, Branch<E> edited) {
    Branch<E> root = edited;
    if (root.ids != before.ids) {
      if (root.spans.length == 1) {
        if (!(root.spans[0] instanceof Branch<E> only)) {
          return root.spans[0];
        }
        root = only;
        directory = directory.withHeight(root.height());
      } else if (root.spans.length > BRANCH_MAX) {
        directory = directory.withHeight(root.height() + 1);
        Span<E>[] whole = Branch.newSpans(1);
        whole[0] = root;
        root = recutBranches(Branch.of(whole, new int[] {Links.ROOT_ID}), 0, 1, root);
      }
      link(root, Links.ROOT_ID);
    }
    return new Indexed<>(root, directory);
  }
}
