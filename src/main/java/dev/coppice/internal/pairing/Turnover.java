package dev.coppice.internal.pairing;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The rising positions of the children that are gone from one version of a node, and of those that
 * have come in the next. The others are the same in both, and in the same order. A child that
 * changed or moved is both gone and come.
 */
public record Turnover(List<Integer> gone, List<Integer> come) {
  /** Only shared instances stay. It costs the change, not the width. */
  public static <K, V extends @Nullable Object> Turnover between(
      Tree<K, V> earlier, Tree<K, V> later) {
    return between(earlier, later, (old, now) -> false);
  }

  /** Children that keep their key and pass the test stay too. */
  @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
  public static <K, V extends @Nullable Object> Turnover between(
      Tree<K, V> earlier, Tree<K, V> later, BiPredicate<Tree<K, V>, Tree<K, V>> stays) {
    Turnover found = new Turnover(new ArrayList<>(), new ArrayList<>());
    for (Gap gap :
        Gap.between(Children.ofView(earlier.children()), Children.ofView(later.children()))) {
      int i = gap.beforeFrom();
      int j = gap.afterFrom();
      while (i < gap.beforeTo() && j < gap.afterTo()) {
        Tree<K, V> old = earlier.childAt(i);
        Tree<K, V> now = later.childAt(j);
        if (old == now || old.key().equals(now.key())) {
          if (old != now && !stays.test(old, now)) {
            found.gone.add(i);
            found.come.add(j);
          }
          i++;
          j++;
        } else if (isFurtherOff(later.indexOf(old.key()) - j, earlier.indexOf(now.key()) - i)) {
          found.gone.add(i++);
        } else {
          found.come.add(j++);
        }
      }
      addRange(found.gone, i, gap.beforeTo());
      addRange(found.come, j, gap.afterTo());
    }
    return found;
  }

  /** A negative distance is to a child that is absent, or was passed already. */
  private static boolean isFurtherOff(int distance, int other) {
    return distance < 0 || (other > 0 && distance >= other);
  }

  /** No child stays. */
  public static Turnover ofAll(Tree<?, ?> earlier, Tree<?, ?> later) {
    Turnover all = new Turnover(new ArrayList<>(), new ArrayList<>());
    addRange(all.gone, 0, earlier.childCount());
    addRange(all.come, 0, later.childCount());
    return all;
  }

  public static void addRange(List<Integer> positions, int from, int to) {
    for (int position = from; position < to; position++) {
      positions.add(position);
    }
  }

  public boolean isEmpty() {
    return gone.isEmpty() && come.isEmpty();
  }

  public <K, V extends @Nullable Object> List<Tree<K, V>> goneFrom(Tree<K, V> earlier) {
    return childrenAt(earlier, gone);
  }

  public <K, V extends @Nullable Object> List<Tree<K, V>> comeIn(Tree<K, V> later) {
    return childrenAt(later, come);
  }

  private static <K, V extends @Nullable Object> List<Tree<K, V>> childrenAt(
      Tree<K, V> node, List<Integer> positions) {
    List<Tree<K, V>> children = new ArrayList<>(positions.size());
    positions.forEach(position -> children.add(node.childAt(position)));
    return children;
  }

  /** Whether no child that stays has one of these keys. */
  public <K> boolean leavesFree(Tree<K, ?> earlier, List<K> keys) {
    return keys.stream()
        .map(earlier::indexOf)
        .allMatch(position -> position < 0 || Collections.binarySearch(gone, position) >= 0);
  }

  /** Repeats the turnover on any node that is as wide as the earlier version. */
  public <K, V extends @Nullable Object> Tree<K, V> apply(
      Tree<K, V> node, List<Tree<K, V>> arrivals) {
    if (4 * (gone.size() + come.size()) > node.childCount()) {
      return node.withChildren(childrenAfter(node, arrivals));
    }
    Tree<K, V> edited = node;
    for (Tree<K, V> child : goneFrom(node)) {
      edited = edited.remove(KeyPath.of(child.key()));
    }
    for (int i = 0; i < come.size(); i++) {
      edited = edited.insert(KeyPath.root(), come.get(i), arrivals.get(i));
    }
    return edited;
  }

  /** The children that {@link #apply} would give. Here their keys may repeat. */
  public <K, V extends @Nullable Object> List<Tree<K, V>> childrenAfter(
      Tree<K, V> node, List<Tree<K, V>> arrivals) {
    List<Tree<K, V>> old = new ArrayList<>(node.children());
    int width = old.size() - gone.size() + come.size();
    List<Tree<K, V>> children = new ArrayList<>(width);
    int left = 0;
    int arrived = 0;
    for (int position = 0; children.size() < width; ) {
      if (arrived < come.size() && come.get(arrived) == children.size()) {
        children.add(arrivals.get(arrived++));
      } else if (left < gone.size() && gone.get(left) == position) {
        left++;
        position++;
      } else {
        children.add(old.get(position++));
      }
    }
    return children;
  }
}
