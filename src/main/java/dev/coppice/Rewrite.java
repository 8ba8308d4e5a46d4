package dev.coppice;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Cursor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The engine of the transforms that change a tree's shape or keys. It copies the nodes below a
 * root, depth first, and keeps every subtree that comes out the same. A subclass acts on the way
 * down, on the way up, or both; {@link Rewrites} has them. An instance serves a single copy.
 */
abstract class Rewrite<K, V extends @Nullable Object> {
  /** Merges the values of siblings that end up with equal keys. If null, those are refused. */
  private final @Nullable BinaryOperator<V> merge;

  Rewrite() {
    this(null);
  }

  Rewrite(@Nullable BinaryOperator<V> merge) {
    this.merge = merge;
  }

  /**
   * Meets a child on the way down, and gives the node whose children are to be copied in its place.
   * Null means that the child is done with: what stands for it, if anything, has been added.
   */
  @Nullable Tree<K, V> enter(Tree<K, V> child, Parent parent) {
    return child;
  }

  /** Adds what stands for an entered node, whose copy has the rewritten children. */
  void leave(Tree<K, V> entered, Tree<K, V> copy, Parent parent) {
    parent.add(copy);
  }

  /** The root with its children rewritten. */
  final Tree<K, V> below(Tree<K, V> root) {
    return Descent.run(new Parent(null, root));
  }

  /** A node whose children are being copied. A leaf is handled here, and needs no call. */
  final class Parent extends Frame<K> implements Descent<Tree<K, V>>, IntPredicate {
    private final Tree<K, V> node;

    /** At the child that is being rewritten. */
    final Cursor<Tree<K, V>> cursor;

    /** That child as it was entered, if it has children. */
    private Tree<K, V> entered;

    private Object[] copies;
    private int count;

    /** The positions of the copies that were added as arrivals, if any. */
    private @Nullable BitSet arrivals;

    private Parent(@Nullable Parent above, Tree<K, V> node) {
      super(above, node.key());
      this.node = node;
      entered = node;
      cursor = new Cursor<>(node.children);
      copies = new Object[node.childCount()];
    }

    /** Adds a child that has no claim to its number. */
    void addArrival(Tree<K, V> child) {
      if (arrivals == null) {
        arrivals = new BitSet();
      }
      arrivals.set(count);
      add(child);
    }

    /** Adds a child to the copy. */
    void add(Tree<K, V> child) {
      if (count == copies.length) {
        copies = Arrays.copyOf(copies, 2 * count);
      }
      copies[count++] = child;
    }

    @Override
    public @Nullable Descent<Tree<K, V>> next() {
      while (cursor.hasNext()) {
        Tree<K, V> child = enter(cursor.next(), this);
        if (child == null) {
          continue;
        }
        if (!child.isLeaf()) {
          entered = child;
          return new Parent(this, child);
        }
        leave(child, child, this);
      }
      return null;
    }

    @Override
    public void accept(Tree<K, V> copy) {
      leave(entered, copy, this);
    }

    @Override
    public Tree<K, V> finish() {
      if (count == 0) {
        return node.withoutChildren();
      }
      Object[] items = count == copies.length ? copies : Arrays.copyOf(copies, count);
      if (merge != null && count > 1) {
        items = Fusion.<K, V>among(this, asNodes(items), merge);
      }
      return node.with(Assembly.of(this::path, key, node.children, items, this));
    }

    /**
     * Whether a copy stays, for {@link Numbering#settle}. Without arrivals, ordinals can clash only
     * where there is one copy for each child.
     */
    @Override
    public boolean test(int index) {
      return arrivals != null
          ? !arrivals.get(index)
          : index < node.childCount()
              && ChildEdits.haveOneKey(node.childAt(index), (Tree<?, ?>) copies[index]);
    }

    @SuppressWarnings("unchecked") // Only nodes were added.
    private List<Tree<K, V>> asNodes(Object[] items) {
      return (List<Tree<K, V>>) (List<?>) Arrays.asList(items);
    }
  }
}
