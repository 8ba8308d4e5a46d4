package dev.coppice.convert;

import static dev.coppice.testing.Trees.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.testing.Counted;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Lists whose items are hard to tell apart. The tests count comparisons of scalars. */
class ListCostTest {
  private static final Documents DOCUMENTS = Documents.of("id", "name");

  /** Inserts an item at each end of a list, and counts how often two scalars are compared. */
  private static long comparisonsToMerge(int count, IntFunction<Object> item) {
    LongAdder comparisons = new LongAdder();
    var counting =
        DOCUMENTS
            .matching()
            .<Object>comparingValues(
                (one, other) -> {
                  comparisons.increment();
                  return one.equals(other);
                });
    var merged =
        ThreeWay.merge(
            DOCUMENTS.toTree(items(1, count + 1, item)),
            DOCUMENTS.toTree(items(0, count + 1, item)),
            DOCUMENTS.toTree(items(1, count + 2, item)),
            counting);
    assertEquals(items(0, count + 2, item), DOCUMENTS.fromTree(merged.get()));
    return comparisons.sum();
  }

  /** Each version has its own instances, as if it had been read from a file. */
  private static List<Object> items(int from, int to, IntFunction<Object> item) {
    return IntStream.range(from, to).mapToObj(item).toList();
  }

  private static void assertMergesInLinearTime(IntFunction<Object> item) {
    assertThat(comparisonsToMerge(400, item)).isLessThan(12 * comparisonsToMerge(50, item));
  }

  @Test
  void itemsThatDifferOnlyInTheOrderOfTheirOwnItems() {
    assertMergesInLinearTime(
        number -> {
          // The digits of the number, in a mixed base, pick one permutation.
          List<Object> left = new ArrayList<>(items(0, 8, id -> Map.of("id", "k" + id)));
          List<Object> permuted = new ArrayList<>();
          for (int rest = number; !left.isEmpty(); rest /= left.size() + 1) {
            permuted.add(left.remove(rest % left.size()));
          }
          return permuted;
        });
  }

  /** "Aa" and "BB" have one hash code, and so have all strings of as many such pairs. */
  private static String colliding(int number) {
    return Integer.toBinaryString(1024 + number).replace("0", "Aa").replace("1", "BB");
  }

  @Test
  void stringsWithOneHashCode() {
    assertEquals(colliding(0).hashCode(), colliding(401).hashCode());
    assertMergesInLinearTime(ListCostTest::colliding);
    assertMergesInLinearTime(number -> Map.of("name", "same", "text", colliding(number)));
  }

  @Test
  void namesakesWithOneHashCode() {
    NodeMaps maps = NodeMaps.of("t", "c").numberingNamesakes();
    IntFunction<Long> comparisons =
        count -> {
          LongAdder counted = new LongAdder();
          var counting =
              maps.matching("id")
                  .<Map<String, Object>>comparingValues(
                      (one, other) -> {
                        counted.increment();
                        return one.equals(other);
                      });
          IntFunction<Object> node = number -> Map.of("t", "A", "text", colliding(number));
          var merged =
              ThreeWay.merge(
                  maps.listToTree(items(1, count, node)),
                  maps.listToTree(items(0, count, node)),
                  maps.listToTree(items(1, count - 1, node)),
                  counting);
          assertEquals(items(0, count - 1, node), maps.treeToList(merged.get()));
          return counted.sum();
        };
    assertThat(comparisons.apply(400)).isLessThan(12 * comparisons.apply(50));
  }

  @Test
  void sharedItemsWithoutIdsAreNotReadButBesideAnInsertionOrRemoval() {
    LongAdder looks = new LongAdder();
    Tree<String, Object> base =
        DOCUMENTS.toTree(items(0, 5_000, i -> Map.of("u", new Counted(i, i, looks), "n", 0)));
    Tree<String, Object> ours = base.setValue(path("10/n"), 1);
    Tree<String, Object> theirs = base.setValue(path("4000/n"), 2);
    looks.reset();
    Tree<String, Object> merged = ThreeWay.merge(base, ours, theirs, DOCUMENTS.matching()).get();
    Tree<String, Object> undone =
        History.rebase(History.of(base).commit(ours), now -> merged, DOCUMENTS.matching())
            .undo()
            .present();
    assertEquals(0, looks.sum());
    assertEquals(theirs, undone);

    looks.reset();
    Tree<String, Object> shorter =
        ThreeWay.merge(base, base.remove(path("20")), theirs, DOCUMENTS.matching()).get();
    assertThat(looks.sum()).isLessThan(20);
    assertEquals(DOCUMENTS.fromTree(theirs.remove(path("20"))), DOCUMENTS.fromTree(shorter));
  }

