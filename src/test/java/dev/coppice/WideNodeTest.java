package dev.coppice;

import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.colliding;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.Counted;
import dev.coppice.testing.Trees;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each step at a wide node is logarithmic: shown by counting looks at keys, and copied slots. */
class WideNodeTest {
  private final LongAdder looks = new LongAdder();

  private Tree<Counted, Integer> leaf(int id, int hash) {
    return Tree.of(new Counted(id, hash, looks), id);
  }

  private Tree<Counted, Integer> parent(int width, IntUnaryOperator hash) {
    return leaf(-1, 0)
        .withChildren(
            IntStream.range(0, width).mapToObj(i -> leaf(i, hash.applyAsInt(i))).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"first", "last", "middle"})
  void noStepOfAHundredThousandLooksAtManyKeys(String spot) {
    Tree<Counted, Integer> tree = parent(spot.equals("middle") ? 1000 : 100_000, id -> id);
    long most = 0;
    for (int i = 0; i < 100_000; i++) {
      looks.reset();
      tree =
          switch (spot) {
            case "first" -> tree.remove(KeyPath.of(tree.childAt(0).key()));
            case "last" -> tree.remove(KeyPath.of(tree.childAt(tree.childCount() - 1).key()));
            default -> tree.insert(KeyPath.root(), 500, leaf(1000 + i, 1000 + i));
          };
      most = Math.max(most, looks.sum());
    }
    assertThat(most).isLessThan(100);
    assertEquals(spot.equals("middle") ? 101_000 : 0, tree.childCount());
    Invariants.check(tree);
  }

  private static List<KeyPath<Counted>> pathsAt(Tree<Counted, Integer> tree, IntStream positions) {
    return positions.mapToObj(i -> KeyPath.of(tree.childAt(i).key())).toList();
  }

  @Test
  void anEditOfASelectionCostsTheSelection() {
    Tree<Counted, Integer> tree = parent(200_000, id -> id);
    Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>());
    assertThat(newSlots(tree, known)).isGreaterThan(200_000);
    List<KeyPath<Counted>> two = pathsAt(tree, IntStream.of(150_000, 7));
    KeyPath<Counted> middle = KeyPath.of(tree.childAt(90_000).key());
    List<Supplier<Tree<Counted, Integer>>> edits =
        List.of(
            () -> tree.moveAll(two, KeyPath.root()),
            () -> tree.moveAllBefore(two, middle),
            () -> tree.removeAll(two),
            () -> tree.updateAll(two, node -> leaf(-node.value(), -node.value())));
    for (Supplier<Tree<Counted, Integer>> edit : edits) {
      looks.reset();
      Tree<Counted, Integer> edited = edit.get();
      assertThat(looks.sum()).isLessThan(200);
      assertThat(newSlots(edited, known)).isBetween(1, 2500);
    }

