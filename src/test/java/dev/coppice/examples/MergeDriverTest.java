package dev.coppice.examples;

import static dev.coppice.examples.MergeDriver.CLEAN;
import static dev.coppice.examples.MergeDriver.CONFLICTS;
import static dev.coppice.examples.MergeDriver.REFUSED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MergeDriverTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(printed, true, UTF_8);
  private Charset charset = UTF_8;

  private int merge(String name, String base, String ours, String theirs) throws IOException {
    return MergeDriver.run(List.of(file("O", base), file("A", ours), file("B", theirs), name), out);
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text, charset).toString();
  }

  private String result() throws IOException {
    return Files.readString(folder.resolve("A"), charset);
  }

  private String output() {
    return printed.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }

  private void assertMergesBoth(String name, String base, String ours, String theirs)
      throws IOException {
    String edited = base.replace(ours, "ours");
    assertThat(base).containsOnlyOnce(ours).containsOnlyOnce(theirs);
    assertEquals(CLEAN, merge(name, base, edited, base.replace(theirs, "theirs")), this::output);
    assertEquals(edited.replace(theirs, "theirs"), result());
  }

  @ParameterizedTest
  @CsvSource({
    "package.json, 1.2.0, ^2.0.0",
    "application.yml, shop.example, cafe.example",
    "deployment.yaml, shop:1.4, proxy:2"
  })
  void aMergeChangesOnlyTheEditedLines(String name, String ours, String theirs) throws IOException {
    String base = Files.readString(Path.of("src/test/resources/documents", name));
    assertMergesBoth(name, base, ours, theirs);
  }

  @Test
  void scalarsAndKeysKeepTheirSpelling() throws IOException {
    assertMergesBoth(
        "ci.yml",
        """
        ---
        on: AAA
        "y": 'no'
        200: 1.10
        '404': 0755
        day: 2026-01-02
        none: ~
        empty:
        ref: !Ref 'thing'
        tree: 🌳 a#b
        url: "x # no comment"
        last: BBB
        """,
        "AAA",
        "BBB");
    assertMergesBoth(
        "no extension",
        "{\n\t\"a\": \"AAA\",\n\t\"b\": [\n\t\t1.10,\n\t\t-0.0,\n\t\t1e400,\n\t\t9007199254740993\n\t],\n\t\"c\": \"BBB\"\n}\n",
        "AAA",
        "BBB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void theEncodingAndLineEndsStay(String encoding) throws IOException {
    charset = Charset.forName(encoding);
    assertMergesBoth("a.yml", "\uFEFFa: AAA\r\né: BBB\r\n", "AAA", "BBB");
  }

  @Test
  void conflictsArePrintedAndAllElseMerges() throws IOException {
    assertEquals(
        CONFLICTS,
        merge(
            "app.yml",
            "{db: {port: 1}, tags: [a], old: 1, x: 1}",
            "{db: {port: 2}, tags: [a, b], x: 1}",
            "{db: {port: '3'}, tags: [], old: 2, x: 9}"));
    assertEquals("db:\n  port: 2\ntags:\n  - a\n  - b\nx: 9\n", result());
    assertEquals(
        """
        Conflict in app.yml at old: one side removed it and the other changed it
          base:   1
          ours:   (absent)
          theirs: 2
        Conflict in app.yml at db > port: both sides changed it, differently
          base:   1
          ours:   2
          theirs: '3'
        Conflict in app.yml at tags: both sides changed it, differently
          base:   - a
          ours:   - a
                  - b
          theirs: []
        app.yml now has our side of each conflict, and all other edits of both.
        """,
        output());
  }

  @Test
  void aFileThatBothSidesAddedHasAnEmptyBase() throws IOException {
    assertEquals(CLEAN, merge("a.yml", "", "a: 1", "b: 2"));
    assertEquals("a: 1\nb: 2\n", result());
    assertEquals(CONFLICTS, merge("a.json", "", "1", "2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      textBlock =
          """
          a.yml  ^ 'a: 1\\nb: 2 # why'        ^ a comment at line 2, which would be lost
          a.yml  ^ 'a: | # why\\n  text'      ^ a comment at line 1
          a.yml  ^ a: &x 1\\nb: *x            ^ an anchor at line 1
          a.yml  ^ a: 1\\n---\\nb: 2          ^ a second document at line 3
          a.yml  ^ %YAML 1.1\\n---\\na: 1     ^ a directive at line 1
          a.yml  ^ a: !Sub [x]                ^ a tag on a map or list at line 1
          a.yml  ^ a: 1\\n"a": 2              ^ the duplicate key "a" at line 2
          a.yml  ^ [a]: 1                     ^ a key that is not simple text at line 1
          a.yml  ^ a: [1                      ^ line 1
          a.yml  ^ ''                         ^ the file is empty
          a.json ^ {"a": {"b": 1, "b": 2}}    ^ a duplicate key at $.a.b
          a.json ^ {"a": 1}\\n// why          ^ a comment, or something else that JSON forbids, at line 2
          a.json ^ {"a": 1,}                  ^ trailing comma, at line 1
          a.json ^ {"a": 1} {}                ^ at line 1
          a.yml  ^ a: !!str 1                 ^ a global tag at line 1
          a.yml  ^ a: ---b                    ^ cannot be written exactly at a
          a.yml  ^ z: 1                       ^ (merged): the duplicate key z
          """)
  void whatCannotBeWrittenBackIsRefused(String name, String theirs, String cause)
      throws IOException {
    assertEquals(REFUSED, merge(name, "{}", "{\"z\": 1}", theirs.replace("\\n", "\n")));
    assertThat(output()).startsWith("Not merged: " + name).contains(cause);
    assertEquals("{\"z\": 1}", result());
  }

  @Test
  void anyDepthAndAnyTextIsMergedOrRefusedWithoutACrash() throws IOException {
    String deep = "[".repeat(50_000) + "]".repeat(50_000);
    assertEquals(REFUSED, merge("a.yml", "[]", "[]", deep));
    assertEquals(REFUSED, merge("a.json", "[]", "[]", deep));
    assertThat(output()).contains("more than 255 levels at line 1", "Nesting limit 255");
    assertMergesBoth("a.yml", "a: AAA\nb: " + "🌳x".repeat(2000) + "\nc: BBB\n", "AAA", "BBB");
  }

  @Test
  void anotherEncodingOrAMissingFileIsRefused() throws IOException {
    charset = ISO_8859_1;
    assertEquals(REFUSED, merge("a.yml", "a: 1", "a: 1", "a: 1\nb: é"));
    assertEquals(REFUSED, MergeDriver.run(List.of("none", "none", "none"), out));
    assertEquals(REFUSED, MergeDriver.run(List.of(), out));
    assertThat(output()).contains("(theirs): line 2 is not UTF-8", "no readable file", "Usage");
  }
}
