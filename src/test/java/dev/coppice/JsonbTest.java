package dev.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.reflect.TypeToken;
import dev.coppice.change.Change;
import dev.coppice.convert.Rows;
import dev.coppice.convert.Rows.Row;
import dev.coppice.testing.Samples;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.JsonbException;
import jakarta.json.bind.adapter.JsonbAdapter;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Yasson, the reference implementation of JSON-B, writes a value whole or throws. */
public class JsonbTest {
  private static final Jsonb PLAIN = JsonbBuilder.create();
  private static final Jsonb ADAPTED =
      JsonbBuilder.create(new JsonbConfig().withAdapters(new TreeAsRows()));

  /** Yasson logs each refusal. The field keeps the logger, and so its level, alive. */
  private static final Logger LOG = Logger.getLogger("org.eclipse.yasson");

  /** What a user of JSON-B would register. */
  public static final class TreeAsRows
      implements JsonbAdapter<Tree<String, Integer>, List<Row<String, Integer>>> {
    @Override
    public List<Row<String, Integer>> adaptToJson(Tree<String, Integer> tree) {
      return Rows.fromTree(tree).toList();
    }

    @Override
    public Tree<String, Integer> adaptFromJson(List<Row<String, Integer>> rows) {
      return Rows.toTree(rows, Row::id, Row::parentId, Row::key, Row::value);
    }
  }

  public record Plan(String name, Tree<String, Integer> tree) {}

  @BeforeAll
  static void silenceTheLog() {
    LOG.setLevel(Level.OFF);
  }

  @ParameterizedTest
  @MethodSource("dev.coppice.SerializerGuardTest#served")
  void writingIsRefusedWithTheCure(Object value) {
    for (Object written : List.of(value, List.of(value), Map.of("a", value))) {
      assertThatThrownBy(() -> PLAIN.toJson(written))
          .isInstanceOf(JsonbException.class)
          .rootCause()
          .hasMessageContaining("Rows.fromTree");
    }
  }

  @ParameterizedTest
  @MethodSource("dev.coppice.SerializerGuardTest#served")
  void anAdapterForTreesOpensNoOtherType(Object value) {
    if (!(value instanceof Tree || value instanceof Change)) {
      assertThatThrownBy(() -> ADAPTED.toJson(value)).hasStackTraceContaining("Rows.fromTree");
    }
  }

  @ParameterizedTest
  @MethodSource("dev.coppice.SerializerGuardTest#types")
  void noTypeIsMadeFromAStandIn(Class<?> type) {
    for (String json : List.of("{}", "{\"leaf\":false}", "[]", "\"a\"")) {
      assertThatThrownBy(() -> PLAIN.fromJson(json, type)).isInstanceOf(JsonbException.class);
    }
  }

  /** Compiler plugins read them, and javac warns of an argument whose library is absent. */
  @Test
  void noAnnotationOfAPackageHasAnArgument() {
    assertThat(PublicApi.types())
        .flatMap(type -> List.of(type.getPackage().getAnnotations()))
        .isNotEmpty()
        .allMatch(annotation -> annotation.annotationType().getDeclaredMethods().length == 0);
  }

  @Test
  void aUsersAdapterWins() {
    Plan plan = new Plan("p", Samples.TREE);
    assertEquals(plan, ADAPTED.fromJson(ADAPTED.toJson(plan), Plan.class));
    assertThatThrownBy(() -> PLAIN.toJson(plan)).hasStackTraceContaining("Rows.fromTree");
  }

  @Test
  void rowsAndEnumsAreWrittenWhole() {
    var rows = Rows.fromTree(Samples.TREE).toList();
    var type = new TypeToken<List<Row<String, Integer>>>() {}.getType();
    assertEquals(rows, PLAIN.fromJson(PLAIN.toJson(rows), type));
    for (Class<?> each : PublicApi.types().stream().filter(Class::isEnum).toList()) {
      for (Object constant : each.getEnumConstants()) {
        assertEquals(constant, PLAIN.fromJson(PLAIN.toJson(constant), each));
      }
    }
  }
}
