package dev.coppice.json;

import static dev.coppice.json.Jackson.HISTORY;
import static dev.coppice.json.Jackson.PATCH;
import static dev.coppice.json.Jackson.PATH;
import static dev.coppice.json.Jackson.SAMPLES;
import static dev.coppice.json.Jackson.TREE;
import static dev.coppice.json.Mapper.Format.DEEP_JSON;
import static dev.coppice.json.Mapper.Format.JSON;
import static dev.coppice.json.Mapper.Format.YAML;
import static dev.coppice.json.Mapper.Setting.D3;
import static dev.coppice.json.Mapper.Setting.DEFAULT_TYPING;
import static dev.coppice.json.Mapper.Setting.LENIENT;
import static dev.coppice.json.Mapper.Setting.NUMBERS_AS_STRINGS;
import static dev.coppice.json.Mapper.Setting.RUBY;
import static dev.coppice.json.Mapper.Setting.STANDARD;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.unshared;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.convert.PathMaps;
import dev.coppice.history.History;
import dev.coppice.json.Jackson.Refusal;
import dev.coppice.testing.Samples;
import dev.coppice.testing.SmallStack;
import dev.coppice.testing.Streams;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

@ParameterizedClass
@EnumSource(Jackson.class)
class FormsTest {
  private final Jackson jackson;
  private final Mapper mapper;

  FormsTest(Jackson jackson) {
    this.jackson = jackson;
    mapper = jackson.json(STANDARD);
  }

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

  @Test
  void nullValuesAndEmptyChildrenAreLeftOut() throws IOException {
    assertEquals(
        "{\"key\":\"r\",\"children\":[{\"key\":\"a\",\"value\":1}]}", mapper.write(tree("r(a=1)")));
  }

  @Test
  void anyKeysAndValuesWorkInAUsersClassInJsonAndYaml() throws IOException {
    Tree<Long, Shape> circles = Tree.of(1L, new Circle(1), Tree.of(2L, new Circle(2)));
    LocalDate day = LocalDate.of(2024, 2, 29);
    Editor editor = new Editor(Tree.of(1L, day), KeyPath.root());
    Document document =
        new Document(
            Tree.of(new Id("a", 1), List.of(new Circle(3))),
            Tree.ofAll(DayOfWeek.MONDAY, circles, List.of()),
            Patch.between(
                Tree.of(day, Duration.ZERO), Tree.of(day.plusDays(1), Duration.ofDays(1))),
            History.of(circles).edit("123", t -> t.setValue(KeyPath.of(2L), new Circle(5))),
            History.of(editor).commit(new Editor(editor.tree, KeyPath.of(7L))).checkpoint("true"),
            null);
    for (Mapper.Format format : List.of(JSON, YAML)) {
      Mapper each = jackson.mapper(format, STANDARD);
      assertEquals(document, each.roundTrip(document, Document.class));
      assertEquals(
          circles, each.read(each.write(circles), new TypeReference<Tree<Long, Shape>>() {}));
    }
  }

  @Test
  void untypedAndDefaultTypedMappersWork() throws IOException {
    for (var sample : SAMPLES.entrySet()) {
      assertEquals(sample.getValue(), mapper.roundTrip(sample.getValue(), sample.getKey()));
      assertEquals(sample.getValue(), mapper.convert(sample.getValue(), sample.getKey()));
      Anything anything = new Anything(sample.getValue());
      assertEquals(
          anything, jackson.json(STANDARD, DEFAULT_TYPING).roundTrip(anything, Anything.class));
    }
    Anything anything = new Anything(Tree.of("r", new Id("a", 1)));
    assertEquals(
        anything, jackson.json(STANDARD, DEFAULT_TYPING).roundTrip(anything, Anything.class));
  }

  @Test
  void aMapperThatQuotesNumbersReadsWhatItWrote() throws IOException {
    Mapper quoting = jackson.json(STANDARD, NUMBERS_AS_STRINGS);
    assertThat(quoting.write(Samples.PATCH)).contains("\"index\":\"0\"");
    assertEquals(Samples.PATCH, quoting.roundTrip(Samples.PATCH, PATCH.getType()));
    assertEquals(Samples.HISTORY, quoting.roundTrip(Samples.HISTORY, HISTORY.getType()));
  }

