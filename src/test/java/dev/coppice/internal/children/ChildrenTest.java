package dev.coppice.internal.children;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.Tree;
import dev.coppice.testing.Trees;
import io.vavr.Tuple;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("layout")
class ChildrenTest {
  private record Clash(int id) {
    @Override
    public int hashCode() {
      return id % 3;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Clash clash && clash.id == id;
    }
  }

  private static Tree<Object, Integer> item(int id) {
    Object key =
        switch (id % 16) {
          case 0 -> Trees.colliding(id / 16);
          case 1 -> id < 800 ? new Clash(id) : id;
          default -> "k" + id;
        };
    return id % 5 == 0 ? Tree.of(key, id, Tree.of("below", 0)) : Tree.of(key, id);
  }

  private static Children<Tree<Object, Integer>> of(List<Tree<Object, Integer>> items) {
    return Children.of(items.toArray(), item -> new IllegalStateException(item.key().toString()));
  }

  private static List<Tree<Object, Integer>> items(int count) {
    return new ArrayList<>(IntStream.range(0, count).mapToObj(ChildrenTest::item).toList());
  }

  @Test
  void bulkBuildsOfEverySmallWidthAndSomeLargeAreSound() {
    IntStream.concat(IntStream.range(0, 600), IntStream.of(14_000, 120_000))
        .forEach(
            width -> {
              Children<Tree<Object, Integer>> children = of(items(width));
              Invariants.check(children);
              assertEquals(items(width), children.asList());
            });
  }

  @Test
  void aBulkBuildFindsARepeatedKeyWhereverItIs() {
    for (int width : new int[] {2, 15, 40, 200, 700}) {
      for (int repeated = 0; repeated < width; repeated++) {
        List<Tree<Object, Integer>> items = items(width);
        items.add(item(repeated));
        assertThat(assertThrows(IllegalStateException.class, () -> of(items)))
            .hasMessage(item(repeated).key().toString());
      }
    }
  }

