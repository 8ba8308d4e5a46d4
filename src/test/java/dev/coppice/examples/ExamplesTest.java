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
        .contains("java.base", "gives the old version back: true")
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
            "set a/file from 5 to 0",
            "The total, kept current: 200 bytes");
  }

  @Test
  void theTourCopesWithEmptyUnreadableAndMissingFolders(@TempDir Path folder) throws IOException {
    Tour.show(Folders.load(folder.toString(), out), out);
    Path missing = folder.resolve("missing");
    assertEquals(List.of(), new Folders(out).list(missing));
    assertThat(output()).contains("0 levels deep", "Skipped the folder " + missing);
    assertThat(assertThrows(IOException.class, () -> Folders.load(missing.toString(), out)))
        .hasMessage("No such directory: " + missing);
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