  @Test
  void pathsAreKeysOfMaps() throws IOException {
    Map<KeyPath<String>, Integer> paths = PathMaps.fromTree(Samples.TREE.add(Tree.of("", 6)));
    assertEquals(
        paths,
        mapper.read(mapper.write(paths), new TypeReference<Map<KeyPath<String>, Integer>>() {}));
    var longs = new TypeReference<Map<KeyPath<Long>, Integer>>() {};
    assertEquals(Map.of(KeyPath.of(1L, -2L), 3), mapper.read("{\"1/-2\":3}", longs));
    assertThat(jackson.refusal(() -> mapper.read("{\"1/x\":3}", longs)).reason()).contains("\"x\"");
    assertThat(jackson.refusal(() -> mapper.read("{\"1//2\":3}", longs)).reason())
        .contains("an empty segment");
    assertThat(jackson.refusal(() -> mapper.write(Map.of(Samples.TREE, 1))).reason())
        .contains("only KeyPath can be the key");
  }

  static final class UnwrappedField {
    @JsonUnwrapped public Tree<String, Integer> tree;
  }

  record UnwrappedComponent(String name, @JsonUnwrapped Tree<String, Integer> tree) {}

  @Test
  void anUnwrappedTreeComesBackOrIsRefused() throws IOException {
    UnwrappedField bean = new UnwrappedField();
    bean.tree = Samples.TREE;
    assertEquals(bean.tree, ((UnwrappedField) mapper.roundTrip(bean, UnwrappedField.class)).tree);
    Object record = new UnwrappedComponent("a", Samples.TREE);
    Try.of(() -> mapper.roundTrip(record, UnwrappedComponent.class))
        .onSuccess(copy -> assertEquals(record, copy))
        .onFailure(e -> assertThat(e).hasMessageContaining("@JsonUnwrapped"));
  }

  @Test
  void aWalkIsTheArrayOfItsNodes() throws IOException {
    assertEquals(
        mapper.write(Samples.TREE.walk().stream().toList()), mapper.write(Samples.TREE.walk()));
  }

