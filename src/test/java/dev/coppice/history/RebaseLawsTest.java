package dev.coppice.history;

import static dev.coppice.testing.Item.BY_ID;
import static dev.coppice.testing.ItemRows.model;
import static net.jqwik.api.Combinators.combine;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Chronicle;
import dev.coppice.testing.Item;
import dev.coppice.testing.ItemRows.Row;
import dev.coppice.testing.ItemTrees;
import dev.coppice.testing.Picks;
import dev.coppice.testing.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The promises of a rebase, against tables of rows. Trees are tiny, so that edits collide. */
class RebaseLawsTest {
  @Provide
  Arbitrary<Case> withIds() {
    return cases(ItemTrees.tiny(), tree -> tree);
  }

  @Provide
  Arbitrary<Case> withSomeIds() {
    return cases(ItemTrees.tinyWithSomeIds(), tree -> tree);
  }

  @Provide
  Arbitrary<Case> withoutIds() {
    return cases(ItemTrees.tiny(), ItemTrees::withoutIds);
  }

  /** In half of the cases, the user has undone any number of steps. */
  private static Arbitrary<Case> cases(
      Cases<Tree<String, Item>> trees, UnaryOperator<Tree<String, Item>> shown) {
    Arbitrary<Integer> undone = Picks.mixEvenly(List.of(Arbitraries.just(0), Picks.any()));
    return combine(trees.timelines(6, 3), undone, trees.scripts(1, 3))
        .as((own, steps, outside) -> new Case(own, steps, outside.numbered(9), shown));
  }

  /** One of the user's versions, what it became, and what its neighbour towards the present did. */
  private record Version(Case of, Modelled own, Modelled rebased, Modelled nearer) {}

  private record Modelled(Tree<String, Item> tree, Map<Object, Row> rows) {
    Modelled(Tree<String, Item> tree) {
      this(tree, model(tree));
    }
  }

  private static final class Case {
    final Chronicle<Tree<String, Item>> timeline;
    final Script<Tree<String, Item>> outsideScript;
    final List<Tree<String, Item>> versions;
    final int now;
    final Tree<String, Item> outside;
    final Map<Object, Row> before;
    final Map<Object, Row> after;
    final Set<List<Object>> pairsBefore;
    final Set<List<Object>> pairsAfter;

    Case(
        Chronicle<Tree<String, Item>> timeline,
        int undone,
        Script<Tree<String, Item>> outsideScript,
        UnaryOperator<Tree<String, Item>> shown) {
      this.timeline = timeline;
      this.outsideScript = outsideScript;
      versions = timeline.versions().stream().map(shown).toList();
      now = versions.size() - 1 - undone % versions.size();
      outside = shown.apply(outsideScript.applyTo(timeline.versions().get(now)));
      before = model(versions.get(now));
      after = model(outside);
      pairsBefore = pairs(before);
      pairsAfter = pairs(after);
    }

    /** Labels tell which steps are left. */
    List<Version> rebased(Matching<? super Item> matching) {
      History<Tree<String, Item>> own = History.of(versions.get(0));
      for (int i = 1; i < versions.size(); i++) {
        own = own.commit(versions.get(i), "" + i);
      }
      own =
          own.undo(
              (int) own.undoLabels().stream().filter(l -> Integer.parseInt(l.get()) > now).count());
      History<Tree<String, Item>> rebased = History.rebase(own, now -> outside, matching);
      assertSame(outside, rebased.present());
      List<Version> all = new ArrayList<>();
      for (int direction : List.of(-1, 1)) {
        History<Tree<String, Item>> at = rebased;
        Modelled nearer = new Modelled(outside, after);
        for (int i = now + direction; i >= 0 && i < versions.size(); i += direction) {
          if ((direction < 0 ? at.undoLabel() : at.redoLabel())
              .contains("" + Math.max(i, i - direction))) {
            at = direction < 0 ? at.undo() : at.redo();
            assertNotEquals(nearer.tree, at.present());
          }
          Modelled reached = new Modelled(at.present());
          all.add(new Version(this, new Modelled(versions.get(i)), reached, nearer));
          nearer = reached;
        }
      }
      return all;
    }

