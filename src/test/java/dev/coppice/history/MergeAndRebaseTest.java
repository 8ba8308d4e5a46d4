package dev.coppice.history;

import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.fail;

import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.convert.Documents;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A tree comes back from a save, and the user has gone on meanwhile. */
class MergeAndRebaseTest {
  @Test
  void aDocumentUnderAnotherMatchingIsRefusedBeforeAnythingComesIn() {
    Documents documents = Documents.of();
    Tree<String, Object> list = documents.toTree(List.of("a"));
    History<Tree<String, Object>> own = History.of(list).commit(documents.toTree(List.of("b")));
    assertThatThrownBy(() -> History.rebase(own, now -> now, Matching.inferred()))
        .hasMessageContaining("documents.matching()");
    assertThatThrownBy(
            () ->
                History.mergeAndRebase(own, list, list, Matching.byPath(), c -> Resolution.ours()))
        .hasMessageContaining("documents.matching()");
    assertSame(
        own, History.mergeAndRebase(own, list, list, documents.matching(), c -> Resolution.ours()));
  }

  private static final Matching<Integer> BY_KEY = Matching.byUniqueKey();
  private static final Tree<String, Integer> SENT = tree("r(a=1, b=0)");
  private static final History<Tree<String, Integer>> MINE =
      History.of(tree("r(a=0, b=0)")).commit(SENT, "sent");

  private static History<Tree<String, Integer>> takeIn(
      History<Tree<String, Integer>> history, String incoming) {
    return History.mergeAndRebase(
        history, SENT, tree(incoming), BY_KEY, conflict -> fail(conflict.toString()));
  }

  @Test
  void whatWasTypedMeanwhileStaysAndFollowsAMove() {
    assertEquals(
        History.of(tree("r(b=0(a=0))"))
            .commit(tree("r(b=0(a=1))"), "sent")
            .commit(tree("r(b=0(a=2))"), "typed"),
        takeIn(MINE.commit(tree("r(a=2, b=0)"), "typed"), "r(b=0(a=1))"));
  }

  @Test
  void anUndoMadeMeanwhileStaysAndCanBeRedone() {
    assertEquals(
        History.of(tree("r(a=0, b=9)")).commit(tree("r(a=1, b=9)"), "sent").undo(),
        takeIn(MINE.undo(), "r(a=1, b=9)"));
  }

  @Test
  void aDragGoesOn() {
    var dragging = takeIn(MINE.commit(tree("r(a=2, b=0)"), "drag", "group"), "r(a=1, b=9)");
    assertEquals(tree("r(a=1, b=9)"), dragging.cancelGroup("group").present());
  }

  @Test
  void theSharedTreeIsOursAndTheUsersIsTheirs() {
    var typed = MINE.commit(tree("r(a=1, b=2)"));
    Tree<String, Integer> incoming = tree("r(a=1, b=9)");
    assertEquals(
        History.of(tree("r(a=0, b=9)")).commit(incoming, "sent"),
        History.mergeAndRebase(typed, SENT, incoming, BY_KEY, conflict -> Resolution.ours()));
    assertEquals(
        typed,
        History.mergeAndRebase(typed, SENT, incoming, BY_KEY, conflict -> Resolution.theirs()));
  }

  @Test
  void withNothingNewEvenAnEditThatTheMatchingOverlooksStays() {
    var reordered = MINE.commit(tree("r(b=0, a=1)"));
    assertSame(
        reordered,
        History.mergeAndRebase(reordered, SENT, SENT, BY_KEY.ignoringOrder(), c -> fail()));
  }

  @Test
  void itMergesTheListsOfADocument() {
    Documents documents = Documents.of();
    Tree<String, Object> sent = documents.toTree(Map.of("l", List.of("a", "b", "c")));
    History<Tree<String, Object>> mine =
        History.of(sent).commit(documents.toTree(Map.of("l", List.of("a", "b", "c", "mine"))));
    Tree<String, Object> incoming = documents.toTree(Map.of("l", List.of("new", "a", "b", "c")));
    mine = History.mergeAndRebase(mine, sent, incoming, documents.matching(), c -> fail());
    assertEquals(
        Map.of("l", List.of("new", "a", "b", "c", "mine")), documents.fromTree(mine.present()));
    assertEquals(documents.fromTree(incoming), documents.fromTree(mine.undo().present()));
  }
}
