package dev.coppice.change;

import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.testing.EqualsTester;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Kind;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.convert.PathMaps;
import io.vavr.Tuple;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreeWayTest {
  private static Either<List<Conflict<String, Integer>>, Tree<String, Integer>> merge(
      String base, String ours, String theirs) {
    return ThreeWay.merge(tree(base), tree(ours), tree(theirs));
  }

  @Test
  void theExampleInTheHeaderOfPathMergeHolds() {
    Tree<String, Integer> merged =
        ThreeWay.merge(
            tree("r(a(x=1), b, c=1)"),
            tree("r(a, b(x=1), c=2)"),
            tree("r(a(x=5), b, c=1)"),
            conflict -> {
              assertEquals("MOVE a/x", conflict.kind() + " " + conflict.path());
              return Conflict.Resolution.theirs();
            });
    assertEquals(tree("r(a(x=5), b, c=2)"), merged);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # base           | ours               | theirs             | merged
          r(a, b)          | r(a=1, b)          | r(a, b=2)          | r(a=1, b=2)
          r(a)             | r(a=1)             | r(a(x))            | r(a=1(x))
          r(a, b)          | r(a=1, b=2)        | r(a=1, b)          | r(a=1, b=2)
          r(a)             | q(a)               | r=1(a=2)           | q=1(a=2)
          r(a)             | r=1(a)             | q(a)               | q=1(a)
          r(a)             | q(a=1)             | q(a, b)            | q(a=1, b)
          r(a, b, c)       | r(b, c)            | r(b)               | r(b)
          r(a, b)          | r(a, x, b)         | r(a, y, b)         | r(a, x, y, b)
          r(a)             | r(w, a, x)         | r(y, a, z1, z2)    | r(w, y, a, x, z1, z2)
          r                | r(x)               | r(y)               | r(x, y)
          r(a, b=1, c)     | r(a, x, c)         | r(a, b=1, y, c)    | r(a, x, y, c)
          r(a, b=1, c)     | r(a, b=1, x, c)    | r(a, y, c)         | r(a, y, x, c)
          r(a)             | r(s, t, a)         | r(s, y, t, z, a)   | r(s, y, t, z, a)
          r(a, b, c)       | r(c, a, b)         | r(a, b, c, y)      | r(c, a, b, y)
          r(a, b, c)       | r(a, b, c, x)      | r(c, a, b, y)      | r(c, a, b, x, y)
          r(a, b, c)       | r(a, x, b, c)      | r(c, a, y, b)      | r(c, a, x, y, b)
          r(a, b, c)       | r(c, a, b, x)      | r(c, y, a, b)      | r(c, y, a, b, x)
          r(a, b, c)       | r(a=1, c)          | r(c, b, a)         | r(c, a=1)
          r(a, b, c, d)    | r(b, a, c, d)      | r(b, d, c)         | r(b, d, c)
          r(a(x), b, c)    | r(z(x), b, c)      | r(b, c, a(x))      | r(b, c, z(x))
          r(a(x), b, c)    | r(b, c, a(x))      | r(z(x), b, c)      | r(b, c, z(x))
          r(a=1, b=2, c)   | r(x=1, b=2, c)     | r(a=1, y=2, c)     | r(x=1, y=2, c)
          r(a=1, b=2, c)   | r(a=1, y=2, c)     | r(x=1, b=2, c)     | r(x=1, y=2, c)
          users(guest=1)   | users(ann=1)       | users(bob=1)       | users(ann=1, bob=1)
          r(a=1, b)        | r(z=1, b)          | r(a=1, y, b)       | r(z=1, y, b)
          r(a=1, b)        | r(z=1, b)          | r(z=1, b=2)        | r(z=1, b=2)
          r(a=1, b)        | r(z=1, b)          | r(z=1, y=1, b)     | r(z=1, y=1, b)
          r(a=1, b)        | r(a=1, z=1, b)     | r(z=1, b)          | r(z=1, b)
          r(a=1, p)        | r(p(a=1))          | r(a=1, p=2(y))     | r(p=2(a=1, y))
          r(a=1, p)        | r(p(a=1))          | r(p=2(a=1))        | r(p=2(a=1))
          r(a=1, b)        | r(p(a=1), b)       | r(p(a=1), b=2)     | r(p(a=1), b=2)
          r(a=1, b)        | r(p(a=1), b)       | r(a=1, b=2)        | r(p(a=1), b=2)
          r(a=1)           | r(p(a=2))          | r                  | r(p(a=2))
          r(a)             | r(p(a), q(a))      | r                  | r(p(a), q(a))
          r(u(x), v(x))    | r(u, w=1(x))       | r(u, v(x))         | r(u, w=1(x))
          r(a(x))          | r(p(a=1(x)))       | r(q(a=2(x)))       | r(p(a=1(x)), q(a=2(x)))
          r(a, b=1, c, p)  | r(a, c, p(b=1))    | r(b=1, c, p, a)    | r(c, p(b=1), a)
          r(a, b, c, d, e) | r(a, b, e, d)      | r(a, b, d, e, c)   | r(a, b, e, d)
          r(a, b, c, d, e) | r(b, d, a, e)      | r(b, c, d, a, e)   | r(b, d, a, e)
          r(a, b, c)       | r(c, a, b)         | r(a, x, b, c, y)   | r(c, a, x, b, y)
          r(a=1, b, p)     | r(b, p(a=1))       | r(b, a=1, p)       | r(b, p(a=1))
          r(c, a)          | r(a, c(b))         | r(c, b=1, a)       | r(a, c(b), b=1)
          """)
  void cleanMerges(String base, String ours, String theirs, String merged) {
    assertEquals(Either.right(tree(merged)), merge(base, ours, theirs));
  }

  /** The last five columns are the results of each resolution; the replacement is worth 8. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # kind              | at | base | ours | theirs | ours() | theirs() | value(9) | replace | remove()
          VALUE               | a | r(a=0(x), b) | r(a=1(x), b) | r(a=2(x=3), b) | r(a=1(x=3), b) | r(a=2(x=3), b) | r(a=9(x=3), b) | r(a=8, b) | r(b)
          BOTH_ADDED          | n | r(a) | r(n=1(x), a) | r(a, n=2(y)) | r(n=1(x), a) | r(n=2(y), a) | r(n=9(x), a) | r(n=8, a) | r(a)
          BOTH_ADDED          | n | r(a(x), b) | r(n(x), b) | r(a(x), b, n=2) | r(n(x), b) | r(a(x), n=2, b) | r(n=9(x), b) | r(n=8, b) | r(a(x), b)
          BOTH_ADDED          | n | r(p(n), q(n)) | r(p, q(n), n) | r(p(n), q, n) | r(p, q(n), n) | r(p(n), q, n) | r(p, q(n), n=9) | r(p, q, n=8) | r(p(n), q(n))
          REMOVED_AND_CHANGED | b | r(a, b(x), c) | r(a, c) | r(a, b(x=1), c) | r(a, c) | r(a, b(x=1), c) | r(a, b=9(x=1), c) | r(a, b=8, c) | r(a, c)
          REMOVED_AND_CHANGED | b | r(a, b(x), c) | r(a, b(x=1), c) | r(a, c) | r(a, b(x=1), c) | r(a, c) | r(a, b=9(x=1), c) | r(a, b=8, c) | r(a, c)
          REMOVED_AND_CHANGED | p | r(a, b=1, c, p) | r(a, c, p(b=1)) | r(a, b=1, c) | r(a, c, p(b=1)) | r(a, b=1, c) | r(a, c, p=9(b=1)) | r(a, b=1, c, p=8) | r(a, b=1, c)
          MOVE                | a | r(p, a(x), q) | r(p(a(x)), q) | r(p, q(a(x))) | r(p(a(x)), q) | r(p, q(a(x))) | r(p, a=9(x), q) | r(p, a=8, q) | r(p, q)
          MOVE                | a | r(a(x), p) | r(p(a(x))) | r(a(x=1), p) | r(p(a(x))) | r(a(x=1), p) | r(a=9(x=1), p) | r(a=8, p) | r(p)
          MOVE                | a | r(a(x), p) | r(a(x=1), p) | r(z(x), p) | r(a(x=1), p) | r(z(x), p) | r(a=9(x=1), p) | r(a=8, p) | r(p)
          MOVE                | a | r(a(x), p) | r(p) | r(p(a(x))) | r(p) | r(p(a(x))) | r(a=9(x), p) | r(a=8, p) | r(p)
          MOVE                | a | r(a(x), p) | r(y(x), p) | r(z(x), p) | r(y(x), p) | r(z(x), p) | r(a=9(x), p) | r(a=8, p) | r(p)
          MOVE                | a | r(a, b, c, p) | r(b, c, p(a)) | r(b, c, a, p) | r(b, c, p(a)) | r(b, c, a, p) | r(b, c, a=9, p) | r(b, c, a=8, p) | r(b, c, p)
          MOVE                | p | r(p(x=1), q, s) | r(p, q(x=1), s) | r(q, s(p(x=1))) | r(p, q(x=1), s) | r(q, s(p(x=1))) | r(p=9, q(x=1), s) | r(p=8, q(x=1), s) | r(q(x=1), s)
          MOVE                | a | r(a(x), p) | r(p(a(x))) | r(a(x=1), p(a(x))) | r(p(a(x))) | r(a(x=1), p(a(x))) | r(a=9(x=1), p(a(x))) | r(a=8, p(a(x))) | r(p(a(x)))
          MOVE                | a | r(a(x), b) | r(p(a(x)), b) | r(b, q(s(a(x)))) | r(p(a(x)), b, q(s)) | r(p, b, q(s(a(x)))) | r(a=9(x), p, b, q(s)) | r(a=8, p, b, q(s)) | r(p, b, q(s))
          MOVE                | a | r(a(x), b) | r(b(a(x))) | r(b, q(a(x))) | r(b(a(x)), q) | r(b, q(a(x))) | r(a=9(x), b, q) | r(a=8, b, q) | r(b, q)
          MOVE                | a | r(a(x)) | r(p(a(x))) | r | r(p(a(x))) | r(p) | r(a=9(x), p) | r(a=8, p) | r(p)
          MOVE                | a | r(a(x)) | r(a(x=1)) | r(p(a(x))) | r(p, a(x=1)) | r(p(a(x))) | r(p, a=9(x=1)) | r(p, a=8) | r(p)
          MOVE                | a | r(a=1, b=5(a=1)) | r(c=5(a=1), p(a=1)) | r(b=5(a=1)) | r(c=5(a=1), p(a=1)) | r(c=5(a=1), p) | r(a=9, c=5(a=1), p) | r(a=8, c=5(a=1), p) | r(c=5(a=1), p)
          ORDER               | p | r(p(a, b, c)) | r(p(c, a=1, b)) | r(p(b=2, c, a)) | r(p(c, a=1, b=2)) | r(p(b=2, c, a=1)) | r(p=9(c, a=1, b=2)) | r(p=8) | r
          VALUE               | p | r(p(x=1), s(y=2)) | r(p=1(y=2), s(x=1)) | r(p=2(x=1), s(y=2)) | r(p=1(y=2), s(x=1)) | r(p=2(y=2), s(x=1)) | r(p=9(y=2), s(x=1)) | r(p=8, s(y=2, x=1)) | r(s(y=2, x=1))
          ROOT_KEY            | '' | r(a) | p(a=1) | q(a, b) | p(a=1, b) | q(a=1, b) | p=9(a=1, b) | r=8 | refused
          """)
  void everyKindWithEveryResolution(
      Kind kind,
      String at,
      String base,
      String ours,
      String theirs,
      String keepingOurs,
      String keepingTheirs,
      String withValue,
      String replaced,
      String removed) {
    assertThat(merge(base, ours, theirs).getLeft())
        .extracting(conflict -> Tuple.of(conflict.kind(), conflict.path()))
        .containsExactly(Tuple.of(kind, path(at)));
    Function<Resolution<String, Integer>, Tree<String, Integer>> resolved =
        resolution -> ThreeWay.merge(tree(base), tree(ours), tree(theirs), conflict -> resolution);
    assertEquals(tree(keepingOurs), resolved.apply(Resolution.ours()));
    assertEquals(tree(keepingTheirs), resolved.apply(Resolution.theirs()));
    assertEquals(tree(withValue), resolved.apply(Resolution.value(9)));
    assertEquals(
        tree(replaced), resolved.apply(Resolution.replace(Tree.of(at.isEmpty() ? "r" : at, 8))));
    Function<Resolution<String, Integer>, Object> mirrored =
        resolution ->
            PathMaps.fromTree(
                ThreeWay.merge(tree(base), tree(theirs), tree(ours), conflict -> resolution));
    assertEquals(PathMaps.fromTree(tree(keepingOurs)), mirrored.apply(Resolution.theirs()));
    assertEquals(PathMaps.fromTree(tree(keepingTheirs)), mirrored.apply(Resolution.ours()));
    assertEquals(
        PathMaps.fromTree(tree(replaced)),
        mirrored.apply(Resolution.replace(Tree.of(at.isEmpty() ? "r" : at, 8))));
    if (removed.equals("refused")) {
      refused(TreeException.Reason.ROOT, "", () -> resolved.apply(Resolution.remove()));
    } else {
      assertEquals(tree(removed), resolved.apply(Resolution.remove()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "true, true, 'r(b=2(a=1))'",
    "false, false, 'r(a=1(b=2))'",
    "true, false, 'r(a=1, b=2)'",
    "false, true, 'r(a=1, b=2)'"
  })
  void movesUnderEachOtherNeverLoseOrDoubleASubtree(
      boolean oursAtA, boolean oursAtB, String merged) {
    assertThat(merge("r(a=1, b=2)", "r(b=2(a=1))", "r(a=1(b=2))").getLeft())
        .extracting(Conflict::kind)
        .containsExactly(Kind.MOVE, Kind.MOVE);
    assertEquals(
        tree(merged),
        ThreeWay.merge(
            tree("r(a=1, b=2)"),
            tree("r(b=2(a=1))"),
            tree("r(a=1(b=2))"),
            c ->
                (c.path().equals(path("a")) ? oursAtA : oursAtB)
                    ? Resolution.ours()
                    : Resolution.theirs()));
  }

  @Test
  void allConflictsAreListedWithTheirVersions() {
    List<Conflict<String, Integer>> conflicts =
        merge(
                "r=0(a=0(x=0), b, c=5, p)",
                "r=1(a=1(x=1), n=1, p(c=5))",
                "r=2(a=2(x=2), b=2, n=2, p)")
            .getLeft();
    assertThat(conflicts)
        .extracting(c -> c.kind() + " " + c.path())
        .containsExactly(
            "VALUE ", "REMOVED_AND_CHANGED b", "MOVE c", "BOTH_ADDED n", "VALUE a", "VALUE a/x");
    Conflict<String, Integer> removal = conflicts.get(1);
    assertEquals(
        List.of(Option.some(tree("b")), Option.none(), Option.some(tree("b=2"))),
        List.of(removal.base(), removal.ours(), removal.theirs()));
    assertThat(conflicts.get(2)).hasToString("MOVE at c: base c=5; ours c=5 at p/c; theirs none");
    assertThat(conflicts.get(3)).hasToString("BOTH_ADDED at n: base none; ours n=1; theirs n=2");
  }

  @Test
  void nothingIsAskedAboutANodeOnceItIsReplaced() {
    List<Kind> asked = new ArrayList<>();
    Tree<String, Integer> merged =
        ThreeWay.merge(
            tree("r=0(a=0, b, c)"),
            tree("p=1(b, a=1, c)"),
            tree("q=2(c, a=2, b)"),
            conflict -> {
              asked.add(conflict.kind());
              return Resolution.replace(tree("z"));
            });
    assertEquals(tree("z"), merged);
    assertEquals(List.of(Kind.ROOT_KEY), asked);
  }

  @Test
  void aReplacementWithAnotherKeyRenames() {
    Function<String, Tree<String, Integer>> resolved =
        key ->
            ThreeWay.merge(
                tree("r(p(a, b))"),
                tree("r(p(a=1, b))"),
                tree("r(p(a=2, b, c))"),
                conflict -> Resolution.replace(tree(key)));
    assertEquals(tree("r(p(z, b, c))"), resolved.apply("z"));
    refused(DUPLICATE_KEY, "p/c", () -> resolved.apply("c"));
  }

  @Test
  void conflictsAreValues() {
    new EqualsTester()
        .addEqualityGroup(
            merge("r", "r=1", "r=2").getLeft().get(0), merge("r", "r=1", "r=2").getLeft().get(0))
        .addEqualityGroup(merge("r=0", "r=1", "r=2").getLeft().get(0))
        .addEqualityGroup(merge("r", "r=3", "r=2").getLeft().get(0))
        .addEqualityGroup(merge("r", "r=1", "r=3").getLeft().get(0))
        .addEqualityGroup(merge("r", "p=1", "q=2").getLeft().get(0))
        .addEqualityGroup(merge("r", "p=1", "q=2").getLeft().get(1))
        .testEquals();
  }

  @ParameterizedTest
  @CsvSource({
    "'r(p(b))', true, true, 'r(p(a(x)))'",
    "'r(p(b))', true, false, 'r(a(x), p(b))'",
    "'r(p(b))', false, true, 'r(p)'",
    "'r(p(b))', false, false, 'r(p(b))'",
    "'r(p(a(y)))', false, false, 'r(p(a(y)))'"
  })
  void aMoveUnderANewNodeIsKeptOrUndoneWhole(
      String theirs, boolean ourMove, boolean ourParent, String merged) {
    assertEquals(
        tree(merged),
        ThreeWay.merge(
            tree("r(a(x))"),
            tree("r(p(a(x)))"),
            tree(theirs),
            conflict ->
                (conflict.kind() == Kind.MOVE ? ourMove : ourParent)
                    ? Resolution.ours()
                    : Resolution.theirs()));
    assertEquals(
        PathMaps.fromTree(tree(merged)),
        PathMaps.fromTree(
            ThreeWay.merge(
                tree("r(a(x))"),
                tree(theirs),
                tree("r(p(a(x)))"),
                conflict ->
                    (conflict.kind() == Kind.MOVE ? ourMove : ourParent)
                        ? Resolution.theirs()
                        : Resolution.ours())));
  }

  @Test
  void aReplacementOutlivesTheUndoingOfAMoveToItsPath() {
    Tree<String, Integer> base = tree("r(a=1(x))");
    Tree<String, Integer> renamed = tree("r(n=1(x))");
    Tree<String, Integer> edited = tree("r(a=2(x), n=3)");
    Function<Conflict<String, Integer>, Resolution<String, Integer>> resolve =
        conflict ->
            conflict.kind() == Kind.MOVE ? Resolution.value(9) : Resolution.replace(tree("n=8"));
    assertEquals(tree("r(a=9(x), n=8)"), ThreeWay.merge(base, renamed, edited, resolve));
    assertEquals(tree("r(a=9(x), n=8)"), ThreeWay.merge(base, edited, renamed, resolve));
  }

  @Test
  void aReplacementIsNotAlteredByMovesWithinWhatItReplaces() {
    assertEquals(
        tree("r(p(q))"),
        ThreeWay.merge(
            tree("r(p(a=1, q))"),
            tree("r(p=1(q(a=1)))"),
            tree("r(p=2(a=1, q))"),
            conflict -> Resolution.replace(tree("p(q)"))));
  }

  @Test
  void aDifferentNodeAtTheTargetOfARenameDoesNotMakeTheRenameBothSides() {
    String renamed = "r(b=2(y))";
    String replaced = "r(b=2(x))";
    for (var merge :
        List.of(merge("r(a=2(y))", renamed, replaced), merge("r(a=2(y))", replaced, renamed))) {
      assertThat(merge.getLeft())
          .extracting(conflict -> conflict.kind() + " " + conflict.path())
          .containsExactly("MOVE a", "BOTH_ADDED b");
    }
  }

  @Test
  void aReplacementUnderATakenKeyIsRefusedWithBothPaths() {
    assertEquals(
        "a resolution gives c the key of a",
        refused(
            DUPLICATE_KEY,
            "a",
            () ->
                ThreeWay.merge(
                    tree("r(c)"),
                    tree("r(a)"),
                    tree("r(a, c=3)"),
                    conflict -> Resolution.replace(tree("a")))));
  }
}
