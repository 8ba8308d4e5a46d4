package dev.coppice.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.ThreeWay;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** A merge of nodes sees neither made-up keys nor the entries that a reload adds. */
class NodeMapsReloadTest {
  private static final NodeMaps MAPS = NodeMaps.of("t", "c").numberingNamesakes();
  private static final YAMLMapper YAML = new YAMLMapper();

  private static List<?> data(String text) {
    return YAML.readValue(text.replace(":", ": "), List.class);
  }

  private static Tree<String, Map<String, Object>> read(String text) {
    return MAPS.listToTree(data(text));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          both add a namesake       | [{t:A,u:1}]           | [{t:A,u:1},{t:A,u:2}] | [{t:A,u:1},{t:A,u:3}]     | [{t:A,u:1},{t:A,u:2},{t:A,u:3}]
          both add one name         | []                    | [{t:A,u:1}]           | [{t:A,u:2}]               | [{t:A,u:1},{t:A,u:2}]
          both add a nameless node  | []                    | [{u:1}]               | [{u:2}]                   | [{u:1},{u:2}]
          renumbered and removed    | [{t:A,u:1},{t:A,u:2}] | [{t:A,u:2}]           | [{t:A,u:1}]               | []
          renumbered and renamed    | [{t:A,u:1},{t:A,u:2}] | [{t:A,u:2}]           | [{t:A,u:1},{t:B,u:2}]     | [{t:B,u:2}]
          renumbered without an id  | [{t:A,x:1},{t:A,x:2}] | [{t:A,x:2}]           | [{t:A,x:1},{t:A,x:2,y:1}] | [{t:A,x:2,y:1}]
          swapped, with equal hashes | [{t:F,c:[{t:Aa}]},{t:F,c:[{t:BB}]}] | [{t:F,c:[{t:BB}]},{t:F,c:[{t:Aa}]}] | [{t:F,c:[{t:Aa}]},{t:F,x:1,c:[{t:BB}]}] | [{t:F,x:1,c:[{t:BB}]},{t:F,c:[{t:Aa}]}]
          moved to its new namesake | [{t:A,u:1,c:[{t:B,u:2}]}] | [{t:A,u:1,c:[]},{t:B,u:2}] | [{t:A,u:1,c:[{t:A,u:2}]}] | [{t:A,u:1,c:[]},{t:A,u:2}]
          """)
  void madeUpKeysDoNotConflict(String name, String base, String ours, String theirs, String both) {
    var merged = ThreeWay.merge(read(base), read(ours), read(theirs), MAPS.matching("u"));
    assertEquals(read(both), merged.get());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          two new names       | [{t:A,u:1},{t:A,u:2}] | [{t:A,u:1},{t:B,u:2}] | [{t:C,u:2}]               | MOVE
          renamed and removed | [{t:A,u:1},{t:B,u:2}] | [{t:A,u:1},{t:A,u:2}] | [{t:A,u:1}]               | REMOVED_AND_CHANGED
          added without ids   | [{t:A}]               | [{t:A},{t:A,x:1}]     | [{t:A},{t:A,x:2}]         | BOTH_ADDED
          which one is left   | [{t:A,x:1},{t:A,x:2}] | [{t:A,x:3}]           | [{t:A,x:1,y:1},{t:A,x:2}] | REMOVED_AND_CHANGED
          """)
  void realEditsDo(String name, String base, String ours, String theirs, Conflict.Kind kind) {
    assertThat(ThreeWay.merge(read(base), read(ours), read(theirs), MAPS.matching("u")).getLeft())
        .extracting(Conflict::kind)
        .containsExactly(kind);
  }

  @ParameterizedTest
  @CsvSource({"true, u", "true, t", "false, u", "false, t"})
  void theChildrenEntryOfAReloadIsNoEdit(boolean numbering, String id) {
    NodeMaps maps = numbering ? MAPS : NodeMaps.of("t", "c");
    var base = read("[{t:A,u:1}]").insert(KeyPath.of("A"), 0, Tree.of("B", Map.of("u", 2)));
    var reloaded = maps.listToTree(maps.treeToList(base));
    assertEquals(read("[]"), ThreeWay.merge(base, read("[]"), reloaded, maps.matching(id)).get());
  }

