package dev.coppice.change;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.TreeException.Reason.ROOT;
import static dev.coppice.testing.Item.BY_ID;
import static dev.coppice.testing.Item.items;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.history.TreeRef;
import dev.coppice.testing.Item;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

/** In these trees {@code a1=5} has the key a, the id 1 and the content 5. */
class MergeByIdTest {
  private record Sides(
      Tree<String, Item> base, Tree<String, Item> ours, Tree<String, Item> theirs) {
    /** Whichever side is ours. */
    void isClean(String merged) {
      assertEquals(Either.right(items(merged)), ThreeWay.merge(base, ours, theirs, BY_ID));
      assertEquals(Either.right(items(merged)), ThreeWay.merge(base, theirs, ours, BY_ID));
    }

    List<Conflict<String, Item>> conflicts() {
      return ThreeWay.merge(base, ours, theirs, BY_ID).getLeft();
    }

    Sides raises(String... expected) {
      assertThat(conflicts()).extracting(c -> c.kind() + " " + c.path()).containsExactly(expected);
      return this;
    }

    Tree<String, Item> by(Resolution<String, Item> resolution) {
      return ThreeWay.merge(base, ours, theirs, BY_ID, conflict -> resolution);
    }

    /** With exactly these answers, in turn. */
    @SafeVarargs
    final Tree<String, Item> answering(Resolution<String, Item>... answers) {
      Deque<Resolution<String, Item>> left = new ArrayDeque<>(List.of(answers));
      Tree<String, Item> merged =
          ThreeWay.merge(base, ours, theirs, BY_ID, conflict -> left.remove());
      assertThat(left).isEmpty();
      return merged;
    }

    void gives(String keepingOurs, String keepingTheirs) {
      assertEquals(items(keepingOurs), by(Resolution.ours()));
      assertEquals(items(keepingTheirs), by(Resolution.theirs()));
    }
  }

  private static Sides merge(String base, String ours, String theirs) {
    return new Sides(items(base), items(ours), items(theirs));
  }

  @Test
  void anEditFollowsAMoveOrARename() {
    merge("r(a1(x3=1), b2)", "r(a1, b2(x3=1))", "r(a1(x3=2), b2)").isClean("r(a1, b2(x3=2))");
    merge("r(a1(x2=1, y3=1))", "r(z1(x2=2, y3=1))", "r(a1(x2=1, y3=3))")
        .isClean("r(z1(x2=2, y3=3))");
    merge("r(a1(x))", "r(n5(a1(x)))", "r(a1(x=1, y))").isClean("r(n5(a1(x=1, y)))");
  }

  @Test
  void aMoveAndARenameAreBothKept() {
    merge("r(a1, b2)", "r(b2(a1))", "r(z1, b2)").isClean("r(b2(z1))");
  }

  @Test
  void aChildThatLeftARemovedParentTakesItsEditAlong() {
    merge("r(p1(x2=1, y3))", "r(x2=1)", "r(p1(x2=2, y3))").isClean("r(x2=2)");
    merge("r(p1(x2))", "r(x2)", "r(p1(z2(n3)))").isClean("r(z2(n3))");
  }

  @Test
  void aMoveAwayMergesWithAReorderOfTheOldSiblings() {
    merge("r(a1, b2, c3, p4)", "r(b2, c3, p4(a1))", "r(c3, b2, p4, a1)")
        .isClean("r(c3, b2, p4(a1))");
  }

