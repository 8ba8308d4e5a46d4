package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.PathMaps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Building a tree from the paths of its 100,000 leaves. */
@State(Scope.Thread)
public class Collecting {
  static final List<String> FAN_OUTS = List.of("10x10x10x10x10", "10x100x100", "250x400", "100000");
  static final List<String> ORDERS = List.of("sorted", "shuffled");

  /** The number of children of a node at each level. */
  @Param({"10x10x10x10x10", "10x100x100", "250x400", "100000"})
  public String fanOuts;

  @Param({"sorted", "shuffled"})
  public String order;

  /** "collector", "toTree" or "put". */
  @Param("collector")
  public String turns;

  private final Map<KeyPath<String>, Integer> entries = new LinkedHashMap<>();
  private Turns<Supplier<Object>> rivals;
  private Supplier<Object> rival;

  @Setup
  public void prepare() {
    List<String> lines = new ArrayList<>(List.of(""));
    for (String fanOut : fanOuts.split("x", -1)) {
      List<String> parents = List.copyOf(lines);
      lines.clear();
      for (String parent : parents) {
        IntStream.range(0, Integer.parseInt(fanOut)).forEach(i -> lines.add(parent + "/key" + i));
      }
    }
    if (order.equals("shuffled")) {
      Collections.shuffle(lines, new Random(1));
    }
    lines.forEach(line -> entries.put(KeyPath.parse(line), entries.size()));
    rivals = new Turns<>(turns, this::checked);
  }

  private Supplier<Object> checked(String name) {
    Supplier<Object> way =
        switch (name) {
          case "collector" -> this::byCollector;
          case "toTree" -> () -> PathMaps.toTree("root", entries, 0);
          default -> this::byPut;
        };
    if (!way.get().equals(byPut())) {
      throw new IllegalStateException(name + " gives another tree");
    }
    return way;
  }

  @Setup(Level.Iteration)
  public void takeTurn() {
    rival = rivals.next();
  }

  @Benchmark
  public Object collect() {
    return rival.get();
  }

  private Tree<String, Integer> byCollector() {
    return entries.entrySet().stream()
        .collect(PathMaps.collector("root", Map.Entry::getKey, Map.Entry::getValue, 0));
  }

  private Tree<String, Integer> byPut() {
    Tree<String, Integer> tree = Tree.of("root", 0);
    for (Map.Entry<KeyPath<String>, Integer> entry : entries.entrySet()) {
      tree = tree.put(entry.getKey(), entry.getValue(), 0);
    }
    return tree;
  }
}
