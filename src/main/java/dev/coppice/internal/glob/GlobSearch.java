package dev.coppice.internal.glob;

import dev.coppice.internal.Keyed;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Walks the branches of a tree that a glob may match, and reports the nodes that it does.
 *
 * @param <Z> a position in the tree: a {@code Zipper}, which this package must not name
 */
public final class GlobSearch<Z> extends Spliterators.AbstractSpliterator<Z> {
  /** Steps from a node to the child with this place and index in its container. */
  public interface Down<Z> {
    Z from(Z parent, long place, int index);
  }

  /** A node, with the places that its path leads to. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Visited<Z>(Z node, int[] places) {}

  /** A node whose children are being tried one by one. */
  private record Opened<Z>(Visited<Z> parent, Cursor<?> children) {}

  private static final int[] NOWHERE = {};

  private final PathAutomaton automaton;

  /** The only place that matters for a leaf: past the last segment. */
  private final int[] atTheEnd;

  private final Function<Z, Children<?>> childrenOf;
  private final Down<Z> down;
  private final Deque<Opened<Z>> opened = new ArrayDeque<>();

  /** The root, or a child that was looked up. It comes before the rest of {@link #opened}. */
  private @Nullable Visited<Z> pending;

  public GlobSearch(
      PathAutomaton automaton, Z root, Function<Z, Children<?>> childrenOf, Down<Z> down) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
    this.automaton = automaton;
    atTheEnd = new int[] {automaton.segments().size()};
    this.childrenOf = childrenOf;
    this.down = down;
    pending = new Visited<>(root, automaton.start());
  }

  @Override
  public boolean tryAdvance(Consumer<? super Z> action) {
    for (Visited<Z> at = next(); at != null; at = next()) {
      pending = null;
      if (automaton.canGoDeeper(at.places)) {
        open(at);
      }
      if (automaton.isMatch(at.places)) {
        action.accept(at.node);
        return true;
      }
    }
    return false;
  }

  private void open(Visited<Z> parent) {
    String key = automaton.onlyKey(parent.places);
    Children<?> children = childrenOf.apply(parent.node);
    long place = key == null ? Children.ABSENT : children.placeOf(key);
    if (key == null && children.count() > 0) {
      opened.push(new Opened<>(parent, new Cursor<>(children)));
    } else if (key != null && place != Children.ABSENT) {
      Z child = down.from(parent.node, place, children.indexAt(place));
      pending = new Visited<>(child, automaton.after(parent.places, key));
    }
  }

  private @Nullable Visited<Z> next() {
    while (pending == null && !opened.isEmpty()) {
      Visited<Z> child = nextChild(opened.element());
      if (child != null) {
        return child;
      }
      opened.pop();
    }
    return pending;
  }

  /** The next child that matches or may lead to a match. The others get no zipper. */
  private @Nullable Visited<Z> nextChild(Opened<Z> level) {
    Visited<Z> parent = level.parent;
    Cursor<?> children = level.children;
    while (children.hasNext()) {
      Keyed child = children.next();
      int[] places = placesOf(child, parent.places);
      if (places.length > 0) {
        return new Visited<>(down.from(parent.node, children.place(), children.index()), places);
      }
    }
    return null;
  }

  private int[] placesOf(Keyed child, int[] parentPlaces) {
    String key = (String) child.key();
    if (child.size() > 1) {
      return automaton.after(parentPlaces, key);
    }
    return automaton.isMatchAfter(parentPlaces, key) ? atTheEnd : NOWHERE;
  }
}
