package dev.coppice.convert;

import static dev.coppice.convert.MarkedDocuments.DOCUMENTS;
import static dev.coppice.convert.MarkedDocuments.idsOf;
import static dev.coppice.convert.MarkedDocuments.marksOf;
import static dev.coppice.convert.MarkedDocuments.reloaded;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.convert.MarkedDocuments.Items;
import dev.coppice.internal.DocumentBranches;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Fork;
import dev.coppice.testing.Interruption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The promises of a rebase, for the data that documents are saved as. */
class DocumentUndoLawsTest {
  @Provide
  Arbitrary<Interruption<Object>> anyLists() {
    return Interruption.of(MarkedDocuments.with(Items.ANYTHING));
  }

  @Provide
  Arbitrary<Interruption<Object>> listsWithIds() {
    return Interruption.of(MarkedDocuments.with(Items.DISTINCT_IDS));
  }

  @Provide
  Arbitrary<Fork<Tree<String, Object>>> forks() {
    var cases = MarkedDocuments.with(Items.ANYTHING);
    // A base that was edited has stale keys too.
    return new Cases<>(
            Combinators.combine(cases.starts(), cases.scripts(0, 3))
                .as((start, script) -> script.numbered(7).applyTo(start)),
            cases.edits())
        .forks(3);
  }

  private static List<Object> saved(List<Tree<String, Object>> versions) {
    return versions.stream().map(DOCUMENTS::fromTree).toList();
  }

  @Property(tries = 500)
  void staleKeysMakeNoDifferenceToARebase(@ForAll("anyLists") Interruption<Object> c) {
    assertEquals(
        saved(c.map(MarkedDocuments::reloaded).rebased(DOCUMENTS.matching())),
        saved(c.rebased(DOCUMENTS.matching())));
  }

  @Property(tries = 500)
  void staleKeysMakeNoDifferenceToAMerge(@ForAll("forks") Fork<Tree<String, Object>> fork) {
    // A merge reads only the changed items of a list with ids, and trusts the others to have ids.
    Assume.that(fork.base().walk().stream().noneMatch(DocumentUndoLawsTest::hasLostItsIds));
    var fresh =
        ThreeWay.merge(
            reloaded(fork.base()),
            reloaded(fork.ours()),
            reloaded(fork.theirs()),
            DOCUMENTS.matching());
    var stale = ThreeWay.merge(fork.base(), fork.ours(), fork.theirs(), DOCUMENTS.matching());
    assertEquals(
        fresh.toOption().map(DOCUMENTS::fromTree), stale.toOption().map(DOCUMENTS::fromTree));
  }

  private static boolean hasLostItsIds(Tree<String, Object> node) {
    return node.value() == Kind.LIST_BY_ID && reloaded(node).value() == Kind.LIST;
  }

  @Property(tries = 200)
  void savingAndLoadingTakesNothingFromAnyStep(@ForAll("anyLists") Interruption<Object> c) {
    var onlyReloaded = new Interruption<>(c.versions(), c.now(), reloaded(c.present()));
    assertEquals(saved(c.versions()), saved(onlyReloaded.rebased(DOCUMENTS.matching())));
  }

  @Property(tries = 500)
  void whatTheyWroteIsInEveryVersionOnce(@ForAll("anyLists") Interruption<Object> c) {
    Set<String> written = new HashSet<>(marksOf(c.outside()));
    marksOf(c.present()).forEach(written::remove);
    for (Tree<String, Object> version : c.rebased(DOCUMENTS.matching())) {
      List<String> theirs = marksOf(reloaded(version)).stream().filter(written::contains).toList();
      assertEquals(written, Set.copyOf(theirs), version::toString);
      assertEquals(written.size(), theirs.size(), version::toString);
    }
  }

  @Property(tries = 400)
  void theirInsertionBlocksNothingInItsList(
      @ForAll("anyLists") Interruption<Object> c, @ForAll @IntRange(max = 5) int spot) {
    KeyPath<String> list = KeyPath.of("l");
    Predicate<Tree<String, Object>> hasList =
        tree -> tree.find(list).exists(node -> DocumentBranches.isList(node.value()));
    Assume.that(hasList.test(c.present()));
    int position = spot % (c.present().get(list).childCount() + 1);
    Tree<String, Object> outside =
        reloaded(c.present().insert(list, position, Tree.of("new", "theirs")));
    var rebased = new Interruption<>(c.versions(), c.now(), outside).rebased(DOCUMENTS.matching());
    for (int i = 0; i < rebased.size(); i++) {
      if (hasList.test(c.versions().get(i))) {
        assertEquals(c.versions().get(i).size() + 1, rebased.get(i).size());
        assertEquals(
            DOCUMENTS.fromTree(c.versions().get(i)),
            DOCUMENTS.fromTree(rebased.get(i).prune(node -> "theirs".equals(node.value()))));
      }
    }
  }