    boolean removed(Object id) {
      return before.containsKey(id) && !after.containsKey(id);
    }

    boolean changed(Object id) {
      return after.containsKey(id) && !after.get(id).equals(before.get(id));
    }

    /** The row with all that the outside change pinned. */
    Row pinned(Object id, Row row) {
      Row old = before.get(id);
      Row now = after.get(id);
      return now == null
          ? row
          : old == null
              ? now
              : new Row(
                  old.parent().equals(now.parent()) ? row.parent() : now.parent(),
                  old.key().equals(now.key()) ? row.key() : now.key(),
                  Objects.equals(old.value(), now.value()) ? row.value() : now.value());
    }

    @Override
    public String toString() {
      return "%s\n    the present is version %d\n    outside   %s"
          .formatted(timeline, now, outsideScript.describe(timeline.versions().get(now)));
    }
  }

  private static void inEveryVersion(
      Case c, Matching<? super Item> matching, Consumer<Version> law) {
    for (Version version : c.rebased(matching)) {
      try {
        law.accept(version);
      } catch (AssertionError e) {
        throw new AssertionError(
            version.own.tree + " became " + version.rebased.tree + ": " + e.getMessage(), e);
      }
    }
  }

  private static void everyLaw(Version version) {
    theOutsideChangeHolds(version);
    onlyBlockedNodesDifferFromTheOwnVersion(version);
    allMoveAtOnceIfThatLeavesATree(version);
    siblingsKeepTheirOrder(version);
  }

  @Property(tries = 3000)
  void byId(@ForAll("withIds") Case c) {
    inEveryVersion(c, BY_ID, RebaseLawsTest::everyLaw);
  }

  @Property(tries = 3000)
  void byIdWhereSomeNodesHaveNone(@ForAll("withSomeIds") Case c) {
    inEveryVersion(c, BY_ID, RebaseLawsTest::everyLaw);
  }

  @Property(tries = 3000)
  void byPath(@ForAll("withoutIds") Case c) {
    inEveryVersion(c, Matching.byPath(), RebaseLawsTest::everyLaw);
  }

  @Property(tries = 3000)
  void withInferredMoves(@ForAll("withoutIds") Case c) {
    inEveryVersion(
        c,
        Matching.inferred(),
        version -> {
          Map<Object, Row> rows = version.rebased.rows;
          c.after.keySet().stream()
              .filter(c::changed)
              .forEach(id -> assertEquals(c.after.get(id), rows.get(id)));
          if (c.outside.children().equals(c.versions.get(c.now).children())) {
            assertEquals(version.own.tree.children(), version.rebased.tree.children());
          }
        });
  }

  private static void theOutsideChangeHolds(Version version) {
    Case c = version.of;
    Map<Object, Row> rows = version.rebased.rows;
    rows.forEach((id, row) -> assertEquals(c.pinned(id, row), row));
    assertTrue(rows.keySet().stream().noneMatch(c::removed));
    assertTrue(c.after.keySet().stream().filter(c::changed).allMatch(rows::containsKey));
    boolean rootIsSet = !Objects.equals(c.outside.value(), c.versions.get(c.now).value());
    assertEquals((rootIsSet ? c.outside : version.own.tree).value(), version.rebased.tree.value());
  }

