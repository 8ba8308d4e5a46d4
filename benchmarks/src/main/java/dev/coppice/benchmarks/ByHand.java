package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The recursion that a user would write on the public API, in place of each of the {@link
 * PassFeatures}.
 */
final class ByHand {
  private ByHand() {}

  static long sum(Tree<String, Integer> node) {
    long sum = node.value();
    for (Tree<String, Integer> child : node.children()) {
      sum += sum(child);
    }
    return sum;
  }

  static long sumInPostOrder(Tree<String, Integer> node) {
    long sum = 0;
    for (Tree<String, Integer> child : node.children()) {
      sum += sumInPostOrder(child);
    }
    return sum + node.value();
  }

  static long sumOfLeaves(Tree<String, Integer> node) {
    if (node.isLeaf()) {
      return node.value();
    }
    long sum = 0;
    for (Tree<String, Integer> child : node.children()) {
      sum += sumOfLeaves(child);
    }
    return sum;
  }

  static long sumInLevelOrder(Tree<String, Integer> root) {
    long sum = 0;
    Queue<Tree<String, Integer>> queue = new ArrayDeque<>(List.of(root));
    while (!queue.isEmpty()) {
      Tree<String, Integer> node = queue.remove();
      sum += node.value();
      for (Tree<String, Integer> child : node.children()) {
        queue.add(child);
      }
    }
    return sum;
  }

  static Long boxedSum(Tree<String, Integer> node, Long before) {
    Long sum = before + node.value();
    for (Tree<String, Integer> child : node.children()) {
      sum = boxedSum(child, sum);
    }
    return sum;
  }

  /** Like any fold of results of every type, it boxes them and lists them. */
  static Long sumOfLists(Tree<String, Integer> node) {
    List<Long> below = new ArrayList<>(node.childCount());
    for (Tree<String, Integer> child : node.children()) {
      below.add(sumOfLists(child));
    }
    return total(node, below);
  }

  static Long total(Tree<String, Integer> node, List<Long> below) {
    long sum = node.value();
    for (long each : below) {
      sum += each;
    }
    return sum;
  }

