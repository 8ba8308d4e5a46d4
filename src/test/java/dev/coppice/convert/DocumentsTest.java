package dev.coppice.convert;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.TreeException.Reason.CYCLE;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.convert.Parser.json;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Documents.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

class DocumentsTest {
  private static final Documents DOCUMENTS = Documents.of("id", "name");

  private static Tree<String, Object> load(String yaml) {
    return DOCUMENTS.toTree(new Yaml().load(yaml));
  }

  private static void assertSaves(String yaml, Tree<String, Object> tree) {
    assertEquals(new Yaml().<Object>load(yaml), DOCUMENTS.fromTree(tree));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          null                                   | ''
          {a: {}, b: [], c: null}                | =MAP(a=MAP, b=LIST_BY_ID, c)
          [x, [y]]                               | =LIST(0=x, 1=LIST(0=y))
          [{name: a, id: 7.0}]                   | =LIST_BY_ID(7=MAP(name=a, id=7.0))
          [{id: 1, name: a}, {id: 1, name: b}]   | =LIST_BY_ID(a=MAP(id=1, name=a), b=MAP(id=1, name=b))
          [{id: 1}, {id: "1"}]                   | =LIST(0=MAP(id=1), 1=MAP(id=1))
          [{id: 1}, {id: null}]                  | =LIST(0=MAP(id=1), 1=MAP(id))
          [{id: [1]}]                            | =LIST(0=MAP(id=LIST(0=1)))
          [{id: 1}, 2]                           | =LIST(0=MAP(id=1), 1=2)
          """)
  void mapsAndListsAreBranches(String yaml, String tree) {
    assertThat(load(yaml)).hasToString(tree);
    assertSaves(yaml, load(yaml));
  }

  @Test
  void keysBecomeTheirText() {
    assertSaves(
        "{'200': a, 'true': b, 'null': c, '1.0': d}", load("{200: a, on: b, ~: c, 1.0: d}"));
    assertThat(DOCUMENTS.toTree(List.of(new TreeMap<>(Map.of(1, 2)))))
        .hasToString("=LIST(0=MAP(1=2))");
  }

  @Test
  void anEmptiedMapOrListStays() {
    assertSaves(
        "{a: {}, c: []}", load("{a: {b: 1}, c: [2]}").remove(path("a/b")).remove(path("c/0")));
  }

  @Test
  void aListIsWrittenInChildOrderWhateverTheKeys() {
    assertSaves(
        "[new, b]", load("[a, b]").remove(path("0")).insert(path(""), 0, Tree.of("x", "new")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {a: {b: 1}}                 | {a: 5}                   | {a: 5}
          {a: 5}                      | {a: {b: 1}}              | {a: {b: 1}}
          {a: {b: 1, c: 2}, d: 3}     | {a: {e: 4, b: null}}     | {a: {b: null, c: 2, e: 4}, d: 3}
          {a: {b: 1}}                 | {a: {}}                  | {a: {b: 1}}
          [1, 2]                      | [3]                      | [3]
          [{id: a, x: 1}, {id: b}]    | [{id: c}, {id: a, y: 2}] | [{id: a, x: 1, y: 2}, {id: b}, {id: c}]
          [{id: a}]                   | []                       | []
          []                          | [{id: a}]                | [{id: a}]
          [{id: a, x: 1}]             | [{name: a}]              | [{id: a, x: 1}, {name: a}]
          [{name: a}, {name: b, id: x, n: 1}] | [{name: b, id: x, n: 2}] | [{name: a}, {name: b, id: x, n: 2}]
          [{name: a}, {name: b, id: x}] | [{id: x, n: 2}]        | [{name: a}, {name: b, id: x, n: 2}]
          [{id: 1, name: a}]          | [{name: a, n: 2}, {name: b}] | [{id: 1, name: a, n: 2}, {name: b}]
          [{id: 1, name: a}]          | [{id: 2, name: a}]       | [{id: 1, name: a}, {id: 2, name: a}]
          [{id: 1, name: a}, {id: 1, name: b}] | [{id: 1, name: b, n: 2}] | [{id: 1, name: a}, {id: 1, name: b, n: 2}]
          [{name: a}, {run: x}]       | [{name: a, n: 2}]        | [{name: a, n: 2}, {run: x}]
          [{name: a}]                 | [{name: b}, {name: b}]   | [{name: a}, {name: b}, {name: b}]
          [{name: a}, {run: x}]       | [{name: a}, {run: y}]    | [{name: a}, {run: y}]
          [1, 2]                      | [{id: a}]                | [{id: a}]
          {a: 1}                      | '# only a comment'       | {a: 1}
          '# only a comment'          | {a: 1}                   | {a: 1}
          """)
  void anOverlayMergesMapsAndItemsWithIds(String lower, String upper, String expected) {
    assertEquals(load(expected), DOCUMENTS.overlay(load(lower), load(upper)));
  }