  private static void onlyBlockedNodesDifferFromTheOwnVersion(Version version) {
    Case c = version.of;
    Map<Object, Row> own = version.own.rows;
    Map<Object, Row> rows = version.rebased.rows;
    Map<Object, Row> nearer = version.nearer.rows;
    own.forEach(
        (id, row) -> {
          Row wished = c.pinned(id, row);
          if (!c.removed(id) && !wished.equals(rows.get(id))) {
            assertFalse(isTree(with(rows, id, wished)), () -> id + " is not blocked");
            assertTrue(rows.containsKey(id) || !nearer.containsKey(id), () -> id + " is lost");
            assertEquals(wished.value(), rows.getOrDefault(id, wished).value());
          }
        });
    for (Object id : rows.keySet()) {
      assertTrue(
          own.containsKey(id)
              || c.changed(id)
              || rows.values().stream().anyMatch(row -> row.parent().equals(id)),
          () -> "nothing needs " + id);
    }
  }

  private static void allMoveAtOnceIfThatLeavesATree(Version version) {
    Case c = version.of;
    Map<Object, Row> nearer = version.nearer.rows;
    Map<Object, Row> wished = new HashMap<>();
    version.own.rows.forEach((id, row) -> wished.put(id, c.pinned(id, row)));
    wished.keySet().removeIf(c::removed);
    for (Object id : c.after.keySet()) {
      Object needed = id;
      while (c.changed(id) && nearer.containsKey(needed)) {
        needed = wished.computeIfAbsent(needed, nearer::get).parent();
        if (!isTreeAbove(wished, needed, nearer)) {
          return;
        }
      }
    }
    if (isTree(wished)) {
      assertEquals(wished, version.rebased.rows);
    }
  }

  private static boolean isTreeAbove(
      Map<Object, Row> rows, Object start, Map<Object, Row> otherwise) {
    Set<Object> seen = new HashSet<>();
    Object id = start;
    while (seen.add(id) && rows.getOrDefault(id, otherwise.get(id)) != null) {
      id = rows.getOrDefault(id, otherwise.get(id)).parent();
    }
    return id.equals("root");
  }

  private static void siblingsKeepTheirOrder(Version version) {
    Case c = version.of;
    Set<List<Object>> old = c.pairsBefore;
    Set<List<Object>> outside = c.pairsAfter;
    Set<List<Object>> own = pairs(version.own.rows);
    Set<Object> reordered = new HashSet<>();
    outside.stream()
        .filter(pair -> old.contains(flipped(pair)))
        .forEach(pair -> reordered.add(pair.get(0)));
    for (List<Object> pair : pairs(version.rebased.rows)) {
      assertFalse(old.contains(pair) && outside.contains(flipped(pair)), () -> pair + " is back");
      boolean placedOutside =
          pair.subList(1, 3).stream()
              .anyMatch(
                  id ->
                      c.changed(id)
                          && !(c.before.containsKey(id)
                              && c.before.get(id).parent().equals(c.after.get(id).parent())));
      assertTrue(
          !own.contains(flipped(pair)) || placedOutside || reordered.contains(pair.get(0)),
          () -> pair + " is not in the own order");
    }
  }

  /** Each parent with any two of its children, in their order. */
  private static Set<List<Object>> pairs(Map<Object, Row> rows) {
    Set<List<Object>> pairs = new HashSet<>();
    Map<Object, List<Object>> earlier = new HashMap<>();
    rows.forEach(
        (id, row) -> {
          List<Object> siblings =
              earlier.computeIfAbsent(row.parent(), parent -> new ArrayList<>());
          siblings.forEach(sibling -> pairs.add(List.of(row.parent(), sibling, id)));
          siblings.add(id);
        });
    return pairs;
  }

  private static List<Object> flipped(List<Object> pair) {
    return List.of(pair.get(0), pair.get(2), pair.get(1));
  }

  private static Map<Object, Row> with(Map<Object, Row> rows, Object id, Row row) {
    Map<Object, Row> changed = new HashMap<>(rows);
    changed.put(id, row);
    return changed;
  }

  private static boolean isTree(Map<Object, Row> rows) {
    return rows.values().stream().map(row -> List.of(row.parent(), row.key())).distinct().count()
            == rows.size()
        && rows.keySet().stream().allMatch(id -> isTreeAbove(rows, id, Map.of()));
  }
}
