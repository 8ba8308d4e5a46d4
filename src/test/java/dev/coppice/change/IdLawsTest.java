package dev.coppice.change;

import static dev.coppice.testing.Item.BY_ID;
import static dev.coppice.testing.RandomItems.identity;
import static dev.coppice.testing.RandomItems.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.Item;
import dev.coppice.testing.RandomItems;
import dev.coppice.testing.RandomItems.Row;
import dev.coppice.testing.RandomTrees;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Diff, merge and index by id, beside a map from each id to its parent, key and value. */
@Tag("layout")
class IdLawsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 2000);

  private record Case(
      RandomItems items,
      Tree<String, Item> base,
      Tree<String, Item> ours,
      Tree<String, Item> theirs) {
    Tree<String, Item> merge(Function<Conflict<String, Item>, Resolution<String, Item>> resolve) {
      return ThreeWay.merge(base, ours, theirs, BY_ID, resolve);
    }
  }

  private static void forAll(int mostEdits, Consumer<Case> law) {
    for (int seed = 0; seed < SEEDS; seed++) {
      boolean outline = seed % 100 == 0;
      int most = outline ? 20 : mostEdits;
      RandomItems items = new RandomItems(seed * 0x9E3779B97F4A7C15L, outline);
      Tree<String, Item> base = items.tree();
      Case each = new Case(items, base, items.edits(base, most), items.edits(base, most));
      try {
        law.accept(each);
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ": " + each, e);
      }
    }
  }

  private static Map<Object, KeyPath<String>> paths(Tree<String, Item> tree) {
    Map<Object, KeyPath<String>> paths = new HashMap<>();
    tree.walk().zippers().forEach(at -> paths.put(identity(at), at.path()));
    return paths;
  }

  @Test
  void patchesApplyInvertAndTrackEveryNode() {
    forAll(
        12,
        c -> {
          // The two sides are further apart than either is from the base.
          Patch<String, Item> patch = Patch.between(c.ours, c.theirs, BY_ID);
          assertEquals(c.theirs, patch.apply(c.ours));
          assertEquals(c.ours, patch.invert().apply(c.theirs));
          assertEquals(c.ours.equals(c.theirs), patch.isEmpty());
          assertEquals(patch, Patch.between(c.ours, RandomTrees.copy(c.theirs), BY_ID));
          if (c.ours.merge(c.theirs).walk().stream().map(Tree::key).distinct().count() > 1) {
            Map<Object, KeyPath<String>> later = paths(c.theirs);
            paths(c.ours)
                .forEach((id, path) -> assertEquals(Option.of(later.get(id)), patch.track(path)));
          }
        });
  }

  /** Taken as ids, these few names repeat; edits share subtrees, so not all repeats are read. */
  @Test
  void repeatedIdsAreRefusedOrHarmless() {
    forAll(
        3,
        c -> {
          Matching<Item> byKey = Matching.byUniqueKey();
          try {
            assertEquals(c.ours, Patch.between(c.base, c.ours, byKey).apply(c.base));
            assertEquals(c.base, Patch.between(c.ours, c.base, byKey).apply(c.ours));
            Invariants.check(
                ThreeWay.merge(c.base, c.ours, c.theirs, byKey, conflict -> Resolution.theirs()));
          } catch (TreeException e) {
            assertThat(e).hasMessageMatching("the id .* is both at .* and at .*");
          }
        });
  }

  @Test
  void aPatchThatIgnoresOrderGivesTheSameNodes() {
    forAll(
        12,
        c ->
            assertEquals(
                model(c.theirs),
                model(Patch.between(c.ours, c.theirs, BY_ID.ignoringOrder()).apply(c.ours))));
  }

  @Test
  void anIndexFollowsEveryId() {
    forAll(
        12,
        c -> {
          var index = IdIndex.of(c.base, Item::id).update(c.ours).update(c.theirs);
          Map<Object, KeyPath<String>> expected = paths(c.theirs);
          for (Tree<String, Item> version : List.of(c.base, c.ours, c.theirs)) {
            for (Object id : model(version).keySet()) {
              if (id instanceof Integer number) {
                assertEquals(Option.of(expected.get(id)), index.pathOf(number));
              }
            }
          }
        });
  }

  @Test
  void anAgreeingSideChangesNothing() {
    forAll(
        8,
        c ->
            assertEquals(
                Either.right(c.ours),
                ThreeWay.merge(c.base, c.ours, RandomTrees.copy(c.ours), BY_ID)));
  }

  @Test
  void aMergeIsCleanAndRightExactlyIfTheModelsIs() {
    List<Case> clean = new ArrayList<>();
    forAll(
        3,
        c -> {
          var merged = ThreeWay.merge(c.base, c.ours, c.theirs, BY_ID.ignoringOrder());
          Map<Object, Row> expected = naiveMerge(c);
          if (expected == null) {
            assertTrue(merged.isLeft());
          } else if (merged.isRight()) {
            assertEquals(expected, model(merged.get()));
            clean.add(c);
          } else {
            // The model leaves the root's value out.
            assertThat(merged.getLeft()).allMatch(conflict -> conflict.path().isRoot());
          }
        });
    assertThat(clean.size()).isBetween(SEEDS / 3, SEEDS * 9 / 10);
  }

  /** Null if the sides touch one matter, or their edits together make no tree. */
  private static Map<Object, Row> naiveMerge(Case c) {
    Map<Object, Row> base = model(c.base);
    Map<Object, Row> ours = model(c.ours);
    Map<Object, Row> theirs = model(c.theirs);
    Set<Object> ids = new HashSet<>(ours.keySet());
    ids.addAll(theirs.keySet());
    Map<Object, Row> merged = new HashMap<>();
    for (Object id : ids) {
      Row old = base.get(id);
      Row one = ours.get(id);
      Row other = theirs.get(id);
      if (old == null) {
        if (one != null && other != null && !one.equals(other)) {
          return null;
        }
        merged.put(id, one != null ? one : other);
      } else if (one == null || other == null) {
        if (!old.equals(one != null ? one : other)) {
          return null;
        }
      } else {
        Row parent = changed(old, one, other, Row::parent);
        Row key = changed(old, one, other, Row::key);
        Row value = changed(old, one, other, Row::value);
        if (parent == null || key == null || value == null) {
          return null;
        }
        merged.put(id, new Row(parent.parent(), key.key(), value.value()));
      }
    }
    return isTree(merged) ? merged : null;
  }

  private static Row changed(Row base, Row ours, Row theirs, Function<Row, Object> matter) {
    if (Objects.equals(matter.apply(ours), matter.apply(base))) {
      return theirs;
    }
    boolean agreed =
        Objects.equals(matter.apply(theirs), matter.apply(base))
            || Objects.equals(matter.apply(theirs), matter.apply(ours));
    return agreed ? ours : null;
  }

  private static boolean isTree(Map<Object, Row> rows) {
    Set<Object> slots = new HashSet<>();
    for (Row row : rows.values()) {
      Row above = row;
      for (int steps = 0; above != null && !above.parent().equals("root"); steps++) {
        above = steps > rows.size() ? null : rows.get(above.parent());
      }
      if (above == null || !slots.add(List.of(row.parent(), row.key()))) {
        return false;
      }
    }
    return true;
  }

  @Test
  void noMixOfSidesLosesOrDoublesANode() {
    forAll(
        14,
        c -> {
          Set<Object> kept = new HashSet<>(model(c.ours).keySet());
          kept.retainAll(model(c.theirs).keySet());
          kept.removeIf(id -> areRivals(id, c));
          for (int bias : List.of(0, 2, 2, 4)) {
            Tree<String, Item> merged =
                c.merge(
                    conflict ->
                        c.items.random.nextInt(4) < bias ? Resolution.ours() : Resolution.theirs());
            Invariants.check(merged);
            assertTrue(model(merged).keySet().containsAll(kept), merged::toString);
          }
        });
  }

  /** Without an id, what the sides added at one key is one node only if it has one value. */
  private static boolean areRivals(Object id, Case c) {
    return id instanceof RandomItems.Anonymous node
        && !model(c.base).containsKey(id)
        && (!model(c.ours).get(id).equals(model(c.theirs).get(id)) || areRivals(node.parent(), c));
  }

  @Test
  void conflictsSayWhereEachVersionIs() {
    forAll(
        8,
        c -> {
          for (var conflict :
              ThreeWay.merge(c.base, c.ours, c.theirs, BY_ID).swap().getOrElse(List.of())) {
            assertEquals(conflict.ours(), conflict.oursPath().map(c.ours::get));
            assertEquals(conflict.theirs(), conflict.theirsPath().map(c.theirs::get));
            conflict.base().forEach(node -> assertEquals(node, c.base.get(conflict.path())));
          }
        });
  }

  @Test
  void anyResolutionsGiveASoundTreeOrRefuseATakenKey() {
    forAll(
        10,
        c -> {
          try {
            Tree<String, Item> merged = c.merge(conflict -> any(conflict, c.items));
            Invariants.check(merged);
            assertEquals(merged.size() - 1, model(merged).size());
          } catch (TreeException e) {
            assertThat(e).hasMessageStartingWith("a resolution gives");
          }
        });
  }

  private static Resolution<String, Item> any(Conflict<String, Item> conflict, RandomItems items) {
    return switch (items.random.nextInt(conflict.path().isRoot() ? 4 : 6)) {
      case 0 -> Resolution.ours();
      case 1 -> Resolution.theirs();
      case 2 -> Resolution.value(new Item(null, 9));
      case 3 -> Resolution.rename(items.key());
      case 4 -> Resolution.replace(Tree.of(conflict.path().last().get(), new Item(null, 8)));
      default -> Resolution.remove();
    };
  }
}
