package dev.coppice.change;

import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.history.History;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Edit;
import dev.coppice.testing.Edited;
import dev.coppice.testing.Fork;
import dev.coppice.testing.Picks;
import dev.coppice.testing.Script;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/**
 * The laws of patches, merges and undo for trees without keys. Values repeat, but for the marks
 * from 1,000 on, which each edit writes only once.
 */
class UnkeyedLawsTest {
  /** Marks are their own ids. */
  private static final Matching<Integer> BY_ID =
      Matching.byId(value -> value >= 1000 ? value : null);

  private enum Deed {
    ADD_REPEAT,
    ADD_MARK,
    SET,
    REMOVE,
    MOVE,
    UNFOLD
  }

  private record Step(Deed deed, int place, int other) implements Edit<Tree<Ordinal, Integer>> {
    @Override
    public Effect<Tree<Ordinal, Integer>> on(Tree<Ordinal, Integer> tree, int number) {
      return new Effect<>(edited(tree, number + 1000), this::toString);
    }

    private Tree<Ordinal, Integer> edited(Tree<Ordinal, Integer> tree, int mark) {
      KeyPath<Ordinal> path = pathIn(tree, place);
      if (deed == Deed.ADD_REPEAT || deed == Deed.ADD_MARK || path.isRoot()) {
        int position = other % (tree.get(path).childCount() + 1);
        return tree.insert(
            path, position, Tree.unkeyed(deed == Deed.ADD_MARK ? mark : other / 8 % 3));
      }
      return switch (deed) {
        case SET -> tree.setValue(path, mark);
        case REMOVE -> tree.remove(path);
        case MOVE -> tree.move(path, pathIn(tree.remove(path), other), 0);
        default -> unfolded(tree);
      };
    }
  }

  /** The root is picked more often, so that lists grow. */
  private static KeyPath<Ordinal> pathIn(Tree<Ordinal, Integer> tree, int pick) {
    return pick % 3 == 2 ? KeyPath.root() : tree.zipperAt(pick / 3 % tree.size()).path();
  }

  private static Tree<Ordinal, Integer> unfolded(Tree<Ordinal, Integer> tree) {
    return Tree.unfoldIndexed(tree, Tree::value, Tree::children);
  }

  private static Arbitrary<Edit<Tree<Ordinal, Integer>>> edits(Deed... deeds) {
    return combine(Picks.among(List.of(deeds)), Picks.any(), Picks.any()).as(Step::new);
  }

  private static Cases<Tree<Ordinal, Integer>> cases(Deed... deeds) {
    return new Cases<>(
        Picks.lists(edits(Deed.ADD_REPEAT, Deed.ADD_MARK), 1, 8)
            .map(list -> new Script<>(list, 0).applyTo(Tree.unkeyed(0))),
        edits(deeds));
  }

  @Provide
  Arbitrary<Edited<Tree<Ordinal, Integer>>> edited() {
    return cases(Deed.values()).edited(5);
  }

  @Provide
  Arbitrary<Fork<Tree<Ordinal, Integer>>> forks() {
    return cases(Deed.values()).forks(3);
  }

  @Provide
  Arbitrary<Fork<Tree<Ordinal, Integer>>> forksWithoutMoves() {
    return cases(Deed.ADD_REPEAT, Deed.ADD_MARK, Deed.SET, Deed.REMOVE, Deed.UNFOLD).forks(2);
  }

  @Provide
  Arbitrary<Tuple2<List<Tree<Ordinal, Integer>>, Tree<Ordinal, Integer>>> interruptions() {
    Cases<Tree<Ordinal, Integer>> cases = cases(Deed.values());
    return combine(cases.timelines(4, 2), cases.scripts(1, 3))
        .as(
            (own, outside) ->
                Tuple.of(
                    own.versions(),
                    outside.numbered(9).applyTo(own.versions().get(own.versions().size() - 1))));
  }

  private static List<Integer> marks(Tree<Ordinal, Integer> tree) {
    return tree.walk().stream().map(Tree::value).filter(value -> value >= 1000).toList();
  }

  private static List<Matching<Integer>> matchings() {
    return List.of(Matching.inferred(), BY_ID);
  }

  @Property(tries = 1500)
  void aPatchGivesExactlyTheLaterTree(@ForAll("edited") Edited<Tree<Ordinal, Integer>> edited) {
    for (Matching<Integer> matching : matchings()) {
      for (Tree<Ordinal, Integer> after : List.of(edited.after(), unfolded(edited.after()))) {
        Patch<Ordinal, Integer> patch = Patch.between(edited.before(), after, matching);
        assertEquals(after, patch.apply(edited.before()));
        assertEquals(edited.before(), patch.invert().apply(after));
        assertEquals(after.equals(edited.before()), patch.isEmpty());
      }
    }
  }

  @Property(tries = 500)
  void oneInsertionIsOneAdditionAndOneNewValueIsOneChange(
      @ForAll("edited") Edited<Tree<Ordinal, Integer>> edited,
      @ForAll @IntRange(max = 999) int pick) {
    Tree<Ordinal, Integer> before = unfolded(edited.after());
    Tree<Ordinal, Integer> parent = before.get(pathIn(before, pick));
    int position = pick % (parent.childCount() + 1);
    Tree<Ordinal, Integer> longer =
        unfolded(parent.insert(KeyPath.root(), position, Tree.unkeyed(9999))).withKey(parent.key());
    assertThat(Patch.between(parent, longer).changes())
        .hasSize(1 + parent.childCount() - position)
        .filteredOn(change -> !(change instanceof Change.Renamed))
        .singleElement()
        .isInstanceOf(Change.Added.class);
    assertThat(
            Patch.between(before, unfolded(before.setValue(pathIn(before, pick), 9999))).changes())
        .singleElement()
        .isInstanceOf(Change.ValueChanged.class);
  }

