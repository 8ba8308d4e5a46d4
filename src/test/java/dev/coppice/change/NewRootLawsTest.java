package dev.coppice.change;

import static dev.coppice.testing.Item.BY_ID;
import static dev.coppice.testing.Trees.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.Matchings;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Edit;
import dev.coppice.testing.Edit.Effect;
import dev.coppice.testing.Edited;
import dev.coppice.testing.Fork;
import dev.coppice.testing.Item;
import dev.coppice.testing.ItemRows;
import dev.coppice.testing.ItemRows.Row;
import dev.coppice.testing.ItemTrees;
import dev.coppice.testing.Picks;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Trees in which every node has an id, and whose edits may give them a new root. */
class NewRootLawsTest {
  static Cases<Tree<String, Item>> cases() {
    Cases<Tree<String, Item>> plain = ItemTrees.tiny();
    return new Cases<>(
        plain.starts().map(tree -> tree.withValue(new Item(0, 0))),
        Combinators.combine(Picks.below(8), plain.edits(), Picks.any()).as(NewRootLawsTest::edit));
  }

  private static Edit<Tree<String, Item>> edit(
      int kind, Edit<Tree<String, Item>> ordinary, int pick) {
    return (tree, number) -> {
      KeyPath<String> path = ItemTrees.path(tree, pick);
      return switch (kind) {
        case 5 ->
            new Effect<>(Tree.of("r", new Item(number, 0), tree), () -> "put a new root above");
        case 6 -> new Effect<>(tree.get(path), () -> "keep only " + path);
        case 7 -> new Effect<>(heldUpBy(tree, path, number), () -> "make " + path + " the root");
        default -> ordinary.on(tree, number);
      };
    };
  }

  /** The node at the path, with the rest of the tree as its last child. */
  private static Tree<String, Item> heldUpBy(
      Tree<String, Item> tree, KeyPath<String> path, int number) {
    return path.isRoot() ? tree : tree.get(path).add(tree.remove(path).withKey("k" + number));
  }

  @Provide
  Arbitrary<Fork<Tree<String, Item>>> forks() {
    return cases().forks(3);
  }

  @Provide
  Arbitrary<Edited<Tree<String, Item>>> edited() {
    return cases().edited(4);
  }

  @Property(tries = 2000)
  @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
  void noEditLandsOnAnotherNode(@ForAll("forks") Fork<Tree<String, Item>> fork) {
    Assume.that(hasNewRoot(fork.base(), fork.ours()) || hasNewRoot(fork.base(), fork.theirs()));
    Either<List<Conflict<String, Item>>, Tree<String, Item>> merged =
        ThreeWay.merge(fork.base(), fork.ours(), fork.theirs(), BY_ID);
    Statistics.label("clean")
        .collect(merged.isRight())
        .coverage(
            checker -> {
              checker.check(true).percentage(share -> share > 15);
              checker.check(false).percentage(share -> share > 15);
            });

    if (merged.isRight()) {
      assertEquals(mergedRows(fork), rows(merged.get()));
    } else {
      assertThat(fork.base()).isNotIn(fork.ours(), fork.theirs());
      Tree<String, Item> ourWay = settled(fork, Resolution.ours());
      Tree<String, Item> theirWay = settled(fork, Resolution.theirs());
      if (merged.getLeft().stream().anyMatch(conflict -> isOverTheWholeTrees(conflict, fork))) {
        assertThat(merged.getLeft()).hasSize(1);
        assertSame(fork.ours(), ourWay);
        assertSame(fork.theirs(), theirWay);
      } else {
        assertEquals(Item.idOf(ourWay), Item.idOf(theirWay));
      }
    }
  }

  private static boolean isOverTheWholeTrees(
      Conflict<String, Item> conflict, Fork<Tree<String, Item>> fork) {
    return conflict.kind() == Conflict.Kind.MOVE
        && conflict.ours().contains(fork.ours())
        && conflict.theirs().contains(fork.theirs());
  }

