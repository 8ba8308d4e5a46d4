package dev.coppice.change;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.convert.PathMaps;
import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.RandomTrees;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

@Tag("layout")
class ThreeWayLawsTest {
  @Property(seed = "1", tries = 500)
  void anIdleOrAgreeingSideChangesNothing(@ForAll long seed, @ForAll boolean unique) {
    RandomTrees trees = new RandomTrees(seed, unique);
    Tree<String, Integer> base = trees.tree();
    Tree<String, Integer> edited = trees.edits(base, 6);
    assertEquals(Either.right(edited), ThreeWay.merge(base, edited, RandomTrees.copy(base)));
    assertEquals(Either.right(edited), ThreeWay.merge(base, base, edited));
    assertEquals(Either.right(edited), ThreeWay.merge(base, edited, RandomTrees.copy(edited)));
  }

  @Property(seed = "2", tries = 500)
  void editsAtUnrelatedPathsBothSurvive(@ForAll long seed, @ForAll boolean unique) {
    RandomTrees trees = new RandomTrees(seed, unique);
    Tree<String, Integer> tree = trees.tree();
    KeyPath<String> p = trees.path(tree).child("p");
    KeyPath<String> q = trees.path(tree).child("q");
    Tree<String, Integer> base =
        tree.add(p.parent().get(), trees.tree().withKey("p"))
            .add(q.parent().get(), trees.tree().withKey("q"));
    Tree<String, Integer> ours = base.update(p, node -> trees.edits(node, 4).withKey("p"));
    Tree<String, Integer> theirs = base.update(q, node -> trees.edits(node, 4).withKey("q"));
    assertEquals(Either.right(ours.replace(q, theirs.get(q))), ThreeWay.merge(base, ours, theirs));
  }

  /** Values are unique, so a new value stands for an edit. */
  @Property(seed = "3", tries = 3000)
  void aCleanMergeLosesNoEditAndIsSymmetricButForOrder(@ForAll long seed) {
    RandomTrees trees = new RandomTrees(seed, true);
    Tree<String, Integer> base = trees.tree();
    Tree<String, Integer> ours = trees.edits(base, 1 + trees.random().nextInt(3));
    Tree<String, Integer> theirs = trees.edits(base, 1 + trees.random().nextInt(3));
    var merged = ThreeWay.merge(base, ours, theirs);
    var mirrored = ThreeWay.merge(base, theirs, ours);

    List<Conflict<String, Integer>> asked = new ArrayList<>();
    Tree<String, Integer> resolved =
        ThreeWay.merge(base, ours, theirs, c -> asked.add(c) ? Resolution.theirs() : null);
    assertEquals(merged.swap().getOrElse(List.of()), asked);
    assertEquals(places(asked), places(mirrored.swap().getOrElse(List.of())));
    Invariants.check(resolved);
    if (merged.isRight()) {
      var before = PathMaps.fromTree(base).entrySet();
      var expected = new HashSet<>(before);
      for (Tree<String, Integer> side : List.of(ours, theirs)) {
        var after = PathMaps.fromTree(side).entrySet();
        expected.removeIf(entry -> before.contains(entry) && !after.contains(entry));
        after.stream().filter(entry -> !before.contains(entry)).forEach(expected::add);
      }
      assertEquals(expected, PathMaps.fromTree(merged.get()).entrySet());
      assertEquals(expected, PathMaps.fromTree(mirrored.get()).entrySet());
    }
  }

  private static Set<String> places(List<Conflict<String, Integer>> conflicts) {
    return conflicts.stream().map(c -> c.kind() + " " + c.path()).collect(Collectors.toSet());
  }

  @Property(seed = "4", tries = 3000)
  void movesNeverLoseOrDoubleANodeWhicheverSideWins(@ForAll long seed) {
    RandomTrees trees = new RandomTrees(seed, true);
    Random random = trees.random();
    Tree<String, Integer> base = trees.tree();
    Tree<String, Integer> merged =
        ThreeWay.merge(
            base,
            inferableMoves(base, trees),
            inferableMoves(base, trees),
            conflict -> random.nextBoolean() ? Resolution.ours() : Resolution.theirs());
    assertEquals(values(base), values(merged));
  }

  private static List<Integer> values(Tree<String, Integer> tree) {
    return tree.walk().stream().map(Tree::value).sorted().toList();
  }

  private static Tree<String, Integer> inferableMoves(
      Tree<String, Integer> base, RandomTrees trees) {
    Tree<String, Integer> moved = base;
    for (int i = 0; i < 8; i++) {
      Tree<String, Integer> next = trees.edit(moved);
      if (Patch.between(base, next).changes().stream()
          .allMatch(c -> c instanceof Change.Moved || c instanceof Change.Renamed)) {
        moved = next;
      }
    }
    return moved;
  }

  @Property(seed = "5", tries = 3000)
  void anyResolutionsGiveASoundTree(@ForAll long seed, @ForAll boolean unique) {
    RandomTrees trees = new RandomTrees(seed, unique);
    Tree<String, Integer> base = trees.tree();
    Invariants.check(
        ThreeWay.merge(
            base,
            trees.edits(base, 6),
            trees.edits(base, 6),
            conflict ->
                switch (trees.random().nextInt(conflict.path().isRoot() ? 3 : 5)) {
                  case 0 -> Resolution.ours();
                  case 1 -> Resolution.theirs();
                  case 2 -> Resolution.value(-1);
                  case 3 -> Resolution.replace(trees.tree().withKey(conflict.path().last().get()));
                  default -> Resolution.remove();
                }));
  }

  @Property(seed = "6", tries = 1000)
  void aSubtreeThatBothSidesWrapIsThereOnce(@ForAll long seed, @ForAll boolean oursWin) {
    RandomTrees trees = new RandomTrees(seed, true);
    Tree<String, Integer> base = trees.tree().add(Tree.of("last", -1));
    KeyPath<String> chosen = trees.path(base);
    KeyPath<String> path = chosen.isRoot() ? KeyPath.of("last") : chosen;
    Tree<String, Integer> rest = base.remove(path);
    KeyPath<String> p = trees.path(rest);
    KeyPath<String> q = trees.path(rest);
    Tree<String, Integer> ours = rest.add(p, Tree.of("ours", -2, base.get(path)));
    Tree<String, Integer> theirs = rest.add(q, Tree.of("theirs", -3, base.get(path)));
    Tree<String, Integer> expected =
        oursWin ? ours.add(q, Tree.of("theirs", -3)) : theirs.add(p, Tree.of("ours", -2));
    assertEquals(
        PathMaps.fromTree(expected),
        PathMaps.fromTree(
            ThreeWay.merge(
                base, ours, theirs, c -> oursWin ? Resolution.ours() : Resolution.theirs())));
  }
}