    List<KeyPath<Counted>> evens = pathsAt(tree, IntStream.range(0, 100_000).map(i -> 2 * i));
    looks.reset();
    Tree<Counted, Integer> odds = tree.removeAll(evens);
    assertThat(looks.sum()).isLessThan(100_000 * 20);
    assertEquals(tree.prune(node -> node.value() % 2 == 0), odds);
  }

  @Test
  void aReloadedNodeKeepsOnlyItsChangesAndItsDiffLooksAtNothingElse() {
    Tree<Counted, Integer> older = parent(200_000, id -> id);
    Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>());
    assertThat(newSlots(older, known)).isGreaterThan(200_000);
    KeyPath<Counted> some = KeyPath.of(older.childAt(150_000).key());
    KeyPath<Counted> root = KeyPath.root();
    for (Tree<Counted, Integer> edited :
        List.of(
            older.setValue(some, -1),
            older.insert(root, 7, leaf(-2, -2)),
            older.remove(some),
            older.move(some, root, 7),
            older.move(KeyPath.of(older.childAt(0).key()), root))) {
      Tree<Counted, Integer> reloaded = Trees.copy(edited).sharingWith(older);
      assertEquals(edited, reloaded);
      assertThat(newSlots(reloaded, known)).isBetween(1, 2500);
      looks.reset();
      assertThat(Patch.between(older, reloaded).changes()).hasSize(1);
      assertThat(looks.sum()).isLessThan(200);
    }
  }

  @Test
  void aSelectionOfKeysWithOneHashStaysNearLinear() {
    Tree<Counted, Integer> tree = parent(10_000, id -> 7);
    List<KeyPath<Counted>> all = pathsAt(tree, IntStream.range(0, 10_000));
    looks.reset();
    assertEquals(1, tree.removeAll(all).size());
    assertThat(looks.sum()).isLessThan(10_000 * 500);
  }

  @Test
  void comparableKeysWithOneHashStayLogarithmic() {
    Tree<Counted, Integer> tree = parent(65_536, id -> 7);
    assertThat(looks.sum()).isLessThan(65_536L * 200);
    for (int id = 0; id < 65_536; id += 97) {
      KeyPath<Counted> path = KeyPath.of(leaf(id, 7).key());
      looks.reset();
      assertEquals(id, tree.indexOf(path.last().get()));
      assertThat(looks.sumThenReset()).isLessThan(100);
      assertEquals(
          65_536, tree.remove(path).insert(KeyPath.root(), id / 2, leaf(id, 7)).childCount());
      assertThat(looks.sum()).isLessThan(3000);
    }
  }

  @Test
  @Timeout(60)
  void stringsWithOneHashWork() {
    Tree<String, Integer> tree = tree("r");
    for (int i = 0; i < 65_536; i++) {
      tree = tree.add(Tree.of(colliding(i), i));
    }
    assertEquals(tree, Trees.copy(tree));
    for (int i = 0; i < 65_536; i++) {
      assertEquals(i, tree.indexOf(colliding(i)));
    }
    Tree<String, Integer> evens = tree.prune(node -> node.value() % 2 == 1);
    Tree<String, Integer> odds = tree.prune(node -> node.value() % 2 == 0);
    assertEquals(odds, Patch.between(evens, odds).apply(evens));
    assertEquals(tree("r"), ThreeWay.merge(tree, evens, odds).get());
  }

  @Test
  void noEditAmongManyChildrenCopiesMuch() {
    assertEditsCopyLittle(20_000);
  }

  @Tag("heavy")
  @Test
  void noEditAmongAMillionChildrenCopiesMuchEvenWhenItSplitsEveryLevel() {
    assertEditsCopyLittle(1_000_000);
  }

  private static void assertEditsCopyLittle(int width) {
    Tree<String, Integer> tree = wide(width);
    Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>(3 * width));
    assertThat(newSlots(tree, known)).isGreaterThan(width);
    int most = 0;
    for (int i = 0; i < width / 150; i++) {
      KeyPath<String> middle = KeyPath.of(tree.childAt(width / 2).key());
      most = Math.max(most, newSlots(tree.rename(middle, "renamed"), known));
      tree =
          i < width / 450 ? tree.insert(ROOT, width / 2, Tree.of("n" + i, i)) : tree.remove(middle);
      most = Math.max(most, newSlots(tree, known));
    }
    assertThat(most).isLessThan(2500);
  }

  /** The fields and array elements of all objects that are reachable and not yet known. */
  private static int newSlots(Object object, Set<Object> known) {
    boolean content =
        object == null
            || object instanceof String
            || object instanceof Number
            || object instanceof Class;
    if (content || object instanceof Comparator || !known.add(object)) {
      return 0;
    }
    if (object.getClass().isArray()) {
      return Array.getLength(object)
          + (object instanceof Object[] all
              ? Stream.of(all).mapToInt(e -> newSlots(e, known)).sum()
              : 0);
    }
    int slots = 0;
    for (Field field : FIELDS.get(object.getClass())) {
      try {
        slots += 1 + newSlots(field.get(object), known);
      } catch (IllegalAccessException e) {
        throw new AssertionError(e);
      }
    }
    return slots;
  }

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
              .flatMap(each -> Stream.of(each.getDeclaredFields()))
              .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
              .toList();
        }
      };
}
