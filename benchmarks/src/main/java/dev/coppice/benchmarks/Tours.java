package dev.coppice.benchmarks;

import clojure.java.api.Clojure;
import clojure.lang.IFn;
import dev.coppice.Tree;
import io.vavr.control.Option;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A tour of a bushy tree with a zipper, beside Clojure's. Both sum the values. */
@State(Scope.Thread)
public class Tours {
  /** A node is a vector of its value and children, and the loop is compiled Clojure. */
  private static final String CLOJURE_TOUR =
      """
      (require '[clojure.zip :as z])
      (fn [root]
        (loop [at (z/zipper #(> (count %) 1) next (fn [node below] (into [(nth node 0)] below)) root)
               sum 0]
          (if (z/end? at) sum (recur (z/next at) (+ sum (long (nth (z/node at) 0)))))))
      """;

  @Param("1000")
  public int size;

  @Param("zipper")
  public String turns;

  private Turns<LongSupplier> rivals;
  private LongSupplier rival;
  private Tree<String, Integer> tree;
  private Object vectors;
  private IFn clojureTour;

  @Setup
  public void prepare() {
    tree = new CoppiceTrees().build(Shape.BUSHY.withLeaves(size));
    IFn vec = Clojure.var("clojure.core", "vec");
    vectors =
        tree.<Object>aggregate(
            (node, below) ->
                vec.invoke(Stream.concat(Stream.of(node.value()), below.stream()).toList()));
    clojureTour = (IFn) Clojure.var("clojure.core", "load-string").invoke(CLOJURE_TOUR);
    rivals = new Turns<>(turns, name -> name.equals("zipper") ? this::zipper : this::clojureZip);
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    rival = rivals.next();
  }

  @Benchmark
  public long tour() {
    return rival.getAsLong();
  }

  private long zipper() {
    long sum = 0;
    for (var at = Option.some(tree.zipper()); at.isDefined(); at = at.get().next()) {
      sum += at.get().value();
    }
    return sum;
  }

  private long clojureZip() {
    return (Long) clojureTour.invoke(vectors);
  }
}
