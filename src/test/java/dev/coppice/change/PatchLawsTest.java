package dev.coppice.change;

import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.PathMaps;
import dev.coppice.testing.RandomTrees;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

@Tag("layout")
class PatchLawsTest {
  @Property(seed = "1", tries = 1500)
  void patchesApplyInvertAndCompose(
      @ForAll long seed, @ForAll boolean unique, @ForAll boolean related) {
    RandomTrees trees = new RandomTrees(seed, unique);
    Tree<String, Integer> a = trees.tree();
    Tree<String, Integer> b = related ? trees.edits(a, trees.random().nextInt(10)) : trees.tree();
    Tree<String, Integer> c = trees.edits(b, 3);
    Patch<String, Integer> ab = Patch.between(a, b);

    assertEquals(b, ab.apply(a));
    assertEquals(a, ab.invert().apply(b));
    assertEquals(ab, ab.invert().invert());
    assertEquals(c, ab.andThen(Patch.between(b, c)).apply(a));
    assertEquals(a.equals(b), ab.isEmpty());
    assertTrue(Patch.between(a, RandomTrees.copy(a)).isEmpty());
    assertEquals(ab, Patch.between(a, RandomTrees.copy(b)), "sharing must not change the answer");
  }

  /** A patch is applied a change at a time to a copy whose values say where each node began. */
  @Property(seed = "2", tries = 300)
  void trackAgreesWithWhereTheNodeWent(
      @ForAll long seed, @ForAll boolean unique, @ForAll boolean related) {
    RandomTrees trees = new RandomTrees(seed, unique);
    Tree<String, Integer> before = trees.tree();
    Patch<String, Integer> patch =
        Patch.between(before, related ? trees.edits(before, 5) : trees.tree());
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

  @Property(seed = "3", tries = 500)
  void aSingleMoveOrRenameIsOneChangeThatTracks(@ForAll long seed) {
    RandomTrees trees = new RandomTrees(seed, true);
    Tree<String, Integer> tree = trees.tree().add(tree("fixed=-1"));
    KeyPath<String> path = trees.path(tree);
    KeyPath<String> parent = trees.path(tree);
    assertThat(Patch.between(tree, tree.rename(path, "z")).changes()).hasSize(1);
    if (path.relativize(parent).isEmpty() && !path.parent().contains(parent)) {
      Patch<String, Integer> patch = Patch.between(tree, tree.move(path, parent, 0));
      assertThat(patch.changes()).hasSize(1);
      assertEquals(parent.child(path.last().get()), patch.track(path).get());
    }
  }

  @Property(seed = "4", tries = 300)
  void reorderingTakesTheFewestMoves(@ForAll long seed) {
    Random random = new Random(seed);
    Tree<String, Integer> before = wide(1 + random.nextInt(random.nextBoolean() ? 8 : 200));
    Tree<String, Integer> after = before;
    for (int i = random.nextInt(40); i > 0; i--) {
      int width = before.childCount();
      after = after.move(path("k" + random.nextInt(width)), ROOT, random.nextInt(width));
    }
    int[] order = after.children().stream().mapToInt(Tree::value).toArray();
    int[] rising = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      rising[i] = 1;
      for (int j = 0; j < i; j++) {
        rising[i] = order[j] < order[i] ? Math.max(rising[i], rising[j] + 1) : rising[i];
      }
    }
    assertThat(Patch.between(before, after).changes())
        .hasSize(order.length - Arrays.stream(rising).max().orElseThrow());
  }
}
