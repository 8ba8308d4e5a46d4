package dev.coppice.history;

import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.unshared;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.testing.Counted;
import dev.coppice.testing.RandomTrees;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RebaseTest {
  /** Reads versions with ">" between them; a star marks the present. */
  private static History<Tree<String, Integer>> history(String text) {
    List<String> versions = List.of(text.split(">", -1));
    History<Tree<String, Integer>> history = History.of(tree(versions.get(0)));
    for (String version : versions.subList(1, versions.size())) {
      history = history.commit(tree(version));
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
          """)
  void undoAndRedoMoveOnlyTheOwnEdits(String own, String rebased) {
    History<Tree<String, Integer>> expected = history(rebased);
    assertEquals(
        expected, History.rebase(history(own), expected.present(), Matching.byUniqueKey()));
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
    assertSame(own, History.rebase(own, own.present(), Matching.inferred()));
    History<Tree<String, Integer>> rebased =
        History.rebase(own, tree("r(a=1, b=9)"), Matching.inferred());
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
        History.rebase(own, tree("r=5(a=1, b=1)"), Matching.inferred())
            .commit(tree("r=5(a=2, b=1)"), "drag", "g")
            .undoCount());
    assertEquals(
        tree("r(a=7, b=1)"),
        History.rebase(own, tree("r(a=7, b=1)"), Matching.inferred())
            .commit(tree("r(a=2, b=1)"), "drag", "g")
            .undo()
            .present());
  }

  /** With so few values, the own versions often agree with the outside change by chance. */
  @Property(tries = 200, seed = "1")
  void outsideValuesHoldInEveryVersion(@ForAll long seed) {
    Random random = new Random(seed);
    UnaryOperator<Tree<String, Integer>> edit =
        tree -> tree.mapValues(value -> random.nextInt(3) == 0 ? random.nextInt(3) : value);
    History<Tree<String, Integer>> own = History.of(wide(4));
    for (int i = 0; i < 20; i++) {
      own = own.edit(edit);
    }
    Tree<String, Integer> oldest = own.undo(20).present();
    own = own.undo(random.nextInt(20));
    Tree<String, Integer> old = own.present();
    Tree<String, Integer> outside = edit.apply(old);
    UnaryOperator<Tree<String, Integer>> overlaid =
        tree -> {
          Tree<String, Integer> result = tree;
          for (KeyPath<String> path : old.walk().zippers().map(at -> at.path()).toList()) {
            Integer value = outside.get(path).value();
            result = value.equals(old.get(path).value()) ? result : result.setValue(path, value);
          }
          return result;
        };
    History<Tree<String, Integer>> expected = History.of(overlaid.apply(oldest));
    for (History<Tree<String, Integer>> at = own.undo(20); at.canRedo(); at = at.redo()) {
      expected = expected.commit(overlaid.apply(at.redo().present()));
    }
    History<Tree<String, Integer>> rebased = History.rebase(own, outside, Matching.byPath());
    assertSame(outside, rebased.present());
    assertEquals(expected, rebased.redo(20));
  }

  @Property(tries = 200, seed = "1")
  void nodesThatCameFromOutsideStayAndNoneIsDoubled(@ForAll long seed) {
    RandomTrees trees = new RandomTrees(seed, true);
    History<Tree<String, Integer>> own = History.of(trees.tree());
    for (int i = 0; i < 12; i++) {
      own = own.edit(trees::edit);
    }
    own = own.undo(4);
    Tree<String, Integer> edited = trees.edits(own.present(), 2);
    Tree<String, Integer> outside = edited.add(trees.path(edited), Tree.of("outside", -1));
    History<Tree<String, Integer>> at =
        History.rebase(own, outside, Matching.byUniqueKey()).undo(12);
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
      History<Tree<String, Counted>> rebased = History.rebase(own, present, Matching.inferred());
      assertThat(looks.sum()).isLessThan(100 * 20 + (sharesNothing ? 2 * start.size() : 0));
      assertEquals(100, rebased.undoCount());
      assertEquals(5, unshared(present, rebased.undo().present()));
      assertEquals(5, unshared(rebased.undo(99).present(), rebased.undo(100).present()));
    }
  }
}
