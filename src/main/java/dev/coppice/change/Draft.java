package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.SmallMaps;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.diff.UnmatchedChild;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node as the changes written so far have left it. Unlike a tree it is mutable and knows its
 * parent, so a change copies no path. Only the children that are asked for get drafts.
 */
final class Draft<K, V extends @Nullable Object> {
  /** Where the node has yet to go, if anywhere. */
  @Nullable UnmatchedChild<K, V> destination;

  /** Whether it was moved out of the way, and so lost its position. */
  boolean displaced;

  /** Whether it is part of a subtree that was removed. */
  boolean gone;

  private @Nullable Draft<K, V> parent;
  private Tree<K, V> node;

  /** The keys and their order are up to date, but a child that has a draft may be stale. */
  private Children<Tree<K, V>> children;

  private Map<K, Draft<K, V>> opened = Map.of();
  private @Nullable KeyPath<K> path;

  /** The children whose paths were derived from {@link #path}. */
  private @Nullable List<Draft<K, V>> derived;

  Draft(Tree<K, V> node) {
    this.node = node;
    children = Children.ofView(node.children());
  }

  K key() {
    return node.key();
  }

  Draft<K, V> parent() {
    return requireNonNull(parent);
  }

  int childCount() {
    return children.count();
  }

  int indexOf(K key) {
    return children.indexOf(key);
  }

  boolean has(K key) {
    return children.placeOf(key) != Children.ABSENT;
  }

  boolean isOpened() {
    return !opened.isEmpty();
  }

  Draft<K, V> child(K key) {
    Draft<K, V> child = opened.get(key);
    if (child == null) {
      child = new Draft<>(requireNonNull(children.find(key)));
      child.parent = this;
      opened = SmallMaps.with(opened, key, child);
    }
    return child;
  }

  @Nullable Draft<K, V> childOrNull(K key) {
    return has(key) ? child(key) : null;
  }

  Draft<K, V> childAt(int index) {
    return child(children.get(index).key());
  }

  boolean contains(Draft<K, V> other) {
    Draft<K, V> above = other;
    while (above != null && above != this) {
      above = above.parent;
    }
    return above == this;
  }

  KeyPath<K> path() {
    Deque<Draft<K, V>> unknown = new ArrayDeque<>(1);
    Draft<K, V> above = this;
    while (above.path == null && above.parent != null) {
      unknown.push(above);
      above = above.parent;
    }
    KeyPath<K> known = above.path == null ? KeyPath.root() : above.path;
    for (Draft<K, V> below : unknown) {
      if (above.derived == null) {
        above.derived = new ArrayList<>(1);
      }
      above.derived.add(below);
      known = known.child(below.key());
      below.path = known;
      above = below;
    }
    return known;
  }

  /** Takes the path at which it is and will stay, so that all changes below share one prefix. */
  void settleAt(KeyPath<K> finalPath) {
    path = finalPath;
  }

  /** Takes this node from its parent, and gives the position that it had. */
  int detach() {
    Draft<K, V> from = parent();
    long place = from.children.placeOf(key());
    int index = from.children.indexAt(place);
    from.children = from.children.remove(place);
    from.opened = SmallMaps.without(from.opened, key());
    parent = null;
    forgetPaths();
    return index;
  }

  void attach(Draft<K, V> to, int index) {
    to.children = to.children.insert(index, node);
    to.opened = SmallMaps.with(to.opened, key(), this);
    parent = to;
  }

  void rename(K key) {
    Draft<K, V> above = parent();
    K old = key();
    node = node.withKey(key);
    above.children = above.children.rekey(above.children.placeOf(old), node);
    above.opened = SmallMaps.with(SmallMaps.without(above.opened, old), key, this);
    forgetPaths();
  }

  private void forgetPaths() {
    Deque<Draft<K, V>> pending = new ArrayDeque<>(1);
    pending.add(this);
    while (!pending.isEmpty()) {
      Draft<K, V> next = pending.remove();
      if (next.derived != null) {
        pending.addAll(next.derived);
      }
      next.path = null;
      next.derived = null;
    }
  }

  /** This draft and all below it, parents first. */
  List<Draft<K, V>> all() {
    List<Draft<K, V>> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).opened.values());
    }
    return all;
  }

  /** The subtree as it is now. */
  Tree<K, V> toTree() {
    List<Draft<K, V>> all = all();
    for (int i = all.size() - 1; i > 0; i--) {
      Tree<K, V> built = all.get(i).build();
      Draft<K, V> above = all.get(i).parent();
      long place = above.children.placeOf(built.key());
      above.children =
          above.children.set(place, built, built.size() - above.children.at(place).size());
    }
    return build();
  }

  private Tree<K, V> build() {
    return node.withChildren(children.asList());
  }
}
