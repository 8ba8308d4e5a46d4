package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/**
 * Replaces the children of many containers by others with the same keys. It converts each span
 * once, so the results share their spans as the containers do, and a container costs only the spans
 * that are new in it. It recurses only as deep as the order tree.
 *
 * @param <E> the type of the old children
 * @param <F> the type of the new ones
 */
public final class SpanMapping<E extends Keyed, F extends Keyed> {
  private final IdentityHashMap<Children<E>, Children<F>> results = new IdentityHashMap<>();

  /** The children, in order, for which {@link #map} would now ask. */
  public List<E> pending(Children<E> children) {
    if (!children.isChunked()) {
      return results.containsKey(children) ? List.of() : children.asList();
    }
    List<E> found = new ArrayList<>();
    addPending(children.root(), found);
    return found;
  }

  private void addPending(Span<E> span, List<E> found) {
    if (results.containsKey(span)) {
      return;
    }
    if (span instanceof Branch<E> branch) {
      for (Span<E> below : branch.spans) {
        addPending(below, found);
      }
    } else {
      found.addAll(span.asList());
    }
  }

  /**
   * The container of {@code f} of each child, which is the same instance if no child changes.
   * {@code f} must keep the key, and give the same results in every call of this method.
   */
  @SuppressWarnings("unchecked") // Spans are given the new children, and so hold only F.
  public Children<F> map(Children<E> children, Function<E, F> f) {
    Children<F> result = results.get(children);
    if (result == null) {
      result = (Children<F>) convert(children, f);
      results.put(children, result);
    }
    return result;
  }

  private Children<?> convert(Children<E> children, Function<E, F> f) {
    if (children instanceof Indexed<E> indexed) {
      Branch<F> root = (Branch<F>) map(indexed.root, f);
      return (Object) root == indexed.root ? indexed : new Indexed<>(root, indexed.directory);
    }
    if (children instanceof Branch<E> branch) {
      Span<F>[] spans = Branch.newSpans(branch.spans.length);
      boolean changed = false;
      for (int slot = 0; slot < spans.length; slot++) {
        spans[slot] = (Span<F>) map(branch.spans[slot], f);
        changed |= (Object) spans[slot] != branch.spans[slot];
      }
      return changed ? Branch.of(spans, branch.ids) : branch;
    }
    Object[] items = new Object[children.count];
    Arrays.setAll(items, i -> f.apply(children.get(i)));
    return children.withSameKeys(items);
  }
}
