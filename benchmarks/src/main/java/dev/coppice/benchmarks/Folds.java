package dev.coppice.benchmarks;

import dev.coppice.Tree;
import dev.coppice.change.Rollup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each pass over a bushy tree, beside the plain recursion that it stands in for. */
@State(Scope.Thread)
public class Folds {
  static final List<String> NAMES =
      List.of("aggregate", "accumulate", "mapValues", "stream", "hashCode", "Rollup.of");

  @Param({"aggregate", "accumulate", "mapValues", "stream", "hashCode", "Rollup.of"})
  public String operation;

  @Param("1000")
  public int size;

  /** "library", "recursion" or, for {@code aggregate}, "lists". */
  @Param("library")
  public String turns;

  private Turns<Function<Tree<String, Integer>, Object>> rivals;
  private Function<Tree<String, Integer>, Object> rival;
  private Tree<String, Integer> tree;

  @Setup
  public void prepare() {
    tree = new CoppiceTrees().build(Shape.BUSHY.withLeaves(size));
    rivals = new Turns<>(turns, this::checked);
  }

  private Function<Tree<String, Integer>, Object> checked(String name) {
    Function<Tree<String, Integer>, Object> way =
        switch (name) {
          case "library" -> this::byLibrary;
          case "lists" -> Folds::sumOfLists;
          default -> this::byRecursion;
        };
    if (!way.apply(tree).equals(byRecursion(tree))) {
      throw new IllegalStateException(name + " gives another result for " + operation);
    }
    return way;
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    rival = rivals.next();
  }

  @Benchmark
  public Object fold() {
    return rival.apply(tree);
  }

  private Object byLibrary(Tree<String, Integer> root) {
    return switch (operation) {
      case "aggregate" -> root.<Long>aggregate(Folds::total);
      case "accumulate" -> root.accumulate(0, (above, node) -> above + node.value());
      case "stream" -> root.walk().stream().mapToLong(Tree::value).sum();
      case "hashCode" -> root.hashCode();
      case "Rollup.of" -> Rollup.of(root, node -> (long) node.value(), Long::sum).result();
      default -> root.mapValues(value -> value + 1);
    };
  }

  private Object byRecursion(Tree<String, Integer> root) {
    return switch (operation) {
      case "aggregate", "stream", "Rollup.of" -> sum(root);
      case "hashCode" -> hash(root, 1);
      case "accumulate" -> summedDown(root, 0);
      default -> incremented(root);
    };
  }

  private static Long total(Tree<String, Integer> node, List<Long> below) {
    long sum = node.value();
    for (long each : below) {
      sum += each;
    }
    return sum;
  }

  /** Recursion that, like any fold of results of every type, boxes them and lists them. */
  private static Long sumOfLists(Tree<String, Integer> node) {
    List<Long> below = new ArrayList<>(node.childCount());
    for (Tree<String, Integer> child : node.children()) {
      below.add(sumOfLists(child));
    }
    return total(node, below);
  }

  private static long sum(Tree<String, Integer> node) {
    long sum = node.value();
    for (Tree<String, Integer> child : node.children()) {
      sum += sum(child);
    }
    return sum;
  }

  private static int hash(Tree<String, Integer> node, int before) {
    int own = (node.key().hashCode() * 31 + node.value().hashCode()) * 31;
    int hash = before * 0x9E3779B1 + own + node.childCount();
    for (Tree<String, Integer> child : node.children()) {
      hash = hash(child, hash);
    }
    return hash;
  }

  private static Tree<String, Integer> summedDown(Tree<String, Integer> node, int above) {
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

  private static Tree<String, Integer> incremented(Tree<String, Integer> node) {
    if (node.isLeaf()) {
      return node.withValue(node.value() + 1);
    }
    List<Tree<String, Integer>> children = new ArrayList<>(node.childCount());
    for (Tree<String, Integer> child : node.children()) {
      children.add(incremented(child));
    }
    return Tree.ofAll(node.key(), node.value() + 1, children);
  }
}
