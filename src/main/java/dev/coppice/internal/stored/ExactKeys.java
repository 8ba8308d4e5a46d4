package dev.coppice.internal.stored;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.Zipper;
import dev.coppice.internal.Text;
import dev.coppice.internal.children.Children;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Builds trees with exactly the keys that were read. The factories of {@link Tree} would give a
 * repeated {@link Ordinal} a free number, and so hide that the data is damaged.
 */
public final class ExactKeys {
  private ExactKeys() {}

  /** As {@link Tree#ofAll}, for children that were each built apart, and so are not too large. */
  public static <K, V extends @Nullable Object> Tree<K, V> node(
      K key, V value, List<Tree<K, V>> children) {
    Children<Tree<K, V>> exact =
        Children.of(
            children.toArray(),
            (Tree<K, V> repeated) -> duplicate(KeyPath.root(), key, repeated.key()));
    return Tree.<K, V>ofAll(key, value, exact.asList());
  }

  /** As {@link Zipper#insert}. */
  public static <K, V extends @Nullable Object> Zipper<K, V> insert(
      Zipper<K, V> parent, int index, Tree<K, V> child) {
    if (parent.focus().child(child.key()).isDefined()) {
      throw duplicate(parent.path(), parent.key(), child.key());
    }
    return parent.insert(index, child);
  }

  /**
   * Runs a call of {@code Tree.unfold}, which must take its keys from the function that it is
   * given.
   */
  public static <K, V extends @Nullable Object, S> Tree<K, V> unfold(
      Function<S, K> key, Function<Function<S, K>, Tree<K, V>> unfolding) {
    List<K> ordinals = new ArrayList<>(0);
    Tree<K, V> tree =
        unfolding.apply(
            source -> {
              K read = key.apply(source);
              if (read instanceof Ordinal) {
                ordinals.add(read);
              }
              return read;
            });
    if (!ordinals.isEmpty()) {
      checkKept(tree, ordinals);
    }
    return tree;
  }

  /**
   * The ordinals were read in pre-order. The first that the tree lacks is one that was repeated.
   */
  private static <K> void checkKept(Tree<K, ?> tree, List<K> ordinals) {
    int seen = 0;
    int index = 0;
    for (Tree<K, ?> node : tree.walk()) {
      if (node.key() instanceof Ordinal && !node.key().equals(ordinals.get(seen++))) {
        Zipper<K, ?> parent = tree.zipperAt(index).parent().get();
        throw duplicate(parent.path(), parent.key(), ordinals.get(seen - 1));
      }
      index++;
    }
  }

  /** The refusal of a key that two children of one parent have. */
  public static <K> TreeException duplicate(KeyPath<K> parent, @Nullable Object parentKey, K key) {
    String message = Text.duplicateKey(parent.keys(), parentKey, key);
    return new TreeException(TreeException.Reason.DUPLICATE_KEY, parent.child(key), message);
  }
}
