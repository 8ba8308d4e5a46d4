package dev.coppice.change;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.testing.Trees.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.history.History;
import dev.coppice.testing.Counted;
import dev.coppice.testing.SmallStack;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Named cases for trees without keys. In the texts, each word is a node's value. */
class UnkeyedMergeTest {
  /** A word such as {@code a7} has the id 7. */
  private static final Matching<String> BY_ID =
      Matching.byId(word -> word.matches("[a-z]+[0-9]") ? word.substring(word.length() - 1) : null);

  private static Tree<Ordinal, String> read(String text) {
    Deque<List<Tree<Ordinal, String>>> open = new ArrayDeque<>(List.of(new ArrayList<>()));
    for (String token : text.replace("(", " ( ").replace(")", " ) ").trim().split("[ ,]+", -1)) {
      if (token.equals("(")) {
        open.push(new ArrayList<>());
      } else if (token.equals(")")) {
        List<Tree<Ordinal, String>> children = open.pop();
        List<Tree<Ordinal, String>> siblings = open.element();
        siblings.add(Tree.unkeyed(siblings.remove(siblings.size() - 1).value(), children));
      } else {
        open.element().add(Tree.unkeyed(token));
      }
    }
    return open.element().get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          order(item(tea, 1), item(jam, 1)) | order(item(egg, 1), item(tea, 1), item(jam, 1)) | order(item(tea, 9), item(jam, 1)) | order(item(egg, 1), item(tea, 9), item(jam, 1))
          r(a, b)             | r(x, b)                | r(a, y)             | r(x, y)
          r(l(a, b, c, d))    | r(x, l(z, a, b, c, d)) | r(l(a, b, c), y)    | r(x, l(z, a, b, c), y)
          r(p(a, b))          | r(q(a, b))             | r(p(a, b, c))       | r(q(a, b, c))
          r(p(q(s(a))))       | r(p(q(s(b))))          | r(p(q(s(a)), c))    | r(p(q(s(b)), c))
          r(a, b, c, d)       | s(b, c, a, d)          | r(a, b, c, d, e)    | s(b, c, a, d, e)
          """)
  void theseMergeCleanlyAndUndoApart(String base, String ours, String theirs, String both) {
    for (Matching<String> matching :
        List.of(Matching.<String>inferred(), Matching.<String>byPath(), BY_ID)) {
      assertEquals(
          read(both), ThreeWay.merge(read(base), read(ours), read(theirs), matching).get());
      History<Tree<Ordinal, String>> own = History.of(read(base)).commit(read(ours));
      assertEquals(
          read(theirs),
          History.mergeAndRebase(own, read(base), read(theirs), matching, c -> Resolution.theirs())
              .undo()
              .present());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r(a)          | r(x)             | r(y)
          r(p(a, b), c) | r(c)             | r(p(a, x), c)
          r(p(a, b, c)) | r(p(x, y, z))    | r(p(a, b, c, d))
          r(p(a, b))    | r(p(a, x), p(a, y)) | r(p(a, b, c))
          """)
  void anEditFollowsOnlyASurePair(String base, String ours, String theirs) {
    assertThat(ThreeWay.merge(read(base), read(ours), read(theirs)).getLeft()).hasSize(1);
    assertThat(ThreeWay.merge(read(base), read(ours), read(theirs), BY_ID).getLeft()).isNotEmpty();
    assertEquals(
        read(ours), ThreeWay.merge(read(base), read(ours), read(theirs), c -> Resolution.ours()));
    assertEquals(
        read(theirs),
        ThreeWay.merge(read(base), read(ours), read(theirs), c -> Resolution.theirs()));
  }

  @Test
  void withIdsAnEditFollowsAMoveAndNumbersNeverConflict() {
    assertEquals(
        read("r(x, y, p1, q2(b, z3(c)))"),
        ThreeWay.merge(
                read("r(p1(a3), q2(b))"),
                read("r(x, p1, q2(b, a3))"),
                read("r(y, p1(z3(c)), q2(b))"),
                BY_ID)
            .get());
  }

  @Test
  void aListThatOneSideChangedKeepsItsNumbers() {
    Tree<Ordinal, String> base = read("r(p(a, b, c), q)");
    Tree<Ordinal, String> ours = base.remove(KeyPath.of(new Ordinal(0), new Ordinal(0)));
    assertSame(
        ours.childAt(0), ThreeWay.merge(base, ours, read("r(p(a, b, c), q, s)")).get().childAt(0));
  }

  @Test
  void numbersAreNoUniqueKeys() {
    Tree<Ordinal, String> tree = read("r(a)");
    Matching<String> byKey = Matching.byUniqueKey();
    assertThat(refused(BAD_INPUT, "", () -> ThreeWay.merge(tree, tree, tree, byKey)))
        .contains("byId");
    refused(BAD_INPUT, "", () -> Patch.between(tree, tree, byKey));
    refused(BAD_INPUT, "", () -> History.rebase(History.of(tree), same -> same, byKey));
  }