  @Test
  void differentMovesAreOneConflictAndEditsInsideStillMerge() {
    merge("r(a1(x4, y5), p2, q3)", "r(p2(a1(x4=1, y5)), q3)", "r(p2, q3(a1(x4, y5=2)))")
        .raises("MOVE a")
        .gives("r(p2(a1(x4=1, y5=2)), q3)", "r(p2, q3(a1(x4=1, y5=2)))");
    merge("r(a1, p2, q3)", "r(p2(y1), q3)", "r(p2, q3(z1))")
        .raises("MOVE a")
        .gives("r(p2(y1), q3)", "r(p2, q3(z1))");
    merge("r(a1, p2)", "r(p2(y1))", "r(z1, p2)").raises("MOVE a").gives("r(p2(y1))", "r(p2(z1))");
    merge("r(a1(x4=1), b2, c3)", "r(a1, b2(x4=2), c3)", "r(a1, b2, c3(x4=3))")
        .raises("MOVE a/x", "VALUE a/x")
        .gives("r(a1, b2(x4=2), c3)", "r(a1, b2, c3(x4=3))");
  }

  @Test
  void aLoopIsOneConflictAndTheLosersMovesInItAreUndone() {
    merge("r(a1, b2)", "r(b2(a1))", "r(a1(b2))").raises("MOVE a").gives("r(b2(a1))", "r(a1(b2))");
    merge("r(a1, b2, c3, d4)", "r(b2(a1), d4(c3))", "r(a1(d4), c3(b2=7))")
        .raises("MOVE a")
        .gives("r(b2=7(a1), d4(c3))", "r(a1(d4), c3(b2=7))");
  }

  @Test
  void aRemovalConflictsOnceAtTheTopmostRemovedNode() {
    String base = "r(p1(q2(x3, y4)), s5)";
    for (String changed :
        List.of(
            "r(p1(q2(x3=1, y4=1)), s5)",
            "r(p1(q2(z3, y4)), s5)",
            "r(p1(q2(y4, x3)), s5)",
            "r(p1(q2(x3, y4, n6)), s5)",
            "r(p1(q2(y4)), s5(x3))",
            "r(s5(p1(q2(x3, y4))))",
            "r(p1(q2(x3, y4, s5)))")) {
      merge(base, "r(s5)", changed).raises("REMOVED_AND_CHANGED p").gives("r(s5)", changed);
      merge(base, changed, "r(s5)").raises("REMOVED_AND_CHANGED p").gives(changed, "r(s5)");
    }
  }

  @Test
  void aRemovalConflictShowsTheNodeAtStake() {
    merge("r(p1(q2(x3, y4)), s5)", "r(s5)", "r(s5(x3))")
        .raises("REMOVED_AND_CHANGED p/q/x")
        .gives("r(s5)", "r(s5(x3))");
    Sides sides = merge("r(a1(b2))", "r", "r(b2(c3))").raises("REMOVED_AND_CHANGED a/b");
    assertEquals(Option.some(items("b2(c3)")), sides.conflicts().get(0).theirs());
    // The conflict at a would not show c.
    merge("r(a1(b2))", "r", "r(a1=1, b2(c3))")
        .raises("REMOVED_AND_CHANGED a", "REMOVED_AND_CHANGED a/b")
        .gives("r", "r(a1=1, b2(c3))");
  }

  @Test
  void aLoserGivesWayToWhereTheWinningSideHasIt() {
    assertEquals(
        items("r(p1(a2), a3)"), merge("r(p1(a2))", "r(p1(a2), a3)", "r(a2)").by(Resolution.ours()));
    assertEquals(
        items("r(a1, b2, c3)"),
        merge("r(a1, b2)", "r(a1, b2, c3)", "r(c1, a2)").by(Resolution.ours()));
  }

  @Test
  void aResolutionThatChoosesNoSideActsAtTheSlotInTheBase() {
    assertEquals(items("r(a1)"), merge("r(a1)", "r(a1, b2)", "r(b1)").by(Resolution.remove()));
    assertEquals(
        items("r(a1=9)"),
        merge("r(a1=0)", "r(b1=4)", "r").by(Resolution.value(items("a1=9").value())));
    assertEquals(
        items("r(z1(a2=5))"), merge("r(p1(a2=0))", "r", "r(p1(a2=5))").by(Resolution.rename("z")));
  }