  @Test
  void anOverlayRefusesAnAmbiguousItemUntilACompoundIdTellsItApart() {
    Documents byPort = Documents.of("port");
    String lower = "l: [{port: 53, p: TCP}, {port: 53, p: UDP}, {port: 80}]";
    String upper = "l: [{port: 53, p: UDP, n: 2}]";
    assertSaves(
        "l: [{port: 53, p: TCP}, {port: 53, p: UDP}, {port: 80, n: 2}]",
        overlay(byPort, lower, "l: [{port: 80, n: 2}]"));
    assertThat(refused(BAD_INPUT, "l", () -> overlay(byPort, lower, upper)))
        .contains("ambiguous", "\"53\"", "withCompoundId");
    refused(BAD_INPUT, "l", () -> overlay(byPort, upper, lower));
    refused(BAD_INPUT, "l", () -> overlay(byPort, lower, "l: [{port: 53}, {port: 53}]"));

    Documents byBoth = byPort.withCompoundId("port", "p");
    assertSaves(
        "l: [{port: 53, p: TCP}, {port: 53, p: UDP, n: 2}, {port: 80}]",
        overlay(byBoth, lower, upper));
    assertSaves(
        "l: [{port: 53, p: TCP}, {port: 80}, {port: 53, p: UDP, n: 2}]",
        overlay(byBoth, "l: [{port: 53, p: TCP}, {port: 80}]", upper));
    refused(BAD_INPUT, "l", () -> overlay(byBoth, lower, "l: [{port: 53}]"));
  }