  private static Option<Tree<Ordinal, Integer>> merge(
      Tree<Ordinal, Integer> base,
      Tree<Ordinal, Integer> ours,
      Tree<Ordinal, Integer> theirs,
      Matching<Integer> matching) {
    return ThreeWay.merge(base, ours, theirs, matching).toOption().map(UnkeyedLawsTest::unfolded);
  }

  @Property(tries = 1500)
  void numbersChangeNoMerge(@ForAll("forks") Fork<Tree<Ordinal, Integer>> fork) {
    for (Matching<Integer> matching : matchings()) {
      assertEquals(
          merge(unfolded(fork.base()), unfolded(fork.ours()), unfolded(fork.theirs()), matching),
          merge(fork.base(), fork.ours(), fork.theirs(), matching));
      assertEquals(
          Option.some(unfolded(fork.ours())),
          merge(fork.base(), fork.ours(), unfolded(fork.base()), matching));
      assertEquals(
          Option.some(unfolded(fork.ours())),
          merge(fork.base(), fork.ours(), unfolded(fork.ours()), matching));
    }
    assertEquals(
        merge(fork.base(), fork.ours(), fork.theirs(), Matching.inferred()),
        merge(fork.base(), fork.theirs(), fork.ours(), Matching.inferred()));
  }

  @Property(tries = 2000)
  void aCleanMergeHasEachMarkThatNoSideRemovedOnce(
      @ForAll("forksWithoutMoves") Fork<Tree<Ordinal, Integer>> fork) {
    Set<Integer> expected = new HashSet<>(marks(fork.ours()));
    expected.addAll(marks(fork.theirs()));
    marks(fork.base()).stream()
        .filter(mark -> !marks(fork.ours()).contains(mark) || !marks(fork.theirs()).contains(mark))
        .forEach(expected::remove);
    for (Matching<Integer> matching : matchings()) {
      merge(fork.base(), fork.ours(), fork.theirs(), matching)
          .forEach(
              merged -> assertThat(marks(merged)).containsExactlyInAnyOrderElementsOf(expected));
    }
  }

  @Property(tries = 1500)
  void withIdsNoChoiceLosesOrDoublesANode(
      @ForAll("forks") Fork<Tree<Ordinal, Integer>> fork, @ForAll boolean oursWins) {
    Tree<Ordinal, Integer> merged =
        ThreeWay.merge(
            fork.base(),
            fork.ours(),
            fork.theirs(),
            BY_ID,
            conflict -> oursWins ? Resolution.ours() : Resolution.theirs());
    assertThat(marks(merged))
        .doesNotHaveDuplicates()
        .containsAll(marks(fork.ours()).stream().filter(marks(fork.theirs())::contains).toList());
  }

  private static List<Tree<Ordinal, Integer>> rebased(
      List<Tree<Ordinal, Integer>> own,
      Tree<Ordinal, Integer> outside,
      Matching<Integer> matching) {
    History<Tree<Ordinal, Integer>> history = History.of(own.get(0));
    for (Tree<Ordinal, Integer> version : own) {
      history = history.commit(version);
    }
    History<Tree<Ordinal, Integer>> rebased = History.rebase(history, present -> outside, matching);
    List<Tree<Ordinal, Integer>> versions = new ArrayList<>();
    for (int steps = 0; steps <= rebased.undoCount(); steps++) {
      Tree<Ordinal, Integer> version = unfolded(rebased.undo(steps).present());
      // A step that changed only numbers is none once its versions are unfolded.
      if (steps == 0 || !version.equals(versions.get(versions.size() - 1))) {
        versions.add(version);
      }
    }
    return versions;
  }

  @Property(tries = 1000)
  void whatTheyWroteIsInEveryVersionWhateverTheNumbers(
      @ForAll("interruptions") Tuple2<List<Tree<Ordinal, Integer>>, Tree<Ordinal, Integer>> c) {
    Tree<Ordinal, Integer> present = c._1.get(c._1.size() - 1);
    List<Integer> written =
        marks(c._2).stream().filter(mark -> !marks(present).contains(mark)).toList();
    for (Matching<Integer> matching : matchings()) {
      List<Tree<Ordinal, Integer>> versions = rebased(c._1, c._2, matching);
      for (Tree<Ordinal, Integer> version : versions) {
        assertThat(marks(version))
            .filteredOn(written::contains)
            .containsExactlyInAnyOrderElementsOf(written);
      }
      assertEquals(
          versions,
          rebased(c._1.stream().map(UnkeyedLawsTest::unfolded).toList(), unfolded(c._2), matching));
    }
  }

  @Property(tries = 1000)
  void theirInsertionTakesNothingFromAnyStep(
      @ForAll("interruptions") Tuple2<List<Tree<Ordinal, Integer>>, Tree<Ordinal, Integer>> c) {
    Tree<Ordinal, Integer> present = c._1.get(c._1.size() - 1);
    Tree<Ordinal, Integer> outside =
        present.insert(KeyPath.root(), c._2.size() % (present.childCount() + 1), Tree.unkeyed(-1));
    for (Matching<Integer> matching : matchings()) {
      assertEquals(
          rebased(c._1, present, matching).stream().distinct().toList(),
          rebased(c._1, outside, matching).stream()
              .map(version -> unfolded(version.prune(node -> node.value() == -1)))
              .distinct()
              .toList());
    }
  }
}
