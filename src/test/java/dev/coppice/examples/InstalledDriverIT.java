package dev.coppice.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.examples.GitRepository.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Installs the packaged driver in real repositories: mvn -Pmerge-driver verify. */
class InstalledDriverIT {
  private static final Path JAR = Path.of("target/coppice-merge-driver.jar").toAbsolutePath();
  private static final String INSTALLED_JAR = ".git/coppice-merge-driver.jar";
  private static final String ATTRIBUTES = ".git/info/attributes";
  private static final String FILE = "my settings/it's $HOME.yml";

  /** Lines that keep the edits before them apart from those after them. */
  private static final String GAP = "p: 0\nq: 0\nr: 0\ns: 0\n";

  @TempDir Path temp;
  private GitRepository repository;

  @BeforeEach
  void createRepository() throws IOException {
    repository = GitRepository.create(temp.resolve("a user's repository"));
  }

  private String succeed(GitRepository place, Path jar, String option) throws IOException {
    Result result = place.runJar(jar, option);
    assertEquals(0, result.status(), result.printed());
    return result.printed();
  }

  private String install() throws IOException {
    return succeed(repository, JAR, "--install");
  }

  private void diverge(String base, String ours, String theirs) throws IOException {
    repository.commit(FILE, base);
    repository.git("checkout", "-B", "other");
    repository.commit(FILE, theirs);
    repository.git("checkout", "-");
    repository.commit(FILE, ours);
  }

  private Result merge() throws IOException {
    return repository.tryGit("merge", "--no-edit", "other");
  }

  private String assertMergesTo(String expected) throws IOException {
    Result result = merge();
    assertEquals(0, result.status(), result.printed());
    assertEquals(expected, repository.read(FILE));
    return result.printed();
  }

  private void assertMergesNeighbouringLines() throws IOException {
    diverge("a: 1 # one\nb: 1\n", "a: 2 # one\nb: 1\n", "a: 1 # one\nb: 2\n");
    assertMergesTo("a: 2 # one\nb: 2\n");
  }

  @Test
  void theDriverOutlivesTheBuiltJarAndAMoveOfTheRepository() throws IOException {
    Path built = Files.copy(JAR, temp.resolve("built by maven.jar"));
    Path inside = Files.createDirectory(repository.folder.resolve("inside"));
    succeed(new GitRepository(inside), built, "--install");
    Files.delete(built);
    repository = new GitRepository(Files.move(repository.folder, temp.resolve("moved away")));
    assertMergesNeighbouringLines();
    assertThat(repository.git("status", "--porcelain")).isEmpty();
  }

  @Test
  void aLinkedWorkTreeSharesTheDriver() throws IOException {
    repository.commit("first", "");
    Path linked = temp.resolve("linked tree");
    repository.git("worktree", "add", "-b", "linked", linked.toString());
    Path installed = repository.folder.resolve(INSTALLED_JAR);
    repository = new GitRepository(linked);
    install();
    assertThat(installed).exists();
    assertMergesNeighbouringLines();

    String documented =
        Files.readAllLines(Path.of("docs/merge-driver.md")).stream()
            .filter(line -> line.startsWith("java ") && line.endsWith("--uninstall"))
            .findFirst()
            .orElseThrow();
    assertEquals(0, repository.shell(documented).status());
    assertThat(installed).doesNotExist();
  }

  @Test
  void theGroupOfASharedRepositoryCanReadTheDriverWhateverTheUmask() throws IOException {
    repository.environment.put("JAR", JAR.toString());
    Result result =
        repository.shell(
            "umask 077; git init --shared=group --template= shared && cd shared && java -jar \"$JAR\" --install");
    assertEquals(0, result.status(), result.printed());
    for (String file : List.of(INSTALLED_JAR, ATTRIBUTES, ".git/info")) {
      assertThat(Files.getPosixFilePermissions(repository.folder.resolve("shared").resolve(file)))
          .contains(PosixFilePermission.GROUP_READ, PosixFilePermission.GROUP_WRITE)
          .doesNotContain(PosixFilePermission.OTHERS_READ);
    }
  }

