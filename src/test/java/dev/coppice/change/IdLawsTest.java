package dev.coppice.change;

import static dev.coppice.testing.Item.BY_ID;
import static dev.coppice.testing.ItemRows.identity;
import static dev.coppice.testing.ItemRows.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.Choices;
import dev.coppice.testing.Fork;
import dev.coppice.testing.Item;
import dev.coppice.testing.ItemRows;
import dev.coppice.testing.ItemRows.Row;
import dev.coppice.testing.ItemTrees;
import dev.coppice.testing.Picks;
import dev.coppice.testing.Trees;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Diff, merge and index by id, beside a map from each id to its parent, key and value. */
@Tag("layout")
@StatisticsReport(onFailureOnly = true)
class IdLawsTest {
  @Provide
  Arbitrary<Fork<Tree<String, Item>>> near() {
    return forks(3);
  }

  @Provide
  Arbitrary<Fork<Tree<String, Item>>> far() {
    return forks(10);
  }

  @Provide
  Arbitrary<Fork<Tree<String, Item>>> farthest() {
    return forks(14);
  }

  @Provide
  Arbitrary<Choices> answers() {
    return Choices.upTo(24);
  }

  /** The root's key may be one of the names, and nodes may lack ids. */
  private static Arbitrary<Fork<Tree<String, Item>>> forks(int mostEdits) {
    List<Arbitrary<Fork<Tree<String, Item>>>> small = new ArrayList<>();
    List<Arbitrary<Fork<Tree<String, Item>>>> medium = new ArrayList<>();
    List<Arbitrary<Fork<Tree<String, Item>>>> outlines = new ArrayList<>();
    for (String rootKey : List.of("r", "a")) {
      for (boolean allHaveIds : List.of(true, false)) {
        for (int names : List.of(2, 3, 4, 8, 20)) {
          small.add(ItemTrees.of(rootKey, names, 2, 11, allHaveIds).forks(mostEdits));
          medium.add(ItemTrees.of(rootKey, names, 2, 61, allHaveIds).forks(mostEdits));
        }
        outlines.add(ItemTrees.of(rootKey, 26, 2, 400, allHaveIds).forks(20));
      }
    }
    return Picks.mix(
        List.of(
            Tuple.of(87, Picks.mixEvenly(small)),
            Tuple.of(12, Picks.mixEvenly(medium)),
            Tuple.of(1, Picks.mixEvenly(outlines))));
  }

  private static Tree<String, Item> merge(
      Fork<Tree<String, Item>> fork,
      Function<Conflict<String, Item>, Resolution<String, Item>> resolve) {
    return ThreeWay.merge(fork.base(), fork.ours(), fork.theirs(), BY_ID, resolve);
  }

  private static Map<Object, KeyPath<String>> paths(Tree<String, Item> tree) {
    Map<Object, KeyPath<String>> paths = new HashMap<>();
    tree.walk().zippers().forEach(at -> paths.put(identity(at), at.path()));
    return paths;
  }

  @Property(tries = 2000)
  void patchesApplyInvertAndTrackEveryNode(@ForAll("farthest") Fork<Tree<String, Item>> fork) {
    // The two sides are further apart than either is from the base.
    Patch<String, Item> patch = Patch.between(fork.ours(), fork.theirs(), BY_ID);
    assertEquals(fork.theirs(), patch.apply(fork.ours()));
    assertEquals(fork.ours(), patch.invert().apply(fork.theirs()));
    assertEquals(fork.ours().equals(fork.theirs()), patch.isEmpty());
    assertEquals(patch, Patch.between(fork.ours(), Trees.copy(fork.theirs()), BY_ID));
    if (fork.ours().merge(fork.theirs()).walk().stream().map(Tree::key).distinct().count() > 1) {
      Map<Object, KeyPath<String>> later = paths(fork.theirs());
      paths(fork.ours())
          .forEach((id, path) -> assertEquals(Option.of(later.get(id)), patch.track(path)));
    }
  }

