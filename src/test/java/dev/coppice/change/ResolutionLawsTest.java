package dev.coppice.change;

import static dev.coppice.testing.Item.BY_ID;
import static dev.coppice.testing.RandomItems.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.testing.Item;
import dev.coppice.testing.RandomItems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What every resolution of a merge by id promises, on trees so small that edits collide. */
class ResolutionLawsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 8_000);

  private static final class Case {
    final RandomItems items;
    final Tree<String, Item> base;
    final Tree<String, Item> ours;
    final Tree<String, Item> theirs;
    final List<Conflict<String, Item>> asked = new ArrayList<>();
    final List<String> answers = new ArrayList<>();

    /** The ids that any conflict showed, and those shown where a whole node was decided on. */
    final Set<Object> shown = new HashSet<>();

    final Set<Object> givenUp = new HashSet<>();

    Case(int seed) {
      items = RandomItems.tiny(seed);
      base = items.tree();
      ours = items.edits(base, 5);
      theirs = items.edits(base, 5);
    }

    /** The first two kinds of answers choose a side, and the first four keep every node. */
    Tree<String, Item> merge(int kindsOfAnswers) {
      return ThreeWay.merge(
          base,
          ours,
          theirs,
          BY_ID,
          conflict ->
              answer(
                  conflict, items.random.nextInt(conflict.path().isRoot() ? 2 : kindsOfAnswers)));
    }

    Resolution<String, Item> answer(Conflict<String, Item> conflict, int kind) {
      asked.add(conflict);
      answers.add(conflict + " -> " + kind);
      Tree<String, Item> our = conflict.ours().getOrElse(() -> conflict.theirs().get());
      Tree<String, Item> their = conflict.theirs().getOrElse(our);
      for (Tree<String, Item> side : List.of(our, their)) {
        side.walk().forEach(node -> shown.add(Item.idOf(node)));
        side.walk().select(node -> kind >= 4).forEach(node -> givenUp.add(Item.idOf(node)));
      }
      return switch (kind) {
        case 0 -> Resolution.ours();
        case 1 -> Resolution.theirs();
        case 2 -> Resolution.value(new Item(Item.idOf(our), 9));
        case 3 -> Resolution.rename("new" + asked.size());
        case 4 -> Resolution.remove();
        case 5 -> Resolution.replace(our);
        case 6 -> Resolution.replace(their);
        case 7 -> Resolution.replace(our.merge(their.withKey(our.key())));
        case 8 ->
            Resolution.replace(Tree.of(items.key(), new Item(1 + items.random.nextInt(8), 8)));
        default -> Resolution.value(new Item(1 + items.random.nextInt(8), 9));
      };
    }

    void checkNothingIsLostOrDoubled(Tree<String, Item> merged) {
      Set<Object> result = model(merged).keySet();
      for (Tree<String, Item> side : List.of(ours, theirs)) {
        for (Object id : model(side).keySet()) {
          if (model(ours).containsKey(id) && model(theirs).containsKey(id)) {
            assertTrue(
                result.contains(id) || givenUp.contains(id), () -> id + " is not in " + merged);
          } else if (!model(base).containsKey(id)) {
            assertTrue(
                result.contains(id) || shown.contains(id), () -> id + " is not in " + merged);
          }
        }
      }
      assertThat(asked).doesNotHaveDuplicates();
    }

    @Override
    public String toString() {
      return base + " | " + ours + " | " + theirs + "\n" + String.join("\n", answers);
    }
  }

  private static void forAll(Consumer<Case> law) {
    for (int seed = Integer.getInteger("firstSeed", 0); seed < SEEDS; seed++) {
      Case each = new Case(seed);
      try {
        law.accept(each);
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ": " + each + "\n" + e, e);
      }
    }
  }

  @Test
  void choosingSidesLosesAndDoublesNothing() {
    forAll(c -> c.checkNothingIsLostOrDoubled(c.merge(2)));
  }

  @Test
  void valuesAndFreshKeysLoseAndDoubleNothing() {
    forAll(c -> c.checkNothingIsLostOrDoubled(c.merge(4)));
  }

  @Test
  void anyResolutionsLoseOnlyWhatTheyWereShownOrAreRefused() {
    List<TreeException> refusals = new ArrayList<>();
    forAll(
        c -> {
          try {
            c.checkNothingIsLostOrDoubled(c.merge(10));
          } catch (TreeException e) {
            assertEquals(TreeException.Reason.DUPLICATE_KEY, e.reason());
            assertThat(e)
                .hasMessageMatching("the id .* is both at .* and at .*|a resolution gives .*");
            refusals.add(e);
          }
        });
    assertThat(refusals.size()).isBetween(SEEDS / 100, SEEDS / 5);
  }

  @Test
  void theirsIsOursWithTheSidesSwapped() {
    forAll(
        c -> {
          Tree<String, Item> one =
              ThreeWay.merge(c.base, c.ours, c.theirs, BY_ID, conflict -> Resolution.theirs());
          Tree<String, Item> other =
              ThreeWay.merge(c.base, c.theirs, c.ours, BY_ID, conflict -> Resolution.ours());
          assertEquals(model(one), model(other));
          assertEquals(one.value(), other.value());
          assertEquals(withoutInserts(one, c), withoutInserts(other, c));
        });
  }

  /** For each parent, the order of the children that it has in all three versions. */
  private static Map<Object, List<Object>> withoutInserts(Tree<String, Item> merged, Case c) {
    var versions = Stream.of(c.base, c.ours, c.theirs).map(RandomItems::model).toList();
    Map<Object, List<Object>> orders = new HashMap<>();
    for (var at : merged.walk().withoutRoot().zippers().toList()) {
      Object id = RandomItems.identity(at);
      Object parent = RandomItems.identity(at.parent().get());
      if (versions.stream()
          .allMatch(rows -> rows.containsKey(id) && rows.get(id).parent().equals(parent))) {
        orders.computeIfAbsent(parent, unused -> new ArrayList<>()).add(id);
      }
    }
    return orders;
  }
}