  private final Tree<String, Map<String, Object>> base = read("[{t:A,u:1},{t:A,u:2,x:0}]");
  private final Tree<String, Map<String, Object>> ours = read("[{t:A,u:2,x:1},{t:A,u:3}]");
  private final Tree<String, Map<String, Object>> theirs = read("[{t:A,u:1},{t:A,u:2,x:2}]");

  private List<?> settled(Resolution<String, Map<String, Object>> resolution) {
    return MAPS.treeToList(ThreeWay.merge(base, ours, theirs, MAPS.matching("u"), c -> resolution));
  }

  @Test
  void everyResolutionWorksOnANamesake() {
    var their = theirs.childAt(1);
    var theirWay = data("[{t:A,u:2,x:2},{t:A,u:3}]");
    assertEquals(data("[{t:A,u:2,x:1},{t:A,u:3}]"), settled(Resolution.ours()));
    assertEquals(theirWay, settled(Resolution.theirs()));
    assertEquals(theirWay, settled(Resolution.value(their.value())));
    assertEquals(theirWay, settled(Resolution.replace(their)));
    assertEquals(theirWay, settled(Resolution.rename("A#2")));
    assertEquals(data("[{t:A,u:2},{t:A,u:3}]"), settled(Resolution.value(Map.of("u", 2))));
    assertEquals(data("[{t:Z,u:2,x:2},{t:A,u:3}]"), settled(Resolution.rename("Z")));
    assertEquals(data("[{t:A,u:3}]"), settled(Resolution.remove()));
    assertEquals(
        data("[{t:Z,u:2,c:[{t:B},{t:B}]},{t:A,u:3}]"),
        settled(Resolution.replace(read("[{t:Z,u:2,c:[{t:B},{t:B}]}]").childAt(0))));
  }

  @Test
  void namesakesFollowTheirParentUnderANewRoot() {
    var start = read("[{t:R,u:1,c:[{t:A,x:1},{t:A,x:2}]}]").childAt(0);
    var wrapped = read("[{t:T,u:2,c:[{t:R,u:1,c:[{t:A,x:2}]}]}]").childAt(0);
    var edited = read("[{t:S,u:1,c:[{t:A,x:1},{t:A,x:3}]}]").childAt(0);
    assertEquals(
        read("[{t:T,u:2,c:[{t:S,u:1,c:[{t:A,x:3}]}]}]").childAt(0),
        ThreeWay.merge(start, wrapped, edited, MAPS.matching("u")).get());
  }

  @Test
  void namesakesMergeAtAnyDepth() {
    var merged =
        ThreeWay.merge(
            buried("[]"), buried("[{t:A,u:1}]"), buried("[{t:A,u:2}]"), MAPS.matching("u"));
    assertEquals(buried("[{t:A,u:1},{t:A,u:2}]"), merged.get());
  }

  private static Tree<String, Map<String, Object>> buried(String nodes) {
    Tree<String, Map<String, Object>> folder = Tree.of("F", Map.of("c", List.of()));
    var tree = folder.withChildren(read(nodes).children());
    for (int i = 0; i < 10_000; i++) {
      tree = folder.add(tree);
    }
    return tree;
  }

  @Test
  void aRefusalShowsNoLabel() {
    var refusal =
        assertThrows(TreeException.class, () -> settled(Resolution.value(Map.of("u", 3))));
    assertEquals(TreeException.Reason.DUPLICATE_KEY, refusal.reason());
    assertEquals(KeyPath.of("A#2"), refusal.path());
    assertThat(refusal).hasMessageNotContaining("id:");
  }

  @Test
  void aMergeThatTouchesNoNamesakeLeavesThemUnread() {
    var start = read("[{t:A,u:1},{t:A,u:2},{t:B,u:3}]").remove(KeyPath.of("A"));
    var merged =
        ThreeWay.merge(
            start,
            start.insert(KeyPath.of("B"), 0, Tree.of("C", Map.of("u", 4))),
            start.add(Tree.of("D", Map.of("u", 5))),
            MAPS.matching("u"));
    // Labels would have given it the key A.
    assertSame(start.childAt(0), merged.get().childAt(0));
  }
}
