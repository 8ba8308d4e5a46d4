package dev.coppice.convert;

import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Edit;
import dev.coppice.testing.Fork;
import dev.coppice.testing.Picks;
import dev.coppice.testing.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** A merge of nodes with few names goes by their saved data, whichever version was reloaded. */
class NodeMapsMergeLawsTest {
  private static final NodeMaps MAPS = NodeMaps.of("t", "c").numberingNamesakes();
  private static final Matching<Map<String, Object>> BY_ID = MAPS.matching("id");
  private static final List<String> NAMES = List.of("A", "B", "C");

  private static Tree<String, Map<String, Object>> reloaded(
      Tree<String, Map<String, Object>> tree) {
    return MAPS.listToTree(MAPS.treeToList(tree));
  }

  /** Adds, removes, renames, moves, edits or reloads. One new node in four has no id. */
  private record Change(int action, int place, int other, String name)
      implements Edit<Tree<String, Map<String, Object>>> {
    @Override
    public Effect<Tree<String, Map<String, Object>>> on(
        Tree<String, Map<String, Object>> tree, int number) {
      return new Effect<>(edited(tree, number), this::toString);
    }

    private Tree<String, Map<String, Object>> edited(
        Tree<String, Map<String, Object>> tree, int number) {
      var at = Picks.from(tree.walk().zippers().toList(), place);
      if (action == 0 || at.isRoot()) {
        Map<String, Object> fields = other % 4 == 3 ? Map.of() : Map.of("id", number);
        return put(tree, at.path(), Tree.of(name, fields), number);
      }
      var without = tree.remove(at.path());
      Map<String, Object> fields = new TreeMap<>(at.value());
      fields.put(name + " field", number);
      return switch (action) {
        case 1 -> without;
        case 2 -> put(without, at.path().parent().get(), at.focus(), number);
        case 3 ->
            put(
                without,
                Picks.from(without.walk().zippers().toList(), other).path(),
                at.focus(),
                number);
        case 4 -> tree.setValue(at.path(), fields);
        default -> reloaded(tree);
      };
    }

    /** Puts a node in under the name or, if that is taken, under a key that no load would give. */
    private Tree<String, Map<String, Object>> put(
        Tree<String, Map<String, Object>> tree,
        KeyPath<String> parent,
        Tree<String, Map<String, Object>> node,
        int number) {
      Map<String, Object> fields = new TreeMap<>(node.value());
      fields.keySet().removeAll(List.of("t", "coppice.key"));
      String key = name;
      if (tree.contains(parent.child(name))) {
        key = name + "#" + (number + 100);
        fields.putAll(Map.of("t", name, "coppice.key", key));
      }
      int index = other % (tree.get(parent).childCount() + 1);
      return tree.insert(parent, index, node.withKey(key).withValue(fields));
    }
  }

  private static Arbitrary<Edit<Tree<String, Map<String, Object>>>> changes(int actions) {
    return combine(Picks.below(actions), Picks.any(), Picks.any(), Picks.below(3).map(NAMES::get))
        .as(Change::new);
  }

  @Provide
  Arbitrary<Fork<Tree<String, Map<String, Object>>>> forks() {
    Tree<String, Map<String, Object>> empty = MAPS.listToTree(List.of());
    var starts = Picks.lists(changes(1), 1, 5).map(list -> new Script<>(list, 0).applyTo(empty));
    return new Cases<>(starts, changes(6)).forks(3);
  }

  /** The kinds of conflict and the saved result, after a check of what the resolver is shown. */
  private static List<?> outcome(List<Tree<String, Map<String, Object>>> trees, int answer) {
    List<Conflict.Kind> kinds = new ArrayList<>();
    var merged =
        ThreeWay.merge(
            trees.get(0),
            trees.get(1),
            trees.get(2),
            BY_ID,
            c -> {
              c.base().forEach(node -> assertSame(trees.get(0).get(c.path()), node));
              c.ours().forEach(node -> assertEquals(trees.get(1).get(c.oursPath().get()), node));
              c.theirs()
                  .forEach(node -> assertEquals(trees.get(2).get(c.theirsPath().get()), node));
              kinds.add(c.kind());
              return answer == 0 ? Resolution.ours() : Resolution.theirs();
            });
    return List.of(kinds.stream().sorted().toList(), saved(merged));
  }

  private static List<?> saved(Tree<String, Map<String, Object>> tree) {
    List<?> data = MAPS.treeToList(tree);
    assertThat(data.toString()).doesNotContain("#", "coppice.key", ":");
    return data;
  }

  @Property(tries = 600)
  void aReloadChangesNeitherConflictsNorResult(
      @ForAll("forks") Fork<Tree<String, Map<String, Object>>> fork) {
    var trees = List.of(fork.base(), fork.ours(), fork.theirs());
    for (int answer = 0; answer < 2; answer++) {
      List<?> expected = outcome(trees, answer);
      for (int i = 0; i < trees.size(); i++) {
        var others = new ArrayList<>(trees);
        others.set(i, reloaded(trees.get(i)));
        assertEquals(expected, outcome(others, answer), "after a reload of version " + i);
      }
    }
  }

  @Property(tries = 200)
  void norWhatAHistoryMakesOfIncomingChanges(
      @ForAll("forks") Fork<Tree<String, Map<String, Object>>> fork) {
    var mine = History.of(fork.base()).commit(fork.ours());
    var direct =
        History.mergeAndRebase(mine, fork.base(), fork.theirs(), BY_ID, c -> Resolution.theirs());
    var loaded =
        History.mergeAndRebase(
            mine, fork.base(), reloaded(fork.theirs()), BY_ID, c -> Resolution.theirs());
    assertEquals(saved(direct.present()), saved(loaded.present()));
    assertEquals(saved(direct.undo().present()), saved(loaded.undo().present()));
  }
}
