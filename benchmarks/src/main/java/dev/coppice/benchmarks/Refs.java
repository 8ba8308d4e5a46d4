package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.history.TreeRef;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** One edit of the bushy tree through a shared reference, from one thread and from two. */
@State(Scope.Benchmark)
public class Refs {
  /** Each thread's own series of edits. */
  @State(Scope.Thread)
  public static class Edits {
    private final List<KeyPath<String>> paths =
        Shape.BUSHY.spec().randomPaths(Workload.PATHS).stream()
            .map(KeyPath::<String>ofAll)
            .toList();
    private int turn;

    UnaryOperator<Tree<String, Integer>> next() {
      KeyPath<String> path = paths.get(turn++ & (Workload.PATHS - 1));
      return tree -> tree.updateValue(path, value -> value + 1);
    }
  }

  private final Tree<String, Integer> start = new CoppiceTrees().build(Shape.BUSHY.spec());
  private final TreeRef<String, Integer> treeRef = TreeRef.of(start);
  private final AtomicReference<Tree<String, Integer>> bare = new AtomicReference<>(start);

  /** "treeRef" or "atomic". */
  @Param("treeRef")
  public String turns;

  private Turns<Boolean> rivals;
  private boolean isBare;

  @Setup
  public void prepare() {
    rivals = new Turns<>(turns, "atomic"::equals);
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    isBare = rivals.next();
  }

  @Benchmark
  public Object update1(Edits edits) {
    return isBare ? bare.updateAndGet(edits.next()) : treeRef.update(edits.next());
  }

  @Benchmark
  @Threads(2)
  public Object update2(Edits edits) {
    return update1(edits);
  }
}
