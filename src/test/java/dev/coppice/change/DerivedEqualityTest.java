package dev.coppice.change;

import static dev.coppice.testing.Item.items;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.testing.Choices;
import dev.coppice.testing.Counted;
import dev.coppice.testing.Edited;
import dev.coppice.testing.Item;
import dev.coppice.testing.ItemTrees;
import dev.coppice.testing.SmallStack;
import dev.coppice.testing.Trees;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** Rollups and indexes as values. */
class DerivedEqualityTest {
  private record State(
      Tree<String, Integer> tree,
      Rollup<String, Integer, Integer> sums,
      IdIndex<String, String, Integer> index) {
    State with(Tree<String, Integer> next) {
      return new State(next, sums.update(next), index.update(next));
    }
  }

  @Test
  void anEqualStateIsNoStep() {
    Tree<String, Integer> tree = tree("r=0(a=1000, b=2)");
    State state = new State(tree, Rollup.of(tree, Tree::value, Integer::sum), IdIndex.ofKeys(tree));
    History<State> history = History.of(state);
    assertFalse(history.commit(state.with(tree.setValue(path("a"), 1000))).canUndo());
    assertFalse(history.commit(state.with(Trees.copy(tree))).canUndo());
    assertEquals(state, history.commit(state.with(tree.setValue(path("a"), 1))).undo().present());
  }

  @Provide
  Arbitrary<Edited<Tree<String, Item>>> edits() {
    return ItemTrees.of("r", 26, 1, 60, false).edited(8);
  }

  @Provide
  Arbitrary<Choices> choices() {
    return Choices.upTo(2);
  }

  @Property(tries = 200)
  void equalityDoesNotDependOnTheWayThere(@ForAll("edits") Edited<Tree<String, Item>> edit) {
    var rollup = Rollup.of(edit.before(), Tree::key, String::concat);
    var freshRollup = Rollup.of(Trees.copy(edit.after()), Tree::key, String::concat);
    assertThat(rollup.update(edit.after())).isEqualTo(freshRollup).hasSameHashCodeAs(freshRollup);
    assertEquals(rollup, rollup.update(edit.after()).update(edit.before()));
    assertEquals(edit.before().equals(edit.after()), rollup.equals(freshRollup));

    var index = IdIndex.of(edit.before(), Item::id);
    var freshIndex = IdIndex.of(Trees.copy(edit.after()), Item::id);
    assertThat(index.update(edit.after())).isEqualTo(freshIndex).hasSameHashCodeAs(freshIndex);
    assertEquals(index, index.update(edit.after()).update(edit.before()));
    assertEquals(edit.before().equals(edit.after()), index.equals(freshIndex));
  }

  @Property(tries = 200)
  void oneOtherResultAnywhereMakesRollupsUnequal(
      @ForAll("edits") Edited<Tree<String, Item>> edit, @ForAll("choices") Choices choices) {
    Tree<String, Item> tree = Trees.copy(edit.after());
    Tree<String, Item> odd = tree.get(ItemTrees.path(tree, choices.pick()));
    // Each node keeps its own measure, so the odd result does not reach the root.
    var plain = Rollup.of(edit.before(), node -> false, (own, below) -> own).update(tree);
    var marked = Rollup.of(tree, odd::equals, (own, below) -> own);
    assertNotEquals(plain, marked);
    assertNotEquals(marked, plain);
  }

  @Test
  void indexesOfOneTreeDifferIfAnIdDoes() {
    Tree<String, Item> tree = items("r9(a1(f(x3)), b2)");
    IdIndex<Integer, String, Item> index = IdIndex.of(tree, Item::id);
    assertNotEquals(index, IdIndex.of(tree, item -> item.id() == 3 ? 4 : item.id()));
    assertNotEquals(index, IdIndex.of(tree, item -> item.id() == 9 ? null : item.id()));
  }

  @Test
  void anIdCountsEvenIfEqualsOverlooksIt() {
    Tree<String, Counted> tree = Tree.node("r", Tree.of("a", new Counted(0, 1, new LongAdder())));
    Tree<String, Counted> other = Tree.node("r", Tree.of("a", new Counted(0, 2, new LongAdder())));
    assertEquals(tree, other);
    assertNotEquals(IdIndex.of(tree, Counted::hash), IdIndex.of(other, Counted::hash));
  }

  @Test
  void sharedVersionsCostWhatChanged() {
    LongAdder looks = new LongAdder();
    Tree<String, Integer> tree = Trees.wide(10_000).withValue(-1);
    KeyPath<String> middle = KeyPath.of(tree.childAt(5000).key());
    Tree<String, Integer> edited = tree.setValue(middle, -2);
    Tree<String, Integer> restored = edited.setValue(middle, tree.get(middle).value());
    Function<Integer, Counted> counted = number -> new Counted(number, number, looks);
    var rollup =
        Rollup.of(tree, counted.compose(Tree::value), (a, b) -> counted.apply(a.id() + b.id()));
    var index = IdIndex.of(tree, counted);
    var laterRollup = rollup.update(edited).update(restored);
    var laterIndex = index.update(edited).update(restored);
    looks.reset();
    assertEquals(rollup, laterRollup);
    assertEquals(index, laterIndex);
    assertEquals(4, looks.sum(), "the root and the restored child, once for each");
  }

  @Test
  void aDeepTreeNeedsNoStack() {
    Tree<String, Integer> chain = Tree.of("leaf", 1);
    for (int i = 0; i < 20_000; i++) {
      chain = Tree.node("link", chain);
    }
    Tree<String, Integer> deep = chain;
    var rollup = Rollup.of(deep, node -> 1, Integer::sum);
    var index = IdIndex.of(deep, id -> id);
    assertTrue(SmallStack.call(() -> rollup.equals(Rollup.of(deep, node -> 1, Integer::sum))));
    assertTrue(SmallStack.call(() -> index.equals(IdIndex.of(deep, id -> id))));
  }

  @Test
  void theyPrintTheirTrees() {
    Tree<String, Integer> tree = tree("r=0(a=1, b=2)");
    assertEquals(
        "Rollup[3 for r=0(a=1, b=2)]", Rollup.of(tree, Tree::value, Integer::sum).toString());
    assertEquals("IdIndex[3 ids in r=0(a=1, b=2)]", IdIndex.ofKeys(tree).toString());
    assertEquals("IdIndex[1 id in r]", IdIndex.ofKeys(tree("r")).toString());
  }
}