  private static Tree<String, Object> overlay(Documents documents, String lower, String upper) {
    return documents.overlay(
        documents.toTree(new Yaml().load(lower)), documents.toTree(new Yaml().load(upper)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [{a: 53.0, b: UDP, c: 1, id: x}]         | 53,UDP
          [{a: "x,y", b: z}, {a: x, b: "y,z"}]     | x\\,y,z x,y\\,z
          [{a: 1, b: 2, c: 3}, {a: 1, b: 2, c: 4}] | 3,1 4,1
          [{a: 1, b: null, id: x}]                 | x
          [{a: 1, b: {}}]                          | 0
          """)
  void compoundIdsAreTriedFirstAndInOrder(String yaml, String keys) {
    Documents documents = DOCUMENTS.withCompoundId("a", "b").withCompoundId("c", "a");
    assertThat(documents.toTree(new Yaml().load(yaml)).children())
        .map(Tree::key)
        .containsExactly(keys.split(" ", -1));
  }

  @Test
  void aCompoundIdServesAMerge() {
    Documents documents = Documents.of().withCompoundId("port", "p");
    Tree<String, Object> base =
        documents.toTree(new Yaml().load("[{port: 53, p: TCP, n: 1}, {port: 53, p: UDP, n: 1}]"));
    Tree<String, Object> ours = base.remove(KeyPath.of("53,TCP"));
    KeyPath<String> n = KeyPath.of("53,UDP", "n");
    assertEquals(
        ours.setValue(n, 2),
        ThreeWay.merge(base, ours, base.setValue(n, 2), documents.matching()).get());
    assertThrows(IllegalArgumentException.class, documents::withCompoundId);
  }

  /** The number was taken in another JVM, where every enum constant had another identity hash. */
  @Test
  void hashesAreTheSameInEveryJvm() {
    assertEquals(138858088, load("{a: [1, {id: x}], b: [{id: y}], c: !!binary AQI=}").hashCode());
    assertEquals(Tree.of("MAP", "LIST").hashCode(), Tree.of(Kind.MAP, Kind.LIST).hashCode());
    KeyPath<Kind> kinds = KeyPath.of(Kind.MAP, Kind.LIST);
    assertEquals(KeyPath.of("MAP", "LIST").hashCode(), kinds.hashCode());
    assertEquals(KeyPath.of("MAP").hashCode(), kinds.parent().get().hashCode());
  }

  @Test
  void anOverlaySharesWhatItDoesNotTouch() {
    Tree<String, Object> lower = load("{a: {b: 1}, c: 2}");
    assertSame(lower.childAt(0), DOCUMENTS.overlay(lower, load("{c: 3}")).childAt(0));
    assertSame(lower, DOCUMENTS.overlay(lower, lower));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [{id: a, u: x}, {id: b, u: y}] | [{id: a, u: 1}, {id: b, u: y}] | [{id: a, u: x}, {id: b, u: 2}] | [{id: a, u: 1}, {id: b, u: 2}]
          []                 | [{id: a}]          | [{id: b}]          | [{id: a}, {id: b}]
          [{id: a}]          | []                 | [{id: a}, {id: b}] | [{id: b}]
          [{id: a}, {id: b}] | [{id: b}, {id: a}] | [{id: a, u: 1}, {id: b}] | [{id: b}, {id: a, u: 1}]
          {milk: 1}          | {eggs: 1}          | {tea: 1}           | {eggs: 1, tea: 1}
          {}                 | {m: {a: 1, b: 2}}  | {m: {b: 2, a: 1.0}} | {m: {a: 1, b: 2}}
          {a: 1}             | {a: 1.0}           | {a: 2}             | {a: 2}
          {a: 1, b: [2]}     | {a: 1.0, b: [2.0]} | {}                 | {}
          [1, {a: 1, b: 2}]  | [1.0, {b: 2, a: 1}] | [3]               | [3]
          {a: {b: 1, c: 2}}  | {a: 5}             | {a: {c: 2, b: 1}}  | {a: 5}
          [1, 2]             | [1, 3]             | [1, 3]             | [1, 3]
          """)
  void theseMergeClean(String base, String ours, String theirs, String expected) {
    assertSaves(
        expected, ThreeWay.merge(load(base), load(ours), load(theirs), DOCUMENTS.matching()).get());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {b: 1}    | 5           | {b: 1, c: 2}
          {}        | []          | {c: 2}
          null      | {a: 1}      | [1]
          []        | [1]         | [{id: a}]
          """)
  void theseAreOneConflictOverTheWholeNode(String base, String ours, String theirs) {
    Tree<String, Object> b = load("k: " + base);
    Tree<String, Object> o = load("k: " + ours);
    Tree<String, Object> t = load("k: " + theirs);
    assertThat(ThreeWay.merge(b, o, t, DOCUMENTS.matching()).getLeft())
        .map(conflict -> conflict.kind() + " at " + conflict.path())
        .containsExactly("VALUE at k");
    assertEquals(o, ThreeWay.merge(b, o, t, DOCUMENTS.matching(), c -> Resolution.ours()));
    assertEquals(t, ThreeWay.merge(b, o, t, DOCUMENTS.matching(), c -> Resolution.theirs()));
  }

  @Test
  void itemsThatWereKeyedByHandStillMerge() {
    Tree<String, Object> base = load("[{id: a}]");
    Tree<String, Object> ours = base.add(load("{id: b}").withKey("mine"));
    assertSaves(
        "[{id: a, u: 1}, {id: b}]",
        ThreeWay.merge(base, ours, load("[{id: a, u: 1}]"), DOCUMENTS.matching()).get());
  }

  @Test
  void numbersCompareByValueAndExactly() {
    BigInteger big = BigInteger.ONE.shiftLeft(80);
    assertEquals(0, changes(new BigDecimal("1.00"), 1));
    assertEquals(0, changes(0.1f, 0.1));
    assertEquals(0, changes(new BigDecimal(big), big));
    assertEquals(0, changes(Double.NaN, Float.NaN));
    assertEquals(0, changes(new byte[] {1}, new byte[] {1}));
    assertEquals(1, changes(big, big.add(BigInteger.ONE)));
    assertEquals(1, changes(1, "1"));
    assertEquals(1, changes(null, 0));
  }

  private static int changes(Object before, Object after) {
    return Patch.between(
            DOCUMENTS.toTree(Collections.singletonMap("k", before)),
            DOCUMENTS.toTree(Collections.singletonMap("k", after)),
            DOCUMENTS.matching())
        .changes()
        .size();
  }

  @Test
  void laterChangesToTheInputDoNotReachTheTree() {
    Map<String, List<Object>> document = json("{'a':[],'b':[1]}");
    Tree<String, Object> tree = DOCUMENTS.toTree(document);
    document.values().forEach(list -> list.add(2));
    document.clear();
    assertSaves("{a: [], b: [1]}", tree);
  }

  @Test
  void badInputIsRefusedWithThePlace() {
    assertEquals(
        "a/1 is the text of two keys of one map",
        refused(DUPLICATE_KEY, "a/1", () -> load("a: {1: x, '1': y}")));
    refused(BAD_INPUT, "a", () -> load("a: {[1]: x}"));
    refused(BAD_INPUT, "0", () -> DOCUMENTS.toTree(List.of(Kind.MAP)));
    refused(CYCLE, "a/b/0", () -> load("a: &a {b: [*a]}"));
    List<Object> loop = new ArrayList<>();
    loop.add(loop);
    refused(CYCLE, "0", () -> DOCUMENTS.toTree(loop));
    assertThat(
            refused(
                BAD_INPUT, "a", () -> DOCUMENTS.fromTree(load("a: {b: 1}").setValue(path("a"), 5))))
        .startsWith("a has both children and the value 5");
  }

  @Test
  void ordinaryAnchorsLoadAndAreEditedApart() {
    Tree<String, Object> tree = load("{a: &x {p: [1]}, b: *x, c: {<<: *x, q: 2}}");
    assertSaves("{a: {p: [1]}, b: {p: [9]}, c: {p: [1], q: 2}}", tree.setValue(path("b/p/0"), 9));
  }

  @Test
  void aliasesThatMultiplyAreRefusedUnexpanded() {
    String yaml = "k0: &k0 [x, x]\n";
    for (int i = 1; i < 12; i++) {
      yaml += "k%d: &k%1$d [%s]\n".formatted(i, ("*k" + (i - 1) + ",").repeat(4));
    }
    String bomb = yaml;
    assertEquals(
        "k11/3 repeats another part, and such aliases multiply 58 entries into over 1,001,160 nodes",
        refused(BAD_INPUT, "k11/3", () -> load(bomb)));

    Map<String, ?> node = Map.of();
    for (int i = 0; i < 200; i++) {
      node = Map.of("c", List.of(node, node));
    }
    Map<String, ?> countless = node;
    refused(BAD_INPUT, "c/1", () -> DOCUMENTS.toTree(countless));
    refused(BAD_INPUT, "c/1", () -> NodeMaps.of("n", "c").numberingNamesakes().toTree(countless));
    refused(BAD_INPUT, "c/1", () -> NodeMaps.of("n", "other").toTree(countless));
  }
}
