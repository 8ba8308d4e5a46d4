package dev.coppice.convert;

import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.testing.Counted;
import dev.coppice.testing.Picks;
import dev.coppice.testing.Trees;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Collector;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** {@link PathMaps#collector} against a loop of {@code put}. */
class CollectorTest {
  private record Entry(KeyPath<String> path, String value) {}

  private static final Collector<Entry, ?, Tree<String, String>> STRICT =
      PathMaps.collector("r", Entry::path, Entry::value, "filler");

  private static final Collector<Entry, ?, Tree<String, String>> MERGING =
      PathMaps.collector("r", Entry::path, Entry::value, "filler", CollectorTest::joined);

  private static String joined(String earlier, String later) {
    return earlier + "+" + later;
  }

  /** Some paths lie around the length from which the trie remembers them. */
  @Provide
  Arbitrary<List<Entry>> entries() {
    Arbitrary<List<String>> keys = Picks.lists(Picks.among(List.of("k0", "k1", "k2", "k3")), 0, 4);
    Arbitrary<String> values =
        combine(Picks.oneIn(5), Picks.below(100)).as((isNull, n) -> isNull ? null : "v" + n);
    return Picks.lists(
        combine(Picks.oneIn(3), keys, values)
            .as(
                (isDeep, last, value) ->
                    new Entry(
                        KeyPath.ofAll(Collections.nCopies(isDeep ? 31 : 0, "k0"))
                            .resolve(KeyPath.ofAll(last)),
                        value)),
        0,
        13);
  }

  @Provide
  Arbitrary<List<Integer>> cuts() {
    return Picks.lists(Picks.below(13), 0, 6);
  }

  /** Collects as a parallel stream does. The first cut is made, and the parts share the rest. */
  private static <A> A inParts(
      Collector<Entry, A, ?> collector, List<Entry> all, List<Integer> cuts) {
    if (!cuts.isEmpty() && !all.isEmpty()) {
      int cut = cuts.get(0) % all.size();
      int middle = 1 + cuts.get(cuts.size() - 1) % cuts.size();
      A earlier = inParts(collector, all.subList(0, cut), cuts.subList(1, middle));
      A later = inParts(collector, all.subList(cut, all.size()), cuts.subList(middle, cuts.size()));
      return collector.combiner().apply(earlier, later);
    }
    A part = collector.supplier().get();
    all.forEach(entry -> collector.accumulator().accept(part, entry));
    return part;
  }

  private static <A, T> T collect(
      Collector<Entry, A, T> collector, List<Entry> all, List<Integer> cuts) {
    return collector.finisher().apply(inParts(collector, all, cuts));
  }

  @Property(tries = 3000)
  void agreesWithALoopOfPutHoweverTheStreamIsCut(
      @ForAll("entries") List<Entry> entries, @ForAll("cuts") List<Integer> cuts) {
    Map<KeyPath<String>, String> map = new LinkedHashMap<>();
    Set<KeyPath<String>> repeated = new HashSet<>();
    Tree<String, String> expected = Tree.of("r", "filler");
    for (Entry entry : entries) {
      boolean repeats = map.containsKey(entry.path);
      map.put(entry.path, repeats ? joined(map.get(entry.path), entry.value) : entry.value);
      expected = expected.put(entry.path, map.get(entry.path), "filler");
      if (repeats) {
        repeated.add(entry.path);
      }
    }
    assertEquals(expected, PathMaps.toTree("r", map, "filler"));
    assertEquals(expected, collect(MERGING, entries, cuts));
    assertEquals(expected, entries.parallelStream().collect(MERGING));
    if (repeated.isEmpty()) {
      assertEquals(expected, collect(STRICT, entries, cuts));
    } else {
      var refusal = assertThrows(TreeException.class, () -> collect(STRICT, entries, cuts));
      assertEquals(DUPLICATE_KEY, refusal.reason());
      assertThat(refusal.path()).isIn(repeated);
    }
  }

  @Test
  void aRepeatedPathIsNamed() {
    Stream<String> lines = Stream.of("a/b/x", "a/b/y", "a/b/x");
    assertEquals(
        "two entries for a/b/x",
        refused(
            DUPLICATE_KEY,
            "a/b/x",
            () -> lines.collect(PathMaps.collector("r", Trees::path, String::length, 0))));
  }

  @Test
  void aMergeThatGivesNullKeepsTheNode() {
    assertEquals(
        tree("r=0(a)"),
        Stream.of("a", "a")
            .collect(PathMaps.collector("r", Trees::path, e -> 1, 0, (x, y) -> null)));
  }

  @Test
  void comparableKeysWithOneHashStayNearLinear() {
    LongAdder looks = new LongAdder();
    Counted top = new Counted(-1, 7, looks);
    Tree<Counted, Integer> tree =
        IntStream.range(0, 10_000)
            .boxed()
            .collect(
                PathMaps.collector(top, i -> KeyPath.of(new Counted(i, 7, looks), top), i -> i, 0));
    assertEquals(20_001, tree.size());
    assertThat(looks.sum()).isLessThan(10_000 * 500);
  }

  @Test
  void nullIsRefusedBeforeAnythingIsCollected() {
    for (Supplier<?> call :
        List.<Supplier<?>>of(
            () -> PathMaps.collector(null, Entry::path, Entry::value, ""),
            () -> PathMaps.collector("r", null, Entry::value, ""),
            () -> PathMaps.collector("r", Entry::path, null, ""),
            () -> PathMaps.collector("r", Entry::path, Entry::value, "", null))) {
      assertThrows(NullPointerException.class, call::get);
    }
  }
}