  @Property(tries = 500)
  void aDiffFindsEveryNewRootAndNoOther(@ForAll("edited") Edited<Tree<String, Item>> edited) {
    assertEquals(
        hasNewRoot(edited.before(), edited.after()),
        new Diff<>(edited.before(), edited.after(), Matchings.dataOf(BY_ID)).hasNewRoot());
  }

  @Property(tries = 500)
  void aPatchTracksAllButTheRootsAndAnIndexFindsAll(
      @ForAll("edited") Edited<Tree<String, Item>> edited) {
    Patch<String, Item> patch = Patch.between(edited.before(), edited.after(), BY_ID);
    assertEquals(edited.after(), patch.apply(edited.before()));
    assertEquals(edited.before(), patch.invert().apply(edited.after()));

    IdIndex<Integer, String, Item> index =
        IdIndex.<Integer, String, Item>of(edited.before(), Item::id).update(edited.after());
    Map<Integer, KeyPath<String>> later = pathsById(edited.after());
    later.forEach((id, path) -> assertEquals(Option.some(path), index.pathOf(id)));
    pathsById(edited.before())
        .forEach(
            (id, path) -> {
              Option<KeyPath<String>> now = Option.of(later.get(id));
              assertEquals(now, index.pathOf(id));
              assertEquals(
                  path.isRoot() ? Option.some(ROOT) : now.filter(at -> !at.isRoot()),
                  patch.track(path));
            });
  }

  private static Tree<String, Item> settled(
      Fork<Tree<String, Item>> fork, Resolution<String, Item> resolution) {
    return ThreeWay.merge(fork.base(), fork.ours(), fork.theirs(), BY_ID, conflict -> resolution);
  }

  /** The definition, by a search of both trees. */
  private static boolean hasNewRoot(Tree<String, Item> base, Tree<String, Item> side) {
    return ItemRows.model(side).containsKey(Item.idOf(base))
        || ItemRows.model(base).containsKey(Item.idOf(side));
  }

  private static Map<Integer, KeyPath<String>> pathsById(Tree<String, Item> tree) {
    Map<Integer, KeyPath<String>> paths = new HashMap<>();
    for (Zipper<String, Item> at : tree.walk().zippers().toList()) {
      paths.put(Item.idOf(at.focus()), at.path());
    }
    return paths;
  }

  /** A row for every node, the root too. */
  private static Map<Object, Row> rows(Tree<String, Item> tree) {
    return ItemRows.model(Tree.of("top", null, tree));
  }

  /** What a clean merge must give: each node has the parent, key and value that a side gave it. */
  private static Map<Object, Row> mergedRows(Fork<Tree<String, Item>> fork) {
    Map<Object, Row> base = rows(fork.base());
    Map<Object, Row> ours = rows(fork.ours());
    Map<Object, Row> theirs = rows(fork.theirs());
    Set<Object> ids = new HashSet<>(ours.keySet());
    ids.addAll(theirs.keySet());
    Map<Object, Row> merged = new HashMap<>();
    for (Object id : ids) {
      Versions versions = new Versions(base.get(id), ours.get(id), theirs.get(id));
      Object parent = versions.merged(Row::parent);
      Row row = new Row(parent, versions.merged(Row::key), versions.merged(Row::value));
      if (parent != null) {
        merged.put(id, row);
      }
    }
    return merged;
  }

  /** One node's rows. A version that lacks the node has null. */
  private record Versions(Row base, Row ours, Row theirs) {
    /** It fails if the sides changed the field differently, or one removed what the other set. */
    <T> T merged(Function<Row, T> field) {
      T was = Option.of(base).map(field).getOrNull();
      T our = Option.of(ours).map(field).getOrNull();
      T their = Option.of(theirs).map(field).getOrNull();
      if (Objects.equals(our, was)) {
        return their;
      }
      assertThat(their).as("a clean merge of %s", this).isIn(was, our);
      return our;
    }
  }
}
