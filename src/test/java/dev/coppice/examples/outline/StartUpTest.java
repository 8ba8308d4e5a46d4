package dev.coppice.examples.outline;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The editor as a process that cannot start. Run it with {@code .ci/desktop}. */
@Tag("display")
class StartUpTest {
  @TempDir private Path folder;

  /** The one line that the editor prints before it ends with the status 1. */
  private String complaint(boolean headless, String... args) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of("-Djava.awt.headless=" + headless, OutlineEditor.class.getName()));
    command.addAll(List.of(args));
    Path log = folder.resolve("output.txt");
    Process editor =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertTrue(editor.waitFor(60, SECONDS));
    } finally {
      editor.destroyForcibly();
    }
    assertEquals(1, editor.exitValue());
    // The JVM announces the options that it takes from the environment.
    List<String> lines =
        Files.readAllLines(log).stream().filter(line -> !line.contains("Picked up ")).toList();
    assertThat(lines).hasSize(1);
    return lines.get(0);
  }

  @Test
  void aFileThatCannotBeOpenedIsNamedInOneLine() throws Exception {
    Path text = Files.writeString(folder.resolve("notes.txt"), "Not a database.\n");
    Path cut = Notebook.open(folder.resolve("cut.db")).file;
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 5000));
    for (Path file : List.of(text, cut, folder, folder.resolve("missing/notes.db"))) {
      assertThat(complaint(false, file.toString()))
          .startsWith("Cannot open " + file + " as an outline: ");
    }
    assertThat(text).hasContent("Not a database.");
  }

  @Test
  void aMissingDisplayOrASecondArgumentMakesNoFile() throws Exception {
    Path file = folder.resolve("my");
    assertThat(complaint(true, file.toString())).contains("needs a display");
    assertThat(complaint(false, file.toString(), "notes.db")).startsWith("Usage: ");
    assertThat(file).doesNotExist();
  }
}
