package dev.coppice.change;

import static net.jqwik.api.Combinators.combine;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.convert.PathMaps;
import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Choices;
import dev.coppice.testing.Edited;
import dev.coppice.testing.Fork;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.Script;
import dev.coppice.testing.Trees;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

@Tag("layout")
class ThreeWayLawsTest {
  @Provide
  Arbitrary<Edited<Tree<String, Integer>>> edited() {
    return PlainTrees.alikeOrUnique(trees -> trees.edited(12));
  }

  @Provide
  Arbitrary<Fork<Tree<String, Integer>>> forks() {
    return PlainTrees.alikeOrUnique(trees -> trees.forks(11));
  }

  @Provide
  Arbitrary<Fork<Tree<String, Integer>>> uniqueForks() {
    return PlainTrees.unique().forks(3);
  }

  @Provide
  Arbitrary<Tree<String, Integer>> uniqueTrees() {
    return PlainTrees.unique().starts();
  }

  @Provide
  Arbitrary<Tree<String, Integer>> anyTrees() {
    return PlainTrees.alikeOrUnique(Cases::starts);
  }

  @Provide
  Arbitrary<Choices> choices() {
    return Choices.upTo(12);
  }

  @Property(tries = 500)
  void anIdleOrAgreeingSideChangesNothing(@ForAll("edited") Edited<Tree<String, Integer>> side) {
    Tree<String, Integer> base = side.before();
    Tree<String, Integer> edited = side.after();
    assertEquals(Either.right(edited), ThreeWay.merge(base, edited, Trees.copy(base)));
    assertEquals(Either.right(edited), ThreeWay.merge(base, base, edited));
    assertEquals(Either.right(edited), ThreeWay.merge(base, edited, Trees.copy(edited)));
  }

  /** A tree, and two edited ones to hang below it. */
  private record Grafts(
      Tree<String, Integer> stock,
      Edited<Tree<String, Integer>> p,
      Edited<Tree<String, Integer>> q) {}

  @Provide
  Arbitrary<Grafts> grafts() {
    return PlainTrees.alikeOrUnique(
        trees -> combine(trees.starts(), trees.edited(8), trees.edited(8)).as(Grafts::new));
  }

  @Property(tries = 500)
  void editsAtUnrelatedPathsBothSurvive(
      @ForAll("grafts") Grafts grafts,
      @ForAll boolean areApart,
      @ForAll("choices") Choices choices) {
    UnaryOperator<Tree<String, Integer>> asP =
        part -> (areApart ? PlainTrees.apart(part, 1) : part).withKey("p");
    UnaryOperator<Tree<String, Integer>> asQ =
        part -> (areApart ? PlainTrees.apart(part, 2) : part).withKey("q");
    KeyPath<String> p = PlainTrees.path(grafts.stock, choices.pick()).child("p");
    KeyPath<String> q = PlainTrees.path(grafts.stock, choices.pick()).child("q");
    Tree<String, Integer> base =
        grafts
            .stock
            .add(p.parent().get(), asP.apply(grafts.p.before()))
            .add(q.parent().get(), asQ.apply(grafts.q.before()));
    Tree<String, Integer> ours =
        base.replace(p, asP.apply(grafts.p.after()).sharingWith(base.get(p)));
    Tree<String, Integer> theirs =
        base.replace(q, asQ.apply(grafts.q.after()).sharingWith(base.get(q)));
    assertEquals(Either.right(ours.replace(q, theirs.get(q))), ThreeWay.merge(base, ours, theirs));
  }

  /** Values are unique, so a new value stands for an edit. */
  @Property(tries = 3000)
  void aCleanMergeLosesNoEditAndIsSymmetricButForOrder(
      @ForAll("uniqueForks") Fork<Tree<String, Integer>> fork) {
    Tree<String, Integer> base = fork.base();
    Tree<String, Integer> ours = fork.ours();
    Tree<String, Integer> theirs = fork.theirs();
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

  /** Each side keeps only the edits that a diff sees as moves and renames. */
  @Provide
  Arbitrary<Fork<Tree<String, Integer>>> inferableMoves() {
    Cases<Tree<String, Integer>> trees = PlainTrees.unique();
    return combine(trees.starts(), trees.scripts(0, 16), trees.scripts(0, 16))
        .as((base, ours, theirs) -> Fork.of(base, onlyMoves(base, ours), onlyMoves(base, theirs)));
  }

  private static Script<Tree<String, Integer>> onlyMoves(
      Tree<String, Integer> base, Script<Tree<String, Integer>> script) {
    return script.keeping(
        base,
        next ->
            next.size() == base.size()
                && Patch.between(base, next).changes().stream()
                    .allMatch(c -> c instanceof Change.Moved || c instanceof Change.Renamed));
  }

  @Property(tries = 3000)
  void movesNeverLoseOrDoubleANodeWhicheverSideWins(
      @ForAll("inferableMoves") Fork<Tree<String, Integer>> fork,
      @ForAll("choices") Choices choices) {
    Tree<String, Integer> merged =
        ThreeWay.merge(
            fork.base(),
            fork.ours(),
            fork.theirs(),
            conflict -> choices.either() ? Resolution.theirs() : Resolution.ours());
    assertEquals(values(fork.base()), values(merged));
  }

  private static List<Integer> values(Tree<String, Integer> tree) {
    return tree.walk().stream().map(Tree::value).sorted().toList();
  }

  @Property(tries = 3000)
  void anyResolutionsGiveASoundTree(
      @ForAll("forks") Fork<Tree<String, Integer>> fork,
      @ForAll("anyTrees") Tree<String, Integer> replacement,
      @ForAll("choices") Choices choices) {
    Invariants.check(
        ThreeWay.merge(
            fork.base(),
            fork.ours(),
            fork.theirs(),
            conflict ->
                switch (choices.below(conflict.path().isRoot() ? 3 : 5)) {
                  case 0 -> Resolution.ours();
                  case 1 -> Resolution.theirs();
                  case 2 -> Resolution.value(-1);
                  case 3 -> Resolution.replace(replacement.withKey(conflict.path().last().get()));
                  default -> Resolution.remove();
                }));
  }

  @Property(tries = 1000)
  void aSubtreeThatBothSidesWrapIsThereOnce(
      @ForAll("uniqueTrees") Tree<String, Integer> start,
      @ForAll boolean oursWin,
      @ForAll("choices") Choices choices) {
    Tree<String, Integer> base = start.add(Tree.of("last", -1));
    KeyPath<String> chosen = PlainTrees.path(base, choices.pick());
    KeyPath<String> path = chosen.isRoot() ? KeyPath.of("last") : chosen;
    Tree<String, Integer> rest = base.remove(path);
    KeyPath<String> p = PlainTrees.path(rest, choices.pick());
    KeyPath<String> q = PlainTrees.path(rest, choices.pick());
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
