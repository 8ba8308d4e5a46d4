package dev.coppice.change;

import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.testing.Counted;
import dev.coppice.testing.Item;
import io.vavr.control.Either;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("layout")
class OrderMergeTest {
  private static final List<Matching<Integer>> MATCHINGS =
      List.of(Matching.byPath(), Matching.byUniqueKey());

  private static Tree<String, Integer> row(String letters) {
    return tree("r(" + String.join(",", letters.split("", -1)) + ")");
  }

  @ParameterizedTest
  @CsvSource({
    "abcdef, bacdef, abcdfe, bacdfe",
    "abc, cab, bac, cba",
    "abcd, bacd, abdc, badc",
    // A new child follows its predecessor, or stays last if it was appended.
    "abcd, bacxd, abdc, badcx",
    "abcd, bacdx, abdc, badcx",
    "abcd, bxacdy, abdzc, bxadzcy",
    "abcd, xbacd, abdc, xbadc",
    // A child that one side removed takes no part.
    "abcde, bacde, abed, baed"
  })
  void differentDragsInOneListBothHold(String base, String ours, String theirs, String merged) {
    for (Matching<Integer> matching : MATCHINGS) {
      assertEquals(
          Either.right(row(merged)), ThreeWay.merge(row(base), row(ours), row(theirs), matching));
      assertEquals(
          Either.right(row(merged)), ThreeWay.merge(row(base), row(theirs), row(ours), matching));
    }
  }

  @Test
  void everyPairOfOrdersMergesAsItsFlipsDo() {
    List<String> orders =
        io.vavr.collection.CharSeq.of("abcde").permutations().map(Object::toString).toJavaList();
    Map<Set<String>, String> byFlips = new HashMap<>();
    orders.forEach(order -> byFlips.put(flips(order), order));
    for (String ours : orders) {
      for (String theirs : orders) {
        Set<String> all = new HashSet<>(flips(ours));
        all.addAll(flips(theirs));
        boolean differ = Collections.disjoint(flips(ours), flips(theirs));
        String expected = differ || ours.equals(theirs) ? byFlips.get(all) : null;
        var merged =
            ThreeWay.merge(
                row("abcde"), row(ours), row(theirs), MATCHINGS.get(ours.hashCode() & 1));
        assertEquals(
            expected == null ? Either.left(Conflict.Kind.ORDER) : Either.right(row(expected)),
            merged.mapLeft(conflicts -> conflicts.get(0).kind()),
            ours + " " + theirs);
      }
    }
  }

  private static Set<String> flips(String order) {
    Set<String> flips = new HashSet<>();
    for (int i = 0; i < order.length(); i++) {
      for (int j = i + 1; j < order.length(); j++) {
        if (order.charAt(i) > order.charAt(j)) {
          flips.add("" + order.charAt(i) + order.charAt(j));
        }
      }
    }
    return flips;
  }

  @Test
  void aRenamedChildTakesPart() {
    assertEquals(
        Either.right(Item.items("r(b2, y1, z4, c3)")),
        ThreeWay.merge(
            Item.items("r(a1, b2, c3, d4)"),
            Item.items("r(b2, a1, c3, z4)"),
            Item.items("r(y1, b2, d4, c3)"),
            Item.BY_ID));
  }

  @Test
  void twoLongDragsInAWideNodeCostTheDrags() {
    LongAdder looks = new LongAdder();
    IntFunction<Counted> key = i -> new Counted(i, i, looks);
    Tree<Counted, Integer> base =
        Tree.ofAll(
            key.apply(-1),
            0,
            IntStream.range(0, 50_000).mapToObj(i -> Tree.of(key.apply(i), i)).toList());
    KeyPath<Counted> top = KeyPath.root();
    Tree<Counted, Integer> ours = base.move(top.child(key.apply(10)), top, 20_000);
    Tree<Counted, Integer> theirs = base.move(top.child(key.apply(49_000)), top, 30_000);
    looks.reset();
    Tree<Counted, Integer> merged = ThreeWay.merge(base, ours, theirs, Matching.byPath()).get();
    assertThat(looks.sum()).isLessThan(2000);
    assertEquals(ours.move(top.child(key.apply(49_000)), top, 30_000), merged);
  }
}
