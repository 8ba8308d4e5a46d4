package dev.coppice.history;

import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.unshared;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Matching;
import dev.coppice.convert.Documents;
import dev.coppice.testing.Chronicle;
import dev.coppice.testing.Counted;
import dev.coppice.testing.Item;
import dev.coppice.testing.ItemTrees;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.Script;
import dev.coppice.testing.SmallStack;
import io.vavr.control.Option;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RebaseTest {
  private static final Matching<Integer> BY_TENS =
      Matching.<Integer>byPath().comparingValues((Integer a, Integer b) -> a / 10 == b / 10);

  /** Reads versions with ">" between them; a star marks the present. */
  private static History<Tree<String, Integer>> history(String text) {
    return history(text, version -> tree(version));
  }

  private static <V> History<Tree<String, V>> history(
      String text, Function<String, Tree<String, V>> read) {
    List<String> versions = List.of(text.split(">", -1));
    History<Tree<String, V>> history = History.of(read.apply(versions.get(0)));
    for (String version : versions.subList(1, versions.size())) {
      history = history.commit(read.apply(version));
    }
    return history.undo(text.substring(text.indexOf('*')).split(">", -1).length - 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r(a=0,b=0) > *r(a=1,b=0)               | r(a=0,b=1) > *r(a=1,b=1)
          *r(a=0,b=0) > r(a=1,b=0)               | *r(a=0,b=1) > r(a=1,b=1)
          r(a=0,b=0) > *r(a=1,b=1)               | r(a=0,b=2) > *r(a=1,b=2)
          r(a=0,b=0) > r(a=1,b=0) > *r(a=1,b=1)  | r(a=0,b=2) > *r(a=1,b=2)
          r(a=0) > r(a=1) > *r(a=0)              | *r(a=1)
          *r(a=0) > r(a=1) > r(a=0)              | *r(a=1)
          r(x) > r > *r(x)                       | *r
          r > r(x) > *r                          | *r(x)
          r(a(x=0),b) > *r(a(x=1),b)             | r(a,b(x=0)) > *r(a,b(x=1))
          r(a(x=0),b) > *r(a,b(x=0))             | r(a(x=5),b) > *r(a,b(x=5))
          r(a(x=0),b) > *r(a(x=1),b)             | *r(b)
          r > *r(a)                              | *r(a(x))
          r > r(b(a)) > *r                       | r(b) > r(b(a)) > *r(b)
          r > *r(f(mine))                        | r(f(theirs)) > *r(f(mine,theirs))
          r(a,b,c,d,e,f) > *r(b,a,c,d,e,f)       | r(a,b,c,d,f,e) > *r(b,a,c,d,f,e)
          r(b,a,c) > *r(a,b,c)                   | *r(a,c,b)
          r(b,a) > r(a,b) > *r(a,b,c)            | r(b,a) > r(a,b) > *r(a,c,b)
          r(c,a,b) > r(a,b,c) > *r(a,b,c,d)      | r(c,a,b) > r(a,b,c) > *r(d,a,b,c)
          r(a,y,z,x) > *r(x,a,y,z)               | r(a,z,y,x) > *r(x,a,z,y)
          r(a,c) > *r(c,a,b)                     | r(b=1,a,c) > *r(c,b=1,a)
          *r(c,a,b) > r(a,c)                     | *r(c,b=1,a) > r(b=1,a,c)
          r(a,c) > *r(c,a,x,y)                   | r(y=1,x=1,a,c) > *r(c,y=1,x=1,a)
          *r(a) > r(a,mine)                      | *r(a,theirs) > r(a,theirs,mine)
          r(a,x) > r(a) > *r(a,x)                | r(a,x,t) > r(a,t) > *r(a,x,t)
          r(f(a,b)) > r > *r(f(a,b))             | r(f(b,a)) > r > *r(f(b,a))
          r(f(x),g) > *r(f,g(x))                 | *r(g(x))
          old(a=0) > *r(a=0)                     | old(a=1) > *r(a=1)
          old(a=0) > *r(a=1)                     | new(a=0) > *new(a=1)
          """)
  void undoAndRedoMoveOnlyTheOwnEdits(String own, String rebased) {
    History<Tree<String, Integer>> expected = history(rebased);
    assertEquals(
        expected, History.rebase(history(own), now -> expected.present(), Matching.byUniqueKey()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r(a1=0) > r(a1=5) > r > *r(f2(m3))    | r(f2(t4),a5) > *r(f2(m3,t4),a5)
          r(a1,b2) > *r(b1,a2)                  | r(a1=5,b2) > *r(b1=5,a2)
          r(c1) > r(b1) > *r(a1)                | r(c1,b2) > *r(a1,b2)
          r(p2(b1)) > *r(p2,a1)                 | r(p2(b3,a1)) > *r(p2(b3),a1)
          r(p2(b1)) > *r(p2,a1)                 | r(b1) > *r(a1)
          r(b2(a1)) > *r(a1,b2)                 | *r(a1(b2))
          r(p2(a1=1)) > *r(p2,a1=2)             | r(a1=1) > *r(a1=2)
          r(a1) > *r(a1,b2)                     | *r(a1,z2)
          r(b1) > r(b1,a2) > *r(a2)             | r(b1,z2) > *r(z2)
          """)
  void byIdTheParentTheKeyAndTheValueGoBackApart(String own, String rebased) {
    assertRebasedById(own, rebased);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c1(t2,f3) > *c1(t2)          | h9(c1(t2,f3)) > *h9(c1(t2))
          c1=1(t2) > *c1=2(t2)         | h9(c1=1(t2)) > *h9(c1=2(t2))
          h1(l2(f3),t4) > *h1(l2(f3))  | f3(l2(h1(t4))) > *f3(l2(h1))
          c1(t2) > *h9(c1(t2))         | c1(t2,n5) > *h9(c1(t2,n5))
          c1(t2) > *h9(c1(t2))         | c1=5(t2) > *h9(c1=5(t2))
          *c1(t2) > h9(c1(t2))         | *c1(t2,n5) > h9(c1(t2,n5))
          c1(t2=1) > *h9(c1(t2=2))     | h9(c1(t2=1),n5) > *h9(c1(t2=2),n5)
          h9(c1=1(t2)) > *h9(c1=2(t2)) | c1=1(t2) > *c1=2(t2)
          c1(t2) > *h9(c1(t2))         | *h9
          c7(t2) > *c1(t2,f3)          | h9(c7(t2)) > *h9(c1(t2,f3))
          """)
  void aNewRootTakesNoEditOfTheOldOne(String own, String rebased) {
    assertRebasedById(own, rebased);
  }

  private static void assertRebasedById(String own, String rebased) {
    History<Tree<String, Item>> expected = history(rebased, Item::items);
    assertEquals(
        expected, History.rebase(history(own, Item::items), now -> expected.present(), Item.BY_ID));
  }

  @Test
  void aBlockedNodeFollowsOnceAnotherStepClearsTheWay() {
    // Its parent can come back.
    assertRebasedById("r(a1(x2)) > r(b1(x2)) > *r", "r(b5, a1(x2)) > *r(b5)");
    // The node that holds its key leaves.
    assertRebasedById("r(c1) > r(a2, c1) > r(c2) > *r", "r(a3, c1) > r(a3, c2) > *r(a3)");
    // Its new parent is no longer inside it.
    assertRebasedById(
        "r(n2, q3(m1)) > r(n2(q3(m1))) > *r(m1, n2(q3))", "r(q3(m1(n2))) > *r(m1(n2(q3)))");
    // Its rival for a key is gone, though neither of them ever held that key.
    assertRebasedById("r(a1(c2)) > r(a1(a3, c2)) > *r(c2)", "r(a1(a2)) > *r(a2)");
  }

  @Test
  void aNodeIsNotBlockedByARivalThatIsBlockedItself() {
    // Node 3 cannot go back into its own child, which leaves q/z to node 2.
    assertRebasedById(
        "r(p4, q1(a2, z3)) > *r(p4(a2), q1, z3)", "r(p4, z3(q1(z2))) > *r(p4(z2), z3(q1))");
    // The folder that the step added is then empty, and goes.
    assertRebasedById("r(q1(a2, z3)) > *r(p4(a2), q1, z3)", "r(z3(q1(z2))) > *r(p4(z2), z3(q1))");
    // Node 2 then holds that key against node 5.
    assertRebasedById(
        "r(p4, q1(a2, z5), z3) > r(p4, q1(a2, z3)) > *r(p4(a2), q1, z3)",
        "r(p4, z3(q1(z2))) > *r(p4(z2), z3(q1))");
  }

  @Test
  void aRemovedNodeComesBackToItsKeyBeforeAnotherIsRenamedToIt() {
    assertRebasedById("r(p1(b3), b4) > *r(p1(a3))", "r(a3, b4) > *r(a3)");
  }

  @Test
  void aRenameIsUndoneThoughAMoveInTheSameStepWouldCloseALoop() {
    assertRebasedById("r(b1(b3), a2) > *r(a2, c1, b3)", "r(b3(b1), a2) > *r(b3(c1), a2)");
  }

  @Test
  void aNodeWithoutAnIdIsTheOneThatTheOutsideChangePutAtItsKey() {
    assertRebasedById("r(b(c3)) > r(b) > r(b4) > *r", "r(b(c3)) > *r(b)");
    assertRebasedById("r(b, c3) > *r(c3)", "*r(c3, b)");
    assertEquals(
        history("r(a(b(c))) > *r(a(b))"),
        History.rebase(history("r(a(b(c))) > *r"), now -> tree("r(a(b))"), Matching.byPath()));
  }

  @Test
  void aBlockedFolderComesBackWithAllItsChildrenByAnInferredMove() {
    // A new parent and a new key at once are not inferred, so y is removed and x is added.
    assertEquals(
        history("r(n=5(x=2, y=1)) > r > *r(x=1)"),
        History.rebase(
            history("r(d, n=5(x=2, y=1)) > r(d(n=5(x=2, y=1))) > r(d(n=5(x=2)), x=1) > *r(d, x=1)"),
            now -> tree("r(x=1)"),
            Matching.inferred()));
  }

  @Test
  void aStepSurvivesThoughItsPatchKeepsItsLength() {
    assertEquals(
        history("r(a1, z2) > r(a1=1, z2) > *r(z2)", Item::items),
        History.rebase(
            history("r(a1) > r(a1=1) > r > *r(a2)", Item::items),
            now -> Item.items("r(z2)"),
            Item.BY_ID));
  }

  @Test
  void anInferredMoveIsUndoneUnlessTheOutsideChangeEditedIt() {
    History<Tree<String, Integer>> own = history("r(a(x(y=0)), b) > *r(a, b(x(y=0)))");
    for (String rebased :
        List.of(
            "r(a(x(y=0)), b=1) > *r(a, b=1(x(y=0)))",
            "*r(a, b(x(y=1)))",
            "*r(b(x(y=0)))",
            "*r(a)")) {
      assertEquals(
          history(rebased),
          History.rebase(own, now -> history(rebased).present(), Matching.inferred()));
    }
  }

  private record Task(String title, int due) {}

  private static <T> Option<T> field(T base, T ours, T theirs) {
    return base.equals(ours)
        ? Option.some(theirs)
        : Option.when(base.equals(theirs) || ours.equals(theirs), ours);
  }

  @Test
  void mergedValuesUndoFieldByFieldEvenPastAConflict() {
    Matching<Task> byField =
        Matching.<Task>byUniqueKey()
            .mergingValues(
                (Task base, Task ours, Task theirs) ->
                    field(base.title, ours.title, theirs.title)
                        .flatMap(
                            title ->
                                field(base.due, ours.due, theirs.due)
                                    .map(due -> new Task(title, due))));
    Function<Task, Tree<String, Task>> list = task -> Tree.of("r", null, Tree.of("t", task));
    History<Tree<String, Task>> own =
        History.of(list.apply(new Task("first", 1)))
            .commit(list.apply(new Task("second", 1)))
            .commit(list.apply(new Task("second", 2)))
            .commit(list.apply(new Task("third", 2)));
    assertEquals(
        History.of(list.apply(new Task("first", 9)))
            .commit(list.apply(new Task("second", 9)))
            .commit(list.apply(new Task("third", 9))),
        History.rebase(own, now -> list.apply(new Task("third", 9)), byField));
  }

  @Test
  void aMergedValueWithAnotherIdIsRefused() {
    Matching<Item> renumbering =
        Item.BY_ID.mergingValues((base, ours, theirs) -> Option.some(new Item(7, 0)));
    TreeException refusal =
        assertThrows(
            TreeException.class,
            () ->
                History.rebase(
                    history("r(a1=0) > *r(a1=1)", Item::items),
                    now -> Item.items("r(a1=2)"),
                    renumbering));
    assertEquals("the merged value at a has the id 7, not 1", refusal.getMessage());
  }

  @Test
  void differencesThatTheMatchingOverlooksPinNothingAndAreStillUndone() {
    assertEquals(
        history("r(a=20, b=2) > r(a=1, b=2) > *r(a=1, b=3, c=0)"),
        History.rebase(
            history("r(a=20, b=2) > r(a=0, b=2) > *r(a=0, b=3, c=1)"),
            now -> tree("r(a=1, b=3, c=0)"),
            BY_TENS));
  }

  @Test
  void anOverlookedOutsideValueComesBackWithItsNode() {
    assertEquals(
        history("*r(a=1) > r > r(a=1)"),
        History.rebase(history("*r(a=0) > r > r(a=0)"), now -> tree("r(a=1)"), BY_TENS));
  }

  @Test
  @SuppressWarnings("ReferenceEquality")
  void anEqualValueIsPinnedIfTheMatchingTellsItApart() {
    Matching<Task> byInstance = Matching.<Task>byPath().comparingValues((Task a, Task b) -> a == b);
    Function<Task, Tree<String, Task>> holding = task -> Tree.of("r", null, Tree.of("a", task));
    Tree<String, Task> outside = holding.apply(new Task("new", 1));
    History<Tree<String, Task>> own =
        History.of(holding.apply(new Task("old", 1))).commit(holding.apply(new Task("new", 1)));
    assertEquals(History.of(outside), History.rebase(own, now -> outside, byInstance));
  }

  @Test
  void theItemsOfADocumentsListKeepTheirOwnEdits() {
    Documents documents = Documents.of("id");
    Function<List<Integer>, Tree<String, Object>> document =
        list -> documents.toTree(Map.of("list", list));
    History<Tree<String, Object>> own =
        History.of(document.apply(List.of(1, 2, 3, 4))).commit(document.apply(List.of(1, 2, 3, 5)));
    assertEquals(
        document.apply(List.of(0, 1, 2, 3, 4)),
        History.rebase(own, now -> document.apply(List.of(0, 1, 2, 3, 5)), documents.matching())
            .undo()
            .present());
  }

  /** Keys count how often they are compared or hashed, which any search or loop does. */
  @ParameterizedTest
  @CsvSource({
    "fill, true",
    "fill, false",
    "empty, true",
    "empty, false",
    "refill, true",
    "refill, false"
  })
  void stepsInAFolderThatTheOutsideChangeRemovesCostTheirNumber(String steps, boolean byId) {
    assertThat(looksToRebase(steps, byId, 1600)).isLessThan(12 * looksToRebase(steps, byId, 200));
  }

  private static long looksToRebase(String steps, boolean byId, int count) {
    LongAdder looks = new LongAdder();
    IntFunction<Counted> key = n -> new Counted(n, n, looks);
    KeyPath<Counted> folder = KeyPath.of(key.apply(-1));
    History<Tree<Counted, Integer>> own =
        History.of(Tree.of(key.apply(-2), 0, Tree.of(key.apply(-1), 0)));
    for (int i = 0; i < count; i++) {
      own = own.commit(own.present().add(folder, Tree.of(key.apply(i), i)));
    }
    own = steps.equals("refill") ? own.undo(count) : own;
    for (int i = 0; i < count && steps.equals("empty"); i++) {
      own = own.commit(own.present().move(folder.child(key.apply(i)), KeyPath.root()));
    }
    Tree<Counted, Integer> outside = own.present().remove(folder);
    looks.reset();
    History<Tree<Counted, Integer>> rebased =
        History.rebase(own, now -> outside, byId ? Matching.byUniqueKey() : Matching.inferred());
    assertEquals(steps.equals("empty") ? count : 0, rebased.undoCount() + rebased.redoCount());
    return looks.sum();
  }

  @Test
  void byPathASubtreeComesAndGoesUnread() {
    LongAdder looks = new LongAdder();
    Tree<Counted, Integer> big =
        bushy(10, 3).mapKeys(key -> new Counted(key.hashCode(), key.hashCode(), looks));
    Tree<Counted, Integer> empty = Tree.of(new Counted(0, 0, looks), 0);
    History<Tree<Counted, Integer>> own = History.of(empty.add(KeyPath.root(), big)).commit(empty);
    Tree<Counted, Integer> outside =
        empty.add(KeyPath.root(), big.withKey(new Counted(1, 1, looks)));
    looks.reset();
    Tree<Counted, Integer> undone =
        History.rebase(own, now -> outside, Matching.byPath()).undo().present();
    assertThat(looks.sum()).isLessThan(100);
    assertSame(big, undone.child(big.key()).get());
  }

  @Test
  void aChainOfAnyDepthNeedsNoStack() {
    int depth = 50_000;
    Tree<String, Integer> chain = Tree.of("n" + depth, 0);
    for (int i = depth - 1; i > 0; i--) {
      chain = Tree.of("n" + i, 0, chain);
    }
    Tree<String, Integer> full = Tree.of("r", 0, chain);
    KeyPath<String> half =
        KeyPath.ofAll(IntStream.rangeClosed(1, depth / 2).mapToObj(i -> "n" + i).toList());
    History<Tree<String, Integer>> own =
        History.of(full).commit(full.withoutChildren()).commit(full);
    Tree<String, Integer> outside = full.setValue(half, 1);
    for (Matching<Object> matching : List.of(Matching.byUniqueKey(), Matching.byPath())) {
      History<Tree<String, Integer>> rebased =
          SmallStack.call(() -> History.rebase(own, now -> outside, matching));
      assertEquals(1 + depth / 2, rebased.undo().present().size());
      assertEquals(outside, rebased.undo(2).present());
    }
  }

  @Test
  void labelsCapAndCheckpointsStay() {
    History<Tree<String, Integer>> own =
        History.of(tree("r(a=0, b=0)"), 3)
            .checkpoint("start")
            .commit(tree("r(a=1, b=0)"), "first")
            .commit(tree("r(a=1, b=1)"), "lost")
            .commit(tree("r(a=2, b=1)"), "undone")
            .undo();
    assertSame(own, History.rebase(own, now -> now, Matching.inferred()));
    History<Tree<String, Integer>> rebased =
        History.rebase(own, now -> tree("r(a=1, b=9)"), Matching.inferred());
    assertEquals(own.checkpoints(), rebased.checkpoints());
    assertEquals(
        History.of(tree("r(a=0, b=9)"), 3)
            .commit(tree("r(a=1, b=9)"), "first")
            .commit(tree("r(a=2, b=9)"), "undone")
            .undo(),
        rebased.forget("start"));
  }

  @Test
  void aGroupGoesOnUnlessItsStepIsGone() {
    History<Tree<String, Integer>> own =
        history("r(a=0, b=0) > *r(a=0, b=1)").commit(tree("r(a=1, b=1)"), "drag", "g");
    assertEquals(
        2,
        History.rebase(own, now -> tree("r=5(a=1, b=1)"), Matching.inferred())
            .commit(tree("r=5(a=2, b=1)"), "drag", "g")
            .undoCount());
    assertEquals(
        tree("r(a=7, b=1)"),
        History.rebase(own, now -> tree("r(a=7, b=1)"), Matching.inferred())
            .commit(tree("r(a=2, b=1)"), "drag", "g")
            .undo()
            .present());
  }

  /** With so few values, the own versions often agree with the outside change by chance. */
  /** For the root and each of four children, a new value, or a number from 3 on to leave it. */
  @Provide
  Arbitrary<List<Integer>> newValues() {
    return Picks.lists(Picks.below(9), 5, 5);
  }

  @Provide
  Arbitrary<List<List<Integer>>> stepsOfNewValues() {
    return Picks.lists(newValues(), 0, 20);
  }

  private static Tree<String, Integer> withNewValues(
      Tree<String, Integer> tree, List<Integer> values) {
    Tree<String, Integer> edited = tree;
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) < 3) {
        edited = edited.setValue(ItemTrees.path(tree, i), values.get(i));
      }
    }
    return edited;
  }

  @Property(tries = 400)
  void outsideValuesHoldInEveryVersion(
      @ForAll("stepsOfNewValues") List<List<Integer>> steps,
      @ForAll("picks") int undone,
      @ForAll("newValues") List<Integer> theirs) {
    History<Tree<String, Integer>> own = History.of(wide(4));
    for (List<Integer> step : steps) {
      own = own.commit(withNewValues(own.present(), step));
    }
    Tree<String, Integer> oldest = own.undo(20).present();
    own = own.undo(undone % (steps.size() + 1));
    Tree<String, Integer> old = own.present();
    Tree<String, Integer> outside = withNewValues(old, theirs);
    UnaryOperator<Tree<String, Integer>> overlaid =
        tree -> {
          Tree<String, Integer> result = tree;
          for (KeyPath<String> path : old.walk().zippers().map(at -> at.path()).toList()) {
            Integer value = outside.get(path).value();
            if (!value.equals(old.get(path).value())) {
              result = result.setValue(path, value);
            }
          }
          return result;
        };
    History<Tree<String, Integer>> expected = History.of(overlaid.apply(oldest));
    for (History<Tree<String, Integer>> at = own.undo(20); at.canRedo(); at = at.redo()) {
      expected = expected.commit(overlaid.apply(at.redo().present()));
    }
    History<Tree<String, Integer>> rebased = History.rebase(own, now -> outside, Matching.byPath());
    assertSame(outside, rebased.present());
    assertEquals(expected, rebased.redo(20));
  }

  @Provide
  Arbitrary<Chronicle<Tree<String, Integer>>> timelines() {
    return PlainTrees.unique().timelines(24, 1);
  }

  @Provide
  Arbitrary<Script<Tree<String, Integer>>> outsideScripts() {
    return PlainTrees.unique().scripts(1, 3).map(script -> script.numbered(99));
  }

  @Provide
  Arbitrary<Integer> picks() {
    return Picks.any();
  }

  @Property(tries = 200)
  void nodesThatCameFromOutsideStayAndNoneIsDoubled(
      @ForAll("timelines") Chronicle<Tree<String, Integer>> timeline,
      @ForAll("picks") int undone,
      @ForAll("outsideScripts") Script<Tree<String, Integer>> script,
      @ForAll("picks") int parent) {
    History<Tree<String, Integer>> own = History.of(timeline.versions().get(0));
    for (Tree<String, Integer> version : timeline.versions()) {
      own = own.commit(version);
    }
    own = own.undo(undone % 8);
    Tree<String, Integer> edited = script.applyTo(own.present());
    Tree<String, Integer> outside =
        edited.add(PlainTrees.path(edited, parent), Tree.of("outside", -1));
    History<Tree<String, Integer>> at =
        History.rebase(own, now -> outside, Matching.byUniqueKey()).undo(24);
    for (int left = at.redoCount(); left >= 0; left--, at = at.redo()) {
      assertThat(at.present().walk().stream().map(Tree::key))
          .doesNotHaveDuplicates()
          .contains("outside");
    }
  }

  @Test
  void itCostsTheStepsTimesTheChangeAndVersionsShare() {
    LongAdder looks = new LongAdder();
    Tree<String, Counted> start = bushy(10, 4).mapValues(n -> new Counted(n, n, looks));
    History<Tree<String, Counted>> own = History.of(start);
    for (int i = 0; i < 100; i++) {
      KeyPath<String> leaf = path("k" + i % 10 + "/k" + i / 10 + "/k0/k0");
      own = own.commit(own.present().setValue(leaf, new Counted(-1, 0, looks)));
    }
    Tree<String, Counted> outside =
        own.present().setValue(path("k1/k1/k1/k1"), new Counted(-2, 0, looks));
    for (boolean sharesNothing : List.of(false, true)) {
      Tree<String, Counted> present =
          sharesNothing ? outside.mapValues(c -> new Counted(c.id(), c.hash(), looks)) : outside;
      looks.reset();
      History<Tree<String, Counted>> rebased =
          History.rebase(own, now -> present, Matching.inferred());
      assertThat(looks.sum()).isLessThan(100 * 20 + (sharesNothing ? 2 * start.size() : 0));
      assertEquals(100, rebased.undoCount());
      assertEquals(5, unshared(present, rebased.undo().present()));
      assertEquals(5, unshared(rebased.undo(99).present(), rebased.undo(100).present()));
    }
  }
}
