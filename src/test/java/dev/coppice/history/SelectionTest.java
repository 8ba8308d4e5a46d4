package dev.coppice.history;

import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import org.junit.jupiter.api.Test;

/** A history whose states hold a tree and a selection. */
class SelectionTest {
  private record Page(Tree<String, Integer> tree, String selected) {}

  private static Page page(String tree, String selected) {
    return new Page(tree(tree), selected);
  }

  private static History<Page> click(History<Page> history, String key) {
    return history.amend(page -> new Page(page.tree, key));
  }

  private static History<Page> takeIn(
      History<Page> history, Tree<String, Integer> base, String incoming) {
    return History.mergeAndRebase(
        history,
        Page::tree,
        (page, tree) -> new Page(tree, page.selected),
        base,
        tree(incoming),
        Matching.byUniqueKey(),
        Resolution::keepChanges);
  }

  private static History<Page> takeIn(History<Page> history, String incoming) {
    return takeIn(history, history.present().tree, incoming);
  }

  @Test
  void amendingAddsNoStepAndKeepsWhatCanBeRedone() {
    History<Page> undone =
        History.of(page("r(a=0)", "r")).commit(page("r(a=1)", "a"), "set").undo();
    assertEquals(
        History.of(page("r(a=0)", "x")).commit(page("r(a=1)", "a"), "set").undo(),
        click(undone, "x"));
    assertSame(undone, undone.amend(page -> page));
    assertThatThrownBy(() -> undone.amend(page -> null)).hasMessage("f returned null");
  }

  @Test
  void amendingAndRebasingLeaveAGroupOpen() {
    History<Page> drag = History.of(page("r(a=0)", "r")).commit(page("r(a=1)", "a"), "drag", 1);
    drag = takeIn(click(drag, "x"), "r(a=1, b=0)").commit(page("r(a=2, b=0)", "a"), "drag", 1);
    assertEquals(History.of(page("r(a=0, b=0)", "r")), drag.cancelGroup(1));
  }

  @Test
  void aDroppedStepLeavesTheStateNearerThePresent() {
    History<Page> own =
        History.of(page("r(a=0, b=0)", "1"))
            .commit(page("r(a=1, b=0)", "2"), "a")
            .commit(page("r(a=1, b=1)", "3"), "b")
            .commit(page("r(a=1, b=2)", "4"), "b again")
            .commit(page("r(a=2, b=2)", "5"), "a again")
            .undo(2);
    assertEquals(
        History.of(page("r(a=9, b=0)", "2"))
            .commit(page("r(a=9, b=1)", "3"), "b")
            .commit(page("r(a=9, b=2)", "4"), "b again")
            .undo(),
        takeIn(own, "r(a=9, b=1)"));
  }

  @Test
  void aStepThatNeverChangedTheTreeIsKept() {
    History<Page> own =
        History.of(page("r(a=0)", "1"))
            .commit(page("r(a=0)", "2"), "select")
            .commit(page("r(a=1)", "3"), "set")
            .commit(page("r(a=1)", "4"), "select again")
            .undo();
    assertEquals(
        History.of(page("r(a=9)", "1"))
            .commit(page("r(a=9)", "3"), "select")
            .commit(page("r(a=9)", "4"), "select again")
            .undo(),
        takeIn(own, "r(a=9)"));
  }

  @Test
  void keepChangesTakesTheChangedSideOfARemovalAndElseTheUsers() {
    Tree<String, Integer> base = tree("r(x(a=0), y(b=0), c=0)");
    History<Page> own = History.of(page("r(x, y(b=1), c=1)", "b"));
    assertEquals(
        page("r(x(a=9), y(b=1), c=1)", "b"), takeIn(own, base, "r(x(a=9), y, c=9)").present());
  }
}
