package dev.coppice;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes one node of siblings that have equal keys, and fuses their children in turn.
 *
 * <p>Invariant: the result's children start as those of the member that has the most, and only the
 * other members' children are read. So a node that is fused again and again, once at each level of
 * a rewrite, costs only what joins it.
 *
 * <p>Example: fusing {@code a(y)}, {@code a(x, y, z)} and {@code a(w)} starts with {@code x, y, z}.
 * An earlier member has {@code y}, so the two are fused and go to the front. Only a later one has
 * {@code w}, so it goes last. That gives {@code a(y, x, z, w)}.
 */
final class Fusion<K, V extends @Nullable Object> extends Frame<K> implements Descent<Tree<K, V>> {
  private final BinaryOperator<V> merge;
  private final V value;

  /** The other members' children, each key's in order and with its namesake in the widest. */
  private final Iterator<List<Tree<K, V>>> groups;

  /** How many of the groups first occur before the widest member, and so go to the front. */
  private final int frontCount;

  private int placedCount;
  private Children<Tree<K, V>> children;

  /** The children of {@code parent}, with those fused whose keys are equal. */
  static <K, V extends @Nullable Object> Object[] among(
      Frame<K> parent, List<Tree<K, V>> siblings, BinaryOperator<V> merge) {
    Map<K, List<Tree<K, V>>> byKey = new LinkedHashMap<>();
    group(siblings, Children.empty(), byKey);
    List<Tree<K, V>> fused = new ArrayList<>(byKey.size());
    for (List<Tree<K, V>> members : byKey.values()) {
      fused.add(
          members.size() == 1
              ? members.get(0)
              : Descent.run(new Fusion<K, V>(parent, members, merge)));
    }
    return fused.toArray();
  }

  private Fusion(Frame<K> parent, List<Tree<K, V>> members, BinaryOperator<V> merge) {
    super(parent, members.get(0).key());
    this.merge = merge;
    value = mergedValue(members, merge);

    int widest = indexOfWidest(members);
    children = members.get(widest).children;
    Map<K, List<Tree<K, V>>> byKey = new LinkedHashMap<>();
    for (Tree<K, V> earlier : members.subList(0, widest)) {
      group(earlier.children(), Children.empty(), byKey);
    }
    frontCount = byKey.size();
    byKey.forEach((childKey, group) -> addNamesake(children, childKey, group));
    for (Tree<K, V> later : members.subList(widest + 1, members.size())) {
      group(later.children(), children, byKey);
    }
    groups = byKey.values().iterator();
  }

  /** Files nodes by key. A new group starts with its namesake among {@code before}, if any. */
  private static <K, V extends @Nullable Object> void group(
      List<Tree<K, V>> nodes, Children<Tree<K, V>> before, Map<K, List<Tree<K, V>>> byKey) {
    for (Tree<K, V> node : nodes) {
      List<Tree<K, V>> group = byKey.computeIfAbsent(node.key(), unused -> new ArrayList<>(2));
      if (group.isEmpty()) {
        addNamesake(before, node.key(), group);
      }
      group.add(node);
    }
  }

  private static <K, V extends @Nullable Object> void addNamesake(
      Children<Tree<K, V>> among, K key, List<Tree<K, V>> group) {
    Tree<K, V> namesake = among.find(key);
    if (namesake != null) {
      group.add(namesake);
    }
  }

  private static <K, V extends @Nullable Object> V mergedValue(
      List<Tree<K, V>> members, BinaryOperator<V> merge) {
    V merged = members.get(0).value();
    for (Tree<K, V> later : members.subList(1, members.size())) {
      if (merged == null) {
        merged = later.value();
      } else if (later.hasValue()) {
        merged = merge.apply(merged, later.value());
      }
    }
    return merged;
  }

  private static int indexOfWidest(List<? extends Tree<?, ?>> members) {
    int widest = 0;
    for (int i = 1; i < members.size(); i++) {
      if (members.get(i).childCount() > members.get(widest).childCount()) {
        widest = i;
      }
    }
    return widest;
  }

  @Override
  public @Nullable Descent<Tree<K, V>> next() {
    while (groups.hasNext()) {
      List<Tree<K, V>> members = groups.next();
      if (members.size() > 1) {
        return new Fusion<K, V>(this, members, merge);
      }
      accept(members.get(0));
    }
    return null;
  }

  @Override
  public void accept(Tree<K, V> child) {
    long place = children.placeOf(child.key());
    boolean hasNamesake = place != Children.ABSENT;
    int growth = child.size() - (hasNamesake ? children.at(place).size() : 0);
    ChildEdits.checkSize(this::path, children.weight() + 1, growth);
    if (placedCount < frontCount) {
      children = (hasNamesake ? children.remove(place) : children).insert(placedCount, child);
    } else if (hasNamesake) {
      children = children.set(place, child, growth);
    } else {
      children = children.insert(children.count(), child);
    }
    placedCount++;
  }

  @Override
  public Tree<K, V> finish() {
    return new Tree<>(key, value, children);
  }
}