  @Test
  void aNodeKeptAgainstARemovalOutlivesTheFolderThatItWasMovedTo() {
    Sides sides = merge("r(m1, q2)", "r", "r(q2(m1))");
    assertEquals(items("r(m1)"), sides.answering(Resolution.theirs(), Resolution.ours()));
  }

  @Test
  void aNewNodeIsAskedAboutBeforeAReturningOneDisplacesIt() {
    Sides sides = merge("r(a1)", "r(a1, b2)", "r(b1, a3)").raises("BOTH_ADDED b", "BOTH_ADDED a");
    assertEquals(Option.some(items("a3")), sides.conflicts().get(1).theirs());
    sides.gives("r(a1, b2)", "r(b1, a3)");
    assertEquals(
        items("r(a1, b2, c3)"), sides.answering(Resolution.ours(), Resolution.rename("c")));
    // The later answer wins, and the refused rename stands after all.
    assertEquals(items("r(b1, a3)"), sides.answering(Resolution.ours(), Resolution.theirs()));
  }

  @Test
  void aNodeWhoseNewParentIsDiscardedGoesWhereTheOtherSideHasIt() {
    Sides sides = merge("r(a1, p2, q3)", "r(p2(a1), q3)", "r(q3(a1))");
    assertEquals(items("r(q3(a1))"), sides.answering(Resolution.ours(), Resolution.theirs()));
  }

  @Test
  void aLoopTakesEveryResolution() {
    Sides sides = merge("r(a1, b2)", "r(b2(a1))", "r(a1(b2))");
    assertEquals(items("r(a1=9(b2))"), sides.by(Resolution.value(new Item(1, 9))));
    assertEquals(items("r(z1(b2))"), sides.by(Resolution.rename("z")));
    assertEquals(items("r(a1=9, b2)"), sides.by(Resolution.replace(items("a1=9"))));
    assertEquals(items("r(b2)"), sides.by(Resolution.remove()));
  }

  @Test
  void theirsIsOursWithTheSidesSwapped() {
    merge("r(x1(y2))", "r(x2, y1)", "r(y3, x1(x2))").gives("r(x2, y1)", "r(y3, x1(x2))");
    merge("r(x1(y2))", "r(y3, x1(x2))", "r(x2, y1)").gives("r(y3, x1(x2))", "r(x2, y1)");
  }

  @Test
  void aReplacementLeavesARivalThatTheConflictDoesNotShow() {
    Sides sides = merge("r(p(a1), b2(x))", "r(p(b1), b2(x))", "r(p, a1, b2(x))");
    assertEquals(items("r(p(b1=5), b2(x))"), sides.by(Resolution.replace(items("b1=5"))));
    assertEquals(items("r(p, a1=5, b2(x))"), sides.by(Resolution.replace(items("a1=5"))));
    assertEquals(items("r(p(a1), b2(x))"), sides.by(Resolution.remove()));
  }

  @Test
  void aReplacementThatHoldsANodeOfTheBaseDecidesOnItsChildren() {
    Sides sides = merge("r(f1(x2(y3), z4))", "r(x2(y3), g1(z4))", "r(x2(y3), z4)");
    assertEquals(items("r(x2(y3), z4)"), sides.by(Resolution.replace(items("x2(y3)"))));
    assertEquals(items("r(x2, z4)"), sides.by(Resolution.replace(items("x2"))));
  }

  @Test
  void aValueKeepsItsNodeThoughItsOldKeyIsTaken() {
    Resolution<String, Item> value = Resolution.value(new Item(1, 9));
    assertEquals(items("r(a2, b1=9)"), merge("r(a1)", "r(a2, b1)", "r(a2)").answering(value));
    assertEquals(items("r(a2, b1=9)"), merge("r(a1)", "r(b1)", "r(a2)").answering(value));
  }

