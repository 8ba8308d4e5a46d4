package dev.coppice.change;

import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Item.BY_ID;
import static dev.coppice.testing.Item.items;
import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.endOfChain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.convert.NodeMaps;
import dev.coppice.history.TreeRef;
import dev.coppice.testing.Item;
import dev.coppice.testing.SmallStack;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.dataformat.yaml.YAMLMapper;

/**
 * A side puts a node above the root, or makes another node the root. In these trees {@code a1=5}
 * has the key a, the id 1 and the content 5.
 */
class NewRootTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          turned over            | a1(b2(c3)) | c3(b2(a1))       | a1(b2(c3), d4)   | c3(b2(a1(d4)))
          put above              | a1(b2)     | z9(a1(b2))       | a1(b2, c3)       | z9(a1(b2, c3))
          put above, same key    | a1(b2)     | a9(a1(b2))       | a1=5(b2)         | a9(a1=5(b2))
          put above, no id       | a1(b2)     | z(a1(b2))        | q1=5(b2)         | z(q1=5(b2))
          children without ids   | a1(n=0)    | z9(n=0, a1(n=0)) | a1(n=1)          | z9(n=0, a1(n=1))
          old root removed       | a1(b2, c3) | b2(c3)           | a1(b2=5(d4), c3) | b2=5(c3, d4)
          old root had no id     | r(a1(b2))  | a1(b2)           | r(a1=5(b2=6))    | a1=5(b2=6)
          new order stays below  | a1(b2, c3) | z9(a1(b2, c3))   | a1(c3, b2)       | z9(a1(c3, b2))
          both put one above     | a1(b2)     | z9(a1=5(b2))     | z9(a1(b2=6))     | z9(a1=5(b2=6))
          both did the same      | a1(b2)     | b2(a1)           | b2(a1)           | b2(a1)
          only one side changed  | a1(b2)     | b2(a1)           | a1(b2)           | b2(a1)
          only another id        | a1(b2)     | z9(b2)           | a1(b2, c3)       | z9(b2, c3)
          repeated id that stays | a1(b1)     | z9(b1)           | a1(b1, c3)       | z9(b1, c3)
          """)
  void editsFollowTheirNodes(String name, String base, String one, String other, String merged) {
    assertEquals(
        Either.right(items(merged)), ThreeWay.merge(items(base), items(one), items(other), BY_ID));
    // Where both sides append a child, ours comes first, so the swapped order may differ.
    Tree<String, Item> swapped = ThreeWay.merge(items(base), items(other), items(one), BY_ID).get();
    assertThat(Patch.between(items(merged), swapped, BY_ID.ignoringOrder()).changes()).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          two roots put above      | a1(b2)     | y8(a1(b2))   | z9(a1(b2))
          two nodes made the root  | a1(b2, c3) | b2(a1(c3))   | c3(a1(b2))
          new root was removed     | a1(b2)     | b2(a1)       | a1
          removed root was edited  | a1(b2)     | b2           | a1=5(b2)
          removed root got a child | a1(b2)     | b2           | a1(b2, c3)
          old root got another id  | a1(b2)     | z9(a1(b2))   | a7(b2)
          the merge has two roots  | a1(b2(c3)) | c3(a1(b2))   | b2(c3(a1))
          two roots without ids    | a1(b2)     | y(a1(b2))    | z(a1(b2))
          one added the root's id  | a1(b2)     | z9(b2)       | a1(b2, c9)
          a root repeats an id      | a1(b2)     | z9(a1(b2))   | a1(b2, c1)
          """)
  void aDisputeAboutTheRootIsOneConflictOverTheWholeTrees(
      String name, String base, String one, String other) {
    isOneConflict(items(base), items(one), items(other));
    isOneConflict(items(base), items(other), items(one));
  }

  private static void isOneConflict(
      Tree<String, Item> base, Tree<String, Item> ours, Tree<String, Item> theirs) {
    List<Conflict<String, Item>> conflicts = ThreeWay.merge(base, ours, theirs, BY_ID).getLeft();
    assertThat(conflicts).hasSize(1);
    Conflict<String, Item> conflict = conflicts.get(0);
    assertEquals(Conflict.Kind.MOVE, conflict.kind());
    assertThat(List.of(conflict.path(), conflict.oursPath().get(), conflict.theirsPath().get()))
        .containsOnly(ROOT);
    assertSame(base, conflict.base().get());
    assertSame(ours, conflict.ours().get());
    assertSame(theirs, conflict.theirs().get());
    assertSame(ours, ThreeWay.merge(base, ours, theirs, BY_ID, c -> Resolution.ours()));
    assertSame(theirs, ThreeWay.merge(base, ours, theirs, BY_ID, c -> Resolution.theirs()));
  }

  @Test
  void conflictsBelowANewRootAreAskedOneByOne() {
    Tree<String, Integer> base = tree("ceo(cto=0, cfo=0)");
    Tree<String, Integer> ours = tree("chair(ceo(cto=1, cfo=0))");
    Tree<String, Integer> theirs = tree("ceo(cto=2, cfo=7, coo)");
    Matching<Integer> byKey = Matching.byUniqueKey();
    assertThat(ThreeWay.merge(base, ours, theirs, byKey).getLeft())
        .extracting(
            Conflict::kind, Conflict::path, c -> c.oursPath().get(), c -> c.theirsPath().get())
        .containsExactly(tuple(Conflict.Kind.VALUE, path("cto"), path("ceo/cto"), path("cto")));
    assertEquals(
        tree("chair(ceo(cto=1, cfo=7, coo))"),
        ThreeWay.merge(base, ours, theirs, byKey, c -> Resolution.ours()));
    assertEquals(
        tree("chair(ceo(cto=2, cfo=7, coo))"),
        ThreeWay.merge(base, ours, theirs, byKey, c -> Resolution.theirs()));
  }

  @Test
  void refusalsBelowANewRootNameRealPaths() {
    Function<Resolution<String, Item>, Tree<String, Item>> merge =
        answer ->
            ThreeWay.merge(
                items("a1(b2, c3)"),
                items("z9(a1(b2=5, c3))"),
                items("a1(b2=6, c3)"),
                BY_ID,
                c -> answer);
    assertEquals(
        "a resolution gives a/b the key of a/c",
        refused(DUPLICATE_KEY, "a/c", () -> merge.apply(Resolution.rename("c"))));
    assertEquals(
        "the id 9 is both at the root and at a/b",
        refused(DUPLICATE_KEY, "a/b", () -> merge.apply(Resolution.value(new Item(9, 0)))));
  }

  private static Tree<String, Item> settledBy(Resolution<String, Item> resolution) {
    return ThreeWay.merge(items("a1"), items("y8(a1)"), items("z9(a1)"), BY_ID, c -> resolution);
  }

  @Test
  void theOtherResolutionsActOnTheRoot() {
    assertEquals(items("y8=5(a1)"), settledBy(Resolution.value(new Item(8, 5))));
    assertEquals(items("y7(a1)"), settledBy(Resolution.value(new Item(7, null))));
    assertEquals(items("q9(a1)"), settledBy(Resolution.rename("q")));
    assertEquals(items("y8(z9(a1))"), settledBy(Resolution.replace(items("y8(z9(a1))"))));
    refused(TreeException.Reason.ROOT, "", () -> settledBy(Resolution.remove()));
  }

  @Test
  void noResolutionDoublesAnId() {
    assertEquals(
        "the id 1 is both at the root and at a",
        refused(DUPLICATE_KEY, "a", () -> settledBy(Resolution.value(new Item(1, 5)))));
    refused(DUPLICATE_KEY, "b", () -> settledBy(Resolution.replace(items("r(a1, b1)"))));
    refused(
        DUPLICATE_KEY,
        "a",
        () ->
            ThreeWay.merge(
                tree("a"),
                tree("y(a)"),
                tree("z(a)"),
                Matching.byUniqueKey(),
                c -> Resolution.rename("a")));
  }

  @Test
  void keysServeAsIds() {
    Tree<String, Integer> base = tree("hip(leg(foot))");
    Tree<String, Integer> withTail = tree("hip(leg(foot), tail)");
    assertEquals(
        Either.right(tree("foot(leg(hip(tail)))")),
        ThreeWay.merge(base, tree("foot(leg(hip))"), withTail, Matching.byUniqueKey()));
    assertEquals(
        Either.right(tree("pelvis(leg(foot), tail)")),
        ThreeWay.merge(base, tree("pelvis(leg(foot))"), withTail, Matching.byUniqueKey()));
  }

  @ParameterizedTest
  @CsvSource({"id", "t"})
  void nodeMapsMergeTheOldRootFieldByField(String idField) {
    NodeMaps maps = NodeMaps.of("t", "c");
    Function<String, Tree<String, Map<String, Object>>> read = text -> maps.toTree(yaml(text));
    var merged =
        ThreeWay.merge(
            read.apply("{t: ceo, id: 1}"),
            read.apply("{t: chair, id: 9, c: [{t: ceo, id: 1, room: 4}]}"),
            read.apply("{t: ceo, id: 1, pay: 7, c: [{t: cfo, id: 3}]}"),
            maps.matching(idField));
    assertEquals(
        yaml("{t: chair, id: 9, c: [{t: ceo, id: 1, room: 4, pay: 7, c: [{t: cfo, id: 3}]}]}"),
        maps.fromTree(merged.get()));
  }

  private static Map<String, Object> yaml(String text) {
    return new YAMLMapper().readerForMapOf(Object.class).readValue(text);
  }

  @Test
  void anIdFunctionNeedNotUnderstandTheRoot() {
    Matching<Item> failsOnZero = Matching.byId(item -> 12 / item.id());
    assertEquals(
        Either.right(items("r0=5(a1, b2)")),
        ThreeWay.merge(items("r0(a1)"), items("r0=5(a1)"), items("r0(a1, b2)"), failsOnZero));
    assertThat(
            ThreeWay.merge(items("r0(a1)"), items("a1"), items("r0(a1, b2)"), failsOnZero)
                .getLeft())
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.MOVE);
  }

  @Test
  void aCommitFollowsTheIdsOrChangesNothing() {
    Tree<String, Item> base = items("a1(b2)");
    TreeRef<String, Item> ref = TreeRef.of(base, BY_ID);
    ref.update(tree -> items("z9").add(tree));
    assertEquals(Either.right(items("z9(a1(b2, c3))")), ref.commit(base, items("a1(b2, c3)")));
    assertThat(ref.commit(base, items("b2(a1)")).getLeft()).hasSize(1);
    assertEquals(items("z9(a1(b2, c3))"), ref.get());
  }

  @Test
  void aPatchKeepsTheRootInPlaceAndAnIndexFollowsIt() {
    Tree<String, Item> before = items("a1(b2(c3), d4)");
    Tree<String, Item> after = items("c3(b2(a1(d4)))");
    Patch<String, Item> patch = Patch.between(before, after, BY_ID);
    assertEquals(after, patch.apply(before));
    assertEquals(Option.some(ROOT), patch.track(ROOT));
    assertEquals(Option.none(), patch.track(path("b/c")));
    assertEquals(Option.some(path("b/a/d")), patch.track(path("d")));

    IdIndex<Integer, String, Item> index =
        IdIndex.<Integer, String, Item>of(before, Item::id).update(after);
    assertEquals(Option.some(path("b/a")), index.pathOf(1));
    assertEquals(Option.some(ROOT), index.pathOf(3));
  }

  @Test
  void aRootPutAboveLeavesTheTreeUnreadAndShared() {
    LongAdder reads = new LongAdder();
    Matching<Integer> byId =
        Matching.byId(
            value -> {
              reads.increment();
              return value;
            });
    Tree<String, Integer> base = bushy(10, 4);
    Tree<String, Integer> theirs = base.add(path("k1/k2"), Tree.of("new", -2));
    Tree<String, Integer> merged =
        ThreeWay.merge(base, Tree.of("top", -1, base), theirs, byId).get();
    assertEquals(Tree.of("top", -1, theirs), merged);
    assertSame(theirs.childAt(1), merged.get(path("r/k1")));
    assertThat(reads.sum()).isLessThan(100);
  }

  @Test
  void aDeepTreeMergesOnASmallStack() {
    Tree<String, Integer> base = chain(20_000);
    Tree<String, Integer> theirs = base.add(endOfChain(20_000), Tree.of("new", -2));
    Matching<Integer> byId = Matching.byId(value -> value);
    assertEquals(
        Either.right(Tree.of("top", -1, theirs)),
        SmallStack.call(() -> ThreeWay.merge(base, Tree.of("top", -1, base), theirs, byId)));
  }
}
