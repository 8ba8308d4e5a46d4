package dev.coppice.change;

import static dev.coppice.testing.Item.BY_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.testing.Choices;
import dev.coppice.testing.Fork;
import dev.coppice.testing.Item;
import dev.coppice.testing.ItemRows;
import dev.coppice.testing.ItemTrees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** What every resolution of a merge by id promises, on trees so small that edits collide. */
@StatisticsReport(onFailureOnly = true)
class ResolutionLawsTest {
  @Provide
  Arbitrary<Fork<Tree<String, Item>>> forks() {
    return ItemTrees.tiny().forks(5);
  }

  @Provide
  Arbitrary<Choices> choices() {
    return Choices.upTo(8);
  }

  /** The part of a version in which nodes are followed by their ids. */
  Tree<String, Item> followed(Tree<String, Item> version) {
    return version;
  }

  private Map<Object, ItemRows.Row> model(Tree<String, Item> version) {
    return ItemRows.model(followed(version));
  }

  /** One merge, with a record of what its resolver saw and said. */
  private final class Case {
    final Choices choices;
    final Tree<String, Item> base;
    final Tree<String, Item> ours;
    final Tree<String, Item> theirs;
    final List<Conflict<String, Item>> asked = new ArrayList<>();
    final List<Integer> kinds = new ArrayList<>();

    /** The ids that any conflict showed, and those shown where a whole node was decided on. */
    final Set<Object> shown = new HashSet<>();

    final Set<Object> givenUp = new HashSet<>();

    Case(Fork<Tree<String, Item>> fork, Choices choices) {
      this.choices = choices;
      base = fork.base();
      ours = fork.ours();
      theirs = fork.theirs();
    }

    /** The first two kinds of answers choose a side, and the first four keep every node. */
    Tree<String, Item> merge(int kindsOfAnswers) {
      return ThreeWay.merge(
          base,
          ours,
          theirs,
          BY_ID,
          conflict -> answer(conflict, choices.below(showsARoot(conflict) ? 2 : kindsOfAnswers)));
    }

    boolean showsARoot(Conflict<String, Item> conflict) {
      return conflict.oursPath().exists(KeyPath::isRoot)
          || conflict.theirsPath().exists(KeyPath::isRoot);
    }

    Resolution<String, Item> answer(Conflict<String, Item> conflict, int kind) {
      asked.add(conflict);
      kinds.add(kind);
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
        case 8 -> replaceByALeaf(conflict);
        default -> Resolution.value(new Item(someId(), 9));
      };
    }

    /** With the id of a node that the conflict's base shows, the leaf replaces that node too. */
    Resolution<String, Item> replaceByALeaf(Conflict<String, Item> conflict) {
      String key = choices.among(List.of("a", "b", "c"));
      Integer id = someId();
      conflict
          .base()
          .flatMap(old -> old.walk().select(node -> id.equals(Item.idOf(node))).first())
          .forEach(old -> old.walk().withoutRoot().forEach(node -> givenUp.add(Item.idOf(node))));
      return Resolution.replace(Tree.of(key, new Item(id, 8)));
    }

    /** One of any version, or one that none has. */
    int someId() {
      Set<Integer> ids = new TreeSet<>(List.of(98, 99));
      for (Tree<String, Item> version : List.of(base, ours, theirs)) {
        version.walk().withoutRoot().forEach(node -> ids.add(Item.idOf(node)));
      }
      return choices.among(List.copyOf(ids));
    }

    void checkNothingIsLostOrDoubled(Tree<String, Item> merged) {
      Set<Object> result = model(merged).keySet();
      Set<Object> inBase = model(base).keySet();
      Set<Object> inOurs = model(ours).keySet();
      Set<Object> inTheirs = model(theirs).keySet();
      for (Set<Object> side : List.of(inOurs, inTheirs)) {
        for (Object id : side) {
          if (inOurs.contains(id) && inTheirs.contains(id)) {
            assertTrue(result.contains(id) || givenUp.contains(id), () -> lost(id, merged));
          } else if (!inBase.contains(id)) {
            assertTrue(result.contains(id) || shown.contains(id), () -> lost(id, merged));
          }
        }
      }
      assertEquals(asked.size(), Set.copyOf(asked).size(), () -> "one is asked twice: " + asked);
    }

    String lost(Object id, Tree<String, Item> merged) {
      return "node %s is not in %s; conflicts %s, kinds of answers %s"
          .formatted(id, merged, asked, kinds);
    }
  }

  @Property(tries = 8000)
  void choosingSidesLosesAndDoublesNothing(
      @ForAll("forks") Fork<Tree<String, Item>> fork, @ForAll("choices") Choices choices) {
    Case c = new Case(fork, choices);
    c.checkNothingIsLostOrDoubled(c.merge(2));
  }

  @Property(tries = 8000)
  void valuesAndFreshKeysLoseAndDoubleNothing(
      @ForAll("forks") Fork<Tree<String, Item>> fork, @ForAll("choices") Choices choices) {
    Case c = new Case(fork, choices);
    c.checkNothingIsLostOrDoubled(c.merge(4));
  }

  @Property(tries = 8000)
  void anyResolutionsLoseOnlyWhatTheyWereShownOrAreRefused(
      @ForAll("forks") Fork<Tree<String, Item>> fork, @ForAll("choices") Choices choices) {
    Case c = new Case(fork, choices);
    boolean isRefused = false;
    try {
      c.checkNothingIsLostOrDoubled(c.merge(10));
    } catch (TreeException e) {
      assertEquals(TreeException.Reason.DUPLICATE_KEY, e.reason());
      assertThat(e).hasMessageMatching("the id .* is both at .* and at .*|a resolution gives .*");
      isRefused = true;
    }
    Statistics.label("refused")
        .collect(isRefused)
        .coverage(cases -> cases.check(true).percentage(share -> share > 1 && share < 20));
  }

  @Property(tries = 8000)
  void theirsIsOursWithTheSidesSwapped(@ForAll("forks") Fork<Tree<String, Item>> fork) {
    Tree<String, Item> one =
        ThreeWay.merge(
            fork.base(), fork.ours(), fork.theirs(), BY_ID, conflict -> Resolution.theirs());
    Tree<String, Item> other =
        ThreeWay.merge(
            fork.base(), fork.theirs(), fork.ours(), BY_ID, conflict -> Resolution.ours());
    assertEquals(model(one), model(other));
    assertEquals(one.value(), other.value());
    assertEquals(withoutInserts(one, fork), withoutInserts(other, fork));
  }

  /** For each parent, the order of the children that it has in all three versions. */
  private Map<Object, List<Object>> withoutInserts(
      Tree<String, Item> merged, Fork<Tree<String, Item>> fork) {
    var versions = Stream.of(fork.base(), fork.ours(), fork.theirs()).map(this::model).toList();
    Map<Object, List<Object>> orders = new HashMap<>();
    for (var at : followed(merged).walk().withoutRoot().zippers().toList()) {
      Object id = ItemRows.identity(at);
      Object parent = ItemRows.identity(at.parent().get());
      if (versions.stream()
          .allMatch(rows -> rows.containsKey(id) && rows.get(id).parent().equals(parent))) {
        orders.computeIfAbsent(parent, unused -> new ArrayList<>()).add(id);
      }
    }
    return orders;
  }
}
