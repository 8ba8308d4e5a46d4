package dev.coppice;

import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.esotericsoftware.kryo.Kryo;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.google.common.base.Throwables;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.reflect.TypeToken;
import dev.coppice.change.Change;
import dev.coppice.change.Conflict;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Rows;
import dev.coppice.history.History;
import dev.coppice.testing.Samples;
import dev.coppice.testing.Streams;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.json.JsonMapper;

/** A serializer that was told nothing of our types refuses them. */
class SerializerGuardTest {
  private static final JsonMapper JACKSON_3 = new JsonMapper();
  private static final JsonMapper JACKSON_3_WITHOUT_ANNOTATIONS =
      JsonMapper.builder().disable(MapperFeature.USE_ANNOTATIONS).build();
  private static final List<ObjectMapper> JACKSON_2 =
      List.of(
          new ObjectMapper().disable(SerializationFeature.FAIL_ON_EMPTY_BEANS),
          new ObjectMapper().setVisibility(PropertyAccessor.ALL, Visibility.ANY),
          jackson2WithoutAnnotations(),
          jackson2WithoutAnnotations()
              .setVisibility(PropertyAccessor.ALL, Visibility.NONE)
              .setVisibility(PropertyAccessor.FIELD, Visibility.ANY));
  private static final List<Gson> GSON =
      List.of(new Gson(), new GsonBuilder().excludeFieldsWithoutExposeAnnotation().create());

  private static ObjectMapper jackson2WithoutAnnotations() {
    return com.fasterxml.jackson.databind.json.JsonMapper.builder()
        .disable(com.fasterxml.jackson.databind.MapperFeature.USE_ANNOTATIONS)
        .build();
  }

  static Stream<Class<?>> types() {
    return Stream.of(Tree.class, KeyPath.class, Patch.class, History.class, Conflict.class);
  }

  @ParameterizedTest
  @MethodSource("types")
  void noTypeIsMadeFromAStandIn(Class<?> type) {
    for (String json : List.of("{}", "{\"leaf\":false}", "[]", "\"a\"")) {
      assertThatThrownBy(() -> JACKSON_3.readValue(json, type))
          .isInstanceOf(JacksonException.class);
      assertThatThrownBy(() -> JACKSON_2.get(0).readValue(json, type))
          .isInstanceOf(JsonProcessingException.class);
      assertThatThrownBy(() -> GSON.get(0).fromJson(json, type))
          .hasMessageContaining("Rows.fromTree");
    }
  }

  static Stream<Object> served() {
    Stream<Object> trees =
        IntStream.of(0, 1, 100, 5000)
            .mapToObj(
                width ->
                    Tree.ofAll(
                        0, 0, IntStream.range(0, width).mapToObj(i -> Tree.of(i, i)).toList()));
    Object conflict = ThreeWay.merge(tree("r=1"), tree("r=2"), tree("r=3")).getLeft().get(0);
    return Stream.of(
            trees,
            Samples.PATCH.changes().stream(),
            Stream.of(
                Samples.PATH,
                KeyPath.root(),
                Samples.PATCH,
                Patch.between(Samples.TREE, Samples.TREE),
                History.of("only"),
                Samples.HISTORY,
                Samples.PLAIN_HISTORY,
                conflict))
        .flatMap(values -> values);
  }

  @ParameterizedTest
  @MethodSource("served")
  void jacksonNamesTheModule(Object value) {
    assertThatThrownBy(() -> JACKSON_3.writeValueAsString(value))
        .hasMessageContaining("new TreeModule()");
    assertThatThrownBy(() -> JACKSON_3_WITHOUT_ANNOTATIONS.writeValueAsString(value))
        .hasMessageContaining("new TreeModule()");
    for (ObjectMapper mapper : JACKSON_2) {
      assertThatThrownBy(() -> mapper.writeValueAsString(value))
          .hasMessageContaining("new Jackson2Module()");
    }
  }

  @ParameterizedTest
  @MethodSource("served")
  void gsonAndKryoRefuse(Object value) {
    assertThatThrownBy(() -> GSON.get(0).toJson(value)).hasMessageContaining("Rows.fromTree");
    assertRefuses(KryoTest.unregistered(), value);
    if (!(value instanceof Change)) {
      assertThatThrownBy(() -> GSON.get(1).toJson(value)).hasMessageContaining("Rows.fromTree");
    }
  }

  /** Kryo 4 gives up at a record, such as a change, before it comes to the guard. */
  private static void assertRefuses(Kryo kryo, Object value) {
    Throwable refusal = assertThrows(RuntimeException.class, () -> KryoTest.write(kryo, value));
    assertThat(Throwables.getRootCause(refusal).getMessage())
        .containsAnyOf("new JavaSerializer()", "field offset on a record class");
  }

  @Test
  void theEditsOfATableNeedNoModule() {
    var edits = Rows.diff(tree("r=1(a=2, b=3)"), tree("r=1(b=3, c=4)"), Tree::value);
    var type = new TypeToken<Rows.Edits<Integer, String, Integer>>() {};
    assertEquals(edits, Streams.roundTrip(edits));
    assertEquals(edits, GSON.get(0).fromJson(GSON.get(0).toJson(edits), type));
    assertEquals(
        edits,
        JACKSON_3.readValue(
            JACKSON_3.writeValueAsString(edits), JACKSON_3.constructType(type.getType())));
  }

  @Test
  void rowsNeedNoModule() {
    var rows = Rows.fromTree(Samples.TREE).toList();
    var type = new TypeToken<List<Rows.Row<String, Integer>>>() {};
    assertEquals(rows, Streams.roundTrip(rows));
    assertEquals(rows, GSON.get(0).fromJson(GSON.get(0).toJson(rows), type));
    assertEquals(
        rows,
        JACKSON_3.readValue(
            JACKSON_3.writeValueAsString(rows), JACKSON_3.constructType(type.getType())));
  }
}
