package dev.coppice.history;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import io.vavr.collection.Set;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The watches of a {@link TreeRef}, filed in a tree of their paths, so that a commit visits only
 * the paths that are both watched and changed. It is immutable.
 *
 * @param paths every leaf but the root holds a watch. Keys are objects, as no K is at hand for the
 *     root.
 */
record WatchIndex<K, V extends @Nullable Object>(Tree<Object, Set<Watch<K, V>>> paths) {
  /** Looking up so many keys costs about as much as finding where two nodes' children differ. */
  private static final int FEW = 8;

  static <K, V extends @Nullable Object> WatchIndex<K, V> empty() {
    return new WatchIndex<>(Tree.of("", WatchIndex.<K, V>noWatches()));
  }

  private static <K, V extends @Nullable Object> Set<Watch<K, V>> noWatches() {
    // Lincheck cannot look into a comparator that the JDK made.
    return TreeSet.empty((a, b) -> Long.compare(a.number(), b.number()));
  }

  boolean isEmpty() {
    return isUnused(paths);
  }

  private boolean isUnused(Tree<Object, Set<Watch<K, V>>> node) {
    return node.isLeaf() && node.value().isEmpty();
  }

  WatchIndex<K, V> with(Watch<K, V> watch) {
    KeyPath<Object> path = KeyPath.ofAll(watch.path().keys());
    Set<Watch<K, V>> none = noWatches();
    Set<Watch<K, V>> others = paths.find(path).map(Tree::value).getOrElse(none);
    return new WatchIndex<>(paths.put(path, others.add(watch), none));
  }

  WatchIndex<K, V> without(Watch<K, V> watch) {
    Zipper<Object, Set<Watch<K, V>>> at =
        paths.zipper().find(KeyPath.ofAll(watch.path().keys())).getOrNull();
    if (at == null) {
      return this;
    }
    at = at.withValue(at.value().remove(watch));
    while (!at.isRoot() && isUnused(at.focus())) {
      at = at.remove();
    }
    return new WatchIndex<>(at.toTree());
  }

  /** Calls those whose subtree is no longer equal, in the order of subscription. Never throws. */
  void deliver(Tree<K, V> oldRoot, Tree<K, V> newRoot) {
    List<Call<K, V>> calls = new ArrayList<>();
    Deque<Place<K, V>> pending = new ArrayDeque<>(2);
    Place<K, V> place = new Place<>(paths, Option.some(oldRoot), Option.some(newRoot));
    for (; place != null; place = pending.poll()) {
      try {
        place.visit(pending, calls);
      } catch (Throwable failure) {
        ListenerGate.report(failure);
      }
    }
    calls.sort(Comparator.comparingLong(call -> call.watch.number()));
    calls.forEach(call -> call.watch.listener().accept(call.place.before, call.place.after));
  }

  private record Call<K, V extends @Nullable Object>(Watch<K, V> watch, Place<K, V> place) {}

  /** One path, in the index and in the two versions, which do not share its node. */
  private record Place<K, V extends @Nullable Object>(
      Tree<Object, Set<Watch<K, V>>> watched, Option<Tree<K, V>> before, Option<Tree<K, V>> after) {

    void visit(Deque<Place<K, V>> pending, List<Call<K, V>> calls) {
      // The paths below come first, so that a value whose equals throws hides none of them.
      Children<Tree<K, V>> earlier = childrenOf(before);
      Children<Tree<K, V>> later = childrenOf(after);
      for (Tree<Object, Set<Watch<K, V>>> below : candidates(earlier, later)) {
        Tree<K, V> was = earlier.find(below.key());
        Tree<K, V> is = later.find(below.key());
        @SuppressWarnings("ReferenceEquality") // A shared instance cannot have changed.
        boolean shared = was == is;
        if (!shared) {
          pending.push(new Place<>(below, Option.of(was), Option.of(is)));
        }
      }
      if (!watched.value().isEmpty() && !before.equals(after)) {
        watched.value().forEach(watch -> calls.add(new Call<>(watch, this)));
      }
    }

    private Children<Tree<K, V>> childrenOf(Option<Tree<K, V>> node) {
      return node.isEmpty() ? Children.empty() : Children.ofView(node.get().children());
    }

    /** The watched children that may have changed, each once. */
    private List<Tree<Object, Set<Watch<K, V>>>> candidates(
        Children<Tree<K, V>> earlier, Children<Tree<K, V>> later) {
      if (watched.childCount() <= FEW) {
        return watched.children();
      }
      List<Tree<Object, Set<Watch<K, V>>>> found = new ArrayList<>();
      for (Gap gap : Gap.between(earlier, later)) {
        for (Cursor<Tree<K, V>> cursor = gap.before(earlier); cursor.hasNext(); ) {
          watched.child(cursor.next().key()).forEach(found::add);
        }
        for (Cursor<Tree<K, V>> cursor = gap.after(later); cursor.hasNext(); ) {
          K key = cursor.next().key();
          if (earlier.find(key) == null) {
            watched.child(key).forEach(found::add);
          }
        }
      }
      return found;
    }
  }
}