  /** An id that counts how often it is read. */
  private record Id(String text, LongAdder reads) {
    @Override
    public String toString() {
      reads.increment();
      return text;
    }
  }

  @Test
  void anOverlayReadsEachIdAFewTimesThoughAllItemsShareTheOther() {
    for (boolean shareTheName : List.of(true, false)) {
      LongAdder reads = new LongAdder();
      IntFunction<Object> item =
          n ->
              Map.of(
                  shareTheName ? "id" : "name", new Id("k" + n, reads),
                  shareTheName ? "name" : "id", new Id("same", reads));
      Tree<String, Object> lower =
          DOCUMENTS.toTree(IntStream.range(0, 2_000).mapToObj(item).toList());
      Tree<String, Object> upper =
          DOCUMENTS.toTree(IntStream.range(1_000, 3_000).mapToObj(item).toList());
      reads.reset();
      assertEquals(3_000, DOCUMENTS.overlay(lower, upper).childCount());
      assertThat(reads.sum()).isLessThan(10 * 3_000);
    }
  }

  @Test
  void anOverlayOfOneItemReadsOnlyThatOneUnderEitherId() {
    for (String field : List.of("id", "name")) {
      LongAdder reads = new LongAdder();
      Tree<String, Object> lower =
          DOCUMENTS.toTree(items(0, 5_000, i -> Map.of(field, new Id("k" + i, reads), "n", 0)));
      Tree<String, Object> upper =
          DOCUMENTS.toTree(List.of(Map.of(field, new Id("k4000", reads), "n", 2)));
      reads.reset();
      Tree<String, Object> merged = DOCUMENTS.overlay(lower, upper);
      assertThat(reads.sum()).isLessThan(20);
      assertEquals(lower.setValue(path("k4000/n"), 2), merged);
    }
  }

  @Test
  void aMergeTakesAsItIsWhatOnlyOneSideChanged() {
    Tree<String, Object> base =
        DOCUMENTS.toTree(Map.of("a", List.of(1, 2, 3), "b", List.of(4, 5, 6)));
    Tree<String, Object> ours = base.remove(path("a/0"));
    Tree<String, Object> theirs = base.remove(path("b/0"));
    Tree<String, Object> merged = ThreeWay.merge(base, ours, theirs, DOCUMENTS.matching()).get();
    assertThat(merged.get(path("a"))).isSameAs(ours.get(path("a")));
    assertThat(merged.get(path("b"))).isSameAs(theirs.get(path("b")));
  }

  @Test
  void aRebaseReadsOnlyTheChangedItemsOfAListWithIds() {
    LongAdder reads = new LongAdder();
    Tree<String, Object> start =
        DOCUMENTS.toTree(
            IntStream.range(0, 5_000)
                .mapToObj(i -> Map.of("id", new Id("k" + i, reads), "n", 0))
                .toList());
    History<Tree<String, Object>> own = History.of(start);
    for (int i = 0; i < 20; i++) {
      own = own.commit(own.present().remove(path("k" + 100 * i)).setValue(path("k7/n"), i + 1));
    }
    Tree<String, Object> outside = own.present().setValue(path("k4000/n"), 2);
    reads.reset();
    History<Tree<String, Object>> rebased =
        History.rebase(own, now -> outside, DOCUMENTS.matching());
    assertThat(reads.sum()).isLessThan(20 * 30);
    assertEquals(start.setValue(path("k4000/n"), 2), rebased.undo(20).present());
  }

  @Test
  void aJsonPatchReadsOnlyTheChangedItemOfAListWithIds() {
    LongAdder reads = new LongAdder();
    Tree<String, Object> before =
        DOCUMENTS.toTree(items(0, 5_000, i -> Map.of("id", new Id("k" + i, reads), "n", 0)));
    var patch = List.of(Map.<String, Object>of("op", "replace", "path", "/4000/n", "value", 2));
    reads.reset();
    Tree<String, Object> after = DOCUMENTS.applyJsonPatch(before, patch);
    assertEquals(patch, DOCUMENTS.toJsonPatch(before, after));
    assertThat(reads.sum()).isLessThan(20);
    assertEquals(before.setValue(path("k4000/n"), 2), after);
  }
}