  @Test
  void fieldsComeInAnyOrderAndMayBeAbsentOrNull() throws IOException {
    String json =
        """
        {"children": [{"value": null, "children": null, "key": "a"}, {"children": [], "key": "b"}],
         "value": 1, "key": "r"}""";
    assertEquals(tree("r=1(a, b)"), mapper.read(json, TREE));
    assertEquals(
        Patch.between(tree("r=1"), tree("r")),
        mapper.read("[{\"after\": null, \"before\": 1, \"path\": [], \"op\": \"set\"}]", PATCH));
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
  void aFileReadsTheSameHoweverAnEditorSavedIt(String charset, boolean byteOrderMark)
      throws IOException {
    String text =
        new JsonMapper()
            .writerWithDefaultPrettyPrinter()
            .writeValueAsString(mapper.roundTrip(Samples.TREE, Map.class));
    String saved =
        (byteOrderMark ? "\uFEFF" : "") + text.replace("\n", "\r\n").replace("  ", "\t") + "\r\n";
    assertEquals(Samples.TREE, mapper.read(saved.getBytes(Charset.forName(charset)), TREE));
  }

  @Test
  void otherDialects() throws IOException {
    String d3 = "{\"name\":\"r\",\"children\":[{\"name\":\"a\",\"value\":1}]}";
    Mapper mapper = jackson.json(D3);
    assertEquals(tree("r(a=1)"), mapper.read(d3, TREE));
    assertEquals(d3, mapper.write(tree("r(a=1)")));
    assertEquals(Samples.HISTORY, mapper.read(mapper.write(Samples.HISTORY), HISTORY));
    assertEquals(
        tree("r"),
        jackson.json(RUBY).read("{\"json_class\":\"java.lang.Runtime\",\"name\":\"r\"}", TREE));
    assertEquals(
        tree("r=1"),
        jackson
            .json(LENIENT)
            .read("{\"x\":{\"key\":[1]},\"key\":\"r\",\"x\":[],\"value\":1}", TREE));
    assertThrows(IllegalArgumentException.class, () -> TreeModule.withFields("a", "b", "a"));
    assertThrows(IllegalArgumentException.class, () -> Jackson2Module.withFields("a", "b", "a"));
  }

  @Test
  void aHistoryOfTreesGrowsWithItsEditsAndSharesAgainWhenLoaded() throws IOException {
    int one = mapper.bytes(Samples.edits(0, 9)).length;
    for (int cap : new int[] {2, 1000}) {
      byte[] json = mapper.bytes(Samples.edits(200, cap));
      assertThat(json.length).isLessThan(one + 200 * 150);
      History<Tree<String, Integer>> loaded = mapper.read(json, HISTORY);
      assertEquals(Samples.edits(200, cap), loaded);
      assertEquals(4, unshared(loaded.undo().present(), loaded.present()));
      assertSame(loaded.present(), loaded.checkpoints().get("at 200"));
    }
  }

  @Test
  void pastTheNestingLimitTheRefusalSaysWhatToDo() throws IOException {
    assumeTrue(jackson.since(16));
    for (Executable way :
        List.<Executable>of(
            () -> mapper.write(chain(100_000)),
            () -> mapper.write(History.of(chain(100_000))),
            () -> mapper.read("{\"key\":1,\"children\":[".repeat(100_000), TREE))) {
      Refusal refusal = jackson.refusal(way);
      assertEquals("StreamConstraintsException", refusal.exception().getClass().getSimpleName());
      assertThat(refusal.reason())
          .containsOnlyOnce("Raise maxNestingDepth")
          .contains("Rows.fromTree");
    }
  }

  @Test
  void withTheLimitRaisedAHundredThousandLevelsWork() throws IOException {
    Mapper deep = jackson.mapper(jackson.since(16) ? DEEP_JSON : JSON, STANDARD);
    Tree<String, Integer> chain = chain(100_000);
    assertEquals(chain, SmallStack.call(() -> deep.read(deep.bytes(chain), TREE)));
  }

  @Test
  void theStoredSamplesOfVersionOneStillReadAndAreWhatIsWritten() throws IOException {
    Map<String, Tuple2<Object, TypeReference<?>>> samples =
        Map.of(
            "tree", Tuple.of(Samples.TREE, TREE),
            "path", Tuple.of(Samples.PATH, PATH),
            "patch", Tuple.of(Samples.PATCH, PATCH),
            "history", Tuple.of(Samples.HISTORY, HISTORY),
            "plain-history",
                Tuple.of(Samples.PLAIN_HISTORY, new TypeReference<History<String>>() {}));
    for (String name : samples.keySet()) {
      var sample = samples.get(name);
      byte[] stored = Streams.resource("formats/v1/" + name + ".json");
      assertEquals(sample._1, mapper.read(stored, sample._2));
      assertEquals(new String(stored, UTF_8).strip(), mapper.write(sample._1));
    }
  }

  @Test
  void aHistoryLoadsThoughItsValuesLackEquals() throws IOException {
    Tree<String, int[]> tree =
        Tree.node("r", Tree.of("a", new int[] {1}), Tree.node("b", Tree.of("c", new int[] {2})));
    String json =
        mapper.write(
            History.of(tree)
                .edit(t -> t.setValue(KeyPath.of("a"), new int[] {3}).remove(KeyPath.of("b")))
                .checkpoint("saved")
                .edit(t -> t.remove(KeyPath.of("a"))));
    TypeReference<History<Tree<String, int[]>>> type = new TypeReference<>() {};
    History<Tree<String, int[]>> loaded = mapper.read(json, type);
    assertThat(loaded.undo().present().childAt(0).value()).containsExactly(3);
    assertEquals(json, mapper.write(loaded));
    assertThatThrownBy(() -> mapper.read(json.replaceFirst("\"c\"", "\"z\""), type))
        .hasMessageContaining("in step 0, change 0 is stale at b");
  }

  @Test
  void aHistoryWhosePlainValuesDoNotFitIsRefused() throws IOException {
    String json = mapper.write(History.of(Tree.of("r", 1)).commit(Tree.of("r", 2)));
    assertThatThrownBy(() -> mapper.read(json.replace("\"before\":1", "\"before\":7"), HISTORY))
        .hasMessageContaining("expected the value 7, found 1");
  }
}