  @Test
  void installingTwiceIsHarmlessAndUninstallingRestoresEveryByte() throws IOException {
    String own = "\uFEFFlock.json merge=binary\r\n# é, and no line end";
    repository.write(ATTRIBUTES, own);
    String config = repository.read(".git/config");
    install();
    List<String> once = List.of(repository.read(".git/config"), repository.read(ATTRIBUTES));
    Path installed = repository.folder.resolve(INSTALLED_JAR);
    succeed(repository, installed, "--install");
    assertEquals(once, List.of(repository.read(".git/config"), repository.read(ATTRIBUTES)));
    assertThat(installed).hasSameBinaryContentAs(JAR);
    assertEquals(
        "lock.json: merge: binary\na.json: merge: coppice\nb.yaml: merge: coppice\n",
        repository.git("check-attr", "merge", "lock.json", "a.json", "b.yaml"));

    for (Path jar : List.of(installed, JAR)) {
      succeed(repository, jar, "--uninstall");
      assertEquals(config, repository.read(".git/config"));
      assertEquals(own, repository.read(ATTRIBUTES));
      assertThat(installed).doesNotExist();
    }
  }

  @Test
  void installingReplacesADriverThatWasSetUpByHand() throws IOException {
    repository.git("config", "merge.coppice.driver", "java -cp gone MergeDriver %O %A %B %P");
    repository.write(ATTRIBUTES, "*.yml merge=coppice\n");
    install();
    assertMergesNeighbouringLines();
  }

  @Test
  void installingNamesTheFilesWhoseOwnDriverItOverrides() throws IOException {
    repository.commit(".gitattributes", "lock.json -merge\n*.png binary\n");
    for (String file : List.of("lock.json", "plain.json", "a.png", "inside/b.yml")) {
      repository.commit(file, "{}");
    }
    assertThat(succeed(new GitRepository(repository.folder.resolve("inside")), JAR, "--install"))
        .contains("overrides", "lock.json")
        .doesNotContain("plain.json", "a.png", "b.yml");
  }

  @Test
  void outsideARepositoryThereIsOnlyHelp() throws IOException {
    GitRepository nowhere = new GitRepository(Files.createDirectory(temp.resolve("nowhere")));
    nowhere.environment.put("GIT_CEILING_DIRECTORIES", temp.toString());
    Result refused = nowhere.runJar(JAR, "--install");
    assertEquals(MergeDriver.REFUSED, refused.status());
    assertThat(refused.printed()).contains("not a git repository");
    assertThat(nowhere.folder).isEmptyDirectory();
    assertThat(succeed(nowhere, JAR, "--help")).contains("--install", "--uninstall", "OURS");
    assertEquals(MergeDriver.REFUSED, nowhere.runJar(JAR, "--instal").status());
  }

  enum Mishap {
    JAR_IS_GONE,
    JAR_IS_DAMAGED,
    JAVA_IS_MISSING,
    JAVA_DOES_NOTHING,
    JAVA_IS_KILLED,
    JAVA_REFUSES_ITS_OPTIONS
  }

  private void cause(Mishap mishap) throws IOException {
    switch (mishap) {
      case JAR_IS_GONE -> Files.delete(repository.folder.resolve(INSTALLED_JAR));
      case JAR_IS_DAMAGED -> repository.write(INSTALLED_JAR, "PK");
      case JAVA_IS_MISSING -> repository.environment.put("PATH", temp.toString());
      case JAVA_DOES_NOTHING -> replaceJava("exit 0");
      case JAVA_IS_KILLED -> replaceJava("kill -9 $$");
      case JAVA_REFUSES_ITS_OPTIONS -> repository.environment.put("JDK_JAVA_OPTIONS", "-Xmx1k");
    }
  }

  private void replaceJava(String script) throws IOException {
    Files.writeString(temp.resolve("java"), "#!/bin/sh\n" + script).toFile().setExecutable(true);
    repository.environment.put("PATH", temp.toString());
  }

  @ParameterizedTest
  @EnumSource
  void gitMergesByLinesIfTheDriverCannotStart(Mishap mishap) throws IOException {
    install();
    cause(mishap);
    diverge("a: 1\n" + GAP + "b: 1\n", "a: 2\n" + GAP + "b: 1\n", "a: 1\n" + GAP + "b: 2\n");
    assertThat(assertMergesTo("a: 2\n" + GAP + "b: 2\n")).contains("git merges " + FILE + " by");

    repository.commit(".gitattributes", "* conflict-marker-size=9\n");
    diverge("a: 1\n", "a: 2\n", "a: 3\n");
    assertEquals(1, merge().status());
    assertEquals(
        "<<<<<<<<< ours\na: 2\n=========\na: 3\n>>>>>>>>> theirs\n", repository.read(FILE));
  }

