package dev.coppice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples in the Javadoc of the public API.
 *
 * <p>An example is a preformatted code block. Its comments are what it prints, line by line, so
 * explanations go in the text around it. It imports only what is not from Coppice or the JDK.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class JavadocTest {

  private static final List<String> JDK_PACKAGES =
      List.of("java.nio", "java.nio.file", "java.util", "java.util.stream", "javax.swing");
  private static final Pattern EXAMPLE = Pattern.compile("(?s)<pre>\\{@code\n(.*?)}</pre>");
  private static final Pattern COMMENT = Pattern.compile("(?m)(?:^| )// (.*)$");

  private StandardJavaFileManager files;
  private JavacTask sources;

  static List<Class<?>> types() {
    return PublicApi.types();
  }

  @BeforeAll
  void readSources() {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    files = compiler.getStandardFileManager(null, null, UTF_8);
    Path[] paths =
        types().stream()
            .filter(type -> type.getEnclosingClass() == null)
            .map(type -> Path.of("src/main/java", type.getName().replace('.', '/') + ".java"))
            .toArray(Path[]::new);
    List<String> options = List.of("-proc:none");
    sources =
        (JavacTask)
            compiler.getTask(null, files, null, options, null, files.getJavaFileObjects(paths));
  }

  @AfterAll
  void closeSources() throws IOException {
    files.close();
  }

  @ParameterizedTest
  @MethodSource("types")
  void everyTypeHasAnExampleThatPrintsWhatItsCommentsSay(Class<?> type, @TempDir Path work)
      throws Exception {
    assertThat(examples(element(type)))
        .as("an example that uses %s", type.getName())
        .anyMatch(code -> code.contains(type.getSimpleName()));
    Stream<Element> members = PublicApi.members(type).map(this::element);
    for (Element documented : Stream.concat(Stream.of(element(type)), members).toList()) {
      for (String code : examples(documented)) {
        assertThat(DocsTest.run(imports() + code, work).lines())
            .as("what the example of %s prints", documented)
            .isNotEmpty()
            .containsExactlyElementsOf(matches(COMMENT, code));
      }
    }
  }

  private static String imports() {
    return Stream.concat(JDK_PACKAGES.stream(), types().stream().map(Class::getPackageName))
        .distinct()
        .map(name -> "import " + name + ".*;\n")
        .collect(joining());
  }

  private List<String> examples(Element element) {
    return matches(EXAMPLE, javadoc(element)).stream().map(String::stripIndent).toList();
  }

  private static List<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  private String javadoc(Element element) {
    return Objects.requireNonNullElse(sources.getElements().getDocComment(element), "");
  }

  private TypeElement element(Class<?> type) {
    return sources.getElements().getTypeElement(type.getCanonicalName());
  }

  private Element element(Member member) {
    return element(member.getDeclaringClass()).getEnclosedElements().stream()
        .filter(element -> erasure(element).equals(erasure(member)))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no source for " + member));
  }

  private String erasure(Element element) {
    return element instanceof ExecutableElement method
        ? method.getSimpleName()
            + method.getParameters().stream()
                .map(parameter -> sources.getTypes().erasure(parameter.asType()).toString())
                .map(name -> name.replaceAll("@\\S+ ", "").replace("...", "[]"))
                .collect(joining(",", "(", ")"))
        : element.getSimpleName().toString();
  }

  private static String erasure(Member member) {
    return member instanceof Executable method
        ? (method instanceof Method ? method.getName() : "<init>")
            + Stream.of(method.getParameterTypes())
                .map(Class::getCanonicalName)
                .collect(joining(",", "(", ")"))
        : member.getName();
  }
}
