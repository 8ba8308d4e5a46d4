package dev.coppice;

import static dev.coppice.testing.Trees.path;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.coppice.json.TreeModule;
import dev.coppice.testing.Streams;
import io.vavr.Tuple2;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Replays the recorded answers of RubyTree and modular_tree. */
class ConformanceTest {
  private static final JsonMapper JSON =
      JsonMapper.builder().addModule(TreeModule.rubyTree()).build();

  private static Stream<DynamicTest> cases(String file, int count, Consumer<JsonNode> check) {
    List<String> lines =
        new String(Streams.resource("conformance/" + file), UTF_8).lines().toList();
    assertEquals(count, lines.size());
    return IntStream.range(0, count)
        .mapToObj(
            i -> dynamicTest("line " + (i + 1), () -> check.accept(JSON.readTree(lines.get(i)))));
  }

  private static Tree<String, Integer> treeOf(JsonNode json) {
    return Tree.unfold(json, n -> n.get(0).asString(), n -> number(n.get(1)), n -> n.get(2));
  }

  private static Integer number(JsonNode json) {
    return json.isNull() ? null : json.asInt();
  }

  private static void assertJson(JsonNode expected, Object actual) {
    assertEquals(expected.toString(), JSON.writeValueAsString(actual));
  }

  @TestFactory
  Stream<DynamicTest> rubyTree() {
    return cases(
        "rubytree.jsonl",
        50,
        json -> {
          Tree<String, Integer> tree = treeOf(json.get("start"));
          for (JsonNode step : json.get("steps")) {
            Tree<String, Integer> before = tree;
            if (step.has("refused")) {
              assertThrows(TreeException.class, () -> edit(before, step), step.toString());
            } else {
              tree = edit(before, step);
              assertEquals(treeOf(step.get("result")), tree, step.toString());
            }
          }
          checkEnd(tree, json.get("end"));
        });
  }

  private static Tree<String, Integer> edit(Tree<String, Integer> tree, JsonNode step) {
    KeyPath<String> path = path(step.get("path").asString());
    return switch (step.get("op").asString()) {
      case "add" -> tree.add(path, treeOf(step.get("tree")));
      case "insert" -> tree.insert(path, step.get("index").asInt(), treeOf(step.get("tree")));
      case "replace" -> tree.replace(path, treeOf(step.get("tree")));
      case "merge" -> tree.update(path, node -> node.merge(treeOf(step.get("tree"))));
      case "remove" -> tree.remove(path);
      case "rename" -> tree.rename(path, step.get("key").asString());
      case "move" -> tree.move(path, path(step.get("to").asString()), step.get("index").asInt());
      case "set" -> tree.setValue(path, number(step.get("value")));
      case "clear" -> tree.update(path, Tree::withoutChildren);
      default -> throw new AssertionError(step.toString());
    };
  }

  private static List<String> paths(Walk<String, Integer> walk) {
    return walk.zippers().map(node -> node.path().toString()).toList();
  }

  private static void checkEnd(Tree<String, Integer> tree, JsonNode end) {
    assertJson(end.get("preOrder"), paths(tree.walk()));
    assertJson(end.get("postOrder"), paths(tree.walk().order(Order.POST)));
    assertJson(end.get("levelOrder"), paths(tree.walk().order(Order.LEVEL)));
    assertJson(end.get("leaves"), paths(tree.walk().leaves()));
    assertJson(
        end.get("levels"),
        tree.walk().levels().map(l -> l.stream().map(Tree::key).toList()).toList());
    String ruby = end.get("json").asString();
    assertEquals(ruby, JSON.writeValueAsString(tree));
    assertEquals(tree, JSON.readValue(ruby, new TypeReference<Tree<String, Integer>>() {}));
    for (JsonNode node : end.get("nodes")) {
      Zipper<String, Integer> at = tree.zipper(path(node.get("path").asString()));
      assertJson(node.get("size"), at.focus().size());
      assertJson(node.get("height"), at.focus().height());
      assertJson(node.get("depth"), at.depth());
      assertJson(node.get("childCount"), at.focus().childCount());
      assertJson(node.get("first"), at.isFirst());
      assertJson(node.get("last"), at.isLast());
      assertJson(node.get("only"), at.isOnlyChild());
      assertJson(node.get("next"), at.nextSibling().map(z -> z.path().toString()).getOrNull());
      assertJson(
          node.get("previous"), at.previousSibling().map(z -> z.path().toString()).getOrNull());
      assertJson(node.get("siblings"), at.siblings().stream().map(Zipper::key).toList());
      assertJson(node.get("ancestors"), at.ancestors().stream().map(Zipper::key).toList());
    }
  }

  @TestFactory
  Stream<DynamicTest> modularTree() {
    return cases(
        "modular-tree.jsonl",
        120,
        json -> {
          Walk<String, Integer> walk =
              treeOf(json.get("tree")).walk().select(among(json.get("select")));
          walk =
              switch (json.get("descend").asString()) {
                case "all" -> walk;
                case "topmost" -> walk.topmost();
                case "listed" -> walk.descendIf(among(json.get("enter")));
                default -> throw new AssertionError(json.toString());
              };
          walk = json.get("withRoot").asBoolean() ? walk : walk.withoutRoot();
          assertJson(json.get("nodes"), walk.stream().map(Tree::value).toList());
          assertJson(
              json.get("edges"),
              walk.edges()
                  .map(e -> Arrays.asList(e._1.map(Tree::value).getOrNull(), e._2.value()))
                  .toList());
          assertJson(
              json.get("sums"),
              walk.accumulate(0, (sum, n) -> sum + n.value()).map(Tuple2::_2).toList());
        });
  }

  private static Predicate<Tree<String, Integer>> among(JsonNode numbers) {
    return node -> numbers.valueStream().anyMatch(number -> number.asInt() == node.value());
  }
}
