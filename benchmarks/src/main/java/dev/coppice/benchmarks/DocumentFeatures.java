package dev.coppice.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.benchmarks.Feature.Duel;
import dev.coppice.convert.Documents;
import dev.coppice.convert.NodeMaps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Trees of what a JSON or YAML parser gives. */
final class DocumentFeatures {
  private static final Documents DOCUMENTS = Documents.of();
  private static final NodeMaps NODE_MAPS = NodeMaps.of("name", "children");

  static final List<Feature> ALL =
      List.of(
          Feature.of(
              "`Documents.toTree`",
              in -> DOCUMENTS.toTree(in.document()),
              in -> ofDocument("", in.document())),
          new Feature("`Documents.fromTree`", DocumentFeatures::toDocuments),
          new Feature("`overlay` of one value, over `merge`", DocumentFeatures::overlays),
          new Feature("`applyJsonPatch` of one value, over `setValue`", DocumentFeatures::patches),
          new Feature("`NodeMaps.toTree`", DocumentFeatures::fromNodeMaps),
          new Feature("`NodeMaps.fromTree`", DocumentFeatures::toNodeMaps));

  private DocumentFeatures() {}

  private static Tree<String, Object> ofDocument(String key, Object content) {
    if (!(content instanceof Map<?, ?> map)) {
      return Tree.of(key, content);
    }
    List<Tree<String, Object>> children = new ArrayList<>(map.size());
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      children.add(ofDocument((String) entry.getKey(), entry.getValue()));
    }
    return Tree.ofAll(key, Documents.Kind.MAP, children);
  }

  private static Duel toDocuments(Input in) {
    Tree<String, Object> tree = ofDocument("", in.document());
    return new Duel(() -> requireNonNull(DOCUMENTS.fromTree(tree)), () -> toDocument(tree));
  }

  private static Object toDocument(Tree<String, Object> node) {
    if (node.isLeaf()) {
      return node.value();
    }
    Map<String, Object> map = new LinkedHashMap<>();
    for (Tree<String, Object> child : node.children()) {
      map.put(child.key(), toDocument(child));
    }
    return map;
  }

  private static Duel overlays(Input in) {
    Tree<String, Object> lower = ofDocument("", in.document());
    Tree<String, Object> upper =
        lower.withoutChildren().put(in.leaves().get(0), -1, Documents.Kind.MAP);
    return new Duel(
        () -> DOCUMENTS.overlay(lower, upper), () -> lower.merge(upper, (below, above) -> above));
  }

  private static Duel patches(Input in) {
    Tree<String, Object> tree = ofDocument("", in.document());
    String pointer = "/" + in.leaves().get(0);
    List<Map<String, Object>> patch =
        List.of(Map.of("op", "replace", "path", pointer, "value", -1));
    return new Duel(
        () -> DOCUMENTS.applyJsonPatch(tree, patch),
        () -> tree.setValue(KeyPath.split(pointer, "/"), -1));
  }

  private static Duel fromNodeMaps(Input in) {
    Map<String, Object> root = nodeMapOf(in.spec());
    return new Duel(() -> NODE_MAPS.toTree(root), () -> ofNodeMap(root));
  }

  private static Duel toNodeMaps(Input in) {
    Tree<String, Map<String, Object>> tree = ofNodeMap(nodeMapOf(in.spec()));
    return new Duel(() -> NODE_MAPS.fromTree(tree), () -> toNodeMap(tree));
  }

  private static Map<String, Object> nodeMapOf(Spec spec) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("name", spec.key());
    map.put("size", spec.value());
    if (!spec.children().isEmpty()) {
      map.put("children", spec.children().stream().map(DocumentFeatures::nodeMapOf).toList());
    }
    return map;
  }

  @SuppressWarnings("unchecked") // Each child is a node map.
  private static Tree<String, Map<String, Object>> ofNodeMap(Map<String, Object> map) {
    Map<String, Object> fields = new LinkedHashMap<>(map);
    String name = (String) requireNonNull(fields.remove("name"));
    List<Tree<String, Map<String, Object>>> children = new ArrayList<>();
    if (fields.replace("children", List.of()) instanceof List<?> listed) {
      listed.forEach(child -> children.add(ofNodeMap((Map<String, Object>) child)));
    }
    return Tree.ofAll(name, Collections.unmodifiableMap(fields), children);
  }

  private static Map<String, Object> toNodeMap(Tree<String, Map<String, Object>> node) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("name", node.key());
    map.putAll(node.value());
    if (!node.isLeaf()) {
      map.put("children", node.children().stream().map(DocumentFeatures::toNodeMap).toList());
    }
    return map;
  }
}