  @Test
  void aRepeatedKeyIsFoundAmongKeysWithOneHash() {
    for (int first = 0; first < 45; first++) {
      for (int second = first + 1; second <= 45; second++) {
        List<Tree<Object, Integer>> items = new ArrayList<>();
        IntStream.range(0, 45).forEach(i -> items.add(Tree.of(Trees.colliding(i), i)));
        items.add(second, items.get(first));
        assertThat(assertThrows(IllegalStateException.class, () -> of(items)))
            .hasMessage(Trees.colliding(first));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"first,last", "last,first", "middle,middle", "any,any", "last,last", "first,first"})
  void growsAndShrinksThroughEveryFormAndHeight(String insertAt, String removeAt) {
    Random random = new Random(1);
    int width = Layout.CHUNK_MAX < 16 ? 600 : 18_000;
    List<Tree<Object, Integer>> model = new ArrayList<>();
    Children<Tree<Object, Integer>> children = Children.empty();
    int serial = 0;
    for (int target : new int[] {width, width / 50, width / 4, 0}) {
      while (model.size() != target) {
        Children<Tree<Object, Integer>> old = children;
        if (model.size() < target) {
          int index = position(insertAt, model.size() + 1, random);
          model.add(index, item(serial++));
          children = children.insert(index, model.get(index));
          assertEquals(
              List.of(new Gap(index, index, index, index + 1)), Gap.between(old, children));
        } else {
          int index = position(removeAt, model.size(), random);
          Object key = model.remove(index).key();
          children = children.remove(children.placeOf(key));
          assertNull(children.find(key));
          assertEquals(
              List.of(new Gap(index, index + 1, index, index)), Gap.between(old, children));
        }
        if (model.size() < 200 || model.size() % (width / 6) == 0) {
          Invariants.check(old);
          Invariants.check(children);
          assertEquals(model, children.asList());
        }
      }
    }
    assertSame(Children.empty(), children);
  }

  /** Removed keys come back, often to their old chunk, which the bulk index may still name. */
  @ParameterizedTest
  @ValueSource(strings = {"first", "last", "middle", "any"})
  void aBulkBuildStaysSoundWhileItShrinksAndThenDropsItsIndex(String removeAt) {
    Random random = new Random(5);
    int width = Layout.CHUNK_MAX < 16 ? 900 : 4000;
    List<Tree<Object, Integer>> model = items(width);
    Children<Tree<Object, Integer>> built = of(model);
    Children<Tree<Object, Integer>> children = built;
    for (int step = 0; model.size() > Layout.INDEXED_MIN; step++) {
      int index = position(removeAt, model.size(), random);
      Tree<Object, Integer> item = model.remove(index);
      children = children.remove(children.placeOf(item.key()));
      assertNull(children.find(item.key()));
      if (random.nextBoolean()) {
        index = random.nextBoolean() ? index : random.nextInt(model.size());
        model.add(index, item);
        children = children.insert(index, item);
      }
      if (step % (width / 40) == 0) {
        Invariants.check(children);
        assertEquals(model, children.asList());
      }
    }
    Invariants.check(built);
    assertFalse(((Indexed<?>) children).directory.bulk().isTooLargeFor(0), "the array is kept");
  }

  @Test
  void aNodeThatHoversAtAnyWidthSoonStopsConverting() {
    for (int width = 1; width < Layout.TABLE_MAX + 3; width++) {
      Children<Tree<Object, Integer>> grown = spread(width);
      Children<Tree<Object, Integer>> shrunk = spread(Layout.TABLE_MAX + 3);
      while (shrunk.count() > width) {
        shrunk = shrunk.remove(shrunk.placeAt(0));
      }
      assertThat(shrunk instanceof Indexed).isEqualTo(width >= Layout.INDEXED_MIN);
      for (Children<Tree<Object, Integer>> start : List.of(grown, shrunk)) {
        Children<Tree<Object, Integer>> more = start.insert(0, Tree.of(-1, 0));
        Children<Tree<Object, Integer>> fewer = more.remove(more.placeAt(0));
        assertSame(more.getClass(), fewer.getClass(), "at " + width);
      }
    }
  }

  private static Children<Tree<Object, Integer>> spread(int width) {
    return of(IntStream.range(0, width).mapToObj(i -> Tree.<Object, Integer>of(i, i)).toList());
  }

  @Test
  void aTableStaysSoundUnderEndlessChurn() {
    Random random = new Random(4);
    Children<Tree<Object, Integer>> children = spread(Layout.TABLE_MAX / 2);
    for (int i = 1000; i < 21_000; i++) {
      Tree<Object, Integer> item = Tree.of(random.nextLong(), i);
      long place = children.placeAt(random.nextInt(children.count()));
      children =
          i % 2 == 0
              ? children.rekey(place, item)
              : children.remove(place).insert(random.nextInt(children.count()), item);
      assertSame(item, children.find(item.key()));
      assertNull(children.find(-i));
    }
    Invariants.check(children);
  }

  private static int position(String where, int choices, Random random) {
    return switch (where) {
      case "first" -> 0;
      case "last" -> choices - 1;
      case "middle" -> choices / 2;
      default -> random.nextInt(choices);
    };
  }

  @Test
  void gapsTurnOneVersionIntoAnotherAndStayNearTheEdits() {
    Random random = new Random(2);
    for (int round = 0; round < 300; round++) {
      int width = 1 + random.nextInt(round % 10 == 0 ? 20_000 : 600);
      Children<Tree<Object, Integer>> before = of(items(width));
      Children<Tree<Object, Integer>> after = before;
      int edits = random.nextInt(6);
      for (int i = 0; i < edits; i++) {
        long place = after.placeAt(random.nextInt(after.count()));
        Tree<Object, Integer> moved = after.at(place);
        after =
            random.nextBoolean()
                ? after.rekey(place, item(width + i))
                : after.remove(place).insert(random.nextInt(after.count()), moved);
      }
      List<Tree<Object, Integer>> rebuilt = new ArrayList<>(before.asList());
      int inGaps = 0;
      for (Gap gap : Gap.between(before, after)) {
        rebuilt
            .subList(gap.afterFrom(), gap.afterFrom() + gap.beforeTo() - gap.beforeFrom())
            .clear();
        rebuilt.addAll(gap.afterFrom(), after.asList().subList(gap.afterFrom(), gap.afterTo()));
        inGaps += gap.afterTo() - gap.afterFrom();
      }
      assertEquals(after.asList(), rebuilt);
      assertThat(inGaps).isLessThanOrEqualTo(edits * 4 * Layout.CHUNK_MAX);
      Invariants.check(after);
    }
  }

  @Test
  void cursorsCoverAnyRangeBothWays() {
    Random random = new Random(3);
    List<Tree<Object, Integer>> items = items(1500);
    Children<Tree<Object, Integer>> children = of(items);
    for (int round = 0; round < 100; round++) {
      int from = random.nextInt(items.size() + 1);
      int to = from + random.nextInt(items.size() - from + 1);
      List<Tree<Object, Integer>> seen = new ArrayList<>();
      Cursor<Tree<Object, Integer>> cursor = new Cursor<>(children, from, to, round % 2 == 0);
      while (cursor.hasNext()) {
        seen.add(cursor.next());
        assertSame(items.get(cursor.index()), children.at(cursor.place()));
      }
      assertThrows(NoSuchElementException.class, cursor::next);
      if (round % 2 == 0) {
        Collections.reverse(seen);
      }
      assertEquals(items.subList(from, to), seen);
    }
  }

  @Test
  @SuppressWarnings("JdkObsolete") // It needs a second class of list.
  void collidingKeysOfMixedAndHalfComparableClassesStayCorrect() {
    List<Tree<Object, Integer>> items = items(200);
    int hash = List.of(7).hashCode();
    List<Object> keys =
        List.of(hash, (long) hash, (char) hash, List.of(7), "&", BigDecimal.valueOf(1, 7));
    assertThat(keys).allMatch(key -> key.hashCode() == hash);
    keys.forEach(key -> items.add(Tree.of(key, 1)));
    for (int i = 0; i < 20; i++) {
      items.add(Tree.of(Tuple.of(new Clash(3 * i)), i));
    }
    Children<Tree<Object, Integer>> children = of(items);
    Invariants.check(children);
    assertEquals(203, children.indexOf(new LinkedList<>(List.of(7))));
    for (Object key : keys) {
      children = children.remove(children.placeOf(key));
      assertNull(children.find(key));
      Invariants.check(children);
    }
  }

  @Test
  void linksGrowOverPagesAndShelvesAndReuseReleasedIds() {
    Links links = Links.of(new int[1]);
    Links early = links;
    for (int id = 1; id < 9000; id++) {
      assertEquals(id, links.nextId());
      links = links.takeNextId().adopt(id + 5, new int[] {id});
    }
    for (int id = 1; id < 9000; id++) {
      assertEquals(id + 5, Links.parent(links.get(id)));
    }
    Links freed = links.release(70).release(8500);
    assertEquals(8500, freed.nextId());
    assertEquals(70, freed.takeNextId().nextId());
    assertEquals(9000, freed.takeNextId().takeNextId().nextId());
    assertEquals(75, Links.parent(links.get(70)));
    assertEquals(1, early.nextId());
  }
}
