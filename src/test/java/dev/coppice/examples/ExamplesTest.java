package dev.coppice.examples;

import static dev.coppice.testing.Trees.path;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(printed, true, UTF_8);

  private String output() {
    return printed.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }

  @Test
  void theTourOfTheJdkFitsAScreen() throws IOException {
    Tree<String, Long> jdk = Folders.load(null, out);
    Tour.show(jdk, out);
    assertTrue(jdk.contains(path("java.base/java/lang/Object.class")));
    assertThat(output())
        .contains("java.base", "gives the old version back: true", "no conflict: archive/")
        .doesNotContain("Skipped");
    assertThat(output().lines().count()).isLessThan(30);
  }

  @Test
  void theTourSkipsALinkLoopWithAWord(@TempDir Path folder) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("a")).resolve("file"), "12345");
    Files.createSymbolicLink(folder.resolve("a/loop"), folder);
    Files.createSymbolicLink(folder.resolve("self"), folder.resolve("self"));
    Tour.show(Folders.load(folder.toString(), out), out);
    assertThat(output())
        .contains(
            "Skipped the link " + folder.toRealPath().resolve("a/loop"),
            "5 entries, 2 levels deep, 5 bytes",
            "Largest file: a/file",
            "The versions share 2 of 8 nodes.",
            "After 2 edits",
            """
            The patch between them:
              add notes=0(todo.txt=120, done.txt=80) to the root at 2
              set a/file from 5 to 105
            The total, kept current: 305 bytes
            """)
        .endsWith(
            """
            We move a into archive, while they set file to 105.
            Merged by id, with no conflict: archive/a/file is 105
            """);
  }

  @Test
  void theTourAvoidsNamesThatAreTaken(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("archive"), "1");
    Files.createFile(folder.resolve("notes"));
    Tour.run(folder.toString(), out);
    assertThat(output()).contains("add notes2=0", "no conflict: archive2/archive is 101");
  }

  @Test
  void theTourTakesJsonAndYaml() throws IOException {
    Tour.run("src/test/resources/documents/deployment.yaml", out);
    assertThat(output())
        .contains("kind: Deployment", "{name,title}: 4, first metadata/name")
        .endsWith("no conflict: archive/0/containerPort is edited\n");
    Tour.run("src/test/resources/documents/package.json", out);
    assertThat(output())
        .contains(
            "after 1 edit:\n  set dependencies/@example\\/lid from \"^2.0.0\" to \"edited\"\n\n");
  }

  @Test
  void theTourFollowsAliasesButNotThoseThatMultiply(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.yml"), "a: &x {k: v}\nb: &y text\nc: *y\n");
    Tour.run(file.toString(), out);
    assertThat(output()).contains("also has an anchor at line 1", "c: text");

    StringBuilder bomb = new StringBuilder("k0: &k0 [x]\n");
    for (int i = 1; i < 40; i++) {
      bomb.append("k%d: &k%1$d [*k%d, *k%2$d]\n".formatted(i, i - 1));
    }
    Files.writeString(file, bomb);
    assertThat(assertThrows(IOException.class, () -> Tour.run(file.toString(), out)))
        .hasMessageContaining("k39/1 repeats another part");
  }

  @Test
  void theTourCopesWithEmptyUnreadableAndMissingFolders(@TempDir Path folder) throws IOException {
    Tour.show(Folders.load(folder.toString(), out), out);
    Path missing = folder.resolve("missing");
    assertEquals(List.of(), new Folders(out).list(missing));
    assertThat(output()).contains("0 levels deep", "Skipped the folder " + missing);
    assertThat(assertThrows(IOException.class, () -> Folders.load(missing.toString(), out)))
        .hasMessage("No such file or directory: " + missing);
  }

  @Test
  void threadsShareOneConfiguration() throws InterruptedException {
    SharedConfig.demonstrate(out);
    assertEquals(
        """
        pool=4 -> pool=5
        pool=5 -> pool=6
        pool=6 -> pool=7
        config(db(pool=7), http(timeout=60))
        VALUE at db/pool: base pool=4; ours pool=7; theirs pool=1
        """,
        output());
  }
}
