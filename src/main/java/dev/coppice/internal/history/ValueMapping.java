package dev.coppice.internal.history;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.SpanMapping;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Converts the values of many trees, so that the results share whatever the trees share. Each
 * instance of a node, of a span of children and of a value is converted once.
 *
 * <p>For example, let {@code r=0(a=1, b=2)} be edited to {@code r=0(a=1, b=3)}. After the first
 * version, the second costs only its new nodes r and b, and one call of the function, for 3. Its r
 * gets the very value of the first result's r, so a diff finds no change there even if the new
 * values lack {@code equals}.
 */
public final class ValueMapping<K, V extends @Nullable Object, W extends @Nullable Object> {
  private final Function<? super V, ? extends W> f;
  private final IdentityHashMap<V, W> values = new IdentityHashMap<>();
  private final IdentityHashMap<Tree<K, V>, Tree<K, W>> nodes = new IdentityHashMap<>();
  private final SpanMapping<Tree<K, V>, Tree<K, W>> spans = new SpanMapping<>();

  public ValueMapping(Function<? super V, ? extends W> f) {
    this.f = f;
  }

  public Tree<K, W> map(Tree<K, V> tree) {
    return nodes.containsKey(tree) ? resultOf(tree) : Descent.run(new Conversion(tree));
  }

  private Tree<K, W> resultOf(Tree<K, V> converted) {
    return requireNonNull(nodes.get(converted));
  }

  @SuppressWarnings("NullAway") // The map gives null only if f did.
  private W convert(V value) {
    W result = values.get(value);
    if (result == null && !values.containsKey(value)) {
      result = f.apply(value);
      values.put(value, result);
    }
    return result;
  }

  /** Of a node that has no result yet. */
  private final class Conversion implements Descent<Tree<K, W>> {
    private final Tree<K, V> node;
    private final W value;
    private final Children<Tree<K, V>> children;
    private final Iterator<Tree<K, V>> pending;

    Conversion(Tree<K, V> node) {
      this.node = node;
      value = convert(node.value());
      children = Children.ofView(node.children());
      pending = spans.pending(children).iterator();
    }

    @Override
    public @Nullable Descent<Tree<K, W>> next() {
      while (pending.hasNext()) {
        Tree<K, V> child = pending.next();
        if (child.isLeaf()) {
          nodes.computeIfAbsent(
              child, leaf -> rebuilt(leaf, convert(leaf.value()), Children.empty()));
        } else if (!nodes.containsKey(child)) {
          return new Conversion(child);
        }
      }
      return null;
    }

    @Override
    public void accept(Tree<K, W> child) {
      // It has filed itself.
    }

    @Override
    public Tree<K, W> finish() {
      Tree<K, W> result = rebuilt(node, value, spans.map(children, ValueMapping.this::resultOf));
      nodes.put(node, result);
      return result;
    }
  }

  @SuppressWarnings("unchecked") // If nothing changed, every value in the node is also a W.
  private Tree<K, W> rebuilt(Tree<K, V> node, W value, Children<Tree<K, W>> children) {
    return (Object) children == Children.ofView(node.children()) && value == node.value()
        ? (Tree<K, W>) node
        : Tree.<K, W>ofAll(node.key(), value, children.asList());
  }
}
