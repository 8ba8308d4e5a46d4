package dev.coppice.convert;

import static dev.coppice.testing.Trees.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each file is loaded, edited once and saved, and compared with the same edit of its text. */
class PeoplesFilesTest {
  private static String edited(Parser parser, Object data, String from, String to)
      throws IOException {
    String text = parser.write(data);
    assertThat(text).containsOnlyOnce(from);
    return text.replace(from, to);
  }

  @ParameterizedTest
  @CsvSource({
    "chrome.json, roots/bookmark_bar/children/7/children/8/type, '\"url\",\"url\":\"https://food'",
    "firefox.json, children/2/children/7/children/8/tags, '\"hot,quick\"'",
    "tree.json, 1/type, '\"report\"'",
    "d3.json, children/food/children/tea/name, '\"tea\"'",
    "jstree.json, 1/children/2/text, '\"Later\"'",
    "package.json, dependencies/@example\\/lid, '\"^2.0.0\"'",
    "application.yml, spring/cloud/gateway/routes/shop/uri, '\"http://shop.example\"'",
    "deployment.yaml, spec/template/spec/containers/web/env/MODE/value, '\"on\"'"
  })
  void asADocumentAFileKeepsEvenItsOrder(String name, String at, String from) throws IOException {
    Documents documents = Documents.of("id", "name");
    for (Parser parser : Parser.values()) {
      Object data = parser.file(name);
      Tree<String, Object> tree = documents.toTree(data);
      assertEquals(data, documents.fromTree(tree));
      assertEquals(
          edited(parser, data, from, from.replaceFirst("\"[^\"]*\"", "\"new\"")),
          parser.write(documents.fromTree(tree.setValue(path(at), "new"))));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "firefox.json, title, children, menu/Recipes",
    "firefox.json, guid, children, menu________/recipes_____",
    "tree.json, name, contents, ./latest",
    "d3.json, name, children, food/tea",
    "jstree.json, text, children, Inbox/Later",
    "jstree.json, id, children, 1/3"
  })
  void asNodeMapsAFileKeepsItsData(String name, String key, String children, String at)
      throws IOException {
    NodeMaps nodes = NodeMaps.of(key, children).numberingNamesakes();
    for (Parser parser : Parser.values()) {
      Object data = parser.file(name);
      Object saved =
          data instanceof List<?> list
              ? nodes.treeToList(nodes.listToTree(list).rename(path(at), "new"))
              : nodes.fromTree(nodes.toTree(parser.file(name)).rename(path(at), "new"));
      String old = '"' + path(at).last().get() + '"';
      assertEquals(
          parser.parse(edited(parser, data, old, "\"new\"")), parser.parse(parser.write(saved)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void chromesFoldersAreWrappedInOneNode(Parser parser) throws IOException {
    NodeMaps nodes = NodeMaps.of("name", "children").numberingNamesakes();
    Map<String, Map<String, ?>> file = parser.file("chrome.json");
    List<?> folders = List.copyOf(file.get("roots").values());
    Tree<String, Map<String, Object>> tree = nodes.listToTree(folders);
    assertThat(tree.childAt(0).children()).map(Tree::key).containsExactly("", "#2", "Recipes");
    assertEquals(
        parser.parse(edited(parser, folders, "Recipes", "Food")),
        nodes.treeToList(tree.rename(path("Bookmarks bar/Recipes"), "Food")));
  }

  @ParameterizedTest
  @EnumSource
  void aBookmarkAddedToAFolderFollowsItsMove(Parser parser) throws IOException {
    NodeMaps nodes = NodeMaps.of("guid", "children");
    Tree<String, Map<String, Object>> base = nodes.toTree(parser.file("firefox.json"));
    Map<String, Object> bread = new LinkedHashMap<>(Map.of("uri", "https://food.example/bread"));
    Tree<String, Map<String, Object>> ours =
        base.move(path("menu________/recipes_____"), path("toolbar_____"));
    Tree<String, Map<String, Object>> theirs =
        base.add(path("menu________/recipes_____"), Tree.of("bread_______", bread));

    Tree<String, Map<String, Object>> merged =
        ThreeWay.merge(
                base,
                reloaded(parser, nodes, ours),
                reloaded(parser, nodes, theirs),
                Matching.byUniqueKey())
            .get();
    assertEquals(
        nodes.fromTree(ours.add(path("toolbar_____/recipes_____"), Tree.of("bread_______", bread))),
        nodes.fromTree(merged));
  }

  private static Tree<String, Map<String, Object>> reloaded(
      Parser parser, NodeMaps nodes, Tree<String, Map<String, Object>> tree) throws IOException {
    return nodes
        .listToTree((List<?>) parser.parse(parser.write(List.of(nodes.fromTree(tree)))))
        .childAt(0);
  }
}
