package dev.coppice.json;

import static dev.coppice.json.Mapper.Setting.STANDARD;
import static dev.coppice.testing.Trees.chain;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.json.Mapper.Format;
import dev.coppice.json.Mapper.Route;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a failed write has sent must not parse. */
@ParameterizedClass
@CsvSource({"TWO, JSON", "TWO, YAML", "THREE, JSON", "THREE, YAML"})
class FailedWriteTest {
  private final Jackson jackson;
  private final Format format;

  FailedWriteTest(Jackson jackson, Format format) {
    this.jackson = jackson;
    this.format = format;
  }

  /** A value that fails halfway. */
  record Faulty(boolean withError) {
    public String getFault() {
      if (withError) {
        throw new StackOverflowError("faulty");
      }
      throw new IllegalStateException("faulty");
    }
  }

  private void assertLeavesNothingValid(Object value, Route route, String cause) {
    Mapper mapper = jackson.mapper(format, STANDARD);
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    assertThatThrownBy(() -> mapper.write(value, sent, route)).hasStackTraceContaining(cause);
    assertThatThrownBy(() -> mapper.read(sent.toByteArray(), Object.class), sent.toString(UTF_8))
        .isInstanceOf(Exception.class);
    if (format == Format.YAML) {
      assertThat(sent.toString(UTF_8)).contains("writing failed here");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTreeThatIsTooDeep(Route route) {
    assumeTrue(jackson.since(16));
    assertLeavesNothingValid(chain(600), route, "nesting depth");
  }

  /** The wide tree fills every buffer first. Text of several lines is a block in YAML. */
  @ParameterizedTest
  @EnumSource
  void aValueThatThrowsInAnyOfOurTypes(Route route) {
    for (int width : List.of(0, 1, 500)) {
      List<Tree<Object, Object>> leaves =
          IntStream.range(0, width).mapToObj(i -> Tree.<Object, Object>of(i, "a\nb")).toList();
      Tree<Object, Object> empty = Tree.of("r", "v");
      Tree<Object, Object> good = Tree.ofAll("r", "v", leaves);
      for (Faulty faulty : List.of(new Faulty(false), new Faulty(true))) {
        Tree<Object, Object> bad = good.add(KeyPath.root(), Tree.of("last", faulty));
        for (Object value :
            List.of(
                bad,
                List.of(good, bad),
                Map.of("field", bad),
                good.withValue(faulty),
                KeyPath.of("a", faulty),
                Patch.between(empty, bad),
                Patch.between(good, bad).changes().get(0),
                History.of(good).commit(bad),
                History.<Object>of("state").commit(faulty),
                ThreeWay.merge(good, good.withValue("ours"), good.withValue(faulty)).getLeft())) {
          assertLeavesNothingValid(value, route, "faulty");
        }
      }
    }
  }
}
