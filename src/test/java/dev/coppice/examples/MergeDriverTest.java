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
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledIf("gitIsInstalled")
class MergeDriverTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(printed, true, UTF_8);
  private Charset charset = UTF_8;

  static boolean gitIsInstalled() {
    try {
      return new ProcessBuilder("git", "--version").start().onExit().join().exitValue() == 0;
    } catch (IOException missing) {
      return false;
    }
  }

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
    assertMergesBoth("a.yml", "\uFEFFa: AAA\ré: BBB\r", "AAA", "BBB");
  }

  /** In these tables, a semicolon ends a line. */
  private static String lines(String text) {
    return text.replace(";", "\n");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '^',
      quoteCharacter = '`',
      textBlock =
          """
          neighbours with comments ^ a.yml ^ # top;a: 1 # one;b: 'x';;c: 3; ^ # top;a: 2 # one;b: 'x';;c: 3; ^ # top;a: 1 # one;b: 'y' # new;;c: 3; ^ # top;a: 2 # one;b: 'y' # new;;c: 3;
          two new keys at one spot ^ a.yml ^ a: 1; ^ a: 1;# ours;b: 2; ^ a: 1;# theirs;c: 3; ^ a: 1;# ours;b: 2;# theirs;c: 3;
          a comment and its value  ^ a.yml ^ a: 1 # old; ^ a: 1 # new; ^ a: 2 # old; ^ a: 2 # new;
          one line                 ^ a.yml ^ {a: 1, b: [x, y]}; ^ {a: 2, b: [x, y]}; ^ {a: 1, b: [y]}; ^ {a: 2, b: [y]};
          anchors and tags         ^ a.yml ^ a: &x [1];b: !T 1;c: *x;d: 1; ^ a: &x [1];b: !T 2;c: *x;d: 1; ^ a: &x [1];b: !T 1;e: 5;c: *x;d: 1; ^ a: &x [1];b: !T 2;e: 5;c: *x;d: 1;
          several documents        ^ a.yml ^ k: 1;---;k: 2;j: 2;a: 1;b: 1; ^ k: 1;---;k: 2;j: 2;a: 2;b: 1; ^ k: 1;---;k: 2;j: 2;a: 1;b: 2; ^ k: 1;---;k: 2;j: 2;a: 2;b: 2;
          symbols                  ^ a.yml ^ o: [:day, :year];a: 1; ^ o: [:year, :day];a: 1; ^ o: [:day, :year];a: 2; ^ o: [:year, :day];a: 2;
          one key added twice      ^ a.yml ^ a: 1;b: 2;c: 3; ^ n: 0;a: 1;b: 2;c: 3; ^ a: 1;b: 2;c: 3;n: 0; ^ a: 1;b: 2;c: 3;n: 0;
          commas                   ^ a.json ^ {;  "a": 1;}; ^ {;  "a": 1,;  "b": 2;}; ^ {;  "a": 1,;  "c": 3;}; ^ {;  "a": 1,;  "b": 2,;  "c": 3;};
          a spare comma            ^ a.json ^ [;  1,;  2,;  3;]; ^ [;  1,;  3;]; ^ [;  1,;  2;]; ^ [;  1;];
          two keys added twice     ^ a.json ^ {;"a": 1,;"b": 2,;"c": 3,;"d": 4;}; ^ {;"x": 0,;"a": 1,;"b": 2,;"y": 0,;"c": 3,;"d": 4;}; ^ {;"a": 1,;"x": 0,;"b": 2,;"c": 3,;"y": 0,;"d": 4;}; ^ {;"a": 1,;"x": 0,;"b": 2,;"c": 3,;"y": 0,;"d": 4;};
          a new indentation        ^ a.json ^ {;  "a": 1,;  "b": 2;}; ^ {;    "a": 1,;    "b": 2;}; ^ {;  "a": 1,;  "b": 3;}; ^ {;    "a": 1,;    "b": 3;};
          both added the file      ^ a.yml ^ `` ^ a: 1 ^ b: 2 ^ a: 1;b: 2
          """)
  void whereLinesDoNotMergeTheTextIsKept(
      String what, String name, String base, String ours, String theirs, String expected)
      throws IOException {
    assertEquals(CLEAN, merge(name, lines(base), lines(ours), lines(theirs)), this::output);
    assertEquals(lines(expected), result());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '^',
      textBlock =
          """
          one long text ^ a: |;  1;  2;  3; ^ a: |;  x;  2;  3; ^ a: |;  1;  2;  y; ^ a: |;  x;  2;  y;
          a template    ^ {{- if .a }};a: 1;{{- end }};b: 1; ^ {{- if .a }};a: 2;{{- end }};b: 1; ^ {{- if .a }};a: 1;{{- end }};b: 2; ^ {{- if .a }};a: 2;{{- end }};b: 2;
          nothing left  ^ a: 1;;b: 2; ^ ;b: 2; ^ a: 1;; ^ ;
          """)
  void aCleanMergeByLinesIsKept(
      String what, String base, String ours, String theirs, String expected) throws IOException {
    assertEquals(CLEAN, merge("a.yml", lines(base), lines(ours), lines(theirs)), this::output);
    assertEquals(lines(expected), result());
  }

  @Test
  void aConflictGetsGitsMarkersAndOnlyItsOwnPathIsPrinted() throws IOException {
    assertEquals(
        CONFLICTS,
        merge(
            "app.yml",
            lines("db:;  port: 1;  user: a;  pool: 1;"),
            lines("db:;  port: 2;  user: b;  pool: 1;"),
            lines("db:;  port: '3';  user: a;  pool: 1;x: 9;")));
    assertEquals(
        lines(
            "db:;<<<<<<< ours;  port: 2;  user: b;=======;  port: '3';  user: a;>>>>>>> theirs;  pool: 1;x: 9;"),
        result().replaceAll("(?s)\\|{7}.*(?=={7})", "")); // A user's git may show the base too.
    assertEquals(
        """
        Conflict in app.yml at db > port: both sides changed it, differently
          base:   1
          ours:   2
          theirs: '3'
        """,
        output());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '^',
      textBlock =
          """
          a key that git would repeat ^ a: 1;b: 2;c: 3; ^ n: 1;a: 1;b: 2;c: 3; ^ a: 1;b: 2;c: 3;n: 2; ^ at n: both sides added it
          a comment rewritten twice   ^ a: 1;# old;b: 2; ^ a: 1;# mine;b: 2; ^ a: 1;# yours;b: 2; ^ not without losing comments
          the same behind a value     ^ a: 1 # old; ^ a: 1 # mine; ^ a: 1 # yours; ^ not without losing comments
          two new ids                 ^ - name: a;  run: x; ^ - name: b;  run: x; ^ - name: c;  run: x; ^ at a: one side gave it another id
          a key quoted and removed    ^ a: 1;b: 2; ^ "a": 1;b: 2; ^ b: 2; ^ not without losing comments
          a removed key               ^ a: 1;b: 2; ^ b: 2; ^ a: 3;b: 2; ^ at a: one side removed it
          """)
  void theseStopWithMarkersAndLoseNoLine(
      String what, String base, String ours, String theirs, String message) throws IOException {
    assertEquals(CONFLICTS, merge("a.yml", lines(base), lines(ours), lines(theirs)), result());
    assertThat(output()).contains(message);
    assertThat(result())
        .contains("<<<<<<< ours", ">>>>>>> theirs")
        .contains(ours.split(";"))
        .contains(theirs.split(";"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      textBlock =
          """
          a.yml  ^ a: 1\\n"a": 2              ^ the duplicate key a at line 2
          a.yml  ^ [a]: 1                     ^ a key that is not simple text at line 1
          a.yml  ^ a: [1                      ^ line 1
          a.yml  ^ ''                         ^ the file is empty
          a.json ^ {"a": {"b": 1, "b": 2}}    ^ a duplicate key at $.a.b
          a.json ^ {"a": 1}\\n// why          ^ malformed JSON at line 2 column 2: // why
          a.json ^ {"a": 1,}                  ^ Expected name at line 1 column 10: {"a": 1,}
          a.json ^ {\\n"a": NaN\\n}          ^ malformed JSON at line 2 column 6: "a": NaN
          a.json ^ [-Infinity]                ^ malformed JSON at line 1 column 2: [-Infinity]
          a.json ^ {"a": 1} {}                ^ at line 1
          """)
  void whatCannotBeReadIsRefused(String name, String theirs, String cause) throws IOException {
    assertEquals(REFUSED, merge(name, "{}", "{\"z\": 1}", theirs.replace("\\n", "\n")));
    assertThat(output()).startsWith("Not merged: " + name).contains(cause);
    assertEquals("{\"z\": 1}", result());
  }

  @Test
  void aKeyThatLinesWouldRepeatIsAConflictEvenIfTheBaseDoesNotParse() throws IOException {
    String rest = "a: 1;b: 2;c: 3;d: 4;e: 5;";
    String base = rest.replace("c: 3;", "c: [;");
    assertEquals(
        CONFLICTS, merge("a.yml", lines(base), lines("x: 1;" + rest), lines(rest + "x: 2;")));
    assertThat(result()).contains("<<<<<<< ours", "x: 1", "x: 2");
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
