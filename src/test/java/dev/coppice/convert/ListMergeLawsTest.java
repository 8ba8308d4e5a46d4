package dev.coppice.convert;

import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.change.ThreeWay;
import dev.coppice.testing.Picks;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Edits tiny lists of items whose identity the test knows, but the merge does not. */
@StatisticsReport(onFailureOnly = true)
class ListMergeLawsTest {
  private static final Documents DOCUMENTS = Documents.of();

  /** Of two different shapes, some share half their leaves. An edit adds a mark. */
  private record Item(int identity, int shape, Set<String> marks) {
    Item marked(Set<String> more) {
      Set<String> all = new HashSet<>(marks);
      all.addAll(more);
      return new Item(identity, shape, all);
    }

    Map<String, Object> data() {
      Map<String, Object> data =
          new HashMap<>(Map.of("u", shape / 2, "v", shape < 10 ? shape % 2 : shape));
      marks.forEach(mark -> data.put(mark, true));
      return data;
    }
  }

  private enum Kind {
    MARK,
    REMOVE,
    INSERT,
    MOVE
  }

  /**
   * Keeps an item's identity when it puts it elsewhere. New shapes resemble nothing. It finds its
   * item by identity, so it can also be made after the other side's edit.
   */
  private record ItemEdit(Kind kind, int identity, int place, int number) {
    List<Item> on(List<Item> list) {
      List<Item> edited = new ArrayList<>(list);
      int at = list.stream().map(Item::identity).toList().indexOf(identity);
      if (at < 0) {
        return list;
      }
      switch (kind) {
        case MARK -> edited.set(at, list.get(at).marked(Set.of("m" + number)));
        case REMOVE -> edited.remove(at);
        case INSERT ->
            edited.add(at + place % 2, new Item(100 + number, 100 + 2 * number, Set.of()));
        case MOVE -> edited.add(place % list.size(), edited.remove(at));
      }
      return edited;
    }
  }

  private record Draft(Kind kind, int item, int place) {}

  private record Case(List<Item> base, List<ItemEdit> ourEdits, List<ItemEdit> theirEdits) {
    static Case of(List<Item> base, List<Draft> ours, List<Draft> theirs) {
      return new Case(base, numbered(ours, base.size(), 0), numbered(theirs, base.size(), 10));
    }

    private static List<ItemEdit> numbered(List<Draft> drafts, int items, int firstNumber) {
      List<ItemEdit> edits = new ArrayList<>();
      for (Draft draft : drafts) {
        edits.add(
            new ItemEdit(draft.kind, draft.item % items, draft.place, firstNumber + edits.size()));
      }
      return edits;
    }

    List<Item> edited(List<ItemEdit> edits) {
      List<Item> list = base;
      for (ItemEdit edit : edits) {
        list = edit.on(list);
      }
      return list;
    }

    @Override
    public String toString() {
      return "\n    base   %s\n    ours   %s, after %s\n    theirs %s, after %s"
          .formatted(
              data(base), data(edited(ourEdits)), ourEdits, data(edited(theirEdits)), theirEdits);
    }
  }

  @Provide
  Arbitrary<Case> repeatedItemsWithOneEdit() {
    return cases(repeatedShapes(), List.of(Kind.MARK, Kind.REMOVE, Kind.INSERT), 1);
  }

  @Provide
  Arbitrary<Case> repeatedItems() {
    return cases(repeatedShapes(), List.of(Kind.values()), 3);
  }

  @Provide
  Arbitrary<Case> distinctItems() {
    Arbitrary<List<Integer>> shapes =
        Picks.below(7).map(last -> IntStream.rangeClosed(0, last).boxed().toList());
    return cases(shapes, List.of(Kind.values()), 3);
  }

  private static Arbitrary<List<Integer>> repeatedShapes() {
    return Picks.lists(Picks.below(3), 1, 7);
  }

  private static Arbitrary<Case> cases(
      Arbitrary<List<Integer>> shapes, List<Kind> kinds, int mostEdits) {
    Arbitrary<List<Draft>> scripts =
        Picks.lists(
            combine(Picks.among(kinds), Picks.any(), Picks.below(9)).as(Draft::new), 1, mostEdits);
    return combine(shapes.map(ListMergeLawsTest::items), scripts, scripts).as(Case::of);
  }

  private static List<Item> items(List<Integer> shapes) {
    return IntStream.range(0, shapes.size())
        .mapToObj(i -> new Item(i, shapes.get(i), Set.of()))
        .toList();
  }