  @Test
  void anIdThatAResolutionDoublesIsRefusedWithBothPaths() {
    Sides added = merge("r(a1(x3))", "r(a1(x3), b2)", "r(b1(x3))");
    assertEquals(
        "the id 3 is both at a/x and at b/x",
        refused(DUPLICATE_KEY, "b/x", () -> added.by(Resolution.replace(items("b2(x3)")))));
    Sides valued = merge("r(a1, b2)", "r(a1=1, b2)", "r(a1=2, b2)");
    refused(DUPLICATE_KEY, "b", () -> valued.by(Resolution.value(new Item(2, 0))));
    refused(DUPLICATE_KEY, "a/y", () -> valued.by(Resolution.replace(items("a1(x7, y7)"))));
    // Taking the place of x would lose the child that we gave it.
    refused(
        DUPLICATE_KEY,
        "x",
        () ->
            merge("r(p1(x2))", "r(p1=1, x2(c3))", "r(p1=2(x2))")
                .by(Resolution.replace(items("p1=2(x2)"))));
    Tree<String, Item> base = items("r(a, p(b))");
    refused(
        DUPLICATE_KEY,
        "p/b",
        () ->
            ThreeWay.merge(
                base,
                items("r(a=1, p(b))"),
                items("r(a=2, p(b))"),
                Matching.byUniqueKey(),
                c -> Resolution.rename("b")));
  }

  @Test
  void aRemovalIsCleanIfTheRemoverDidTheSame() {
    merge("r(p1(x2, y3), s4)", "r(s4(x2))", "r(p1(y3), s4(x2))").isClean("r(s4(x2))");
    merge("r(p1(x2, y3), s4)", "r(s4)", "r(p1(y3), s4)").isClean("r(s4)");
  }

  @Test
  void twoNodesAtOneKeyAreNeverFusedAndTheLoserGoesBack() {
    merge("r", "r(n1(x3))", "r(n2(y4))").raises("BOTH_ADDED n").gives("r(n1(x3))", "r(n2(y4))");
    Sides sides = merge("r(a1, b2, p3)", "r(b2, p3(n1))", "r(a1, p3(n2))").raises("BOTH_ADDED p/n");
    sides.gives("r(b2, p3(n1))", "r(a1, p3(n2))");
    assertEquals(Option.none(), sides.conflicts().get(0).base());
    assertEquals(items("r(p3(n1, m2))"), sides.by(Resolution.rename("m")));
    assertEquals(items("r(a1, b2, p3)"), sides.by(Resolution.remove()));
    assertEquals(items("r(a1, p3(n2=8))"), sides.by(Resolution.replace(items("n2=8"))));
  }

  @Test
  void aMoveAndARenameMayTogetherClashWithAThirdNode() {
    merge("r(a1, p2(b3))", "r(p2(b3, a1))", "r(b1, p2(b3))")
        .raises("BOTH_ADDED p/b")
        .gives("r(p2(b3, a1))", "r(b1, p2(b3))");
  }

  @Test
  void anIdThatBothSidesAddIsOneNode() {
    merge("r(p1)", "r(p1(n2(x3)))", "r(p1=1(n2(x3)))").isClean("r(p1=1(n2(x3)))");
    merge("r(p1)", "r(p1(n2=1(x3)))", "r(p1, m2=2(y4))")
        .raises("MOVE p/n", "VALUE p/n")
        .gives("r(p1(n2=1(x3, y4)))", "r(p1, m2=2(x3, y4))");
  }

  @Test
  void nodesWithoutIdsMatchByKeyUnderTheirParent() {
    assertEquals(items("r(f(x1, y2))"), merge("r", "r(f(x1))", "r(f(y2))").by(Resolution.remove()));
    merge("r", "r(f=1)", "r(f=2)").raises("BOTH_ADDED f").gives("r(f=1)", "r(f=2)");
    merge("r(f(x1))", "r(g(x1))", "r(f(x1=1))").isClean("r(g(x1=1))");
  }

