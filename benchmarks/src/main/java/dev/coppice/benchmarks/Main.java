package dev.coppice.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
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
  private static final String[] SIZES =
      Report.SIZES.stream().map(String::valueOf).toArray(String[]::new);
  private static final String TOURS = "zipper+clojureZip";
  private static final int WARM_UP = 20;

  /** With few rivals a round is short, and the JIT needs more of them. */
  private static final int LONG_WARM_UP = 70;

  /** Enough where one call is itself a long loop. */
  private static final int SHORT_WARM_UP = 10;

  private static final int RUNS = 3;
  private static final int ROUNDS = 15;
  private static final TimeValue TURN = TimeValue.milliseconds(25);

  private Main() {}

  public static void main(String[] args)
      throws RunnerException, IOException, CommandLineOptionException {
    switch (args.length == 0 ? "" : args[0]) {
      case "" -> measure(List.of("peers", "features", "others"));
      case "peers", "features", "others" -> measure(List.of(args[0]));
      case "smoke" -> smoke();
      case "jmh" -> {
        var given = new CommandLineOptions(Arrays.copyOfRange(args, 1, args.length));
        new Runner(options().parent(given).build()).run();
      }
      default ->
          throw new IllegalArgumentException(
              "expected nothing, peers, features, others, smoke or jmh, not " + args[0]);
    }
  }

  /**
   * One collector thread, and regions in which no array is "humongous", lay data out alike for
   * every rival and in every run.
   */
  private static ChainedOptionsBuilder options() {
    return new OptionsBuilder()
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .shouldFailOnError(true)
        .jvmArgs(
            "-Xms2g",
            "-Xmx2g",
            "-Xmn512m",
            "-XX:+UseG1GC",
            "-XX:ParallelGCThreads=1",
            "-XX:G1HeapRegionSize=16m",
            "-XX:+AlwaysPreTouch");
  }

  private static void measure(List<String> parts) throws RunnerException, IOException {
    checkAgreement();
    for (String part : parts) {
      switch (part) {
        case "peers" -> PeerReport.write(measurePeers());
        case "features" -> FeatureReport.write(measureFeatures());
        default -> new Report(measureOthers()).write();
      }
    }
  }

  private static Runs measurePeers() throws RunnerException {
    List<Library> all = List.of(Library.values());
    List<Library> persistent = all.stream().filter(library -> library != Library.JDK).toList();
    // Vavr's map removes in linear time, so its run of edits would take most of an hour.
    List<Library> quickToRemove = persistent.stream().filter(peer -> peer != Library.VAVR).toList();
    Runs runs = new Runs();
    // Each run has another order, in case a place in it is an advantage.
    for (int shift = 0; shift < 2 * RUNS; shift += 2) {
      runs.add(
          List.of(
              run(
                  inTurns("Peers", WARM_UP, rotated(all, shift))
                      .param("operation", "get", "walk", "build")),
              run(
                  inTurns("Peers", WARM_UP, rotated(persistent, shift))
                      .param("operation", "setValue", "add", "remove")),
              run(editRun("grow", SHORT_WARM_UP, rotated(persistent, shift))),
              run(editRun("edit", WARM_UP, rotated(quickToRemove, shift)))));
    }
    return runs;
  }

  private static Runs measureFeatures() throws RunnerException {
    Runs runs = new Runs();
    for (int i = 0; i < RUNS; i++) {
      runs.add(List.of(run(inTurns("Features", SHORT_WARM_UP, Features.allTurns()))));
    }
    return runs;
  }

  private static Scores measureOthers() throws RunnerException {
    Scores scores = new Scores();
    String sizes = String.join("+", SIZES);
    scores.addAll(run(inTurns("Positions|Versions", LONG_WARM_UP, sizes)));
    scores.addAll(run(inTurns("Ids", WARM_UP, sizes + "+apart+javers+zjsonpatch")));
    scores.addAll(run(inTurns("Tours", WARM_UP, TOURS).param("size", SIZES)));

    scores.addAll(run(inTurns("Refs", LONG_WARM_UP, "treeRef+atomic")));
    scores.addAll(run(inTurns("Watchers", LONG_WARM_UP, String.join("+", Report.WATCHERS))));
    scores.addAll(
        run(inTurns("Stores.save", WARM_UP, "store+json").param("steps", "100", "100000")));
    scores.addAll(run(inTurns("Stores.load", WARM_UP, "store+json").param("steps", "10000")));
    return scores;
  }

  private static ChainedOptionsBuilder editRun(String operation, int warmUpRounds, String turns) {
    return inTurns("Peers", warmUpRounds, turns)
        .param("operation", operation)
        .param("shape", "WIDE");
  }

  private static String rotated(List<Library> libraries, int shift) {
    List<Library> order = new ArrayList<>(libraries);
    Collections.rotate(order, shift);
    return order.stream().map(Library::name).collect(Collectors.joining("+"));
  }

  private static ChainedOptionsBuilder inTurns(String benchmarks, int warmUpRounds, String turns) {
    int rivals = Turns.names(turns).size();
    System.out.println("Measuring " + benchmarks + " with " + rivals + " rivals");
    return options()
        .include(benchmarks)
        .param("turns", turns)
        .forks(1)
        .warmupIterations(warmUpRounds * rivals)
        .warmupTime(TURN)
        .measurementIterations(ROUNDS * rivals)
        .measurementTime(TURN);
  }

  private static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.verbosity(VerboseMode.SILENT).build()).run();
  }

  private static void smoke() throws RunnerException {
    checkAgreement();
    ChainedOptionsBuilder once =
        options().forks(0).warmupIterations(0).measurementIterations(1).measurementTime(TURN);
    int count = run(once).size();
    System.out.println("All contestants agree, and " + count + " benchmarks ran.");
  }

  private static void checkAgreement() {
    for (Shape shape : Shape.values()) {
      Spec spec = shape.spec();
      for (Library library : Library.values()) {
        boolean ordered = library.keepsOrder();
        List<Object> expected = new Workload<>(new CoppiceTrees(), spec).answers(ordered);
        if (!expected.equals(new Workload<>(library.contestant(), spec).answers(ordered))) {
          throw new IllegalStateException(library + " disagrees with Coppice on " + shape);
        }
      }
    }
    List<Integer> afterRuns = new EditRuns<>(new CoppiceTrees(), 1000).answers();
    for (Library library : Library.values()) {
      if (library.isPersistentPeer()
          && !afterRuns.equals(new EditRuns<>(library.contestant(), 1000).answers())) {
        throw new IllegalStateException(library + " disagrees with Coppice on a run of edits");
      }
    }
    Features.checkAgreement();
    Tours tours = new Tours();
    tours.size = 1000;
    tours.turns = TOURS;
    tours.prepare();
    Set<Long> sums = new HashSet<>();
    for (int turn = 0; turn < Turns.names(TOURS).size(); turn++) {
      tours.takeTurn();
      sums.add(tours.tour());
    }
    if (sums.size() > 1) {
      throw new IllegalStateException("the tours disagree");
    }
  }
}
