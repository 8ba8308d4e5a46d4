package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What maps cannot do, at one node of a growing width. */
@State(Scope.Thread)
public class Positions {
  private static final int PATHS = Workload.PATHS;

  /** The widths. */
  @Param("1000")
  public String turns;

  private record Wide(
      Tree<String, Integer> tree,
      List<String> keys,
      List<KeyPath<String>> paths,
      List<Integer> positions) {
    static Wide of(int width) {
      Spec spec = Spec.wide(width);
      List<String> keys = spec.randomPaths(PATHS).stream().map(path -> path.get(0)).toList();
      return new Wide(
          new CoppiceTrees().build(spec),
          keys,
          keys.stream().map(KeyPath::of).toList(),
          new Random(2).ints(PATHS, 0, width).boxed().toList());
    }
  }

  private final List<Tree<String, Integer>> leaves =
      IntStream.range(0, PATHS).mapToObj(i -> Tree.of("new" + i, i)).toList();
  private Turns<Wide> widths;
  private Wide wide;
  private int calls;

  @Setup
  public void prepare() {
    widths = new Turns<>(turns, width -> Wide.of(Integer.parseInt(width)));
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    wide = widths.next();
  }

  private int next() {
    return calls++ & (PATHS - 1);
  }

  @Benchmark
  public Object insert() {
    int i = next();
    return wide.tree.insert(KeyPath.root(), wide.positions.get(i), leaves.get(i));
  }

  @Benchmark
  public int indexOf() {
    return wide.tree.indexOf(wide.keys.get(next()));
  }

  @Benchmark
  public Object rename() {
    int i = next();
    return wide.tree.rename(wide.paths.get(i), leaves.get(i).key());
  }

  @Benchmark
  public Object move() {
    int i = next();
    return wide.tree.move(wide.paths.get(i), KeyPath.root(), wide.positions.get(i));
  }
}