  @Test
  void aNodeThatGoesBackWithdrawsWhatBlocksItWithoutAnotherConflict() {
    // We moved x into q and removed its parent, and they removed q.
    Sides sides = merge("r(p1(x3), q2, s4)", "r(q2(x3), p4)", "r(p1(x3), s4)");
    List<Conflict<String, Item>> asked = new ArrayList<>();
    assertEquals(
        items("r(p1(x3), s4)"),
        ThreeWay.merge(
            sides.base,
            sides.ours,
            sides.theirs,
            BY_ID,
            c -> asked.add(c) ? Resolution.theirs() : null));
    assertThat(asked).hasSize(1);
  }

  @Test
  void positionsMergeAsTheyDoWithoutIds() {
    Sides sides =
        merge("r(a1, b2, c3, p4(m5))", "r(z1, x6, b2, c3, p4(m5))", "r(c3, a1, m5, b2, p4, y7)");
    assertEquals(items("r(c3, z1, x6, m5, b2, p4, y7)"), sides.by(Resolution.remove()));
    merge("r(a1, b2, c3)", "r(c3, z1, b2)", "r(b2, c3, a1)")
        .raises("ORDER ")
        .gives("r(c3, z1, b2)", "r(b2, c3, z1)");
    merge("r(a1, b2)", "r(b1, a2)", "r(a1=1, b2)").isClean("r(b1=1, a2)");
  }

  @Test
  void everyResolutionSuitsAMove() {
    Sides sides = merge("r(a1(x4), p2, q3)", "r(p2(a1(x4=1)), q3)", "r(p2, q3(a1(x4)))");
    Conflict<String, Item> conflict = sides.conflicts().get(0);
    assertEquals(Option.some(path("p/a")), conflict.oursPath());
    assertEquals(Option.some(path("q/a")), conflict.theirsPath());
    assertEquals(items("r(a1=9(x4=1), p2, q3)"), sides.by(Resolution.value(new Item(1, 9))));
    assertEquals(items("r(z1=8, p2, q3)"), sides.by(Resolution.replace(items("z1=8"))));
    assertEquals(items("r(p2, q3(z1(x4=1)))"), sides.by(Resolution.rename("z")));
    assertEquals(items("r(p2, q3)"), sides.by(Resolution.remove()));
  }

  @Test
  void aReplacementNeitherDoublesWhatMovedOutNorLosesWhatMovedIn() {
    Sides sides = merge("r(p1(x2), y3)", "r(p1=1(y3), x2)", "r(p1=2(x2), y3)").raises("VALUE p");
    assertEquals(items("r(p1=2(x2), y3)"), sides.by(Resolution.replace(items("p1=2(x2)"))));
    assertEquals(items("r(x2, y3)"), sides.by(Resolution.remove()));
  }

  @Test
  void rootsMatchThoughTheirKeysOrIdsDiffer() {
    merge("r1(a2)", "q7(a2)", "r1(a1, b2)").isClean("q7(a1, b2)");
    Sides sides = merge("r(a1)", "p(a1=1)", "q(a1)").raises("ROOT_KEY ");
    sides.gives("p(a1=1)", "q(a1=1)");
    assertEquals(items("z(a1=1)"), sides.by(Resolution.rename("z")));
    assertEquals(items("r(b)"), sides.by(Resolution.replace(items("r(b)"))));
    refused(ROOT, "", () -> sides.by(Resolution.remove()));
  }

  @Test
  void subtreesThatOneSideAloneChangedAreShared() {
    Sides sides = merge("r(a1(x3), b2(y4))", "r(a1(x3=1), b2(y4))", "r(a1(x3), b2(y4, z5))");
    Tree<String, Item> merged = sides.by(Resolution.ours());
    assertSame(sides.ours.childAt(0), merged.childAt(0));
    assertSame(sides.theirs.childAt(1), merged.childAt(1));
  }

  @Test
  void aRenameToATakenKeyIsRefusedWithBothPaths() {
    assertEquals(
        "a resolution gives p/n the key of p/a",
        refused(
            DUPLICATE_KEY,
            "p/a",
            () -> merge("r(p(a1))", "r(p(a1, n2))", "r(p(a1, n3))").by(Resolution.rename("a"))));
  }

