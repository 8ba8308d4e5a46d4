package dev.coppice.benchmarks;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The common operations, for every contestant and shape. */
@State(Scope.Thread)
public class Peers {
  private static final long REFILL_NANOS = 5_000_000;

  /** Also "grow" and "edit", the {@link EditRuns}, which are for the wide shape only. */
  @Param({"get", "setValue", "add", "remove", "walk", "build"})
  public String operation;

  @Param public Shape shape;

  @Param("COPPICE")
  public String turns;

  private Turns<Function<Consumer<Integer>, Object>> rivals;
  private Function<Consumer<Integer>, Object> rival;

  @Setup
  public void prepare() {
    rivals = new Turns<>(turns, this::isolated);
  }

  /** The rival before has had the processor's caches, so the first calls are not timed. */
  @Setup(Level.Iteration)
  public void takeTurn(Blackhole sink) {
    rival = rivals.next();
    for (long start = System.nanoTime(); System.nanoTime() - start < REFILL_NANOS; ) {
      sink.consume(peer(sink));
    }
  }

  @Benchmark
  public Object peer(Blackhole sink) {
    return rival.apply(sink::consume);
  }

  /**
   * Each contestant has its own copy of every class, so the JIT compiles it as if it were alone.
   */
  @SuppressWarnings("unchecked") // It is what operation() returns.
  private Function<Consumer<Integer>, Object> isolated(String library) {
    try {
      List<URL> classPath = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        classPath.add(Path.of(entry).toUri().toURL());
      }
      ClassLoader loader =
          new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      // Clojure finds its own classes through the thread.
      Thread.currentThread().setContextClassLoader(loader);
      return (Function<Consumer<Integer>, Object>)
          loader
              .loadClass(Peers.class.getName())
              .getMethod("operation", String.class, String.class, String.class)
              .invoke(null, library, shape.name(), operation);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load " + library, e);
    } finally {
      Thread.currentThread().setContextClassLoader(Peers.class.getClassLoader());
    }
  }

  /** An operation as a function of what a walk feeds. It uses only types that loaders share. */
  public static Function<Consumer<Integer>, Object> operation(
      String library, String shape, String name) {
    Contestant<?, ?> contestant = Library.valueOf(library).contestant();
    Spec spec = Shape.valueOf(shape).spec();
    if (name.equals("build")) {
      return sink -> contestant.build(spec);
    }
    if (name.equals("grow")) {
      EditRuns<?, ?> runs = new EditRuns<>(contestant, EditRuns.WIDTH);
      return sink -> runs.grow();
    }
    if (name.equals("edit")) {
      EditRuns<?, ?> runs = new EditRuns<>(contestant, EditRuns.WIDTH).wornIn();
      return sink -> runs.edit();
    }
    Workload<?, ?> workload = new Workload<>(contestant, spec);
    return switch (name) {
      case "get" -> sink -> workload.get();
      case "setValue" -> sink -> workload.setValue();
      case "add" -> sink -> workload.add();
      case "remove" -> sink -> workload.remove();

      case "walk" ->
          sink -> {
            workload.walk(sink);
            return workload;
          };
      default -> throw new IllegalArgumentException("no operation " + name);
    };
  }
}
