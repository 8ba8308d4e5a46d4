package dev.coppice.convert;

import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.testing.Counted;
import dev.coppice.testing.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Collector;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
  private static List<Entry> entries(Random random) {
    List<Entry> entries = new ArrayList<>();
    for (int left = random.nextInt(14); left > 0; left--) {
      List<String> keys = new ArrayList<>(Collections.nCopies(random.nextInt(3) / 2 * 31, "k0"));
      random.ints(random.nextInt(5), 0, 4).forEach(i -> keys.add("k" + i));
      entries.add(new Entry(KeyPath.ofAll(keys), random.nextInt(5) == 0 ? null : "v" + left));
    }
    return entries;
  }

  /** Collects as a parallel stream does, but with seeded cuts. */
  private static <A> A inParts(Collector<Entry, A, ?> collector, List<Entry> all, Random random) {
    if (random.nextInt(5) < 2 && !all.isEmpty()) {
      int cut = random.nextInt(all.size());
      A earlier = inParts(collector, all.subList(0, cut), random);
      A later = inParts(collector, all.subList(cut, all.size()), random);
      return collector.combiner().apply(earlier, later);
    }
    A part = collector.supplier().get();
    all.forEach(entry -> collector.accumulator().accept(part, entry));
    return part;
  }

  private static <A, T> T collect(Collector<Entry, A, T> collector, List<Entry> all, long seed) {
    return collector.finisher().apply(inParts(collector, all, new Random(~seed)));
  }

  @Property(seed = "1", tries = 3000)
  void agreesWithALoopOfPutHoweverTheStreamIsCut(@ForAll long seed) {
    List<Entry> entries = entries(new Random(seed));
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
    assertEquals(expected, collect(MERGING, entries, seed));
    assertEquals(expected, entries.parallelStream().collect(MERGING));
    if (repeated.isEmpty()) {
      assertEquals(expected, collect(STRICT, entries, seed));
    } else {
      var refusal = assertThrows(TreeException.class, () -> collect(STRICT, entries, seed));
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
