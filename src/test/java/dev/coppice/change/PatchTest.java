package dev.coppice.change;

import static dev.coppice.TreeException.Reason.BAD_INDEX;
import static dev.coppice.TreeException.Reason.STALE;
import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.endOfChain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import com.google.common.testing.EqualsTester;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Change.Added;
import dev.coppice.change.Change.Moved;
import dev.coppice.change.Change.Removed;
import dev.coppice.change.Change.Renamed;
import dev.coppice.change.Change.ValueChanged;
import dev.coppice.testing.Counted;
import dev.coppice.testing.Trees;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatchTest {
  private static Patch<String, Integer> between(String before, String after) {
    return Patch.between(tree(before), tree(after));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r(a)       | r(a(x(y))) | a/x | a/x
          r(a(x=1))  | r(a(x=2))  | a/x | a/x
          r(a(x(k))) | r(a(y(k))) | a/x | a/y
          r(a(x), b) | r(a, b(x)) | a/x | b/x
          r          | q          | ''  | ''
          """)
  void aChangesPathIsWhereItsNodeStoodOrWasAdded(
      String before, String after, String forwards, String backwards) {
    Patch<String, Integer> patch = between(before, after);
    assertThat(patch.changes()).extracting(Change::path).containsExactly(path(forwards));
    assertThat(patch.invert().changes()).extracting(Change::path).containsExactly(path(backwards));
  }

  @Test
  void aNewSiblingMakesAPatchStaleOrShiftsWhatItInserts() {
    refused(STALE, "a", () -> between("r(a)", "r").apply(tree("r(x, a)")));
    assertEquals(tree("r(x, b, a)"), between("r(a)", "r(a, b)").apply(tree("r(x, a)")));
  }

  @Test
  void aChangesPathIsInTheTreeThatTheEarlierChangesLeft() {
    Patch<String, Integer> patch =
        Patch.between(tree("r(a(x=1, y), b)"), tree("r(b(a(x=2)))"), Matching.byUniqueKey());
    assertThat(patch.changes())
        .extracting(Change::path)
        .containsExactly(path("a"), path("b/a/y"), path("b/a/x"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r(a, ab)          | r(ab)              | remove a from the root at 0
          r(a, b, c)        | r(c, a, b)         | move c at 2 to the root at 0
          r(a, b, c)        | r(b, c, a)         | move a at 0 to the root at 2
          r(a(x(y)), b)     | r(a, b(x(y)))      | move a/x at 0 to b at 0
          r(a(x), b)        | r(z(x), b)         | rename a to "z"
          r=1(a)            | q=2(a)             | rename the root to "q"; set the root from 1 to 2
          r(a(x), b, c)     | r(b, c, z(x))      | rename a to "z"; move z at 0 to the root at 2
          r(beta=1)         | r(debug=1)         | remove beta=1 from the root at 0; add debug=1 to the root at 0
          r(a(x=1), b)      | r(a, b(x=2))       | remove x=1 from a at 0; add x=2 to b at 0
          r(a(x), b(x), c)  | r(a, b, c(x))      | remove x from a at 0; remove x from b at 0; add x to c at 0
          r(a=1)            | r(y=1, z=1)        | remove a=1 from the root at 0; add y=1 to the root at 0; add z=1 to the root at 1
          r(p(a=1), q)      | r(p, q(z=1))       | remove a=1 from p at 0; add z=1 to q at 0
          r(a(x), b(y))     | r(c(y), d(x))      | rename a to "d"; rename b to "c"; move c at 1 to the root at 0
          """)
  void changesAreFewAndInferredOnlyBeyondDoubt(String before, String after, String changes) {
    assertEquals(changes, between(before, after).toString().replace("\n", "; "));
    assertEquals(tree(after), between(before, after).apply(tree(before)));
  }

  @Test
  void keysAreComparedNeverTheirText() {
    Tree<Object, Integer> both = Tree.of("r", 0, Tree.of(1, 0), Tree.of("1", 0));
    assertEquals(
        List.of(new Removed<>(KeyPath.root(), 0, Tree.<Object, Integer>of(1, 0))),
        Patch.between(both, both.remove(KeyPath.of(1))).changes());
  }

  @Test
  void oneInsertAtTheFrontOfAWideNodeIsOneChangeRelatedOrNot() {
    Tree<String, Integer> before = wide(10_000);
    Tree<String, Integer> after = before.insert(ROOT, 0, tree("n"));
    List<Change<String, Integer>> expected = List.of(new Added<>(ROOT, 0, tree("n")));
    assertEquals(expected, Patch.between(before, after).changes());
    assertEquals(expected, Patch.between(before, Trees.copy(after)).changes());
  }

  @Test
  void manyLookAlikesThatDifferOnlyFarDownAreStillToldApart() {
    Tree<String, Integer> before = tree("r");
    Tree<String, Integer> after = tree("r");
    for (int i = 0; i < 30; i++) {
      Tree<String, Integer> subtree = chain(40).setValue(endOfChain(40), -i);
      before = before.add(subtree.withKey("old" + i));
      after = after.add(Trees.copy(subtree).withKey("new" + i));
    }
    assertThat(Patch.between(before, after).changes())
        .hasSize(30)
        .allMatch(Renamed.class::isInstance);
  }

  @Test
  void theCostOfDiffMergeAndEqualsFollowsTheChange() {
    LongAdder looks = new LongAdder();
    IntFunction<Counted> key = id -> new Counted(id, id, looks);
    Tree<Counted, Counted> wide =
        Tree.ofAll(
            key.apply(-1),
            null,
            IntStream.range(0, 200_000)
                .mapToObj(i -> Tree.of(key.apply(i), key.apply(i)))
                .toList());
    Tree<Counted, Counted> base = Tree.node(key.apply(-9), wide, wide.withKey(key.apply(-2)));
    KeyPath<Counted> first = KeyPath.of(key.apply(-1));
    Tree<Counted, Counted> ours =
        base.setValue(first.child(key.apply(5)), null)
            .move(first.child(key.apply(190_000)), first, 70_000);
    Tree<Counted, Counted> theirs =
        base.remove(first.child(key.apply(99_000)))
            .rename(KeyPath.of(key.apply(-2)), key.apply(-3));
    looks.reset();
    assertThat(Patch.between(base, ours).changes()).hasSize(2);
    assertThat(Patch.between(base, theirs).changes()).hasSize(2);
    assertEquals(base.size() - 1, ThreeWay.merge(base, ours, theirs).get().size());
    assertNotEquals(base, ours);
    assertEquals(base.size(), ours.merge(base).size());
    assertThat(looks.sum()).isLessThan(1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r(a=1)       | r(a=2)       | r(a=5)       | a   | 0 is stale at a: expected the value 1, found 5
          r=1(a=1)     | r=2(a=2)     | r=1          | a   | 1 is stale at a: expected a node, found none
          r            | q            | z            | ''  | 0 is stale at the root: expected the key "r", found "z"
          r(a(x))      | r(z(x))      | r(a(x), z=1) | z   | 0 is stale at z: expected no node, found z=1
          r(a(x))      | r            | r(a(y))      | a   | 0 is stale at a: expected a(x), found a(y)
          r(a, b)      | r(a)         | r(b, a)      | b   | 0 is stale at b: expected position 1, found 0
          r(a)         | r(a, b)      | r            | ''  | 0 is stale at the root: expected at least 1 children, found 0
          r            | r(b)         | r(b)         | b   | 0 is stale at b: expected no node, found b
          r(a, b)      | r(b(a))      | r(b, a)      | a   | 0 is stale at a: expected position 0, found 1
          r(a, b)      | r(b(a))      | r(a)         | b   | 0 is stale at b: expected a node, found none
          r(a, b)      | r(b(a))      | r(a, b(a=1)) | b/a | 0 is stale at b/a: expected no node, found a=1
          """)
  void aPatchForAnotherTreeIsStale(
      String before, String after, String other, String path, String message) {
    Patch<String, Integer> patch = between(before, after);
    assertEquals("change " + message, refused(STALE, path, () -> patch.apply(tree(other))));
    assertEquals(STALE, patch.tryApply(tree(other)).getLeft().reason());
    assertEquals(Either.right(tree(after)), patch.tryApply(tree(before)));
  }

  @Test
  void handMadeChangesAreChecked() {
    Tree<String, Integer> tree = tree("r(a(b))");
    refused(
        STALE,
        "a/b",
        () ->
            Patch.<String, Integer>ofAll(List.of(new Moved<>(path("a"), 0, path("a/b"), 0)))
                .apply(tree));
    assertSame(
        tree,
        Patch.<String, Integer>ofAll(List.of(new Renamed<>(path("a"), "a", "a"))).apply(tree));
    refused(BAD_INDEX, "a", () -> new Added<>(path("a"), -1, tree));
    refused(BAD_INDEX, "a", () -> new Removed<>(path("a"), -1, tree));
    refused(BAD_INDEX, "", () -> new Moved<>(path("a"), -1, path("b"), 0));
    refused(BAD_INDEX, "b", () -> new Moved<>(path("a"), 0, path("b"), -1));
    refused(TreeException.Reason.ROOT, "", () -> new Moved<>(ROOT, 0, path("b"), 0));
  }

  @Test
  void trackFollowsMovesAndRenamesOfAncestors() {
    Patch<String, Integer> patch = between("r(a(x(y)), b(k), c, cd)", "q(a, z(k), cd(x(y)))");
    assertEquals(Option.some(path("cd/x/y")), patch.track(path("a/x/y")));
    assertEquals(Option.some(path("z/k")), patch.track(path("b/k")));
    assertEquals(Option.some(path("cd")), patch.track(path("cd")));
    assertEquals(Option.some(ROOT), patch.track(ROOT));
    assertEquals(Option.none(), patch.track(path("c")));
  }

  @Test
  void patchesAreEqualByTheirChanges() {
    new EqualsTester()
        .addEqualityGroup(between("r", "r"), Patch.ofAll(List.of()))
        .addEqualityGroup(
            between("r=1", "r=2"), Patch.ofAll(List.of(new ValueChanged<>(ROOT, 1, 2))))
        .addEqualityGroup(between("r=1", "r=3"))
        .testEquals();
    assertNotEquals(between("r=1", "r=2").hashCode(), between("r=1", "r=3").hashCode());
  }

  @Test
  void staleValuesThatReadAlikeAreToldApartByClass() {
    Patch<String, Number> patch = Patch.between(Tree.of("r", 5), Tree.of("r", 6));
    assertThat(patch.tryApply(Tree.of("r", 5L)).getLeft())
        .hasMessageEndingWith(
            "expected the value 5 (java.lang.Integer), found an unequal 5 (java.lang.Long)");
  }

  @Test
  void manyMovedNamesakesAreNotComparedPairwise() {
    LongAdder looks = new LongAdder();
    int count = 2000;
    Function<String, Tree<String, Counted>> under =
        holder ->
            Tree.ofAll(
                "r",
                null,
                IntStream.range(0, count)
                    .mapToObj(
                        i ->
                            Tree.<String, Counted>node("n" + i, Tree.node("from"), Tree.node("to"))
                                .add(
                                    path(holder),
                                    Tree.node("x", Tree.of("y", new Counted(i, i, looks)))))
                    .toList());
    assertThat(Patch.between(under.apply("from"), under.apply("to")).changes())
        .hasSize(count)
        .allMatch(Change.Moved.class::isInstance);
    assertThat(looks.sum()).isLessThan(20L * count);
  }
}