  /** Taken as ids, these few names repeat; edits share subtrees, so not all repeats are read. */
  @Property(tries = 2000)
  void repeatedIdsAreRefusedOrHarmless(@ForAll("near") Fork<Tree<String, Item>> fork) {
    Matching<Item> byKey = Matching.byUniqueKey();
    try {
      assertEquals(fork.ours(), Patch.between(fork.base(), fork.ours(), byKey).apply(fork.base()));
      assertEquals(fork.base(), Patch.between(fork.ours(), fork.base(), byKey).apply(fork.ours()));
      Invariants.check(
          ThreeWay.merge(
              fork.base(), fork.ours(), fork.theirs(), byKey, conflict -> Resolution.theirs()));
    } catch (TreeException e) {
      assertThat(e).hasMessageMatching("the id .* is both at .* and at .*");
    }
  }

  @Property(tries = 2000)
  void aPatchThatIgnoresOrderGivesTheSameNodes(@ForAll("farthest") Fork<Tree<String, Item>> fork) {
    assertEquals(
        model(fork.theirs()),
        model(Patch.between(fork.ours(), fork.theirs(), BY_ID.ignoringOrder()).apply(fork.ours())));
  }

  @Property(tries = 2000)
  void anIndexFollowsEveryId(@ForAll("farthest") Fork<Tree<String, Item>> fork) {
    var index = IdIndex.of(fork.base(), Item::id).update(fork.ours()).update(fork.theirs());
    Map<Object, KeyPath<String>> expected = paths(fork.theirs());
    for (Tree<String, Item> version : List.of(fork.base(), fork.ours(), fork.theirs())) {
      for (Object id : model(version).keySet()) {
        if (id instanceof Integer number) {
          assertEquals(Option.of(expected.get(id)), index.pathOf(number));
        }
      }
    }
  }

  @Property(tries = 2000)
  void anAgreeingSideChangesNothing(@ForAll("far") Fork<Tree<String, Item>> fork) {
    assertEquals(
        Either.right(fork.ours()),
        ThreeWay.merge(fork.base(), fork.ours(), Trees.copy(fork.ours()), BY_ID));
  }

  @Property(tries = 2000)
  void aMergeIsCleanAndRightExactlyIfTheModelsIs(@ForAll("near") Fork<Tree<String, Item>> fork) {
    var merged = ThreeWay.merge(fork.base(), fork.ours(), fork.theirs(), BY_ID.ignoringOrder());
    Map<Object, Row> expected = naiveMerge(fork);
    Statistics.label("clean")
        .collect(merged.isRight())
        .coverage(cases -> cases.check(true).percentage(share -> share > 33 && share < 90));
    if (expected == null) {
      assertTrue(merged.isLeft());
    } else if (merged.isRight()) {
      assertEquals(expected, model(merged.get()));
    } else {
      // The model leaves the root's value out.
      assertThat(merged.getLeft()).allMatch(conflict -> conflict.path().isRoot());
    }
  }

  /** Null if the sides touch one matter, or their edits together make no tree. */
  private static Map<Object, Row> naiveMerge(Fork<Tree<String, Item>> fork) {
    Map<Object, Row> base = model(fork.base());
    Map<Object, Row> ours = model(fork.ours());
    Map<Object, Row> theirs = model(fork.theirs());
    Set<Object> ids = new HashSet<>(ours.keySet());
    ids.addAll(theirs.keySet());
    Map<Object, Row> merged = new HashMap<>();
    for (Object id : ids) {
      Row old = base.get(id);
      Row one = ours.get(id);
      Row other = theirs.get(id);
      if (old == null) {
        if (one != null && other != null && !one.equals(other)) {
          return null;
        }
        merged.put(id, one != null ? one : other);
      } else if (one == null || other == null) {
        if (!old.equals(one != null ? one : other)) {
          return null;
        }
      } else {
        Row parent = changed(old, one, other, Row::parent);
        Row key = changed(old, one, other, Row::key);
        Row value = changed(old, one, other, Row::value);
        if (parent == null || key == null || value == null) {
          return null;
        }
        merged.put(id, new Row(parent.parent(), key.key(), value.value()));
      }
    }
    return isTree(merged) ? merged : null;
  }

