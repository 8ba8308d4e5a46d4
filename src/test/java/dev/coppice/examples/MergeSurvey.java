package dev.coppice.examples;

import static dev.coppice.examples.mergedriver.DocumentFile.DOCUMENTS;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.examples.mergedriver.DocumentFile;
import dev.coppice.examples.mergedriver.Git;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;

/**
 * Compares the library and the merge driver with git, on merges from real histories. Its argument
 * is a gzipped file with one {@link Case} a line, in JSON. It prints each outcome with the numbers
 * of the first lines that had it.
 */
public final class MergeSurvey {
  /** A file's text in the merge base, in the two parents and in the merge commit. */
  private record Case(String path, String base, String ours, String theirs, String committed) {}

  private final Map<String, List<Integer>> outcomes = new TreeMap<>();
  private final Path folder;
  private int line;

  private MergeSurvey(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException {
    MergeSurvey survey = new MergeSurvey(Files.createTempDirectory(Path.of("target"), "survey"));
    var bytes = new GZIPInputStream(Files.newInputStream(Path.of(args[0])));
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(bytes, UTF_8))) {
      for (String json = lines.readLine(); json != null; json = lines.readLine()) {
        survey.add(new Gson().fromJson(json, Case.class));
      }
    }
    survey.outcomes.forEach(
        (outcome, lines) ->
            System.out.printf(
                "%4d %s %s%n", lines.size(), outcome, lines.stream().limit(12).toList()));
  }

  private void add(Case merge) throws IOException {
    line++;
    Git.Output git = Git.merge(merge.base, merge.ours, merge.theirs, Git.USUAL_MARKER_SIZE);
    String byGit =
        !git.isClean()
            ? "stops"
            : load(merge, git.text()).isPresent() ? "sound" : "clean, unreadable";
    String reference = git.isClean() ? git.text() : merge.committed;
    note("library", byGit, library(merge, reference));
    note("driver", byGit, driver(merge, reference));
  }

  private void note(String tool, String byGit, String outcome) {
    String key = "%s: %s; git: %s".formatted(tool, outcome, byGit);
    outcomes.computeIfAbsent(key, unused -> new ArrayList<>()).add(line);
  }

  private String library(Case merge, String reference) throws IOException {
    List<Tree<String, Object>> trees = new ArrayList<>();
    for (String text : List.of(merge.base, merge.ours, merge.theirs)) {
      load(merge, text).ifPresent(trees::add);
    }
    if (trees.size() < 3) {
      return "a version is unreadable";
    }
    var merged = ThreeWay.merge(trees.get(0), trees.get(1), trees.get(2), DOCUMENTS.matching());
    if (merged.isLeft()) {
      return "conflict";
    } else if (!DOCUMENTS.toTree(DOCUMENTS.fromTree(merged.get())).equals(merged.get())) {
      return "clean, with stale keys";
    }
    return compare(merged.get(), load(merge, reference));
  }

  private String driver(Case merge, String reference) throws IOException {
    List<String> args =
        List.of(file("O", merge.base), file("A", merge.ours), file("B", merge.theirs), merge.path);
    int status =
        MergeDriver.run(args, new PrintStream(OutputStream.nullOutputStream(), true, UTF_8));
    String text = Files.readString(folder.resolve("A"));
    if (status != MergeDriver.CLEAN) {
      return "stops with the status " + status;
    } else if (text.equals(reference)) {
      return "clean, same bytes";
    }
    Optional<Tree<String, Object>> tree = load(merge, text);
    return tree.isEmpty() ? "clean, unreadable" : compare(tree.get(), load(merge, reference));
  }

  private static String compare(Tree<String, Object> tree, Optional<Tree<String, Object>> other) {
    return other
        .map(it -> Patch.between(it, tree, DOCUMENTS.matching()).isEmpty())
        .map(same -> same ? "clean, same data" : "clean, other data")
        .orElse("clean, nothing to compare with");
  }

  private Optional<Tree<String, Object>> load(Case merge, String text) throws IOException {
    DocumentFile file = DocumentFile.read(Path.of(file("text", text)), merge.path);
    try {
      return Optional.of(file.load(file.syntax(merge.path)).tree());
    } catch (IOException malformed) {
      return Optional.empty();
    }
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
