package dev.coppice.examples.mergedriver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs git. The driver uses git's own merge by lines, so that a clean one has git's very bytes. */
public final class Git {
  public static final int USUAL_MARKER_SIZE = 7;

  /** Git counts conflicts in its exit status up to this one. Anything higher is a failure. */
  private static final int MAX_STATUS = 127;

  /** What git printed, and whether it found no conflict, or otherwise succeeded. */
  public record Output(String text, boolean isClean) {}

  private Git() {}

  /** The merge by lines, with markers around each conflict. */
  public static Output merge(String base, String ours, String theirs, int markerSize)
      throws IOException {
    String command = "merge-file -p -L ours -L base -L theirs --marker-size=" + markerSize;
    List<String> arguments = new ArrayList<>(List.of(command.split(" ", -1)));
    List<Path> files = new ArrayList<>();
    try {
      for (String text : List.of(ours, base, theirs)) {
        Path file = Files.createTempFile("coppice", ".txt");
        files.add(file);
        arguments.add(Files.writeString(file, text).toString());
      }
      return run(arguments);
    } finally {
      for (Path file : files) {
        Files.delete(file);
      }
    }
  }

  /** Git prints its own errors, such as that the working directory is in no repository. */
  static Output run(List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("git"));
    command.addAll(arguments);
    Process git =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String printed = new String(git.getInputStream().readAllBytes(), UTF_8);
    int status = git.onExit().join().exitValue();
    if (status < 0 || status > MAX_STATUS) {
      throw new IOException(String.join(" ", command) + " failed with the status " + status);
    }
    return new Output(printed, status == 0);
  }
}
