package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.change.Rollup;
import dev.coppice.change.ThreeWay;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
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

  /** The numbers of leaves. */
  @Param("1000")
  public String turns;

  private record Family(
      Tree<String, Integer> base,
      Rollup<String, Integer, Integer> totals,
      List<Tree<String, Integer>> edited) {
    static Family of(Spec spec) {
      Tree<String, Integer> base = new CoppiceTrees().build(spec);
      return new Family(
          base,
          Rollup.of(base, Tree::value, Integer::sum),
          spec.randomPaths(EDITS).stream()
              .map(keys -> base.setValue(KeyPath.ofAll(keys), -1))
              .toList());
    }
  }

  private Turns<Family> sizes;
  private Family family;
  private int calls;

  @Setup
  public void prepare() {
    sizes = new Turns<>(turns, size -> Family.of(shape.withLeaves(Integer.parseInt(size))));
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    family = sizes.next();
  }

  private Tree<String, Integer> next() {
    return family.edited.get(calls++ & (EDITS - 1));
  }

  @Benchmark
  public Object diff() {
    return Patch.between(family.base, next());
  }

  @Benchmark
  public Object merge() {
    return ThreeWay.merge(family.base, next(), next()).get();
  }

  @Benchmark
  public Object rollup() {
    return family.totals.update(next());
  }
}
