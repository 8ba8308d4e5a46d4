package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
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
  private final @Nullable Function<? super S, ?> ids;
  private final Ancestors ancestors;

  /** Null if a repeated ordinal is refused, or cannot occur. */
  private @Nullable IntPredicate stays = index -> false;

  /** Without {@code ids}, a source is its own ancestor only if it is the same instance. */
  Unfold(
      Keys<S, K> keys,
      Function<? super S, ? extends V> values,
      Function<? super S, ? extends Iterable<? extends S>> children,
      @Nullable Function<? super S, ?> ids) {
    this.keys = keys;
    this.values = requireNonNull(values, "value");
    this.children = requireNonNull(children, "children");
    this.ids = ids;
    ancestors = ids == null ? Ancestors.byInstance() : Ancestors.byEquals();
  }

  static <S, K> Keys<S, K> keyedBy(Function<? super S, ? extends K> key) {
    requireNonNull(key, "key");
    return (source, index) -> requireNonNull(key.apply(source), "key returned null");
  }

  /** Takes every key as it is given, so that a repeated ordinal is refused like any other key. */
  Unfold<K, V, S> withExactKeys() {
    stays = null;
    return this;
  }

  Tree<K, V> from(S root) {
    requireNonNull(root, "root");
    K key = keys.of(root, 0);
    Object id = idOf(root);
    V value = values.apply(root);
    return Descent.run(new Unfolding(null, key, id, value, childrenOf(root)));
  }

  private Object idOf(S source) {
    return ids == null ? source : requireNonNull(ids.apply(source), "id returned null");
  }

  private Iterator<? extends S> childrenOf(S source) {
    return requireNonNull(children.apply(source), "children returned null").iterator();
  }

  /** A node whose children are being built. A leaf is built here, and needs no call. */
  private final class Unfolding extends Frame<K> implements Descent<Tree<K, V>> {
    private final Object id;
    private final V value;
    private final Iterator<? extends S> sources;
    private final List<Tree<K, V>> built = new ArrayList<>();

    Unfolding(@Nullable Unfolding above, K key, Object id, V value, Iterator<? extends S> sources) {
      super(above, key);
      this.id = id;
      this.value = value;
      this.sources = sources;
      ancestors.push(id);
    }

    @Override
    public @Nullable Descent<Tree<K, V>> next() {
      while (sources.hasNext()) {
        S source = requireNonNull(sources.next(), "a child is null");
        K childKey = keys.of(source, built.size());
        Object childId = idOf(source);
        if (ancestors.contains(childId)) {
          throw Refusals.ownAncestor(path().child(childKey));
        }
        V childValue = values.apply(source);
        Iterator<? extends S> below = childrenOf(source);
        if (below.hasNext()) {
          return new Unfolding(this, childKey, childId, childValue, below);
        }
        accept(new Tree<>(childKey, childValue, Children.empty()));
      }
      return null;
    }

    @Override
    public void accept(Tree<K, V> child) {
      built.add(child);
    }

    @Override
    public Tree<K, V> finish() {
      ancestors.pop(id);
      return new Tree<>(
          key, value, Assembly.of(this::path, key, Children.empty(), built.toArray(), stays));
    }
  }
}
