package dev.coppice.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.DocumentBranches;
import dev.coppice.testing.Choices;
import dev.coppice.testing.Edited;
import dev.coppice.testing.ItemTrees;
import dev.coppice.testing.ParsedDocuments;
import dev.coppice.testing.Picks;
import jakarta.json.JsonObject;
import jakarta.json.spi.JsonProvider;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Jakarta's JSON-P is the independent implementation. */
class JsonPatchLawsTest {
  private static final JsonProvider JSON_P = JsonProvider.provider();

  @Provide
  Arbitrary<Documents> converters() {
    return Picks.oneIn(2).map(byId -> byId ? Documents.of("id", "name") : Documents.of());
  }

  @Provide
  Arbitrary<Object> documents() {
    return ParsedDocuments.documents(3);
  }

  @Provide
  Arbitrary<Edited<Object>> edited() {
    return ParsedDocuments.ofHeight(3).edited(5);
  }

  @Provide
  Arbitrary<Choices> choices() {
    return Choices.upTo(40);
  }

  @Property(tries = 300)
  void jsonPTurnsAnyDocumentIntoAnyOther(
      @ForAll("converters") Documents documents,
      @ForAll("documents") Object one,
      @ForAll("documents") Object other) {
    checkPatch(documents, documents.toTree(one), documents.toTree(other));
  }

  @Property(tries = 500)
  void jsonPFollowsAnEditedFile(
      @ForAll("converters") Documents documents, @ForAll("edited") Edited<Object> edit) {
    checkPatch(documents, documents.toTree(edit.before()), documents.toTree(edit.after()));
  }

  @Property(tries = 500)
  void jsonPFollowsEditsInMemory(
      @ForAll("converters") Documents documents,
      @ForAll("documents") Object start,
      @ForAll("choices") Choices choices) {
    Tree<String, Object> before = editedInMemory(documents.toTree(start), choices);
    Tree<String, Object> after = editedInMemory(before, choices);
    checkPatch(documents, before, after);
    checkPatch(documents, after, documents.toTree(start));
  }

  @Property(tries = 300)
  void oneInsertionIsOneOperation(
      @ForAll("converters") Documents documents,
      @ForAll("documents") Object start,
      @ForAll("choices") Choices choices) {
    Tree<String, Object> before =
        editedInMemory(documents.toTree(Arrays.asList(List.of(1, 2, 1), start)), choices);
    Zipper<String, Object> list =
        choices.among(
            before.walk().select(node -> DocumentBranches.isList(node.value())).zippers().toList());
    Tree<String, Object> item = anyNode(before, choices).focus().withKey("new");
    Tree<String, Object> after =
        list.insert(choices.below(list.focus().childCount() + 1), item).toTree();
    assertThat(documents.toJsonPatch(before, after)).hasSize(1);
    assertThat(documents.toJsonPatch(before, documents.toTree(documents.fromTree(after))))
        .hasSize(1);
  }

  @Property(tries = 500)
  void aRunOfOperationsGivesWhatJsonPGivesWithTheKeysOfALoad(
      @ForAll("converters") Documents documents,
      @ForAll("documents") Object start,
      @ForAll("choices") Choices choices) {
    Tree<String, Object> before = documents.toTree(Arrays.asList(List.of(1, 2), Map.of(), start));
    Tree<String, Object> stepwise = before;
    List<Map<String, Object>> patch = new ArrayList<>();
    for (int left = 1 + choices.below(8); left > 0; left--) {
      Map<String, Object> operation = anyOperation(documents, stepwise, choices);
      patch.add(operation);
      stepwise = documents.applyJsonPatch(stepwise, List.of(operation));
    }
    Tree<String, Object> after = documents.applyJsonPatch(before, patch);
    assertEquals(stepwise, after);
    assertEquals(documents.toTree(documents.fromTree(after)), after);
    assertEquals(plain(documents.fromTree(after)), byJsonP(documents.fromTree(before), patch));
  }

  private static void checkPatch(
      Documents documents, Tree<String, Object> before, Tree<String, Object> after) {
    List<Map<String, Object>> patch = documents.toJsonPatch(before, after);
    Object expected = plain(documents.fromTree(after));
    assertEquals(expected, byJsonP(documents.fromTree(before), patch), patch::toString);
    assertEquals(expected, plain(documents.fromTree(documents.applyJsonPatch(before, patch))));
    assertEquals(Objects.equals(expected, plain(documents.fromTree(before))), patch.isEmpty());
    assertThat(patch).allMatch(op -> List.of("add", "remove", "replace").contains(op.get("op")));
  }