  @Test
  void aRepeatedIdIsRefusedWithBothPaths() {
    assertEquals(
        "the id 1 is both at a and at p/b",
        refused(DUPLICATE_KEY, "p/b", () -> merge("r(a1)", "r(a1, p(b1))", "r(a1)").conflicts()));
    Tree<String, Item> nested = items("r(d(e(d(d))))");
    refused(
        DUPLICATE_KEY,
        "e/d/d",
        () -> Patch.between(nested, nested.unwrap(path("d")), Matching.byUniqueKey()));
    // Our diff never reads a, but theirs does.
    Tree<String, Item> base = items("r(a1)");
    refused(
        DUPLICATE_KEY,
        "b",
        () -> ThreeWay.merge(base, base.add(items("b1")), items("r(a1=1)"), BY_ID));
    refused(DUPLICATE_KEY, "b", () -> Patch.between(items("r(a1, b1)"), items("r"), BY_ID));
  }

  @Test
  void aCommitMergesByIdAndARefusalChangesNothing() {
    Tree<String, Item> base = items("r(a1, b2)");
    TreeRef<String, Item> ref = TreeRef.of(base, Matching.byId(item -> 12 / item.id()));
    ref.update(tree -> tree.move(path("a"), path("b")));
    Tree<String, Item> merged = ref.commit(base, items("r(a1=5, b2)")).get();
    assertEquals(items("r(b2(a1=5))"), merged);
    refused(DUPLICATE_KEY, "d", () -> ref.commit(base, items("r(a1, b2, c3, d3)")));
    assertThat(refused(BAD_INPUT, "b/c", () -> ref.commit(base, items("r(a1, b2(c0))"))))
        .startsWith("the id function failed at b/c: java.lang.ArithmeticException");
    assertSame(merged, ref.get());
  }

  @Test
  void aReplacementTakesThePlaceOfTheMovedNodeThatItsConflictShows() {
    assertEquals(
        items("r(b3=2, a1)"),
        merge("r(a1(b3=2))", "r(b3=2, a1)", "r(b8, a1(b3=2))")
            .answering(Resolution.replace(items("b3=2"))));
    assertEquals(
        items("r(c1=1)"),
        merge("r(b1=1)", "r(b1=1, c7)", "r(c1=1)").answering(Resolution.replace(items("c1=1"))));
  }

  @Test
  void aReplacementThatGoesBackStandsBehindItsRenamedPredecessor() {
    assertEquals(
        items("r(a1, b3)"),
        merge("r(c1, b3)", "r(a1)", "r(c1(b3))").answering(Resolution.replace(items("b3"))));
  }

  @Test
  void aNodeKeptAtARemovedParentDoesNotBringThatParentBackWhenItCanStayElsewhere() {
    assertEquals(
        items("r(a8(c9))"),
        merge("r(c1(b2))", "r(c1(b2, c9))", "r(a8(b9))")
            .answering(Resolution.theirs(), Resolution.ours()));
  }

  @Test
  void aNodeWhoseKeyInTheBaseIsTakenGoesToTheSideThatHasRoomForIt() {
    assertEquals(
        items("r(a1(c9=2, a2))"),
        merge("r(a1(c2))", "r(a1, c2)", "r(a1(c9=2, a2))").answering(Resolution.remove()));
  }

  @Test
  void whatAnAnswerHasSettledIsNotAskedAgain() {
    assertEquals(
        items("r"), merge("r(c1(a2))", "r(c1=1(a2=1))", "r(c1=3)").answering(Resolution.remove()));
    assertEquals(
        items("r(b1(c7, b9))"),
        merge("r(b1)", "r(b1(c7, b9))", "r(a7(b1))").answering(Resolution.ours()));
    assertEquals(
        items("r(b1(c8=5))"),
        merge("r(b1)", "r(b1(c8=1))", "r(b1(b8=2))").answering(Resolution.value(new Item(8, 5))));
  }
}
