package dev.coppice.convert;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.TreeException.Reason.CYCLE;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.convert.Parser.json;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.testing.Streams;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class NodeMapsTest {
  private static final NodeMaps NODES = NodeMaps.of("n", "c");
  private static final NodeMaps NUMBERING = NODES.numberingNamesakes();

  private static Tree<String, Map<String, Object>> load(String list) {
    return NUMBERING.listToTree(json(list));
  }

  private static void assertSaves(String expected, Tree<String, Map<String, Object>> tree) {
    assertEquals((Object) json(expected), NODES.treeToList(tree));
  }

  @Test
  void aValueHoldsTheOtherFieldsAndAllThatWritingNeeds() throws Exception {
    String text = "[{'n':'a','u':1}, {'t':2,'n':7,'c':[{'n':'x'}]}, {'n':'a','c':true}, {}]";
    Tree<String, Map<String, Object>> tree = load(text);
    assertThat(tree)
        .hasToString(
            "={}(a={u=1}, 7={t=2, n=7, c=[]}(x={}), a#2={n=a, c=true, coppice.key=a#2},"
                + " #1={coppice.key=#1})");
    assertThat(NODES.treeToList(tree)).hasToString(json(text).toString());
    assertSaves(text, tree.mapValues(Map::copyOf));
    assertSaves(text, Streams.roundTrip(tree));
  }

  @Test
  void aRenameWritesTheNewName() {
    Tree<String, Map<String, Object>> tree = load("[{'n':1},{'n':2},{'n':'1'},{},{'n':null}]");
    assertSaves(
        "[{'n':'one'},{'n':5},{'n':'1#3'},{'n':'#7'},{'n':'6'}]",
        tree.rename(path("1"), "one")
            .rename(path("2"), "5")
            .rename(path("1#2"), "1#3")
            .rename(path("#1"), "#7")
            .rename(path("#2"), "6"));
    Tree<String, Map<String, Object>> one = NODES.toTree(Map.of("n", 1));
    assertThat(List.of("007", "5000000000", "9".repeat(30)))
        .map(key -> NODES.fromTree(one.withKey(key)).get("n"))
        .containsExactly("007", 5_000_000_000L, new BigInteger("9".repeat(30)));
  }

  @Test
  void madeUpKeysAvoidRealNames() {
    String text = "[{'n':'a'},{'n':'a'},{'n':'a#2'},{},{'n':'#1'},{'n':''},{'n':''},{'n':[1]}]";
    assertThat(load(text).children())
        .map(Tree::key)
        .containsExactly("a", "a#3", "a#2", "#2", "#1", "", "#3", "#4");
    assertSaves(text, load(text));
    assertEquals(Map.of(), NUMBERING.fromTree(NUMBERING.toTree(Map.of())));
  }

  @Test
  void aNumberGivesOneKeyWhateverItsClass() {
    List<Object> ids = List.of(7.0, 1e10, 2.50f, new BigDecimal("1E+999999999"), Double.NaN, true);
    List<Map<String, Object>> nodes = ids.stream().map(id -> Map.of("n", id)).toList();
    assertThat(NODES.listToTree(nodes).children())
        .map(Tree::key)
        .containsExactly("7", "10000000000", "2.5", "1E+999999999", "NaN", "true");
    assertEquals(nodes, NODES.treeToList(NODES.listToTree(nodes)));
  }

  @Test
  void theListOfChildrenStaysAndAppearsAsNeeded() {
    Tree<String, Map<String, Object>> tree =
        load("[{'n':'a','c':[{'n':'x'},{'n':'y'}]}, {'n':'b'}, {'n':'lazy','c':true}]");
    assertSaves(
        "[{'n':'a','c':[]}, {'n':'b','c':[{'n':'x'}]}, {'n':'lazy','c':[{'n':'y'}]}]",
        tree.move(path("a/x"), path("b")).move(path("a/y"), path("lazy")));
  }

  @Test
  void emptyListsAreNotSharedSoYamlGetsNoAnchors() {
    Object saved = NODES.treeToList(load("[{'n':'a','c':[],'t':[]}, {'n':'b','c':[],'t':[]}]"));
    assertThat(new Yaml().dump(saved)).contains("c: []").doesNotContain("&");
  }

  @Test
  void aRenameAndAnEditOfAFieldMerge() {
    Tree<String, Map<String, Object>> base = load("[{'n':'a','id':1,'u':'old'}]");
    Matching<Map<String, Object>> byId = Matching.byId(fields -> fields.get("id"));
    Tree<String, Map<String, Object>> ours = load("[{'n':'b','id':1,'u':'old'}]");
    Tree<String, Map<String, Object>> theirs = load("[{'n':'a','id':1,'u':'new'}]");
    assertSaves("[{'n':'b','id':1,'u':'new'}]", ThreeWay.merge(base, ours, theirs, byId).get());
  }

  @Test
  void laterChangesToTheInputDoNotReachTheTree() {
    List<Object> tags = new ArrayList<>(List.of("old"));
    Map<String, Object> meta = json("{}");
    Map<String, Object> node = json("{'n':'a'}");
    meta.put("tags", tags);
    node.put("meta", meta);
    Map<String, Object> value = NODES.toTree(node).value();
    tags.clear();
    meta.clear();
    node.clear();
    assertThat(value).hasToString("{meta={tags=[old]}}");
    assertThrows(UnsupportedOperationException.class, value::clear);
    assertThrows(UnsupportedOperationException.class, ((Map<?, ?>) value.get("meta"))::clear);
  }

  @Test
  void badNamesAreRefusedWithThePlaceAndTheCure() {
    String cure = "; key by another field, or use numberingNamesakes()";
    assertEquals(
        "a/1 is the \"n\" of children 0 and 2" + cure,
        refused(
            DUPLICATE_KEY,
            "a/1",
            () -> NODES.listToTree(json("[{'n':'a','c':[{'n':1},{'n':2},{'n':'1'}]}]"))));
    assertEquals(
        "a has a child, at 1, with no text or number in \"n\"" + cure,
        refused(BAD_INPUT, "a", () -> NODES.listToTree(json("[{'n':'a','c':[{'n':1},{}]}]"))));
    assertThat(refused(BAD_INPUT, "", () -> NODES.toTree(Map.of()))).endsWith(cure);
  }

  @Test
  void badShapesAreRefusedWithThePlace() {
    assertEquals(
        "a has \"x\", not a map, as child 1",
        refused(BAD_INPUT, "a", () -> load("[{'n':'a','c':[{},'x']}]")));
    assertThat(refused(BAD_INPUT, "", () -> load("[null]"))).contains("null, not a map");
    assertThat(refused(BAD_INPUT, "a", () -> load("[{'n':'a','c':{}}]"))).contains("not a list");
    assertThat(refused(BAD_INPUT, "a", () -> load("[{'n':'a','coppice.key':1}]")))
        .contains("reserved");
    refused(DUPLICATE_KEY, "a/1", () -> NODES.listToTree(List.of(Map.of("n", "a", 1, 0, "1", 0))));
    refused(BAD_INPUT, "", () -> NodeMaps.of("n", "n"));

    Map<String, Object> loop = json("{'n':'a'}");
    loop.put("c", List.of(Map.of("n", "b", "parent", loop)));
    refused(CYCLE, "c/0/parent", () -> NODES.toTree(loop));
  }

  @Test
  void whatWritingWouldLoseIsRefused() {
    Tree<String, Map<String, Object>> tree = load("[{'n':'a'}]");
    refused(BAD_INPUT, "a", () -> NODES.fromTree(tree.setValue(path("a"), json("{'c':[{}]}"))));
    refused(BAD_INPUT, "a", () -> NODES.treeToList(tree.setValue(path("a"), null)));
    refused(BAD_INPUT, "", () -> NODES.treeToList(tree.withValue(Map.of("u", 1))));
  }
}