  private static Row changed(Row base, Row ours, Row theirs, Function<Row, Object> matter) {
    if (Objects.equals(matter.apply(ours), matter.apply(base))) {
      return theirs;
    }
    boolean agreed =
        Objects.equals(matter.apply(theirs), matter.apply(base))
            || Objects.equals(matter.apply(theirs), matter.apply(ours));
    return agreed ? ours : null;
  }

  private static boolean isTree(Map<Object, Row> rows) {
    Set<Object> slots = new HashSet<>();
    for (Row row : rows.values()) {
      Row above = row;
      for (int steps = 0; above != null && !above.parent().equals("root"); steps++) {
        above = steps > rows.size() ? null : rows.get(above.parent());
      }
      if (above == null || !slots.add(List.of(row.parent(), row.key()))) {
        return false;
      }
    }
    return true;
  }

  @Property(tries = 2000)
  void noMixOfSidesLosesOrDoublesANode(
      @ForAll("farthest") Fork<Tree<String, Item>> fork, @ForAll("answers") Choices answers) {
    Set<Object> kept = new HashSet<>(model(fork.ours()).keySet());
    kept.retainAll(model(fork.theirs()).keySet());
    kept.removeIf(id -> areRivals(id, fork));
    for (int bias : List.of(0, 2, 2, 4)) {
      Tree<String, Item> merged =
          merge(
              fork, conflict -> answers.below(4) < bias ? Resolution.ours() : Resolution.theirs());
      Invariants.check(merged);
      assertTrue(model(merged).keySet().containsAll(kept), merged::toString);
    }
  }

  /** Without an id, what the sides added at one key is one node only if it has one value. */
  private static boolean areRivals(Object id, Fork<Tree<String, Item>> fork) {
    return id instanceof ItemRows.Anonymous node
        && !model(fork.base()).containsKey(id)
        && (!model(fork.ours()).get(id).equals(model(fork.theirs()).get(id))
            || areRivals(node.parent(), fork));
  }

  @Property(tries = 2000)
  void conflictsSayWhereEachVersionIs(@ForAll("far") Fork<Tree<String, Item>> fork) {
    for (var conflict :
        ThreeWay.merge(fork.base(), fork.ours(), fork.theirs(), BY_ID)
            .swap()
            .getOrElse(List.of())) {
      assertEquals(conflict.ours(), conflict.oursPath().map(fork.ours()::get));
      assertEquals(conflict.theirs(), conflict.theirsPath().map(fork.theirs()::get));
      conflict.base().forEach(node -> assertEquals(node, fork.base().get(conflict.path())));
    }
  }

  @Property(tries = 2000)
  void anyResolutionsGiveASoundTreeOrRefuseATakenKey(
      @ForAll("far") Fork<Tree<String, Item>> fork, @ForAll("answers") Choices answers) {
    try {
      Tree<String, Item> merged = merge(fork, conflict -> any(conflict, answers));
      Invariants.check(merged);
      assertEquals(merged.size() - 1, model(merged).size());
    } catch (TreeException e) {
      assertThat(e).hasMessageStartingWith("a resolution gives");
    }
  }

  private static Resolution<String, Item> any(Conflict<String, Item> conflict, Choices answers) {
    return switch (answers.below(conflict.path().isRoot() ? 4 : 6)) {
      case 0 -> Resolution.ours();
      case 1 -> Resolution.theirs();
      case 2 -> Resolution.value(new Item(null, 9));
      case 3 -> Resolution.rename(answers.among(List.of("a", "b", "c", "d", "z")));
      case 4 -> Resolution.replace(Tree.of(conflict.path().last().get(), new Item(null, 8)));
      default -> Resolution.remove();
    };
  }
}
