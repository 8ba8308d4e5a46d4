package dev.coppice.change;

import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.PathMaps;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.Script;
import dev.coppice.testing.Trees;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

@Tag("layout")
class PatchLawsTest {
  /** Either the second is an edit of the first, or the two are unrelated. */
  private record ThreeVersions(
      Tree<String, Integer> a, Tree<String, Integer> b, Tree<String, Integer> c) {
    static ThreeVersions of(
        Tree<String, Integer> a, Tree<String, Integer> b, Script<Tree<String, Integer>> toC) {
      return new ThreeVersions(a, b, toC.applyTo(b));
    }
  }

  @Provide
  Arbitrary<ThreeVersions> versions() {
    return PlainTrees.alikeOrUnique(
        trees -> {
          Arbitrary<Script<Tree<String, Integer>>> last =
              trees.scripts(1, 5).map(script -> script.numbered(2));
          Arbitrary<ThreeVersions> related =
              combine(trees.edited(9), last)
                  .as((first, script) -> ThreeVersions.of(first.before(), first.after(), script));
          Arbitrary<ThreeVersions> unrelated =
              combine(trees.starts(), trees.starts(), Picks.oneIn(3), last)
                  .as(
                      (a, b, isApart, script) ->
                          ThreeVersions.of(a, isApart ? PlainTrees.apart(b, 1) : b, script));
          return Picks.mixEvenly(List.of(related, unrelated));
        });
  }

  @Provide
  Arbitrary<Tree<String, Integer>> uniqueTrees() {
    return PlainTrees.unique().starts();
  }

  @Provide
  Arbitrary<Integer> picks() {
    return Picks.any();
  }

  /** A row of up to 8 or up to 200 children, after up to 40 moves. */
  @Provide
  Arbitrary<Tree<String, Integer>> reordered() {
    Arbitrary<Integer> widths = Picks.mixEvenly(List.of(Picks.below(8), Picks.below(200)));
    Arbitrary<Drag> drags = combine(Picks.any(), Picks.any()).as(Drag::new);
    return combine(widths, Picks.lists(drags, 0, 40))
        .as(
            (width, list) -> {
              Tree<String, Integer> row = wide(width + 1);
              for (Drag drag : list) {
                row =
                    row.move(
                        path("k" + drag.child % row.childCount()),
                        ROOT,
                        drag.index % row.childCount());
              }
              return row;
            });
  }

  private record Drag(int child, int index) {}

  @Property(tries = 1500)
  void patchesApplyInvertAndCompose(@ForAll("versions") ThreeVersions versions) {
    Tree<String, Integer> a = versions.a;
    Tree<String, Integer> b = versions.b;
    Tree<String, Integer> c = versions.c;
    Patch<String, Integer> ab = Patch.between(a, b);

    assertEquals(b, ab.apply(a));
    assertEquals(a, ab.invert().apply(b));
    assertEquals(ab, ab.invert().invert());
    assertEquals(c, ab.andThen(Patch.between(b, c)).apply(a));
    assertEquals(a.equals(b), ab.isEmpty());
    assertTrue(Patch.between(a, Trees.copy(a)).isEmpty());
    assertEquals(ab, Patch.between(a, Trees.copy(b)), "sharing must not change the answer");
  }

  /** A patch is applied a change at a time to a copy whose values say where each node began. */
  @Property(tries = 300)
  void trackAgreesWithWhereTheNodeWent(@ForAll("versions") ThreeVersions versions) {
    Tree<String, Integer> before = versions.a;
    Patch<String, Integer> patch = Patch.between(before, versions.b);
    Tree<String, KeyPath<String>> origins =
        before.accumulate(null, (parent, node) -> parent == null ? ROOT : parent.child(node.key()));
    for (Change<String, Integer> change : patch.changes()) {
      if (change instanceof Change.Added<String, Integer> c) {
        origins = origins.insert(c.parent(), c.index(), c.subtree().mapValues(value -> null));
      } else if (change instanceof Change.Removed<String, Integer> c) {
        origins = origins.remove(c.parent().child(c.subtree().key()));
      } else if (change instanceof Change.Renamed<String, Integer> c) {
        origins = origins.rename(c.path(), c.after());
      } else if (change instanceof Change.Moved<String, Integer> c) {
        origins = origins.move(c.path(), c.newParent(), c.toIndex());
      }
    }
    Map<KeyPath<String>, KeyPath<String>> went = new HashMap<>();
    PathMaps.fromTree(origins).forEach((now, origin) -> went.put(origin, now));
    for (KeyPath<String> path : PathMaps.fromTree(before).keySet()) {
      assertEquals(Option.of(went.get(path)), patch.track(path));
    }
  }

  @Property(tries = 500)
  void aSingleMoveOrRenameIsOneChangeThatTracks(
      @ForAll("uniqueTrees") Tree<String, Integer> start,
      @ForAll("picks") int node,
      @ForAll("picks") int target) {
    Tree<String, Integer> tree = start.add(tree("fixed=-1"));
    KeyPath<String> path = PlainTrees.path(tree, node);
    KeyPath<String> parent = PlainTrees.path(tree, target);
    boolean isGuessed = path.isRoot() || !tree.get(path).isLeaf();
    assertThat(Patch.between(tree, tree.rename(path, "z")).changes()).hasSize(isGuessed ? 1 : 2);
    if (path.relativize(parent).isEmpty() && !path.parent().contains(parent)) {
      Patch<String, Integer> patch = Patch.between(tree, tree.move(path, parent, 0));
      assertThat(patch.changes()).hasSize(1);
      assertEquals(parent.child(path.last().get()), patch.track(path).get());
    }
  }

  @Property(tries = 300)
  void reorderingTakesTheFewestMoves(@ForAll("reordered") Tree<String, Integer> after) {
    Tree<String, Integer> before = wide(after.childCount());
    int[] order = after.children().stream().mapToInt(Tree::value).toArray();
    int[] rising = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      rising[i] = 1;
      for (int j = 0; j < i; j++) {
        if (order[j] < order[i]) {
          rising[i] = Math.max(rising[i], rising[j] + 1);
        }
      }
    }
    assertThat(Patch.between(before, after).changes())
        .hasSize(order.length - Arrays.stream(rising).max().orElseThrow());
  }
}
