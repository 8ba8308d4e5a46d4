package dev.coppice;

import java.util.Comparator;

/** Orders the paths of one tree as a walk meets them, without walking. */
record PathOrder<K>(Tree<K, ?> tree, Order order) implements Comparator<KeyPath<K>> {

  @Override
  public int compare(KeyPath<K> one, KeyPath<K> other) {
    checkPresent(one);
    checkPresent(other);
    int shallowerFirst = Integer.compare(one.length(), other.length());
    if (order == Order.LEVEL && shallowerFirst != 0) {
      return shallowerFirst;
    }
    KeyPath<K> common = one.commonAncestor(other);
    int depth = common.length();
    if (depth == one.length() || depth == other.length()) {
      return order == Order.POST ? -shallowerFirst : shallowerFirst;
    }
    Tree<K, ?> fork = tree.get(common);
    return Integer.compare(
        fork.indexOf(one.upTo(depth + 1).lastKey()), fork.indexOf(other.upTo(depth + 1).lastKey()));
  }

  private void checkPresent(KeyPath<K> path) {
    if (!tree.contains(path)) {
      throw PathEdits.noSuchPath(tree, path);
    }
  }
}
