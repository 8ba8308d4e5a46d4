package dev.coppice.examples.mergedriver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs git. The driver uses git's own merge and diff, so that it treats lines just as git does. */
public final class Git {
  public static final int USUAL_MARKER_SIZE = 7;

  private static final Pattern HUNK =
      Pattern.compile("(?md)^@@ -(\\d+)(?:,(\\d+))? \\+(\\d+)(?:,(\\d+))? @@");

  /** Git counts conflicts in its exit status up to this one. Anything higher is a failure. */
  private static final int MAX_STATUS = 127;

  /** What git printed, and whether it found no conflict, or no difference. */
  public record Output(String text, boolean isClean) {}

  private Git() {}

  /** The merge by lines, with markers around each conflict. */
  public static Output merge(String base, String ours, String theirs, int markerSize)
      throws IOException {
    String command = "merge-file -p -L ours -L base -L theirs --marker-size=" + markerSize;
    return runOnTexts(command, ours, base, theirs);
  }

  /** The edits that turn one list of lines or words into another, in order. */
  static List<TextEdit> diff(List<String> before, List<String> after) throws IOException {
    // The user's settings for line ends would make git warn about our temporary files.
    String command =
        "-c core.autocrlf=false -c core.safecrlf=false "
            + "diff --no-index --no-ext-diff --no-textconv --no-color --text -U0 --inter-hunk-context=0";
    List<TextEdit> edits = new ArrayList<>();
    Matcher hunk = HUNK.matcher(runOnTexts(command, oneALine(before), oneALine(after)).text);
    while (hunk.find()) {
      int from = start(hunk, 1);
      int at = start(hunk, 3);
      edits.add(new TextEdit(from, from + count(hunk, 2), after.subList(at, at + count(hunk, 4))));
    }
    return edits;
  }

  private static String oneALine(List<String> pieces) {
    return pieces.stream()
        .map(piece -> piece.replace("\n", "\\n").replace("\r", "\\r") + "\n")
        .collect(Collectors.joining());
  }

  /** Git numbers lines from 1, and names an empty range by the line before it. */
  private static int start(Matcher hunk, int group) {
    return Integer.parseInt(hunk.group(group)) - Math.min(1, count(hunk, group + 1));
  }

  private static int count(Matcher hunk, int group) {
    return hunk.group(group) == null ? 1 : Integer.parseInt(hunk.group(group));
  }

  private static Output runOnTexts(String command, String... texts) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(command.split(" ", -1)));
    List<Path> files = new ArrayList<>();
    try {
      for (String text : texts) {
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
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().remove("GIT_DIFF_OPTS"); // It would override -U0.
    Process git = builder.start();
    String printed = new String(git.getInputStream().readAllBytes(), UTF_8);
    int status = git.onExit().join().exitValue();
    if (status < 0 || status > MAX_STATUS) {
      throw new IOException(String.join(" ", command) + " failed with the status " + status);
    }
    return new Output(printed, status == 0);
  }
}