  /** JSON-P patches no scalar, so the document is wrapped in a map. */
  private static Object byJsonP(Object document, List<Map<String, Object>> patch) {
    List<Map<String, Object>> wrapped = new ArrayList<>();
    for (Map<String, Object> operation : patch) {
      Map<String, Object> copy = new HashMap<>(operation);
      copy.computeIfPresent("path", (name, pointer) -> "/document" + pointer);
      copy.computeIfPresent("from", (name, pointer) -> "/document" + pointer);
      wrapped.add(copy);
    }
    Map<String, Object> wrapper = new HashMap<>();
    wrapper.put("document", document);
    JsonObject result =
        JSON_P
            .createPatch(JSON_P.createArrayBuilder(wrapped).build())
            .apply(JSON_P.createObjectBuilder(wrapper).build());
    return plain(Parser.JACKSON_3.parse(result.get("document").toString()));
  }

  /** With one spelling for each number, and maps whose order does not count. */
  private static Object plain(Object data) {
    if (data instanceof Map<?, ?> map) {
      Map<Object, Object> plain = new HashMap<>();
      map.forEach((key, value) -> plain.put(key, plain(value)));
      return plain;
    } else if (data instanceof List<?> list) {
      return list.stream().map(JsonPatchLawsTest::plain).toList();
    }
    return data instanceof Number ? new BigDecimal(data.toString()).stripTrailingZeros() : data;
  }

  private static Zipper<String, Object> anyNode(Tree<String, Object> tree, Choices choices) {
    return tree.zipper(ItemTrees.path(tree, choices.pick()));
  }

  /** Edits that leave a list's keys as they were, or give it odd ones. */
  private static Tree<String, Object> editedInMemory(Tree<String, Object> start, Choices choices) {
    Tree<String, Object> tree = start;
    for (int left = choices.below(4); left > 0; left--) {
      Zipper<String, Object> at = anyNode(tree, choices);
      Tree<String, Object> node = at.focus();
      String key = choices.among(List.of("0", "1", "-", "~/", "id"));
      if (!at.isRoot() && choices.below(3) == 0) {
        tree = tree.remove(at.path());
      } else if (!(node.value() instanceof Kind)) {
        tree = at.withValue(choices.below(3)).toTree();
      } else if (node.indexOf(key) >= 0 || choices.either()) {
        tree =
            at.replace(node.withChildren(Picks.shuffled(node.children(), choices.pick()))).toTree();
      } else {
        Tree<String, Object> copy = anyNode(tree, choices).focus().withKey(key);
        tree = at.insert(choices.below(node.childCount() + 1), copy).toTree();
      }
    }
    return tree;
  }

  /** A valid operation, which leaves the root a list. */
  private static Map<String, Object> anyOperation(
      Documents documents, Tree<String, Object> tree, Choices choices) {
    Zipper<String, Object> at = anyNode(tree, choices);
    String op =
        at.isRoot()
            ? "copy"
            : choices.among(List.of("add", "remove", "replace", "move", "copy", "test"));
    Map<String, Object> operation = new HashMap<>(Map.of("op", op, "from", pointer(at)));
    Tree<String, Object> value = op.equals("test") ? at.focus() : anyNode(tree, choices).focus();
    operation.put("value", documents.fromTree(value));
    String path =
        switch (op) {
          case "add", "copy" -> anyPlace(tree, choices);
          case "move" -> anyPlace(tree.remove(at.path()), choices);
          default -> pointer(at);
        };
    operation.put("path", path);
    if (op.equals("move") && path.startsWith(pointer(at))) {
      operation.put("op", "remove");
      operation.put("path", pointer(at));
    }
    return operation;
  }

  private static String anyPlace(Tree<String, Object> tree, Choices choices) {
    Zipper<String, Object> parent =
        choices.among(tree.walk().select(node -> node.value() instanceof Kind).zippers().toList());
    if (parent.value() == Kind.MAP) {
      return pointer(parent) + choices.among(List.of("/id", "/name", "/x"));
    }
    int index = choices.below(parent.focus().childCount() + 2);
    return pointer(parent) + "/" + (index > parent.focus().childCount() ? "-" : index);
  }

  private static String pointer(Zipper<String, Object> at) {
    if (at.isRoot()) {
      return "";
    }
    Zipper<String, Object> parent = at.parent().get();
    return pointer(parent) + "/" + (parent.value() == Kind.MAP ? at.key() : at.index());
  }
}
