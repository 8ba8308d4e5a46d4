package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Replaces and appends any number of children. While the edits are few for the width, each is made
 * on the container, and shares with it. The rest go into one array, so that the whole batch costs
 * no more than a bulk build.
 */
public final class BatchEdit<E extends Keyed> {
  private Children<E> children;
  private int edits;

  /** Once the edits are many, all children so far, and some room. */
  private Object @Nullable [] items;

  private int count;
  private long weight;

  public BatchEdit(Children<E> children) {
    this.children = children;
    count = children.count;
    weight = children.weight;
  }

  /** Replaces the child at a position by one with an equal key. */
  public void set(int index, E item) {
    Object[] all = arrayForNextEdit();
    int growth = item.size() - (all != null ? (Keyed) all[index] : children.get(index)).size();
    weight += growth;
    if (all != null) {
      all[index] = item;
    } else {
      children = children.set(children.placeAt(index), item, growth);
    }
  }

  /** Appends a child whose key is not present. */
  public void append(E item) {
    Object[] all = arrayForNextEdit();
    if (all != null) {
      items = count < all.length ? all : Arrays.copyOf(all, 2 * count + 1);
      items[count] = item;
    } else {
      children = children.insert(count, item);
    }
    count++;
    weight += item.size();
  }

  private Object @Nullable [] arrayForNextEdit() {
    if (items == null && ++edits > count / Layout.SPARSE_EDITS) {
      items = children.toArray();
    }
    return items;
  }

  /** The result for a node's {@code withChildren}, which will refuse it if it is too large. */
  public List<E> toList() {
    List<E> view = result().asList();
    return weight < Integer.MAX_VALUE ? view : List.copyOf(view);
  }

  /** The edited container, if the caller has checked its weight. No edit may follow. */
  public Children<E> result() {
    if (items == null) {
      return children;
    }
    return count == children.count
        ? children.withSameKeys(items)
        : Children.ofDistinct(count == items.length ? items : Arrays.copyOf(items, count));
  }
}
