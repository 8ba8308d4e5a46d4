package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.change.Rollup;
import dev.coppice.change.ThreeWay;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Diff, merge and totals after one edit, which should hardly grow with the tree. */
@State(Scope.Thread)
public class Versions {
  private static final int EDITS = 256;

  @Param({"BUSHY", "WIDE"})
  public Shape shape;

  @Param({"1000", "10000", "100000", "1000000"})
  public int size;

  private Tree<String, Integer> base;
  private Rollup<String, Integer, Integer> totals;
  private List<Tree<String, Integer>> edited;
  private int turn;

  @Setup
  public void prepare() {
    Spec spec = shape.withLeaves(size);
    base = new CoppiceTrees().build(spec);
    totals = Rollup.of(base, Tree::value, Integer::sum);
    edited =
        spec.randomPaths(EDITS).stream()
            .map(keys -> base.setValue(KeyPath.ofAll(keys), -1))
            .toList();
    System.gc();
  }

  private Tree<String, Integer> next() {
    return edited.get(turn++ & (EDITS - 1));
  }

  @Benchmark
  public Object diff() {
    return Patch.between(base, next());
  }

  @Benchmark
  public Object merge() {
    return ThreeWay.merge(base, next(), next()).get();
  }

  @Benchmark
  public Object rollup() {
    return totals.update(next());
  }
}
