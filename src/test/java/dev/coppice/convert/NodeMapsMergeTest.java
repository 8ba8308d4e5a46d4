package dev.coppice.convert;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Trees.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.dataformat.yaml.YAMLMapper;

class NodeMapsMergeTest {
  private static final NodeMaps MAPS = NodeMaps.of("t", "c").numberingNamesakes();
  private static final YAMLMapper YAML = new YAMLMapper();

  private static List<?> data(String text) {
    return YAML.readValue(text.replace(":", ": "), List.class);
  }

  private static Tree<String, Map<String, Object>> read(String text) {
    return MAPS.listToTree(data(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u | [{t:A,u:1},{t:B,u:2}] | [{t:A,u:1},{t:A,u:2}] | [{t:A,u:1},{t:B,u:2,x:1}] | [{t:A,u:1},{t:A,u:2,x:1}]
          u | [{t:A,u:1},{t:A,u:2}] | [{t:A,u:2}]           | [{t:A,u:1},{t:A,u:2,x:1}] | [{t:A,u:2,x:1}]
          u | [{t:A,u:1,x:0,y:0}]   | [{t:B,u:1,y:0}]       | [{t:A,u:1,x:0,y:null}]    | [{t:B,u:1,y:null}]
          u | [{t:A,u:1,x:0}]       | [{t:A,u:1,x:1,y:1}]   | [{t:A,u:1,x:1,z:1}]       | [{t:A,u:1,x:1,y:1,z:1}]
          u | [{t:A,u:1}]           | [{t:A,u:1,c:[{t:N}]}] | [{t:A,u:1,x:1}]           | [{t:A,u:1,x:1,c:[{t:N}]}]
          u | [{t:A,u:1,c:false}]   | [{t:A,u:1,c:[{t:N}]}] | [{t:A,u:1,c:true}]        | [{t:A,u:1,c:[{t:N}]}]
          u | []                    | [{t:A,u:1,c:[{t:N}]}] | [{t:A,u:1}]               | [{t:A,u:1,c:[{t:N}]}]
          t | [{t:A},{t:B}]         | [{t:B,c:[{t:A,x:1}]}] | [{t:A,y:1},{t:B}]         | [{t:B,c:[{t:A,x:1,y:1}]}]
          """)
  void fieldsMergeOneByOne(String id, String base, String ours, String theirs, String merged) {
    var matching = MAPS.matching(id);
    assertEquals(
        data(merged),
        MAPS.treeToList(ThreeWay.merge(read(base), read(ours), read(theirs), matching).get()));
    assertEquals(
        data(merged),
        MAPS.treeToList(ThreeWay.merge(read(base), read(theirs), read(ours), matching).get()));
  }

  @Test
  void aNamesakeKeepsItsNameThoughARebasePinnedItsValue() {
    var own = History.of(read("[{t:A,u:1},{t:A,u:2,x:0}]")).commit(read("[{t:A,u:2,x:1}]"));
    var rebased = History.rebase(own, now -> read("[{t:A,u:2,x:2}]"), MAPS.matching("u"));
    assertEquals(data("[{t:A,u:1},{t:A,u:2,x:2}]"), MAPS.treeToList(rebased.undo().present()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [{t:A,u:1,x:0}] | [{t:A,u:1,x:1}] | [{t:A,u:1,x:2}]
          [{t:A,u:1,x:0}] | [{t:A,u:1}]     | [{t:A,u:1,x:null}]
          []              | [{t:A,u:1}]     | [{t:A,u:1,x:1}]
          """)
  void oneFieldThatBothChangedIsAConflict(String base, String ours, String theirs) {
    assertThat(ThreeWay.merge(read(base), read(ours), read(theirs), MAPS.matching("u")).getLeft())
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.VALUE);
  }

  @Test
  void underAnyChoicesEachNodeIsWrittenWithANameThatItHad() {
    for (int seed = 0; seed < 3000; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      List<List<Map<String, Object>>> files = List.of(file(random), file(random), file(random));
      var trees = files.stream().map(MAPS::listToTree).toList();
      var merged =
          ThreeWay.merge(
              trees.get(0),
              trees.get(1),
              trees.get(2),
              MAPS.matching("u"),
              c -> random.nextBoolean() ? Resolution.ours() : Resolution.theirs());
      for (Map<String, Object> node : MAPS.treeToList(merged)) {
        assertThat(files.stream().flatMap(List::stream))
            .as("%s gave %s", files, node)
            .anyMatch(
                had ->
                    had.get("u").equals(node.get("u"))
                        && Objects.equals(had.get("t"), node.get("t")));
      }
    }
  }

  private static List<Map<String, Object>> file(Random random) {
    List<Map<String, Object>> nodes = new ArrayList<>();
    for (int u = 0; u < 4; u++) {
      Map<String, Object> node = new HashMap<>(Map.of("u", u, "x", random.nextInt(3)));
      if (random.nextInt(6) > 0) {
        node.put("t", random.nextBoolean() ? "A" : "B");
      }
      if (random.nextInt(5) > 0) {
        nodes.add(random.nextInt(nodes.size() + 1), node);
      }
    }
    return nodes;
  }

  @Test
  void aPatchCarriesAMadeUpKeyWithItsMark() {
    var before = read("[{t:A,u:1},{t:B,u:2}]");
    var after = read("[{t:A,u:1},{t:A,u:2}]");
    assertEquals(after, Patch.between(before, after, MAPS.matching("u")).apply(before));
  }

  @Test
  void namesakesAreNoIdsAndNorAreChildren() {
    refused(
        DUPLICATE_KEY,
        "A#2",
        () -> Patch.between(read("[]"), read("[{t:A},{t:A}]"), MAPS.matching("t")));
    assertEquals(
        "the field \"c\" cannot hold both the id and the children",
        refused(BAD_INPUT, "", () -> MAPS.matching("c")));
  }
}
