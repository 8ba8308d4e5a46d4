package dev.coppice;

import static dev.coppice.testing.Trees.copy;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.unshared;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.Edited;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.Trees;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

/** The methods that pair two trees by path, against a lookup of each path. */
@Tag("layout")
class TwoTreesTest {
  @Provide
  Arbitrary<Edited<Tree<String, Integer>>> edited() {
    return PlainTrees.alike().edited(6);
  }

  @Property(tries = 500)
  void sharingReusesEverySubtreeThatIsEqualAtItsPath(
      @ForAll("edited") Edited<Tree<String, Integer>> edited) {
    Tree<String, Integer> older = edited.before();
    Tree<String, Integer> reloaded = copy(edited.after());
    Tree<String, Integer> shared = reloaded.sharingWith(older);
    assertEquals(Model.of(reloaded), Model.of(shared));
    Invariants.check(shared);
    for (Zipper<String, Integer> at : shared.walk().zippers().toList()) {
      older.find(at.path()).filter(at.focus()::equals).forEach(old -> assertSame(old, at.focus()));
    }
  }

  @Test
  void sharingWorksBelowUnlikeRootsAndAmongShuffledChildren() {
    Tree<String, Integer> older = Trees.wide(2000);
    Tree<String, Integer> reloaded =
        Tree.ofAll("new", 0, Picks.shuffled(copy(older).children(), 1));
    Tree<String, Integer> shared = reloaded.sharingWith(older);
    assertEquals(reloaded, shared);
    assertEquals(1, unshared(older, shared));
    assertSame(older, copy(older).sharingWith(older));
  }

  @Property(tries = 500)
  void zippingAsksForEachPathInPreOrder(@ForAll("edited") Edited<Tree<String, Integer>> edited) {
    Tree<String, Integer> tree = edited.before();
    Tree<String, Integer> other = edited.after().withKey("other");
    List<Tuple2<Integer, Option<Integer>>> asked = new ArrayList<>();
    Tree<String, Integer> numbered =
        tree.zipWith(
            other,
            (own, theirs) -> {
              asked.add(Tuple.of(own, theirs));
              return asked.size();
            });
    List<KeyPath<String>> paths = tree.walk().zippers().map(Zipper::path).toList();
    assertEquals(paths, numbered.walk().zippers().map(Zipper::path).toList());
    assertEquals(paths.size(), asked.size());
    for (KeyPath<String> path : paths) {
      assertEquals(
          Tuple.of(tree.get(path).value(), other.find(path).map(Tree::value)),
          asked.get(numbered.get(path).value() - 1));
      assertEquals(paths.indexOf(path) + 1, numbered.get(path).value());
    }
  }

  @Test
  void zippingTellsNoNodeFromNoValueAndSharesWhatItLeaves() {
    Tree<String, Integer> t = tree("r=1(a=2(x=3), b=4)");
    Tree<String, Integer> other = tree("r=5(b, c=6)");
    assertEquals(
        "r=Some(5)(a=None(x=None), b=Some(null))", t.zipWith(other, (own, o) -> o).toString());
    Tree<String, Integer> overlaid = t.zipWith(other, (own, theirs) -> theirs.getOrElse(own));
    assertEquals(tree("r=5(a=2(x=3), b)"), overlaid);
    assertSame(t.get(path("a")), overlaid.get(path("a")));
    assertSame(t, t.zipWith(other, (own, theirs) -> own));
  }

  @Test
  void nullIsRefused() {
    Tree<String, Integer> t = tree("r");
    assertThrows(NullPointerException.class, () -> t.sharingWith(null));
    assertThrows(NullPointerException.class, () -> t.zipWith(null, (own, theirs) -> own));
    assertThrows(NullPointerException.class, () -> t.zipWith(t, null));
  }
}
