package dev.coppice.convert;

import static net.jqwik.api.Combinators.combine;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Edit;
import dev.coppice.testing.Interruption;
import dev.coppice.testing.Picks;
import dev.coppice.testing.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The promises of a rebase, for the saved fields of nodes that mostly have one of two names. */
class NodeMapsUndoLawsTest {
  private static final NodeMaps MAPS = NodeMaps.of("t", "c").numberingNamesakes();
  private static final List<String> FIELDS = List.of("t", "x", "y");

  private static Tree<String, Map<String, Object>> reloaded(
      Tree<String, Map<String, Object>> tree) {
    return MAPS.listToTree(MAPS.treeToList(tree));
  }

  /** A node that is put among namesakes gets a made-up key that a load would not give it. */
  private record Change(int action, int place, int other, int value)
      implements Edit<Tree<String, Map<String, Object>>> {
    @Override
    public Effect<Tree<String, Map<String, Object>>> on(
        Tree<String, Map<String, Object>> tree, int number) {
      return new Effect<>(edited(tree, number), this::toString);
    }

    private Tree<String, Map<String, Object>> edited(
        Tree<String, Map<String, Object>> tree, int number) {
      Zipper<String, Map<String, Object>> at = Picks.from(tree.walk().zippers().toList(), place);
      String key = "made up " + number;
      Map<String, Object> named = Map.of("t", value == 0 ? "A" : "B", "coppice.key", key);
      if (action == 0 || at.isRoot()) {
        var node = Tree.of(key, with(named, Map.of("id", number)));
        return tree.insert(at.path(), other % (at.focus().childCount() + 1), node);
      }
      KeyPath<String> path = at.path();
      var renamed = at.focus().withKey(key).withValue(with(at.value(), named));
      var without = tree.remove(path);
      return switch (action) {
        case 1 -> without;
        case 2 -> tree.replace(path, renamed);
        case 3 ->
            without.insert(Picks.from(without.walk().zippers().toList(), other).path(), 0, renamed);
        case 4, 5 -> tree.setValue(path, with(at.value(), Map.of(FIELDS.get(action - 3), number)));
        default -> reloaded(tree);
      };
    }

    private static Map<String, Object> with(Map<String, Object> fields, Map<String, Object> more) {
      Map<String, Object> all = new TreeMap<>(fields);
      all.putAll(more);
      return all;
    }
  }

  @Provide
  Arbitrary<Interruption<Map<String, Object>>> interruptions() {
    Tree<String, Map<String, Object>> empty = MAPS.listToTree(List.of());
    var starts = Picks.lists(changes(1), 1, 4).map(list -> new Script<>(list, 0).applyTo(empty));
    return Interruption.of(new Cases<>(starts.map(NodeMapsUndoLawsTest::reloaded), changes(8)));
  }

  private static Arbitrary<Edit<Tree<String, Map<String, Object>>>> changes(int actions) {
    return combine(Picks.below(actions), Picks.any(), Picks.any(), Picks.below(2)).as(Change::new);
  }

  /** The saved fields of each node by its id, and its parent's id among them. */
  private static Map<Object, Map<String, Object>> rows(Tree<String, Map<String, Object>> tree) {
    Map<Object, Map<String, Object>> rows = new HashMap<>();
    addRows(MAPS.treeToList(tree), "top", rows);
    return rows;
  }

  @SuppressWarnings("unchecked") // Children are written as maps.
  private static void addRows(Object nodes, Object parent, Map<Object, Map<String, Object>> rows) {
    for (Map<String, Object> node : (List<Map<String, Object>>) nodes) {
      Map<String, Object> row = new HashMap<>(node);
      row.remove("c");
      row.put("parent", parent);
      assertEquals(null, rows.put(node.get("id"), row));
      addRows(node.getOrDefault("c", List.of()), node.get("id"), rows);
    }
  }

  @Property(tries = 600)
  void eachFieldIsTheirsOrElseMine(@ForAll("interruptions") Interruption<Map<String, Object>> c) {
    var before = rows(c.present());
    var after = rows(c.outside());
    var rebased = c.rebased(MAPS.matching("id"));
    for (int i = 0; i < rebased.size(); i++) {
      var own = rows(c.versions().get(i));
      var result = rows(rebased.get(i));
      for (Object id : after.keySet()) {
        assertTrue(result.containsKey(id) || after.get(id).equals(before.get(id)), "lost " + id);
      }
      for (Object id : own.keySet()) {
        boolean isRemoved = before.containsKey(id) && !after.containsKey(id);
        Object parent = own.get(id).get("parent");
        boolean hasPlace = parent.equals("top") || result.containsKey(parent);
        assertTrue(
            isRemoved ? !result.containsKey(id) : result.containsKey(id) || !hasPlace, "" + id);
      }
      for (Object id : result.keySet()) {
        Map<String, Object> row = result.get(id);
        assertTrue(List.of("A", "B").contains(row.get("t")), row::toString);
        for (String field : FIELDS) {
          Object theirs = after.getOrDefault(id, Map.of()).get(field);
          if (!Objects.equals(before.getOrDefault(id, Map.of()).get(field), theirs)) {
            assertEquals(theirs, row.get(field));
          } else if (own.containsKey(id)) {
            assertEquals(own.get(id).get(field), row.get(field));
          }
        }
      }
    }
  }

  @Property(tries = 300)
  void madeUpKeysMakeNoDifference(@ForAll("interruptions") Interruption<Map<String, Object>> c) {
    var matching = MAPS.matching("id");
    assertEquals(
        c.map(NodeMapsUndoLawsTest::reloaded).rebased(matching).stream()
            .map(NodeMapsUndoLawsTest::rows)
            .toList(),
        c.rebased(matching).stream().map(NodeMapsUndoLawsTest::rows).toList());
  }
}
