package dev.coppice.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.change.ThreeWay;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Edits tiny lists of items whose identity the test knows, but the merge does not. */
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

  /** Keeps an item's identity when it puts it elsewhere. New shapes resemble nothing. */
  private record Edit(int kind, int identity, int place, int number) {
    static final int MARK = 0;
    static final int REMOVE = 1;
    static final int INSERT = 2;
    static final int MOVE = 3;

    static Edit any(Random random, int kinds, int size, int number) {
      return new Edit(random.nextInt(kinds), random.nextInt(size), random.nextInt(9), number);
    }

    List<Item> on(List<Item> list) {
      List<Item> edited = new ArrayList<>(list);
      int at = list.stream().map(Item::identity).toList().indexOf(identity);
      if (kind == MARK && at >= 0) {
        edited.set(at, list.get(at).marked(Set.of("m" + number)));
      } else if (kind == REMOVE && at >= 0) {
        edited.remove(at);
      } else if (kind == INSERT && at >= 0) {
        edited.add(at + place % 2, new Item(100 + number, 100 + 2 * number, Set.of()));
      } else if (kind == MOVE && at >= 0) {
        edited.add(place % list.size(), edited.remove(at));
      }
      return edited;
    }
  }

  private static List<Item> list(Random random, IntUnaryOperator shapes) {
    return IntStream.range(0, 1 + random.nextInt(7))
        .mapToObj(i -> new Item(i, shapes.applyAsInt(i), Set.of()))
        .toList();
  }

  private static List<Item> edited(List<Item> base, Random random, int firstNumber) {
    List<Item> list = base;
    for (int i = random.nextInt(3); i >= 0; i--) {
      list = Edit.any(random, 4, base.size(), firstNumber + i).on(list);
    }
    return list;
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

  @Property(seed = "1", tries = 4000)
  void amongRepeatedItemsAnEditLandsOnTheVeryItem(@ForAll long seed) {
    Random random = new Random(seed);
    List<Item> base = list(random, i -> random.nextInt(3));
    Edit one = Edit.any(random, 3, base.size(), 0);
    Edit other = Edit.any(random, 3, base.size(), 1);
    for (List<Object> merged : merge(base, one.on(base), other.on(base))) {
      if (data(one.on(base)).equals(data(other.on(base)))) {
        assertEquals(data(one.on(base)), merged);
      } else {
        assertEquals(data(other.on(one.on(base))), merged, base + " " + one + " " + other);
        assertEquals(data(one.on(other.on(base))), merged, base + " " + one + " " + other);
      }
    }
  }

  @Property(seed = "2", tries = 4000)
  void distinctItemsKeepTheirOwnEditsAndAreNeitherLostNorDoubled(@ForAll long seed) {
    Random random = new Random(seed);
    List<Item> base = list(random, i -> i);
    List<Item> ours = edited(base, random, 0);
    List<Item> theirs = edited(base, random, 10);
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
      assertThat(merged)
          .as("%s %s %s", base, ours, theirs)
          .containsExactlyInAnyOrderElementsOf(data(List.copyOf(expected.values())));
    }
  }

  @Property(seed = "3", tries = 4000)
  void repeatedItemsAreNeitherLostNorDoubled(@ForAll long seed) {
    Random random = new Random(seed);
    List<Item> base = list(random, i -> random.nextInt(3));
    List<Item> ours = edited(base, random, 0);
    List<Item> theirs = edited(base, random, 10);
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
              .as("%s in %s %s %s", fact, base, ours, theirs)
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
