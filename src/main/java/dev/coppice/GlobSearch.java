package dev.coppice;

import dev.coppice.internal.children.Cursor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks the branches of a tree that a glob may match, and reports the nodes that it does. */
final class GlobSearch<V extends @Nullable Object>
    extends Spliterators.AbstractSpliterator<Zipper<String, V>> {
  /** A node, with the places that its path leads to. */
  private final class Visited {
    final Zipper<String, V> node;
    final int[] places;

    Visited(Zipper<String, V> node, int[] places) {
      this.node = node;
      this.places = places;
    }
  }

  /** A node whose children are being tried one by one. */
  private final class Opened {
    final Visited parent;
    final Cursor<Tree<String, V>> children;

    Opened(Visited parent) {
      this.parent = parent;
      children = new Cursor<>(parent.node.focus().children);
    }
  }

  private final GlobLevels levels;
  private final Deque<Opened> opened = new ArrayDeque<>();

  /** The root, or a child that was looked up. It comes before the rest of {@link #opened}. */
  private @Nullable Visited pending;

  GlobSearch(GlobLevels levels, Zipper<String, V> root) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
    this.levels = levels;
    pending = new Visited(root, levels.start());
  }

  @Override
  public boolean tryAdvance(Consumer<? super Zipper<String, V>> action) {
    for (Visited at = next(); at != null; at = next()) {
      pending = null;
      if (levels.canGoDeeper(at.places) && !at.node.focus().isLeaf()) {
        open(at);
      }
      if (levels.isMatch(at.places)) {
        action.accept(at.node);
        return true;
      }
    }
    return false;
  }

  private void open(Visited parent) {
    String key = levels.onlyKey(parent.places);
    if (key == null) {
      opened.push(new Opened(parent));
    } else {
      for (Zipper<String, V> child : parent.node.child(key)) {
        pending = new Visited(child, levels.after(parent.places, key));
      }
    }
  }

  private @Nullable Visited next() {
    while (pending == null && !opened.isEmpty()) {
      Visited parent = opened.element().parent;
      Cursor<Tree<String, V>> children = opened.element().children;
      if (!children.hasNext()) {
        opened.pop();
        continue;
      }
      int[] places = levels.after(parent.places, children.next().key());
      if (places.length > 0) {
        return new Visited(parent.node.down(children.place(), children.index()), places);
      }
    }
    return pending;
  }
}
