package dev.coppice.change;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.testing.Item.BY_ID;
import static dev.coppice.testing.Item.items;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.convert.Documents;
import dev.coppice.history.TreeRef;
import dev.coppice.testing.Item;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class MergingValuesTest {
  private final List<String> asked = new ArrayList<>();
  private final Matching<Integer> counting =
      Matching.<Integer>byPath()
          .mergingValues(
              (base, ours, theirs) -> {
                asked.add(base + " " + ours + " " + theirs);
                return Option.when(base < 100, ours + theirs - base);
              });

  private static Either<String, Tree<String, Integer>> merge(
      String base, String ours, String theirs, Matching<Integer> matching) {
    return ThreeWay.merge(tree(base), tree(ours), tree(theirs), matching)
        .mapLeft(all -> all.stream().map(c -> c.kind() + " " + c.path()).toList().toString());
  }

  @Test
  void itIsAskedOnlyWhereValuesWouldConflict() {
    assertEquals(
        Either.right(tree("r=3(a=8, b=2, c=2, d=2)")),
        merge(
            "r=0(a=1, b=1, c=1, d=1)",
            "r=1(a=3, b=2, c=1, d=2)",
            "r=2(a=6, b=1, c=2, d=2)",
            counting));
    assertThat(asked).containsExactly("0 1 2", "1 3 6");
  }

  @Test
  void noneAndNullsLeaveTheConflict() {
    assertEquals(
        Either.left("[VALUE a, VALUE b, VALUE c, VALUE d]"),
        merge("r(a=100, b, c=1, d=1)", "r(a=1, b=1, c, d=2)", "r(a=2, b=2, c=2, d)", counting));
    assertThat(asked).containsExactly("100 1 2");
  }

  @Test
  void aSecondMergerIsAskedWhereTheFirstGivesNone() {
    Matching<Integer> both =
        counting.<Integer>mergingValues((base, ours, theirs) -> Option.some(-1)).ignoringOrder();
    assertEquals(
        Either.right(tree("r(a=-1, b=3)")),
        merge(
            "r(a=100, b=0)", "r(a=1, b=1)", "r(a=2, b=2)", both.comparingValues(Integer::equals)));
  }

  @Test
  void itFollowsAMoveButIsNotAskedWithoutABase() {
    Matching<Item> sum =
        BY_ID.mergingValues((b, o, t) -> Option.some(new Item(b.id(), o.content() + t.content())));
    assertEquals(
        Either.right(items("r(p2(a1=3))")),
        ThreeWay.merge(items("r(a1=0, p2)"), items("r(p2(a1=1))"), items("r(a1=2, p2)"), sum));
    assertThat(ThreeWay.merge(items("r"), items("r(a1=1)"), items("r(a1=2)"), sum).getLeft())
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.VALUE);
  }

  @Test
  void aResultWithAnotherIdIsRefusedButForTheRoot() {
    Matching<Item> wrong = BY_ID.mergingValues((b, o, t) -> Option.some(new Item(7, 9)));
    assertEquals(
        "the merged value at p/a has the id 7, not 1",
        refused(
            BAD_INPUT,
            "p/a",
            () ->
                ThreeWay.merge(
                    items("r(p(a1=0))"), items("r(p(a1=1))"), items("r(p(a1=2))"), wrong)));
    assertEquals(
        Either.right(items("r7=9")),
        ThreeWay.merge(items("r1=0"), items("r1=1"), items("r1=2"), wrong));
  }

  @Test
  void itServesASharedReference() {
    Tree<String, Integer> base = tree("r(a=1)");
    TreeRef<String, Integer> ref = TreeRef.of(base, counting);
    ref.update(tree -> tree.setValue(path("a"), 2));
    assertEquals(Either.right(tree("r(a=4)")), ref.commit(base, base.setValue(path("a"), 3)));
  }

  @Test
  void itIsNotAskedAboutAWholeSubtreeOfADocument() {
    Documents documents = Documents.of();
    Matching<Object> eager = documents.matching().mergingValues((b, o, t) -> Option.some("merged"));
    Function<Object, Tree<String, Object>> file = x -> documents.toTree(Map.of("x", x));
    assertEquals(
        Either.right(file.apply("merged")),
        ThreeWay.merge(file.apply(0), file.apply(1), file.apply(2), eager));
    assertTrue(
        ThreeWay.merge(file.apply(0), file.apply(List.of(1)), file.apply(2), eager).isLeft());
  }
}
