package dev.coppice.benchmarks;

import dev.coppice.benchmarks.Feature.Duel;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Every {@link Feature} and its rival, on each shape. They all take turns in one JVM, so the JIT
 * compiles the engines for mixed use, as it does in a real program.
 */
@State(Scope.Thread)
public class Features {
  static final List<Feature> ALL =
      Stream.of(
              PassFeatures.ALL,
              EditFeatures.ALL,
              ChangeFeatures.ALL,
              ConversionFeatures.ALL,
              DocumentFeatures.ALL,
              EditorFeatures.ALL)
          .flatMap(List::stream)
          .toList();

  /** A turn is a shape, a position in {@link #ALL}, and "library" or "rival". */
  @Param("BUSHY/0/library")
  public String turns;

  private final Map<Input.Size, Input> inputs = new EnumMap<>(Input.Size.class);
  private final Map<String, Duel> duels = new HashMap<>();
  private Turns<Supplier<Object>> rivals;
  private Supplier<Object> rival;

  static String turn(Input.Size size, Feature feature, String way) {
    return size + "/" + ALL.indexOf(feature) + "/" + way;
  }

  static String allTurns() {
    List<String> turns = new ArrayList<>();
    for (Input.Size size : Input.Size.values()) {
      for (Feature feature : ALL) {
        turns.add(turn(size, feature, "library"));
        turns.add(turn(size, feature, "rival"));
      }
    }
    return String.join("+", turns);
  }

  static void checkAgreement() {
    for (Input.Size size : Input.Size.values()) {
      Input input = Input.of(size);
      for (Feature feature : ALL) {
        if (!feature.prepare().apply(input).agrees()) {
          throw new IllegalStateException(feature.title() + " disagrees with its rival on " + size);
        }
      }
    }
  }

  @Setup
  public void prepare() {
    rivals = Turns.sharingData(turns, this::named);
  }

  private Supplier<Object> named(String turn) {
    String[] parts = turn.split("/", -1);
    Input input =
        inputs.computeIfAbsent(Input.Size.valueOf(parts[0]), size -> Turns.aged(Input.of(size)));
    Feature feature = ALL.get(Integer.parseInt(parts[1]));
    Duel duel =
        duels.computeIfAbsent(parts[0] + parts[1], unseen -> feature.prepare().apply(input));
    return parts[2].equals("library") ? duel.library() : duel.rival();
  }

  /** The rival before has had the processor's caches, so the first call is not timed. */
  @Setup(Level.Iteration)
  public void takeTurn(Blackhole sink) {
    rival = rivals.next();
    sink.consume(rival.get());
  }

  @Benchmark
  public Object use() {
    return rival.get();
  }
}
