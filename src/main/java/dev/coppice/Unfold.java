package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds a tree from a hierarchy of sources, depth first, and refuses cycles. */
final class Unfold<K, V extends @Nullable Object, S> {
  /** Gives the key of a source that stands at a position. */
  interface Keys<S, K> {
    K of(S source, int index);
  }

  private final Keys<S, K> keys;
  private final Function<? super S, ? extends V> values;
  private final Function<? super S, ? extends Iterable<? extends S>> children;
  private final Function<? super S, ?> ids;
  private final Set<Object> ancestors;

  /** Without {@code ids}, a source is its own ancestor only if it is the same instance. */
  Unfold(
      Keys<S, K> keys,
      Function<? super S, ? extends V> values,
      Function<? super S, ? extends Iterable<? extends S>> children,
      @Nullable Function<? super S, ?> ids) {
    this.keys = keys;
    this.values = requireNonNull(values, "value");
    this.children = requireNonNull(children, "children");
    this.ids = ids == null ? source -> source : ids;
    ancestors = ids == null ? Collections.newSetFromMap(new IdentityHashMap<>()) : new HashSet<>();
  }

  static <S, K> Keys<S, K> keyedBy(Function<? super S, ? extends K> key) {
    requireNonNull(key, "key");
    return (source, index) -> requireNonNull(key.apply(source), "key returned null");
  }

  Tree<K, V> from(S root) {
    return Descent.run(new Node(null, requireNonNull(root, "root"), 0));
  }

  private final class Node extends Frame<K> implements Descent<Tree<K, V>> {
    private final Object id;
    private final V value;
    private final Iterator<? extends S> sources;
    private final List<Tree<K, V>> built = new ArrayList<>(0);

    Node(@Nullable Node parent, S source, int index) {
      super(parent, keys.of(source, index));
      id = requireNonNull(ids.apply(source), "id returned null");
      if (!ancestors.add(id)) {
        throw Refusals.ownAncestor(path());
      }
      value = values.apply(source);
      sources = requireNonNull(children.apply(source), "children returned null").iterator();
    }

    @Override
    public @Nullable Descent<Tree<K, V>> next() {
      return sources.hasNext()
          ? new Node(this, requireNonNull(sources.next(), "a child is null"), built.size())
          : null;
    }

    @Override
    public void accept(Tree<K, V> child) {
      built.add(child);
    }

    @Override
    public Tree<K, V> finish() {
      ancestors.remove(id);
      return new Tree<>(
          key, value, Assembly.of(this::path, key, Children.empty(), built.toArray()));
    }
  }
}
