package dev.coppice.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What {@code benchmarks/run} starts, from the project's root. */
public final class Main {
  private static final String EDITS = "Peers\\.(setValue|add|remove)";

  private static final String READS = "Peers\\.(get|walk|build)";

  /** Those that decide the ratios run in several rounds, since a machine's speed drifts. */
  private static final List<Library> CONTENDERS =
      List.of(Library.COPPICE, Library.KOTLINX, Library.CLOJURE);

  private static final int ROUNDS = 3;

  private Main() {}

  public static void main(String[] args)
      throws RunnerException, IOException, CommandLineOptionException {
    switch (args.length == 0 ? "" : args[0]) {
      case "" -> compare();
      case "smoke" -> smoke();
      case "jmh" -> {
        var given = new CommandLineOptions(Arrays.copyOfRange(args, 1, args.length));
        new Runner(options().parent(given).build()).run();
      }
      default ->
          throw new IllegalArgumentException("expected nothing, smoke or jmh, not " + args[0]);
    }
  }

  private static ChainedOptionsBuilder options() {
    return new OptionsBuilder()
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .shouldFailOnError(true)
        .forks(1)
        .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+UseG1GC", "-XX:+AlwaysPreTouch")
        .warmupIterations(3)
        .warmupTime(TimeValue.milliseconds(400))
        .measurementIterations(4)
        .measurementTime(TimeValue.milliseconds(250));
  }

  private static void compare() throws RunnerException, IOException {
    checkAgreement();
    Scores scores = new Scores();
    for (int round = 0; round < ROUNDS; round++) {
      for (Shape shape : Shape.values()) {
        List<Library> libraries = round == 0 ? List.of(Library.values()) : CONTENDERS;
        scores.addAll(peers(READS, shape, libraries.stream()));
        scores.addAll(peers(EDITS, shape, libraries.stream().filter(l -> l != Library.JDK)));
      }
    }
    scores.addAll(new Runner(options().exclude("Peers").warmupIterations(6).build()).run());
    new Report(scores).write(Path.of("docs"));
  }

  /** One shape at a time, so that the contestants of a cell run back to back. */
  private static Collection<RunResult> peers(
      String benchmarks, Shape shape, Stream<Library> libraries) throws RunnerException {
    String[] names = libraries.map(Library::name).toArray(String[]::new);
    return new Runner(
            options()
                .include(benchmarks)
                .param("shape", shape.name())
                .param("library", names)
                .build())
        .run();
  }

  private static void smoke() throws RunnerException {
    checkAgreement();
    ChainedOptionsBuilder once =
        options().mode(Mode.SingleShotTime).forks(0).warmupIterations(0).measurementIterations(1);
    int count =
        new Runner(
                once.param("size", "1000")
                    .param("library", "COPPICE")
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()
            .size();
    System.out.println("All contestants agree, and " + count + " benchmarks ran.");
  }

  private static void checkAgreement() {
    for (Shape shape : Shape.values()) {
      Spec spec = shape.spec();
      for (Library library : Library.values()) {
        boolean ordered = library != Library.CLOJURE;
        List<Object> expected = new Workload<>(new CoppiceTrees(), spec).answers(ordered);
        if (!expected.equals(new Workload<>(library.contestant(), spec).answers(ordered))) {
          throw new IllegalStateException(library + " disagrees with Coppice on " + shape);
        }
      }
    }
    Tours tours = new Tours();
    tours.size = 1000;
    tours.prepare();
    if (Stream.of(tours.zipper(), tours.clojureZip(), tours.aggregate(), tours.recursion())
            .distinct()
            .count()
        > 1) {
      throw new IllegalStateException("the tours disagree");
    }
  }
}