  private static List<Object> data(List<Item> items) {
    return items.stream().<Object>map(Item::data).toList();
  }

  /** The clean result, if any. It must not depend on which side is ours, nor be too rare. */
  private static Option<List<Object>> merge(List<Item> base, List<Item> ours, List<Item> theirs) {
    var b = DOCUMENTS.toTree(data(base));
    var o = DOCUMENTS.toTree(data(ours));
    var t = DOCUMENTS.toTree(data(theirs));
    Option<List<Object>> merged =
        ThreeWay.merge(b, o, t, DOCUMENTS.matching()).toOption().map(ListMergeLawsTest::saved);
    assertEquals(
        merged,
        ThreeWay.merge(b, t, o, DOCUMENTS.matching()).toOption().map(ListMergeLawsTest::saved));
    Statistics.label("clean")
        .collect(merged.isDefined())
        .coverage(c -> c.check(true).percentage(p -> p > 30));
    return merged;
  }

  private static List<Object> saved(Tree<String, Object> tree) {
    List<Object> saved = new ArrayList<>((List<?>) DOCUMENTS.fromTree(tree));
    assertEquals(DOCUMENTS.toTree(saved), tree, "the keys");
    return saved;
  }

  @Property(tries = 4000)
  void amongRepeatedItemsAnEditLandsOnTheVeryItem(@ForAll("repeatedItemsWithOneEdit") Case c) {
    List<Item> base = c.base;
    ItemEdit one = c.ourEdits.get(0);
    ItemEdit other = c.theirEdits.get(0);
    for (List<Object> merged : merge(base, one.on(base), other.on(base))) {
      if (data(one.on(base)).equals(data(other.on(base)))) {
        assertEquals(data(one.on(base)), merged);
      } else {
        assertEquals(data(other.on(one.on(base))), merged);
        assertEquals(data(one.on(other.on(base))), merged);
      }
    }
  }

  @Property(tries = 4000)
  void distinctItemsKeepTheirOwnEditsAndAreNeitherLostNorDoubled(@ForAll("distinctItems") Case c) {
    List<Item> base = c.base;
    List<Item> ours = c.edited(c.ourEdits);
    List<Item> theirs = c.edited(c.theirEdits);
    Map<Integer, Item> expected = new HashMap<>();
    for (List<Item> side : List.of(ours, theirs)) {
      side.forEach(item -> expected.merge(item.identity, item, (a, b) -> a.marked(b.marks)));
    }
    for (List<Object> merged : merge(base, ours, theirs)) {
      for (List<Item> side : List.of(ours, theirs)) {
        base.stream()
            .filter(item -> side.stream().noneMatch(kept -> kept.identity == item.identity))
            .forEach(item -> expected.remove(item.identity, item));
      }
      assertThat(merged).containsExactlyInAnyOrderElementsOf(data(List.copyOf(expected.values())));
    }
  }

  @Property(tries = 4000)
  void repeatedItemsAreNeitherLostNorDoubled(@ForAll("repeatedItems") Case c) {
    List<Item> base = c.base;
    List<Item> ours = c.edited(c.ourEdits);
    List<Item> theirs = c.edited(c.theirEdits);
    for (List<Object> merged : merge(base, ours, theirs)) {
      Map<Object, Integer> found = facts(merged);
      Map<Object, Integer> before = facts(data(base));
      Map<Object, Integer> ourFacts = facts(data(ours));
      Map<Object, Integer> theirFacts = facts(data(theirs));
      for (Map<Object, Integer> facts : List.of(found, ourFacts, theirFacts)) {
        for (Object fact : facts.keySet()) {
          int old = before.getOrDefault(fact, 0);
          int one = ourFacts.getOrDefault(fact, 0);
          int other = theirFacts.getOrDefault(fact, 0);
          // Where both removed such an item, it may have been the same one.
          assertThat(found.getOrDefault(fact, 0))
              .as("%s", fact)
              .isBetween(one + other - old, old == 0 ? one + other : Math.min(one, other));
        }
      }
    }
  }

  /** How often each shape occurs, and each mark on each shape. */
  private static Map<Object, Integer> facts(List<Object> items) {
    Map<Object, Integer> facts = new HashMap<>();
    for (Object item : items) {
      Map<?, ?> fields = (Map<?, ?>) item;
      for (Object field : fields.keySet()) {
        facts.merge(List.of(fields.get("u"), fields.get("v"), field), 1, Integer::sum);
      }
    }
    return facts;
  }
}
