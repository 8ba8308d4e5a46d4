package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What maps cannot do, at one node of a growing width. */
@State(Scope.Thread)
public class Positions {
  private static final int PATHS = Workload.PATHS;

  @Param({"1000", "10000", "100000", "1000000"})
  public int size;

  private Tree<String, Integer> tree;
  private List<String> keys;
  private List<KeyPath<String>> paths;
  private List<Tree<String, Integer>> leaves;
  private int[] positions;
  private int turn;

  @Setup
  public void prepare() {
    Spec spec = Spec.wide(size);
    tree = new CoppiceTrees().build(spec);
    keys = spec.randomPaths(PATHS).stream().map(path -> path.get(0)).toList();
    paths = keys.stream().map(KeyPath::of).toList();
    leaves = IntStream.range(0, PATHS).mapToObj(i -> Tree.of("new" + i, i)).toList();
    positions = new Random(2).ints(PATHS, 0, size).toArray();
    System.gc();
  }

  private int next() {
    return turn++ & (PATHS - 1);
  }

  @Benchmark
  public Object insert() {
    int i = next();
    return tree.insert(KeyPath.root(), positions[i], leaves.get(i));
  }

  @Benchmark
  public int indexOf() {
    return tree.indexOf(keys.get(next()));
  }

  @Benchmark
  public Object rename() {
    int i = next();
    return tree.rename(paths.get(i), leaves.get(i).key());
  }

  @Benchmark
  public Object move() {
    int i = next();
    return tree.move(paths.get(i), KeyPath.root(), positions[i]);
  }
}
