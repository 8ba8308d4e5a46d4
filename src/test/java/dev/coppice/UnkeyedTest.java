package dev.coppice;

import static dev.coppice.Tree.unkeyed;
import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.TreeException.Reason.STALE;
import static dev.coppice.testing.Trees.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.change.Patch;
import dev.coppice.convert.NestedMaps;
import dev.coppice.convert.PathMaps;
import dev.coppice.convert.Rows;
import dev.coppice.history.History;
import dev.coppice.testing.Streams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectOutputStream;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which number a node gets, and what still refuses a number that is taken. */
class UnkeyedTest {
  private final Tree<Ordinal, String> tree =
      unkeyed("r", unkeyed("a", unkeyed("x"), unkeyed("y")), unkeyed("b"));

  private static KeyPath<Ordinal> at(int... numbers) {
    return KeyPath.ofAll(IntStream.of(numbers).mapToObj(Ordinal::new).toList());
  }

  @Test
  void theFactoriesNumberByPosition() {
    assertThat(tree).hasToString("0=r(0=a(0=x, 1=y), 1=b)");
    assertThat(unkeyed("q", tree.remove(at(0)).children())).hasToString("0=q(0=b)");
    assertEquals(tree, Tree.unfoldIndexed(tree, Tree::value, Tree::children));
    assertThat(refused(BAD_INPUT, "", () -> unkeyed(tree))).contains("Tree.unkeyed");
    refused(BAD_INPUT, "", () -> unkeyed(tree, List.of()));
  }

  @Test
  void anArrivalKeepsItsNumberOnlyIfThatIsFree() {
    assertThat(tree.unwrap(at(0))).hasToString("0=r(0=x, 2=y, 1=b)");
    assertThat(tree.move(at(0, 1), at(1))).hasToString("0=r(0=a(0=x), 1=b(1=y))");
    assertThat(tree.moveAllBefore(List.of(at(0, 1), at(1)), at(0)))
        .hasToString("0=r(2=y, 1=b, 0=a(0=x))");
  }

  @Test
  void aWideNodeTakesAFewChildrenInWithoutRenumberingItsOwn() {
    Tree<Ordinal, String> wide = unkeyed("r", Collections.nCopies(600, tree));
    Tree<Ordinal, String> edited = wide.unwrap(at(1));
    assertThat(edited.children().subList(0, 4))
        .extracting(child -> child.key().number())
        .containsExactly(0, 600, 1, 2);
    assertSame(wide.childAt(0), edited.childAt(0));
  }

  @Test
  void aQueueKeepsFindingFreeNumbers() {
    Tree<Ordinal, String> queue = unkeyed("q", Collections.nCopies(1000, unkeyed("old")));
    for (int i = 0; i < 5000; i++) {
      Tree<Ordinal, String> clashing = queue.childAt(1).withValue("n" + i);
      queue = queue.remove(KeyPath.of(queue.childAt(0).key())).add(clashing);
    }
    assertThat(queue.children())
        .extracting(Tree::value)
        .hasSize(1000)
        .startsWith("n4000")
        .endsWith("n4999");
    assertThat(queue.children()).extracting(Tree::key).doesNotHaveDuplicates();
  }

  @Test
  void aReplacementThatDiffersOnlyInItsNumberChangesNothing() {
    Ordinal other = new Ordinal(9);
    assertSame(tree, tree.update(at(1), node -> node.withKey(other)));
    assertSame(tree, tree.replace(at(), tree.withKey(other)));
    assertSame(tree, tree.transform(node -> node.withKey(other)));
  }

  @Test
  void theCallsThatNameANumberGiveItOrRefuse() {
    Ordinal nine = new Ordinal(9);
    assertThat(tree.rename(at(1), nine).rename(at(), nine)).hasToString("9=r(0=a(0=x, 1=y), 9=b)");
    assertThat(tree.zipper(at(1)).rename(nine).replace(unkeyed("c")).toTree().childAt(1))
        .hasToString("9=c");
    assertThat(tree.mapKeys(key -> new Ordinal(1 - key.number())))
        .hasToString("1=r(1=a(1=x, 0=y), 0=b)");
    refused(DUPLICATE_KEY, "0", () -> tree.rename(at(1), new Ordinal(0)));
    refused(DUPLICATE_KEY, "0", () -> tree.zipper(at(1)).rename(new Ordinal(0)));
    refused(DUPLICATE_KEY, "0/1", () -> tree.moveTo(at(1), at(0, 1), "-"));
    refused(STALE, "0", () -> Patch.between(unkeyed("r"), unkeyed("r", unkeyed("c"))).apply(tree));
  }

