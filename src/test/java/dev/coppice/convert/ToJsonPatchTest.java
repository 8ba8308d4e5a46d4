package dev.coppice.convert;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.TreeException.Reason;
import dev.coppice.history.History;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.yaml.snakeyaml.Yaml;

class ToJsonPatchTest {
  private static final Documents DOCUMENTS = Documents.of("id");

  private static Tree<String, Object> document(String yaml) {
    return DOCUMENTS.toTree(new Yaml().load(yaml));
  }

  private static String patch(Tree<String, Object> before, Tree<String, Object> after) {
    return DOCUMENTS.toJsonPatch(before, after).stream()
        .map(op -> op.values().stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .collect(Collectors.joining("; "));
  }

  @ParameterizedTest(name = "{0} to {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {a: 1, b: 2}           | {b: 2.0, a: 1}            | ``
          {a: 1, b: 2}           | {b: 3, c: null}           | remove /a; add /c null; replace /b 3
          {a/b: {~x: 1}}         | {a/b: {~x: '1'}}          | replace /a~1b/~0x 1
          {a: []}                | {a: {}}                   | replace /a {}
          1                      | [1]                       | replace  [1]
          [a, b, c]              | [x, a, b, c]              | add /0 x
          [a, a, a]              | [a, a, a, a]              | add /3 a
          [a, b, c, d]           | [a, d]                    | remove /1; remove /1
          [a, b, c, d]           | [x, a, c, d, y]           | add /0 x; remove /2; add /4 y
          [a, b, c, d]           | [b, c, d, a]              | remove /0; add /3 a
          [0, 0, 0, 0, 0]        | [0, 7, 0, 7, 0]           | replace /1 7; replace /3 7
          [a, {n: 1}, b]         | [x, a, {n: 2}]            | add /0 x; remove /3; replace /2/n 2
          [{a: 1, b: 2}, x]      | [y, {b: 2, a: 1.0}]       | add /0 y; remove /2
          [{id: a}]              | [{id: b}]                 | replace /0 {id=b}
          [{id: a, n: 1}]        | [{id: b}, {id: a, n: 2}]  | add /0 {id=b}; replace /1/n 2
          [{id: a}, {id: b}]     | [{id: a}, x, {id: b}]     | add /1 x
          """)
  void writes(String before, String after, String expected) {
    assertEquals(expected, patch(document(before), document(after)));
  }

  @Test
  void pointersArePositionsWhateverTheKeysAre() {
    Tree<String, Object> before = document("[a, b, c]").remove(path("0"));
    assertEquals("remove /0", patch(before, before.remove(path("1"))));
    assertEquals("", patch(before, before.rename(path("1"), "z")));
    assertEquals("", patch(before, document("[b, c]")));
  }

  @ParameterizedTest
  @EnumSource
  void eachWriterWritesIt(Parser parser) throws IOException {
    assertEquals(
        "[{\"op\":\"add\",\"path\":\"/a\",\"value\":null}]",
        parser.write(DOCUMENTS.toJsonPatch(document("{}"), document("{a: null}"))));
  }

  @Test
  void aNodeThatCannotBeWrittenIsRefusedWithItsFullPath() {
    Tree<String, Object> before = document("{a: {b: 1}}");
    Tree<String, Object> below = before.add(path("a/b"), Tree.of("c", 2));
    refused(Reason.BAD_INPUT, "a/b", () -> DOCUMENTS.toJsonPatch(before, below));
    refused(Reason.BAD_INPUT, "a/b", () -> DOCUMENTS.toJsonPatch(document("{}"), below));
  }

  @Test
  void aClientsPatchIsUndoneAroundAnothersChange() {
    List<?> mine = List.of(Map.of("op", "add", "path", "/0", "value", Map.of("id", "c")));
    List<?> theirs = List.of(Map.of("op", "replace", "path", "/1/n", "value", 2));
    History<Tree<String, Object>> history =
        History.of(document("[{id: a, n: 1}]")).edit(tree -> DOCUMENTS.applyJsonPatch(tree, mine));
    History<Tree<String, Object>> rebased =
        History.rebase(
            history,
            now -> DOCUMENTS.applyJsonPatch(history.present(), theirs),
            DOCUMENTS.matching());
    assertEquals(document("[{id: a, n: 2}]"), rebased.undo().present());
    assertEquals("remove /0", patch(rebased.present(), rebased.undo().present()));
  }
}
