package dev.coppice;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a node from the parts of the older node at the same path.
 *
 * <p>Invariant: a result is the older node itself exactly if the two are equal. So a parent need
 * only compare its children's instances, and no subtree is compared twice.
 *
 * <p>Example: given the older {@code r(a(x), b=1)}, the node {@code r(a(x), b=2)} takes the older
 * {@code x}. The children of {@code a} are then the older ones, so it takes the older {@code a} as
 * well. Only {@code b} and {@code r} differ.
 */
@SuppressWarnings("ReferenceEquality") // Which instance is used is the whole point.
final class Sharing<K, V extends @Nullable Object> implements Descent<Tree<K, V>> {
  private final Tree<K, V> node;
  private final Tree<K, V> older;
  private final Cursor<Tree<K, V>> cursor;

  /** The results for the node's children, up to the cursor. */
  private final Object[] items;

  /** At the older child that probably comes next. A right guess spares a lookup. */
  private Cursor<Tree<K, V>> guesses;

  private boolean sameKeys;

  Sharing(Tree<K, V> node, Tree<K, V> older) {
    this.node = node;
    this.older = older;
    cursor = new Cursor<>(node.children);
    items = new Object[node.childCount()];
    guesses = new Cursor<>(older.children);
    sameKeys = node.childCount() == older.childCount();
  }

  @Override
  public @Nullable Descent<Tree<K, V>> next() {
    while (cursor.hasNext()) {
      Tree<K, V> child = cursor.next();
      Tree<K, V> old = olderNamesake(child);
      if (old == null) {
        accept(child);
      } else if (child.isLeaf() || child.children == old.children) {
        accept(rebuild(child, old, child.children));
      } else {
        return new Sharing<>(child, old);
      }
    }
    return null;
  }

  private @Nullable Tree<K, V> olderNamesake(Tree<K, V> child) {
    if (guesses.hasNext() && ChildEdits.haveOneKey(child, guesses.next())) {
      return guesses.current();
    }
    sameKeys = false;
    int index = older.indexOf(child.key());
    if (index < 0) {
      return null;
    }
    guesses = new Cursor<>(older.children, index, older.childCount(), false);
    return guesses.next();
  }

  @Override
  public void accept(Tree<K, V> child) {
    items[cursor.index()] = child;
  }

  @Override
  public Tree<K, V> finish() {
    if (sameKeys) {
      return rebuild(node, older, older.children.withSameKeys(items));
    }
    return rebuild(node, older, older.children.editedInto(node.children.withSameKeys(items)));
  }

  private Tree<K, V> rebuild(Tree<K, V> fresh, Tree<K, V> old, Children<Tree<K, V>> children) {
    return (Objects.equals(fresh.value(), old.value()) ? old : fresh).with(children);
  }
}
