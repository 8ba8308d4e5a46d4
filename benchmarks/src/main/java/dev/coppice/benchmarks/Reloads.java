package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** {@code sharingWith} on trees that were built apart, beside {@code equals} on two such trees. */
@State(Scope.Thread)
public class Reloads {
  static final List<String> DIFFERENCES = List.of("unchanged", "changed", "inserted");

  @Param({"BUSHY", "JRT", "WIDE"})
  public Shape shape;

  /** "equals", or how the reloaded tree differs: "unchanged", "changed" or "inserted". */
  @Param("inserted")
  public String turns;

  private Turns<Supplier<Object>> rivals;
  private Supplier<Object> rival;

  @Setup
  public void prepare() {
    rivals = new Turns<>(turns, this::checked);
  }

  private Supplier<Object> checked(String name) {
    // Each tree has a spec of its own, so the two share no key or value, as after parsing a file.
    Spec spec = shape.spec();
    Tree<String, Integer> older = new CoppiceTrees().build(spec);
    Tree<String, Integer> copy = new CoppiceTrees().build(shape.spec());
    KeyPath<String> path = KeyPath.ofAll(spec.randomPaths(1).get(0));
    Tree<String, Integer> reloaded =
        switch (name) {
          case "changed" -> copy.setValue(path, -1);
          case "inserted" -> copy.zipper(path).insertBefore(Tree.of("new", -1)).toTree();
          default -> copy;
        };
    if (!reloaded.sharingWith(older).equals(reloaded) || !copy.equals(older)) {
      throw new IllegalStateException("the trees differ for " + name);
    }
    return name.equals("equals") ? () -> reloaded.equals(older) : () -> reloaded.sharingWith(older);
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    rival = rivals.next();
  }

  @Benchmark
  public Object reload() {
    return rival.get();
  }
}