  @Test
  void namedNodesMayStandAmongThemButNotAboveThem() {
    Function<String, Tree<Object, String>> mixed =
        text ->
            read(text).<Object>mapKeys(key -> key).insert(KeyPath.root(), 0, Tree.of("lang", "en"));
    Tree<Object, String> base = mixed.apply("r(a, b, c)");
    Tree<Object, String> ours = mixed.apply("r(a, x, b, c)").setValue(KeyPath.of("lang"), "de");
    Tree<Object, String> theirs = mixed.apply("r(a, b)");
    assertEquals(
        "0=r(lang=de, 1=a, 2=x, 3=b)", ThreeWay.merge(base, ours, theirs).get().toString());
    Function<String, Tree<Object, String>> named =
        text -> read(text).<Object>mapKeys(key -> key).withKey("top");
    refused(
        BAD_INPUT,
        "",
        () -> ThreeWay.merge(named.apply("r(a)"), named.apply("r(x, a)"), named.apply("r(b)")));
  }

  @Test
  void aDeepTreeCostsItsDepthOnASmallStack() {
    LongAdder looks = new LongAdder();
    BiFunction<Integer, Integer, Tree<Ordinal, Counted>> chain =
        (first, last) -> {
          Tree<Ordinal, Counted> tree =
              Tree.unkeyed(
                  new Counted(0, 0, looks),
                  Stream.of(first, 1, 2, last)
                      .map(n -> Tree.unkeyed(new Counted(n, n, looks)))
                      .toList());
          for (int i = 0; i < 5_000; i++) {
            tree =
                Tree.unkeyed(
                    new Counted(i, i, looks), Tree.unkeyed(new Counted(-1, -1, looks)), tree);
          }
          return tree;
        };
    Tree<Ordinal, Counted> base = chain.apply(0, 3);
    Tree<Ordinal, Counted> ours = chain.apply(7, 3);
    Tree<Ordinal, Counted> theirs = chain.apply(0, 8);
    Tree<Ordinal, Counted> both = chain.apply(7, 8);
    SmallStack.call(
        () -> {
          assertEquals(both, ThreeWay.merge(base, ours, theirs).get());
          assertThat(Patch.between(base, ours).changes()).hasSize(1);
          assertEquals(
              theirs,
              History.rebase(History.of(base).commit(ours), present -> both, Matching.inferred())
                  .undo()
                  .present());
          return null;
        });
    assertThat(looks.sum()).isLessThan(200 * 5_000);
  }

  @Test
  void aMoveAmongEqualItemsMergesWithItsOwnReloadedCopy() {
    Tree<Ordinal, Integer> withId = Tree.of(new Ordinal(2), 1004);
    Tree<Ordinal, Integer> first = Tree.of(new Ordinal(1), 0);
    Tree<Ordinal, Integer> second = Tree.of(new Ordinal(0), 0);
    Tree<Ordinal, Integer> base = Tree.of(new Ordinal(0), 0, withId, first, second);
    Tree<Ordinal, Integer> ours = base.withChildren(List.of(first, withId, second));
    Tree<Ordinal, Integer> reloaded = Tree.unfoldIndexed(ours, Tree::value, Tree::children);
    Matching<Integer> byId = Matching.byId(value -> value == 0 ? null : value);
    assertEquals(reloaded, ThreeWay.merge(base, ours, reloaded, byId).get());
  }

  @Test
  void undoTakesAnIdOutOfAnItemThatOnlyMayBeTheOneThatTheyEdited() {
    Tree<Ordinal, Integer> zero = Tree.unkeyed(0);
    Tree<Ordinal, Integer> holder = Tree.unkeyed(0, Tree.unkeyed(4002), zero);
    Tree<Ordinal, Integer> before = Tree.unkeyed(0, holder, zero, Tree.unkeyed(1), zero, zero);
    Tree<Ordinal, Integer> mine = Tree.unkeyed(0, zero, Tree.unkeyed(1, holder), zero, zero);
    Tree<Ordinal, Integer> theirs =
        Tree.unkeyed(0, zero, Tree.unkeyed(1, Tree.unkeyed(7), holder), zero, zero);
    Matching<Integer> byId = Matching.byId(value -> value < 1000 ? null : value);

    Tree<Ordinal, Integer> undone =
        History.rebase(History.of(before).commit(mine), now -> theirs, byId).undo().present();
    assertEquals(holder, undone.childAt(0));
    assertThat(undone.walk().stream().map(Tree::value)).containsOnlyOnce(4002, 7);
  }

  /** Only {@code rename} gives a node another number, so the engines must not rely on replacing. */
  @Test
  void aRebaseSwapsNumbersBelowANamedRootLikeAnyKeys() {
    Tree<Object, Integer> first = Tree.of(new Ordinal(0), 1);
    Tree<Object, Integer> second = Tree.of(new Ordinal(1), 2);
    Tree<Object, Integer> base = Tree.of("r", 0, Tree.of("list", 4, first, second));
    Tree<Object, Integer> swapped =
        Tree.of(
            "r", 0, Tree.of("list", 4, first.withKey(second.key()), second.withKey(first.key())));
    Tree<Object, Integer> third = Tree.of("x", 3);
    var rebased =
        History.rebase(
            History.of(base).commit(swapped), now -> now.add(third), Matching.byId(id -> id));
    assertEquals(base.add(third), rebased.undo().present());
  }
}
