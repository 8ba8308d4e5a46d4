package dev.coppice.convert;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.ThreeWay;
import dev.coppice.testing.SmallStack;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** On a small stack. Anything quadratic would not get through a million nodes. */
class LargeDocumentsTest {
  private static final Documents DOCUMENTS = Documents.of("id", "name");
  private static final NodeMaps NODES = NodeMaps.of("name", "children").numberingNamesakes();

  @Test
  void twentyThousandNodes() {
    checkAll(20_000);
  }

  @Tag("heavy")
  @Test
  void aMillionNodes() {
    checkAll(1_000_000);
  }

  private static void checkAll(int nodes) {
    List<Runnable> checks =
        List.of(
            () -> deepDocument(nodes),
            () -> wideDocument(nodes / 2),
            () -> deepNodes(nodes),
            () -> deepField(nodes),
            () -> namesakes(nodes));
    checks.forEach(check -> SmallStack.call(Executors.callable(check)));
  }

  private static Object nested(int depth, Object bottom) {
    Object data = bottom;
    for (int i = 0; i < depth; i++) {
      data = Map.of("c", data);
    }
    return data;
  }

  private static void deepDocument(int depth) {
    Tree<String, Object> tree = DOCUMENTS.toTree(nested(depth, 1));
    KeyPath<String> bottom = KeyPath.ofAll(Collections.nCopies(depth, "c"));
    assertEquals(1, tree.get(bottom).value());
    assertEquals(tree, DOCUMENTS.toTree(DOCUMENTS.fromTree(tree)));
    assertEquals(2, DOCUMENTS.overlay(tree, tree.setValue(bottom, 2)).get(bottom).value());
  }

  private static void wideDocument(int width) {
    List<Map<String, Integer>> items =
        IntStream.range(0, width).mapToObj(i -> Map.of("name", i)).toList();
    Tree<String, Object> tree = DOCUMENTS.toTree(items);
    assertEquals(items, DOCUMENTS.fromTree(tree));
    Tree<String, Object> ours = tree.remove(KeyPath.of("0"));
    Tree<String, Object> theirs = tree.remove(KeyPath.of("1"));
    assertEquals(
        width - 2, ThreeWay.merge(tree, ours, theirs, DOCUMENTS.matching()).get().childCount());
    assertEquals(width, DOCUMENTS.overlay(ours, theirs).childCount());
  }

  private static void deepNodes(int depth) {
    Map<String, ?> node = Map.of("name", "c");
    for (int i = 0; i < depth; i++) {
      node = Map.of("name", "c", "children", List.of(node));
    }
    int levels = 0;
    for (Map<?, ?> at = NODES.fromTree(NODES.toTree(node)); at.containsKey("children"); levels++) {
      at = (Map<?, ?>) ((List<?>) at.get("children")).get(0);
    }
    assertEquals(depth, levels);
  }

  private static void deepField(int depth) {
    Object saved = NODES.fromTree(NODES.toTree(Map.of("field", nested(depth, 1))));
    assertEquals(depth + 1, DOCUMENTS.toTree(saved).height());
  }

  private static void namesakes(int width) {
    List<Map<String, String>> nodes = Collections.nCopies(width, Map.of("name", "a"));
    assertEquals(nodes, NODES.treeToList(NODES.listToTree(nodes)));
  }
}
