package dev.coppice.json;

import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.unshared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.history.History;
import dev.coppice.testing.Samples;
import dev.coppice.testing.SmallStack;
import dev.coppice.testing.Streams;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.nio.charset.Charset;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DefaultTyping;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.dataformat.yaml.YAMLMapper;

class TreeModuleTest {
  static final TypeReference<Tree<String, Integer>> TREE = new TypeReference<>() {};
  static final TypeReference<KeyPath<String>> PATH = new TypeReference<>() {};
  static final TypeReference<Patch<String, Integer>> PATCH = new TypeReference<>() {};
  static final TypeReference<History<Tree<String, Integer>>> HISTORY = new TypeReference<>() {};
  static final JsonMapper JSON = mapper(new TreeModule());

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
  interface Shape {}

  record Circle(int radius) implements Shape {}

  record Id(String space, long number) {}

  record Editor(Tree<Long, LocalDate> tree, KeyPath<Long> selection) {}

  record Document(
      Tree<Id, List<Shape>> shapes,
      Tree<DayOfWeek, Tree<Long, Shape>> nested,
      Patch<LocalDate, Duration> patch,
      History<Tree<Long, Shape>> trees,
      History<Editor> states,
      Tree<String, String> absent) {}

  record Anything(Object content) {}

  static JsonMapper mapper(TreeModule module) {
    return JsonMapper.builder().addModule(module).build();
  }

  @Test
  void nullValuesAndEmptyChildrenAreLeftOut() {
    assertEquals(
        "{\"key\":\"r\",\"children\":[{\"key\":\"a\",\"value\":1}]}",
        JSON.writeValueAsString(tree("r(a=1)")));
  }

  @Test
  void anyKeysAndValuesWorkInAUsersClassInJsonAndYaml() {
    Tree<Long, Shape> circles = Tree.of(1L, new Circle(1), Tree.of(2L, new Circle(2)));
    LocalDate day = LocalDate.of(2024, 2, 29);
    Editor editor = new Editor(Tree.of(1L, day), KeyPath.root());
    Document document =
        new Document(
            Tree.of(new Id("a", 1), List.of(new Circle(3))),
            Tree.of(DayOfWeek.MONDAY, circles),
            Patch.between(
                Tree.of(day, Duration.ZERO), Tree.of(day.plusDays(1), Duration.ofDays(1))),
            History.of(circles).edit("123", t -> t.setValue(KeyPath.of(2L), new Circle(5))),
            History.of(editor).commit(new Editor(editor.tree, KeyPath.of(7L))).checkpoint("true"),
            null);
    for (ObjectMapper mapper :
        List.of(JSON, YAMLMapper.builder().addModule(new TreeModule()).build())) {
      assertEquals(document, mapper.readValue(mapper.writeValueAsString(document), Document.class));
      assertEquals(
          circles,
          mapper.readValue(
              mapper.writeValueAsString(circles), new TypeReference<Tree<Long, Shape>>() {}));
    }
  }

  @Test
  void untypedAndDefaultTypedMappersWork() {
    assertEquals(Samples.TREE, JSON.readValue(JSON.writeValueAsString(Samples.TREE), Tree.class));
    assertEquals(
        Samples.HISTORY, JSON.readValue(JSON.writeValueAsString(Samples.HISTORY), History.class));
    assertEquals(Samples.TREE, JSON.treeToValue(JSON.valueToTree(Samples.TREE), TREE));
    JsonMapper typing =
        JSON.rebuild()
            .activateDefaultTyping(
                BasicPolymorphicTypeValidator.builder().allowIfSubType("dev.coppice.").build(),
                DefaultTyping.JAVA_LANG_OBJECT)
            .build();
    Anything anything = new Anything(Tree.of("r", new Id("a", 1)));
    assertEquals(anything, typing.readValue(typing.writeValueAsString(anything), Anything.class));
  }

