package dev.coppice.benchmarks;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Every {@link Pass} and its rival, on both shapes. They all take turns in one JVM, so the JIT
 * compiles the engines for mixed use, as it does in a real program.
 */
@State(Scope.Thread)
public class Passes {
  static final List<Shape> SHAPES = List.of(Shape.BUSHY, Shape.JRT);

  /** A turn is a shape, a position in {@link Pass#ALL}, and "library" or "rival". */
  @Param("BUSHY/0/library")
  public String turns;

  private final Map<Shape, Pass.Input> inputs = new EnumMap<>(Shape.class);
  private Turns<Supplier<Object>> rivals;
  private Supplier<Object> rival;

  static String turn(Shape shape, Pass pass, String way) {
    return shape + "/" + Pass.ALL.indexOf(pass) + "/" + way;
  }

  static String allTurns() {
    List<String> turns = new ArrayList<>();
    for (Shape shape : SHAPES) {
      for (Pass pass : Pass.ALL) {
        turns.add(turn(shape, pass, "library"));
        turns.add(turn(shape, pass, "rival"));
      }
    }
    return String.join("+", turns);
  }

  static void checkAgreement() {
    for (Shape shape : SHAPES) {
      Pass.Input input = Pass.Input.of(shape);
      for (Pass pass : Pass.ALL) {
        if (!pass.library().apply(input).equals(pass.rival().apply(input))) {
          throw new IllegalStateException(pass.title() + " disagrees with its rival on " + shape);
        }
      }
    }
  }

  @Setup
  public void prepare() {
    rivals = new Turns<>(turns, this::named);
  }

  private Supplier<Object> named(String turn) {
    String[] parts = turn.split("/", -1);
    Pass.Input input = inputs.computeIfAbsent(Shape.valueOf(parts[0]), Pass.Input::of);
    Pass pass = Pass.ALL.get(Integer.parseInt(parts[1]));
    var way = parts[2].equals("library") ? pass.library() : pass.rival();
    return () -> way.apply(input);
  }

  /** The rival before has had the processor's caches, so the first call is not timed. */
  @Setup(Level.Iteration)
  public void takeTurn(Blackhole sink) {
    rival = rivals.next();
    sink.consume(rival.get());
  }

  @Benchmark
  public Object pass() {
    return rival.get();
  }
}