  @Test
  void otherKeysBesideOrdinalsStillClash() {
    Ordinal zero = new Ordinal(0);
    Tree<Object, Integer> mixed =
        Tree.of("r", 0, Tree.of("a", 1), Tree.of(zero, 2), Tree.of(zero, 3));
    assertThat(mixed).hasToString("r=0(a=1, 0=2, 1=3)");
    assertThat(mixed.replace(KeyPath.of("a"), Tree.of(zero, 4))).hasToString("r=0(3=4, 0=2, 1=3)");
    assertThat(mixed.replace(KeyPath.of(zero), Tree.of("b", 4))).hasToString("r=0(a=1, b=4, 1=3)");
    Tree<Object, Integer> arrival = Tree.of(zero, 4);
    assertThat(mixed.transform(node -> node.value() == 1 ? arrival : node))
        .hasToString("r=0(2=4, 0=2, 1=3)");
    assertThat(mixed.flatMap(node -> List.of(node.value() == 1 ? arrival : node)))
        .hasToString("r=0(2=4, 0=2, 1=3)");
    refused(DUPLICATE_KEY, "a", () -> mixed.replace(KeyPath.of(zero), Tree.of("a", 4)));
    refused(DUPLICATE_KEY, "a", () -> mixed.flatMap(node -> List.of(node, node)));
  }

  @Test
  void theOverloadsThatFuseStillFuse() {
    Ordinal zero = new Ordinal(0);
    assertThat(tree.mapKeys(key -> zero, String::concat)).hasToString("0=r(0=ab(0=xy))");
    assertThat(tree.flatMap(node -> List.of(node.withKey(zero)), String::concat))
        .hasToString("0=r(0=ab(0=xy))");
  }

  @Test
  void aTwoWayMergeRefusesListsThatDiffer() {
    for (Tree<Ordinal, String> other :
        List.of(tree.add(unkeyed("c")), tree.remove(at(1)), tree.setValue(at(0, 1), "z"))) {
      assertThat(refused(BAD_INPUT, "", () -> tree.merge(other))).contains("ThreeWay.merge");
      refused(BAD_INPUT, "", () -> other.merge(tree, String::concat));
      assertEquals(Math.max(tree.size(), other.size()), tree.zipAllWith(other, (a, b) -> 0).size());
    }
    assertSame(tree, tree.merge(Streams.roundTrip(tree).withValue("q")));
    assertEquals(tree, tree.withoutChildren().merge(tree));
    assertThat(tree.merge(tree, String::concat)).hasToString("0=rr(0=aa(0=xx, 1=yy), 1=bb)");
  }

  @Test
  void theConvertersRefuseARepeatedOrdinal() {
    List<Integer> levels = List.of(0, 1, 2, 2);
    refused(
        DUPLICATE_KEY,
        "1/2",
        () -> Rows.toForestByLevel(levels, level -> level, Ordinal::new, level -> "v"));
    refused(
        DUPLICATE_KEY,
        "1",
        () ->
            List.of(at(1), at(1)).stream()
                .collect(PathMaps.collector(new Ordinal(0), path -> path, path -> "v", "-")));
    IdentityHashMap<Ordinal, Integer> twins = new IdentityHashMap<>();
    twins.put(new Ordinal(1), 1);
    twins.put(new Ordinal(1), 2);
    refused(DUPLICATE_KEY, "1", () -> NestedMaps.toTree(new Ordinal(0), twins, Ordinal.class));
  }

  @Test
  void aStreamWithARepeatedOrdinalIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object written) {
            return written instanceof Ordinal ? new Ordinal(0) : written;
          }
        }) {
      out.writeObject(tree);
    }
    assertThatThrownBy(() -> Streams.deserialize(bytes.toByteArray()))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining("duplicate key");
  }

  @Test
  void aHistorySurvivesJavaSerializationWithItsNumbers() {
    Tree<Ordinal, String> edited = tree.insert(at(), 0, unkeyed("c"));
    Tree<Ordinal, String> renumbered = Tree.unfoldIndexed(edited, Tree::value, Tree::children);
    History<Tree<Ordinal, String>> read =
        Streams.roundTrip(History.of(tree).commit(edited).commit(renumbered).commit(tree));
    assertEquals(renumbered, read.undo().present());
    assertEquals(edited, read.undo().undo().present());
  }
}