  @Test
  void fieldsComeInAnyOrderAndMayBeAbsentOrNull() {
    String json =
        """
        {"children": [{"value": null, "children": null, "key": "a"}, {"children": [], "key": "b"}],
         "value": 1, "key": "r"}""";
    assertEquals(tree("r=1(a, b)"), JSON.readValue(json, TREE));
    assertEquals(
        Patch.between(tree("r=1"), tree("r")),
        JSON.readValue("[{\"after\": null, \"before\": 1, \"path\": [], \"op\": \"set\"}]", PATCH));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-32LE, true"
  })
  void aFileReadsTheSameHoweverAnEditorSavedIt(String charset, boolean byteOrderMark) {
    String text = JSON.writerWithDefaultPrettyPrinter().writeValueAsString(Samples.TREE);
    String saved =
        (byteOrderMark ? "\uFEFF" : "") + text.replace("\n", "\r\n").replace("  ", "\t") + "\r\n";
    assertEquals(Samples.TREE, JSON.readValue(saved.getBytes(Charset.forName(charset)), TREE));
  }

  @Test
  void otherDialects() {
    String d3 = "{\"name\":\"r\",\"children\":[{\"name\":\"a\",\"value\":1}]}";
    JsonMapper mapper = mapper(TreeModule.withFields("name", "value", "children"));
    assertEquals(tree("r(a=1)"), mapper.readValue(d3, TREE));
    assertEquals(d3, mapper.writeValueAsString(tree("r(a=1)")));
    assertEquals(
        Samples.HISTORY, mapper.readValue(mapper.writeValueAsString(Samples.HISTORY), HISTORY));
    assertEquals(
        tree("r"),
        mapper(TreeModule.rubyTree())
            .readValue("{\"json_class\":\"java.lang.Runtime\",\"name\":\"r\"}", TREE));
    assertEquals(
        tree("r=1"),
        mapper(new TreeModule().ignoringUnknownFields())
            .readValue("{\"x\":{\"key\":[1]},\"key\":\"r\",\"x\":[],\"value\":1}", TREE));
    assertThrows(IllegalArgumentException.class, () -> TreeModule.withFields("a", "b", "a"));
  }

  @Test
  void aHistoryOfTreesGrowsWithItsEditsAndSharesAgainWhenLoaded() {
    int one = JSON.writeValueAsBytes(Samples.edits(0, 9)).length;
    for (int cap : new int[] {2, 1000}) {
      byte[] json = JSON.writeValueAsBytes(Samples.edits(200, cap));
      assertThat(json.length).isLessThan(one + 200 * 150);
      History<Tree<String, Integer>> loaded = JSON.readValue(json, HISTORY);
      assertEquals(Samples.edits(200, cap), loaded);
      assertEquals(4, unshared(loaded.undo().present(), loaded.present()));
      assertSame(loaded.present(), loaded.checkpoints().get("at 200"));
    }
  }

  @Test
  void pastTheNestingLimitTheRefusalSaysWhatToDo() {
    for (Supplier<?> way :
        List.<Supplier<?>>of(
            () -> JSON.writeValueAsString(chain(100_000)),
            () -> JSON.writeValueAsString(History.of(chain(100_000))),
            () -> JSON.readValue("{\"key\":1,\"children\":[".repeat(100_000), TREE))) {
      assertThat(assertThrows(StreamConstraintsException.class, way::get).getMessage())
          .containsOnlyOnce("Raise maxNestingDepth")
          .contains("Rows.fromTree");
    }
  }

  @Test
  void withTheLimitRaisedAHundredThousandLevelsWork() {
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(200_001).build())
            .streamWriteConstraints(
                StreamWriteConstraints.builder().maxNestingDepth(200_001).build())
            .build();
    JsonMapper deep = JsonMapper.builder(factory).addModule(new TreeModule()).build();
    Tree<String, Integer> chain = chain(100_000);
    assertEquals(chain, SmallStack.call(() -> deep.readValue(deep.writeValueAsBytes(chain), TREE)));
  }

  @Test
  void theStoredSamplesOfVersionOneStillReadAndAreWhatIsWritten() {
    Map<String, Tuple2<Object, TypeReference<?>>> samples =
        Map.of(
            "tree", Tuple.of(Samples.TREE, TREE),
            "path", Tuple.of(Samples.PATH, PATH),
            "patch", Tuple.of(Samples.PATCH, PATCH),
            "history", Tuple.of(Samples.HISTORY, HISTORY),
            "plain-history",
                Tuple.of(Samples.PLAIN_HISTORY, new TypeReference<History<String>>() {}));
    samples.forEach(
        (name, sample) -> {
          byte[] stored = Streams.resource("formats/v1/" + name + ".json");
          assertEquals(sample._1, JSON.readValue(stored, sample._2));
          assertEquals(JSON.readTree(stored), JSON.readTree(JSON.writeValueAsBytes(sample._1)));
        });
  }

  @Test
  void valuesThatJacksonWritesAsNullComeBack() {
    Tree<String, Optional<Integer>> tree =
        Tree.node("r", Tree.of("a", Optional.empty()), Tree.of("b", Optional.of(1)));
    History<Tree<String, Optional<Integer>>> history =
        History.of(tree)
            .commit(tree.setValue(KeyPath.of("b"), Optional.empty()).withValue(Optional.of(2)));
    assertEquals(
        history,
        JSON.readValue(
            JSON.writeValueAsString(history),
            new TypeReference<History<Tree<String, Optional<Integer>>>>() {}));
    Tree<String, JsonNode> nodes = Tree.of("r", JSON.nullNode());
    assertEquals(
        nodes,
        JSON.readValue(
            JSON.writeValueAsString(nodes), new TypeReference<Tree<String, JsonNode>>() {}));
  }

  @Test
  void aHistoryLoadsThoughItsValuesLackEquals() {
    Tree<String, int[]> tree =
        Tree.node("r", Tree.of("a", new int[] {1}), Tree.node("b", Tree.of("c", new int[] {2})));
    String json =
        JSON.writeValueAsString(
            History.of(tree)
                .edit(t -> t.setValue(KeyPath.of("a"), new int[] {3}).remove(KeyPath.of("b")))
                .checkpoint("saved")
                .edit(t -> t.remove(KeyPath.of("a"))));
    TypeReference<History<Tree<String, int[]>>> type = new TypeReference<>() {};
    History<Tree<String, int[]>> loaded = JSON.readValue(json, type);
    assertThat(loaded.undo().present().childAt(0).value()).containsExactly(3);
    assertEquals(json, JSON.writeValueAsString(loaded));
    assertThatThrownBy(() -> JSON.readValue(json.replaceFirst("\"c\"", "\"z\""), type))
        .hasMessageContaining("in step 0, change 0 is stale at b");
  }

  @Test
  void aHistoryWhosePlainValuesDoNotFitIsRefused() {
    String json = JSON.writeValueAsString(History.of(Tree.of("r", 1)).commit(Tree.of("r", 2)));
    assertThatThrownBy(() -> JSON.readValue(json.replace("\"before\":1", "\"before\":7"), HISTORY))
        .hasMessageContaining("expected the value 7, found 1");
  }
}
