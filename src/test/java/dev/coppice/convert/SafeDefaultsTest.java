package dev.coppice.convert;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.convert.Parser.json;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.history.TreeRef;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

/** The shortest call on a converter's tree is right, or is refused with the right call. */
class SafeDefaultsTest {
  private static final Documents DOCUMENTS = Documents.of("id");
  private static final NodeMaps NODES = NodeMaps.of("title", "children");
  private static final NodeMaps NUMBERING = NODES.numberingNamesakes();

  private final Tree<String, Object> rules =
      document("{'rules': [{'path': '/admin', 'allow': false}, {'path': '/pub', 'allow': false}]}");
  private final Tree<String, Object> swapped =
      document("{'rules': [{'path': '/pub', 'allow': false}, {'path': '/admin', 'allow': false}]}");
  private final Tree<String, Object> allowed = rules.setValue(path("rules/1/allow"), true);

  private static Tree<String, Object> document(String text) {
    return DOCUMENTS.toTree(json(text));
  }

  private static void needsMatching(String path, Supplier<?> call) {
    assertThat(refused(BAD_INPUT, path, call)).contains("documents.matching()");
  }

  @Test
  void aDocumentIsRefusedUnderAnyOtherMatchingEvenWithoutARace() {
    needsMatching("", () -> ThreeWay.merge(rules, swapped, allowed));
    needsMatching("", () -> ThreeWay.merge(rules, rules, allowed, Matching.byPath()));
    needsMatching("", () -> ThreeWay.merge(rules, swapped, rules, Matching.byId(value -> null)));
    needsMatching("", () -> TreeRef.of(rules).commit(rules, allowed));
    needsMatching(
        "", () -> History.rebase(History.of(rules), tree -> allowed, Matching.inferred()));
  }

  @Test
  void diffsAndUpdatesOfADocumentNeedNoMatching() {
    assertEquals(allowed, Patch.between(rules, allowed).apply(rules));
    assertEquals(allowed, TreeRef.of(rules).update(tree -> allowed));
  }

  @Test
  void aDocumentBelowTheRootIsRefusedOnceBothSidesChangeIt() {
    Function<Tree<String, Object>, Tree<String, Object>> inFolder =
        file -> Tree.node("r", file.withKey("file"));
    Tree<String, Object> base = inFolder.apply(rules);
    Tree<String, Object> ours = inFolder.apply(swapped);
    Tree<String, Object> theirs = inFolder.apply(allowed);
    Tree<String, Object> note = Tree.of("note", 1);
    History<Tree<String, Object>> history = History.of(theirs).commit(base);
    for (Matching<Object> matching : List.of(Matching.inferred(), Matching.byId(value -> null))) {
      needsMatching("file", () -> ThreeWay.merge(base, ours, theirs, matching));
      needsMatching("file", () -> History.rebase(history, tree -> ours, matching));
      assertEquals(ours.add(note), ThreeWay.merge(base, ours, base.add(note), matching).get());
      assertEquals(
          theirs.add(note),
          History.rebase(history, tree -> tree.add(note), matching).undo().present());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'l': ['x']}         | {'l': ['y', 'z']}
          {'l': ['x']}         | {'l': [{'id': 1}]}
          {'l': [{'id': 1}]}   | {'l': {'1': {'u': 2}}}
          """)
  void aTwoWayMergeRefusesToBlendLists(String one, String other) {
    Tree<String, Object> ours = document(one);
    Tree<String, Object> theirs = document(other);
    assertThat(refused(BAD_INPUT, "l", () -> ours.merge(theirs))).contains("overlay");
    assertThat(refused(BAD_INPUT, "l", () -> theirs.merge(ours, (a, b) -> b))).contains("overlay");
  }

  @Test
  void aTwoWayMergeTakesMapsEqualListsAndListsWithIds() {
    Tree<String, Object> ours = document("{'l': [['x']], 'm': [{'id': 1}]}");
    Tree<String, Object> theirs = document("{'l': [['x']], 'm': [{'id': 2}], 'n': 3}");
    Tree<String, Object> both = document("{'l': [['x']], 'm': [{'id': 1}, {'id': 2}], 'n': 3}");
    assertEquals(both, ours.merge(theirs));
    assertEquals(both, ours.merge(theirs, (a, b) -> b));
  }

  @Test
  void anOverlayGoesByAnIdThatWasSet() {
    Tree<String, Object> lower =
        document("{'routes': [{'id': 'shop', 'uri': 'a'}]}")
            .setValue(path("routes/shop/id"), "store");
    Tree<String, Object> store = document("{'routes': [{'id': 'store', 'uri': 'z'}]}");
    assertEquals(store, DOCUMENTS.overlay(lower, store));
    assertEquals(
        document("{'routes': [{'id': 'store', 'uri': 'a'}]}"), DOCUMENTS.overlay(store, lower));
    assertEquals(
        document("{'routes': [{'id': 'store', 'uri': 'a'}, {'id': 'shop'}]}"),
        DOCUMENTS.overlay(lower, document("{'routes': [{'id': 'shop'}]}")));
  }

  @Test
  void aParsersOwnTreeIsNoDocument() {
    Object node = JsonMapper.shared().readTree("{}");
    assertThat(refused(BAD_INPUT, "", () -> DOCUMENTS.toTree(node)))
        .contains("ObjectNode", "readValue");
  }

  @Test
  void aNameThatWasEditedInTheValueIsRefused() {
    var tree = NODES.listToTree(json("[{'title': 'A'}]"));
    var edited = tree.setValue(path("A"), Map.of("title", "B"));
    assertThat(refused(BAD_INPUT, "A", () -> NODES.treeToList(edited))).contains("rename");
    assertEquals(
        (Object) json("[{'title': 'B'}]"), NODES.treeToList(edited.rename(path("A"), "B")));
  }

  @Test
  void aMadeUpKeyNeverReachesTheFile() {
    var tree = NUMBERING.listToTree(json("[{'title': 'A'}, {'title': 'A'}, {}]"));
    for (String key : List.of("A#2", "#1")) {
      refused(
          BAD_INPUT,
          key,
          () -> NUMBERING.treeToList(tree.setValue(KeyPath.of(key), Map.of("u", 1))));
    }
    assertEquals(
        (Object) json("[{'title': 'A'}, {'title': 'Part #2'}, {}]"),
        NUMBERING.treeToList(tree.rename(KeyPath.of("A#2"), "Part #2")));
  }

  @Test
  void aRealNameThatLooksMadeUpIsSavedAndRenamed() {
    List<Object> file = json("[{'title': 'A'}, {'title': 'A#2'}]");
    var tree = NUMBERING.listToTree(file);
    assertEquals(file, NUMBERING.treeToList(tree));
    assertEquals(
        (Object) json("[{'title': 'A'}, {'title': 'B'}]"),
        NUMBERING.treeToList(tree.rename(KeyPath.of("A#2"), "B")));
  }

  @Test
  void namesakesAreNotMergedByTheirNumbers() {
    var base = NUMBERING.listToTree(json("[{'title': 'A', 'u': 1}, {'title': 'A', 'u': 2}]"));
    var ours = NUMBERING.listToTree(json("[{'title': 'A', 'u': 2}]"));
    var theirs = base.add(path("A"), Tree.of("child", Map.of()));
    assertThat(refused(BAD_INPUT, "", () -> ThreeWay.merge(base, ours, theirs)))
        .contains("nodeMaps.matching");
  }
}
