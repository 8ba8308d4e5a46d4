package dev.coppice.internal.pairing;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.SmallLists;
import dev.coppice.internal.children.BatchEdit;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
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
    Turnover found = new Turnover(new ArrayList<>(1), new ArrayList<>(1));
    Children<Tree<K, V>> before = Children.ofView(earlier.children());
    Children<Tree<K, V>> after = Children.ofView(later.children());
    for (Gap gap : Gap.between(before, after)) {
      Cursor<Tree<K, V>> olds = gap.before(before);
      Cursor<Tree<K, V>> nows = gap.after(after);
      Tree<K, V> old = olds.nextOrNull();
      Tree<K, V> now = nows.nextOrNull();
      while (old != null && now != null) {
        int i = olds.index();
        int j = nows.index();
        if (old == now || old.key().equals(now.key())) {
          if (old != now && !stays.test(old, now)) {
            found.gone.add(i);
            found.come.add(j);
          }
          old = olds.nextOrNull();
          now = nows.nextOrNull();
        } else if (isFurtherOff(later.indexOf(old.key()) - j, earlier.indexOf(now.key()) - i)) {
          found.gone.add(i);
          old = olds.nextOrNull();
        } else {
          found.come.add(j);
          now = nows.nextOrNull();
        }
      }
      addRange(found.gone, old == null ? gap.beforeTo() : olds.index(), gap.beforeTo());
      addRange(found.come, now == null ? gap.afterTo() : nows.index(), gap.afterTo());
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
    for (int position : positions) {
      children.add(node.childAt(position));
    }
    return children;
  }

  /** Whether no child that stays has one of these keys. */
  public <K> boolean leavesFree(Tree<K, ?> earlier, List<K> keys) {
    return SmallLists.all(
        keys,
        key -> {
          int position = earlier.indexOf(key);
          return position < 0 || Collections.binarySearch(gone, position) >= 0;
        });
  }

  /** Repeats the turnover on any node that is as wide as the earlier version. */
  public <K, V extends @Nullable Object> Tree<K, V> apply(
      Tree<K, V> node, List<Tree<K, V>> arrivals) {
    if (keepsKeysInPlace(node, arrivals)) {
      BatchEdit<Tree<K, V>> edited = new BatchEdit<>(Children.ofView(node.children()));
      for (int i = 0; i < come.size(); i++) {
        edited.set(come.get(i), arrivals.get(i));
      }
      return node.withChildren(edited.toList());
    } else if (4 * (gone.size() + come.size()) > node.childCount()) {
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

  /** Whether each arrival takes the position and the key of a child that is gone. */
  private boolean keepsKeysInPlace(Tree<?, ?> node, List<? extends Tree<?, ?>> arrivals) {
    boolean isInPlace = gone.equals(come);
    for (int i = 0; isInPlace && i < come.size(); i++) {
      isInPlace = node.childAt(come.get(i)).key().equals(arrivals.get(i).key());
    }
    return isInPlace;
  }

  /** The children that {@link #apply} would give. Here their keys may repeat. */
  public <K, V extends @Nullable Object> List<Tree<K, V>> childrenAfter(
      Tree<K, V> node, List<Tree<K, V>> arrivals) {
    Iterator<Tree<K, V>> old = node.children().iterator();
    int width = node.childCount() - gone.size() + come.size();
    List<Tree<K, V>> children = new ArrayList<>(width);
    int left = 0;
    int arrived = 0;
    for (int position = 0; children.size() < width; ) {
      if (arrived < come.size() && come.get(arrived) == children.size()) {
        children.add(arrivals.get(arrived++));
      } else if (left < gone.size() && gone.get(left) == position) {
        left++;
        position++;
        old.next();
      } else {
        position++;
        children.add(old.next());
      }
    }
    return children;
  }
}