  @Test
  void gitMergesByLinesWhatTheDriverCannotRead() throws IOException {
    install();
    diverge("a: 1\n" + GAP, "a: 2\n" + GAP, "a: 1\n" + GAP + "b: [\n");
    assertThat(assertMergesTo("a: 2\n" + GAP + "b: [\n")).contains("(theirs)", "line 7");
  }

  @Test
  void markersHaveTheSizeThatTheAttributesAskFor() throws IOException {
    install();
    repository.commit(".gitattributes", "*.yml conflict-marker-size=20\n");
    diverge("a: 1\n", "a: 2\n", "a: 3\n");
    assertStopsWithMarkers(20);

    repository.git("merge", "--abort");
    diverge(GAP, "x: 1\n" + GAP, GAP + "x: 2\n"); // Git alone sees no conflict here.
    assertStopsWithMarkers(20);
  }

  private void assertStopsWithMarkers(int size) throws IOException {
    Result result = merge();
    assertEquals(1, result.status(), result.printed());
    assertThat(repository.read(FILE).lines())
        .contains("<".repeat(size) + " ours", "=".repeat(size), ">".repeat(size) + " theirs");
    assertThat(repository.tryGit("diff", "--check").printed()).contains("leftover conflict marker");
  }

  @Test
  void convertingLineEndsGivesNoWarnings() throws IOException {
    install();
    repository.git("config", "core.autocrlf", "true");
    diverge("a: 1\r\nb: 1\r\n", "a: 2\r\nb: 1\r\n", "a: 1\r\nb: 2\r\n");
    assertThat(assertMergesTo("a: 2\r\nb: 2\r\n")).doesNotContain("warning");
  }

  @Test
  void theConfigurationNamesTheIdFields() throws IOException {
    install();
    repository.git("config", "merge.coppice.ids", "sku, code");
    diverge("- {code: k, n: 1}\n", "- {code: k, n: 2}\n", "- {code: k, n: 3}\n");
    assertThat(merge().printed()).contains("at k > n: both sides changed it");
  }

  /** Each branch merges the other's last commit, and ends with the given text. */
  private void crissCross(String ours, String theirs) throws IOException {
    repository.git("merge", "--no-edit", "--strategy=ours", "other");
    repository.commit(FILE, ours);
    repository.git("checkout", "other");
    repository.git("merge", "--no-edit", "--strategy=ours", "main~2");
    repository.commit(FILE, theirs);
    repository.git("checkout", "main");
    assertThat(repository.git("merge-base", "--all", "main", "other").lines()).hasSize(2);
  }

  @Test
  void aCrissCrossMergeWhoseBasesConflictDoublesNoKey() throws IOException {
    install();
    diverge(GAP + "a: 1\n", GAP + "a: 2\n", GAP + "a: 3\n");
    crissCross("x: 1\n" + GAP + "a: 2\n", GAP.replace("r:", "x: 2\nr:") + "a: 2\n");
    assertStopsWithMarkers(7);
    assertThat(repository.read(FILE)).contains("x: 1", "x: 2");
  }

  @Test
  void aCrissCrossMergeStopsWhereTheSidesSettledAConflictDifferently() throws IOException {
    install();
    diverge("a: 1\n", "a: 2\n", "a: 3\n");
    crissCross("a: 1\n", "a: 3\n");
    assertStopsWithMarkers(7);
  }

  @Test
  void aCrissCrossMergeIsSilentAboutAConflictThatBothSidesSettledAlike() throws IOException {
    install();
    diverge(GAP + "a: 1\n", GAP + "a: 2\n", GAP + "a: 3\n");
    crissCross("x: 1\n" + GAP + "a: 2\n", GAP + "a: 2\n");
    assertThat(assertMergesTo("x: 1\n" + GAP + "a: 2\n")).doesNotContainIgnoringCase("conflict");
  }

  @Test
  void aCrissCrossMergeKeepsARevert() throws IOException {
    install();
    diverge("a: 1\nb: 1\n", "a: 2\nb: 1\n", "a: 1\nb: 2\n");
    crissCross("a: 1\nb: 2\n", "a: 2\nb: 2\nc: 1\n");
    assertMergesTo("a: 1\nb: 2\nc: 1\n");
  }
}
