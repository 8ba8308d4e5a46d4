package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.history.TreeRef;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** An update of one of 10,000 children, of which some have a watcher each. It calls one of them. */
@State(Scope.Benchmark)
public class Watchers {
  private static final int WIDTH = 10_000;

  private record Watched(TreeRef<String, Integer> ref, List<KeyPath<String>> paths) {}

  /** The number of watchers, from 1 to 10000. */
  @Param("10000")
  public String turns;

  private Turns<Watched> rivals;
  private Watched watched;
  private int calls;

  @Setup
  public void prepare() {
    rivals = new Turns<>(turns, count -> watch(Integer.parseInt(count)));
  }

  private Watched watch(int count) {
    TreeRef<String, Integer> ref =
        TreeRef.of(
            Tree.ofAll(
                "r", 0, IntStream.range(0, WIDTH).mapToObj(i -> Tree.of("k" + i, i)).toList()));
    List<KeyPath<String>> paths =
        IntStream.range(0, count).mapToObj(i -> KeyPath.of("k" + i * (WIDTH / count))).toList();
    paths.forEach(path -> ref.watch(path, (before, after) -> calls++));
    return new Watched(ref, paths);
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    watched = rivals.next();
  }

  @Benchmark
  public Object update() {
    KeyPath<String> path = watched.paths.get(Math.floorMod(calls, watched.paths.size()));
    return watched.ref.update(tree -> tree.updateValue(path, value -> value + 1));
  }
}