  /** With ids, a node is known by its path in the loaded file, which gives an exact model. */
  @Property(tries = 700)
  void withIdsEachPathHasTheirValueOrElseMine(@ForAll("listsWithIds") Interruption<Object> c) {
    Map<KeyPath<String>, Object> before = valuesOf(c.present());
    Map<KeyPath<String>, Object> after = valuesOf(c.outside());
    List<Tree<String, Object>> rebased = c.rebased(DOCUMENTS.matching());
    for (int i = 0; i < rebased.size(); i++) {
      Map<KeyPath<String>, Object> own = valuesOf(c.versions().get(i));
      Map<KeyPath<String>, Object> result = valuesOf(rebased.get(i));
      Set<KeyPath<String>> paths = new HashSet<>();
      List.of(before, after, own, result).forEach(values -> paths.addAll(values.keySet()));
      Set<KeyPath<String>> written = new HashSet<>(after.keySet());
      written.removeIf(path -> after.get(path).equals(before.get(path)));
      for (KeyPath<String> path : paths) {
        String place = "version " + i + " at " + path + ": " + rebased.get(i);
        if (written.contains(path)) {
          assertEquals(after.get(path), result.get(path), place);
        } else if (isBelowAnotherKind(path, own, after)) {
          assertTrue(isBlockedOrMine(path, own, result, written), place);
        } else if (isAtOrBelowARemoval(path, before, after)) {
          assertFalse(result.containsKey(path), place);
        } else if (own.containsKey(path)) {
          assertEquals(own.get(path), result.get(path), place);
        } else if (result.containsKey(path)) {
          assertTrue(written.stream().anyMatch(keeper(path)::isAncestorOf), place);
        }
      }
      for (Zipper<String, Object> at : rebased.get(i).walk().withoutRoot().zippers().toList()) {
        if (DocumentBranches.isList(at.parent().get().value())) {
          assertFalse(idsOf(at.focus()).isEmpty(), () -> "no id at " + at.path());
        }
      }
    }
  }

  /** The node that must be needed for this one to stay. An id field stays with its item. */
  private static KeyPath<String> keeper(KeyPath<String> path) {
    boolean isIdField = path.last().exists(Set.of("id", "port", "via")::contains);
    return isIdField ? path.parent().get() : path;
  }

  private static Map<KeyPath<String>, Object> valuesOf(Tree<String, Object> tree) {
    Map<KeyPath<String>, Object> values = new HashMap<>();
    reloaded(tree).walk().zippers().forEach(at -> values.put(at.path(), at.value()));
    return values;
  }

  private static List<KeyPath<String>> wayTo(KeyPath<String> path) {
    return Stream.iterate(path, Objects::nonNull, at -> at.parent().getOrNull()).toList();
  }

  private static boolean areOfTwoKinds(Object one, Object other) {
    return one != null
        && other != null
        && one != other
        && (one instanceof Kind || other instanceof Kind);
  }

  private static boolean isBelowAnotherKind(
      KeyPath<String> path, Map<KeyPath<String>, Object> own, Map<KeyPath<String>, Object> after) {
    return wayTo(path).stream().anyMatch(at -> areOfTwoKinds(own.get(at), after.get(at)));
  }

  /** My node of another kind is there whole, unless they wrote something in theirs. */
  private static boolean isBlockedOrMine(
      KeyPath<String> path,
      Map<KeyPath<String>, Object> own,
      Map<KeyPath<String>, Object> result,
      Set<KeyPath<String>> written) {
    for (KeyPath<String> at : wayTo(path)) {
      if (areOfTwoKinds(own.get(at), result.get(at))) {
        return written.contains(at) || written.stream().anyMatch(at::isAncestorOf);
      }
    }
    return Objects.equals(own.get(path), result.get(path));
  }

  private static boolean isAtOrBelowARemoval(
      KeyPath<String> path,
      Map<KeyPath<String>, Object> before,
      Map<KeyPath<String>, Object> after) {
    return wayTo(path).stream()
        .anyMatch(
            at ->
                before.containsKey(at)
                    && !after.containsKey(at)
                    && wayTo(at).stream()
                        .noneMatch(up -> areOfTwoKinds(before.get(up), after.get(up))));
  }
}
