package dev.coppice.change;

import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.endOfChain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.testing.Counted;
import dev.coppice.testing.SmallStack;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values are ids here. */
class IdCostTest {
  private final LongAdder reads = new LongAdder();
  private final Matching<Integer> byId = Matching.byId(this::id);

  private Integer id(Integer value) {
    reads.increment();
    return value;
  }

  private <T> T readingAtMost(long most, Supplier<T> code) {
    reads.reset();
    T result = code.get();
    assertThat(reads.sum()).isBetween(1L, most);
    return result;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aHugeSubtreeMovesOutOfARemovedNodeAndUnderNewOnesUnread(boolean isWide) {
    Tree<String, Integer> huge =
        (isWide ? wide(100_000) : bushy(10, 5)).withKey("huge").withValue(-1);
    KeyPath<String> leaf = path(isWide ? "k7" : "k1/k2/k3/k4/k5");
    KeyPath<String> other = path(isWide ? "k99000" : "k9/k2/k3/k4/k5");
    Tree<String, Integer> base = Tree.of("r", null, Tree.of("old", -2, huge));
    Tree<String, Integer> shrunk = huge.remove(leaf).remove(path("k3")).remove(path("k4"));
    Tree<String, Integer> ours =
        Tree.of("r", null, Tree.of("new", -3, Tree.of("newer", -4, shrunk)));
    Tree<String, Integer> theirs = base.add(path("old/huge").resolve(other), Tree.of("x", -5));

    // Of a bushy tree's two removed branches every node really went.
    long most = 100L + (huge.size() - shrunk.size());
    assertEquals(ours, readingAtMost(most, () -> Patch.between(base, ours, byId)).apply(base));
    assertEquals(
        ours.add(path("new/newer/huge").resolve(other), Tree.of("x", -5)),
        readingAtMost(most, () -> ThreeWay.merge(base, ours, theirs, byId)).get());

    Tree<String, Integer> moved = ours.replace(path("new/newer/huge"), huge.remove(leaf));
    IdIndex<Integer, String, Integer> index = IdIndex.of(base, this::id);
    assertEquals(
        path("new/newer/huge").resolve(other),
        readingAtMost(100, () -> index.update(moved)).pathOf(huge.get(other).value()).get());
    readingAtMost(100, () -> Patch.between(moved, base, byId));
  }

  @Test
  void onlyAResolutionThatBringsIdsReadsTheWholeTreeAndOnlyOnce() {
    Tree<String, Integer> base = bushy(10, 4);
    Tree<String, Integer> ours =
        base.add(path("k1"), Tree.of("x", -1)).add(path("k2"), Tree.of("x", -2));
    Tree<String, Integer> theirs =
        base.add(path("k1"), Tree.of("x", -3)).add(path("k2"), Tree.of("x", -4));
    for (Function<Conflict<String, Integer>, Resolution<String, Integer>> known :
        List.<Function<Conflict<String, Integer>, Resolution<String, Integer>>>of(
            c -> Resolution.replace(c.theirs().get()),
            c -> Resolution.value(c.ours().get().value()),
            c -> Resolution.rename("y"))) {
      readingAtMost(100, () -> ThreeWay.merge(base, ours, theirs, byId, known));
    }
    readingAtMost(
        100 + base.size(),
        () ->
            ThreeWay.merge(
                base, ours, theirs, byId, c -> Resolution.value(c.ours().get().value() - 10)));
    assertThat(reads.sum()).isGreaterThan(base.size());
  }

  /** Keys count how often they are compared or hashed, which any search or loop does. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void tenTimesTheMovesTakeAboutTenTimesTheWork(boolean disputed) {
    assertThat(workOfMoves(10_000, disputed)).isLessThan(13 * workOfMoves(1000, disputed));
  }

  private long workOfMoves(int count, boolean disputed) {
    KeyPath<Counted> from = KeyPath.of(key(-1));
    Tree<Counted, Integer> base =
        Tree.of(
            key(0),
            0,
            Tree.ofAll(
                key(-1),
                -1,
                IntStream.range(0, 2 * count).mapToObj(i -> Tree.of(key(i), i)).toList()),
            Tree.of(key(-2), -2));
    Tree<Counted, Integer> ours = base;
    Tree<Counted, Integer> theirs = base;
    for (int i = 0; i < 2 * count; i += 2) {
      KeyPath<Counted> even = from.child(key(i));
      KeyPath<Counted> odd = from.child(key(i + 1));
      ours = ours.move(even, disputed ? odd : KeyPath.of(key(-2)));
      theirs = theirs.move(odd, disputed ? even : KeyPath.of(key(-2)), 0);
    }
    reads.reset();
    assertEquals(
        base.size(), ThreeWay.merge(base, ours, theirs, byId, c -> Resolution.theirs()).size());
    assertEquals(count, Patch.between(base, ours, byId).changes().size());
    return reads.sum();
  }

  private Counted key(int number) {
    return new Counted(number, number, reads);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anyShapeWorksOnASmallStack(boolean deep) {
    onASmallStack(deep, 20_000);
  }

  @Tag("heavy")
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMillionNodesWorkOnASmallStack(boolean deep) {
    onASmallStack(deep, 1_000_000);
  }

  private void onASmallStack(boolean deep, int count) {
    Tree<String, Integer> base =
        (deep ? chain(count) : wide(count)).withValue(null).add(Tree.of("to", -1));
    KeyPath<String> first = path(deep ? "c" : "k1");
    KeyPath<String> last = deep ? endOfChain(count) : first;
    Tree<String, Integer> ours = base.move(first, path("to"));
    Tree<String, Integer> theirs = base.add(last, Tree.of("new", -2));
    KeyPath<String> added = path("to").resolve(last).child("new");
    SmallStack.call(
        () -> {
          Tree<String, Integer> merged = ThreeWay.merge(base, ours, theirs, byId).get();
          assertEquals(-2, merged.get(added).value());
          assertEquals(merged, Patch.between(base, merged, byId).apply(base));
          assertEquals(added, IdIndex.of(base, this::id).update(merged).pathOf(-2).get());
          // All but one node goes, and comes back.
          Tree<String, Integer> lone = Tree.of("r", null, Tree.of("new", -2));
          assertEquals(lone, Patch.between(theirs, lone, byId).apply(theirs));
          assertEquals(theirs, Patch.between(lone, theirs, byId).apply(lone));
          assertEquals(
              theirs.get(first),
              ThreeWay.merge(base, base.withoutChildren(), theirs, byId, c -> Resolution.theirs())
                  .get(first));
          return null;
        });
  }

  @Test
  void aWholeRowOfKeysShiftsWithOneRenameEach() {
    Tree<String, Integer> before = wide(5000);
    Tree<String, Integer> after =
        before.withChildren(
            before.children().stream().map(c -> c.withKey("k" + (c.value() + 1))).toList());
    Patch<String, Integer> patch = SmallStack.call(() -> Patch.between(before, after, byId));
    assertThat(patch.changes()).hasSize(5000);
    assertEquals(after, patch.apply(before));
  }
}