  static @Nullable Tree<String, Integer> find(Tree<String, Integer> node, int value) {
    if (node.value() == value) {
      return node;
    }
    for (Tree<String, Integer> child : node.children()) {
      Tree<String, Integer> found = find(child, value);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  static int height(Tree<String, Integer> node) {
    int height = 0;
    for (Tree<String, Integer> child : node.children()) {
      height = Math.max(height, 1 + height(child));
    }
    return height;
  }

  static boolean equal(Tree<String, Integer> ours, Tree<String, Integer> theirs) {
    if (!ours.key().equals(theirs.key())
        || !ours.value().equals(theirs.value())
        || ours.childCount() != theirs.childCount()) {
      return false;
    }
    Iterator<Tree<String, Integer>> others = theirs.children().iterator();
    for (Tree<String, Integer> child : ours.children()) {
      if (!equal(child, others.next())) {
        return false;
      }
    }
    return true;
  }

  static int hash(Tree<String, Integer> node, int before) {
    int own = (node.key().hashCode() * 31 + node.value().hashCode()) * 31;
    int hash = before * 0x9E3779B1 + own + node.childCount();
    for (Tree<String, Integer> child : node.children()) {
      hash = hash(child, hash);
    }
    return hash;
  }

  static List<KeyPath<String>> paths(
      Tree<String, Integer> node, KeyPath<String> path, List<KeyPath<String>> paths) {
    paths.add(path);
    for (Tree<String, Integer> child : node.children()) {
      paths(child, path.child(child.key()), paths);
    }
    return paths;
  }

  static long countEndingWith(Tree<String, Integer> node, String suffix) {
    long count = node.key().endsWith(suffix) ? 1 : 0;
    for (Tree<String, Integer> child : node.children()) {
      count += countEndingWith(child, suffix);
    }
    return count;
  }

  static long countEndingWithEither(Tree<String, Integer> node, String one, String other) {
    long count = node.key().endsWith(one) || node.key().endsWith(other) ? 1 : 0;
    for (Tree<String, Integer> child : node.children()) {
      count += countEndingWithEither(child, one, other);
    }
    return count;
  }

  static Tree<String, Integer> incremented(Tree<String, Integer> node) {
    if (node.isLeaf()) {
      return node.withValue(node.value() + 1);
    }
    List<Tree<String, Integer>> children = new ArrayList<>(node.childCount());
    for (Tree<String, Integer> child : node.children()) {
      children.add(incremented(child));
    }
    return Tree.ofAll(node.key(), node.value() + 1, children);
  }

  static Tree<String, Integer> summedDown(Tree<String, Integer> node, int above) {
    int sum = above + node.value();
    if (node.isLeaf()) {
      return node.withValue(sum);
    }
    List<Tree<String, Integer>> children = new ArrayList<>(node.childCount());
    for (Tree<String, Integer> child : node.children()) {
      children.add(summedDown(child, sum));
    }
    return Tree.ofAll(node.key(), sum, children);
  }

  static Tree<String, Integer> zipped(
      Tree<String, Integer> node, @Nullable Tree<String, Integer> other) {
    int sum = node.value() + (other == null ? 0 : other.value());
    if (node.isLeaf()) {
      return node.withValue(sum);
    }
    List<Tree<String, Integer>> children = new ArrayList<>(node.childCount());
    for (Tree<String, Integer> child : node.children()) {
      children.add(zipped(child, other == null ? null : other.child(child.key()).getOrNull()));
    }
    return Tree.ofAll(node.key(), sum, children);
  }

  /** It holds for one leaf in ten. */
  static boolean isChosen(Tree<String, Integer> node) {
    return node.isLeaf() && node.value() % 10 == 3;
  }

  static Tree<String, Integer> pruned(Tree<String, Integer> node) {
    if (node.isLeaf()) {
      return node;
    }
    List<Tree<String, Integer>> children = new ArrayList<>(node.childCount());
    for (Tree<String, Integer> child : node.children()) {
      if (!isChosen(child)) {
        children.add(pruned(child));
      }
    }
    return Tree.ofAll(node.key(), node.value(), children);
  }

  static @Nullable Tree<String, Integer> retained(Tree<String, Integer> node) {
    if (node.isLeaf()) {
      return isChosen(node) ? node : null;
    }
    List<Tree<String, Integer>> children = new ArrayList<>();
    for (Tree<String, Integer> child : node.children()) {
      Tree<String, Integer> kept = retained(child);
      if (kept != null) {
        children.add(kept);
      }
    }
    return children.isEmpty() ? null : Tree.ofAll(node.key(), node.value(), children);
  }

  static long sumOfDepths(Tree<String, Integer> node, int depth) {
    long sum = depth;
    for (Tree<String, Integer> child : node.children()) {
      sum += sumOfDepths(child, depth + 1);
    }
    return sum;
  }

  static Tree<String, Integer> sorted(
      Tree<String, Integer> node, Comparator<Tree<String, Integer>> order) {
    if (node.isLeaf()) {
      return node;
    }
    List<Tree<String, Integer>> children = new ArrayList<>(node.childCount());
    for (Tree<String, Integer> child : node.children()) {
      children.add(sorted(child, order));
    }
    children.sort(order);
    return Tree.ofAll(node.key(), node.value(), children);
  }

  static Tree<String, Integer> unfolded(Spec spec) {
    if (spec.children().isEmpty()) {
      return Tree.of(spec.key(), spec.value());
    }
    List<Tree<String, Integer>> children = new ArrayList<>(spec.children().size());
    for (Spec child : spec.children()) {
      children.add(unfolded(child));
    }
    return Tree.ofAll(spec.key(), spec.value(), children);
  }
}
