package dev.coppice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.testing.Programs;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles each page's examples into one program, and compares what it prints with the page. An
 * example that declares a public class is a whole program, and is compiled and run by itself.
 */
public class DocsTest {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "(?s:```java\n(?<code>.*?)```\n(\n```text\n(?<output>.*?)```)?)"
              + "|(?m:^\\| [^|]+ \\| `(?<call>.+)` \\| `(?<result>.+)` \\|$)");
  private static final Pattern LINK =
      Pattern.compile("]\\((?!https:)(?<file>[^)#]*)(#(?<anchor>[^)]*))?");
  private static final Pattern PROGRAM = Pattern.compile("(?m)^public class (\\w+)");
  private static final String NEXT = "<next example>";

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"));
        Stream<Path> examples = Files.list(Path.of("src/test/resources/examples"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), Stream.concat(docs, examples).sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
      Path target = link.group("file").isEmpty() ? page : page.resolveSibling(link.group("file"));
      assertThat(target).exists();
      if (link.group("anchor") != null) {
        assertThat(anchors(target)).as(link.group()).contains(link.group("anchor"));
      }
    }
  }

  private static Stream<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip())
        .map(heading -> heading.replace(' ', '-'));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesPrintWhatThePageSays(Path page, @TempDir Path work) throws Exception {
    String text = Files.readString(page);
    List<String> code = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (Matcher example = EXAMPLE.matcher(text); example.find(); ) {
      if (example.group("code") != null && PROGRAM.matcher(example.group("code")).find()) {
        assertEquals(example.group("output"), runProgram(example.group("code"), work));
        code.add("");
        expected.add("");
      } else if (example.group("code") != null) {
        code.add(example.group("code"));
        expected.add(Objects.requireNonNullElse(example.group("output"), "").stripTrailing());
      } else {
        code.add(
            "System.out.print(dev.coppice.DocsTest.show("
                + example.group("call").replace("\\|", "|")
                + "));\n");
        expected.add(example.group("result"));
      }
    }
    boolean hasCalls = text.contains("| Call | Gives |");
    assertThat(text.lines().filter(l -> l.equals("```java") || (hasCalls && l.contains("| `"))))
        .as("every example is run")
        .hasSameSizeAs(code);
    String separator = "System.out.print(\"" + NEXT + "\");\n";
    String printed =
        run(code.stream().map(each -> each + separator).collect(Collectors.joining()), work);
    assertThat(Stream.of(printed.split(NEXT, -1)).limit(code.size()).map(String::stripTrailing))
        .containsExactlyElementsOf(expected);
  }

  /** Runs statements, among which there may be imports, and returns what they print. */
  static String run(String code, Path work) throws Exception {
    Map<Boolean, String> lines =
        code.lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    String page =
        "%s\npublic class Page { public static void main(String[] $) throws Exception {\n%s\n} }";
    return runProgram(page.formatted(lines.get(true), lines.get(false)), work);
  }

  private static String runProgram(String program, Path work) throws Exception {
    String name = PROGRAM.matcher(program).results().findFirst().orElseThrow().group(1);
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader = Programs.compile(name, program, work)) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }

  /** A result as a table shows it: on one line, and with keys for walks, streams and zippers. */
  public static String show(Object result) {
    return result instanceof Tree
            || (result instanceof Option<?> some && some.getOrNull() instanceof Tree)
        ? result.toString()
        : keys(result).strip().replace("\n", " ⏎ ");
  }

  private static String keys(Object part) {
    if (part instanceof Tree<?, ?> tree) {
      return tree.key().toString();
    } else if (part instanceof Zipper<?, ?> zipper) {
      return zipper.key().toString();
    } else if (part instanceof Option<?> option) {
      return option.map(DocsTest::keys).toString();
    } else if (part instanceof Tuple2<?, ?> pair) {
      return pair.map(DocsTest::keys, DocsTest::keys).toString();
    } else if (part instanceof Walk<?, ?> walk) {
      return keys(walk.stream());
    } else if (part instanceof List<?> list) {
      return keys(list.stream());
    } else if (part instanceof Stream<?> stream) {
      return stream.map(DocsTest::keys).toList().toString();
    }
    return String.valueOf(part);
  }
}
