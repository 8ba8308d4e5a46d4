package dev.coppice.examples.mergedriver;

import static dev.coppice.examples.mergedriver.DocumentFile.DOCUMENTS;

import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Documents.Kind;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Merges three versions of a file into ours: by lines if that gives sound data, else as trees. */
public final class FileMerge {
  /** With conflicts, ours is rewritten with git's markers. */
  public enum Outcome {
    CLEAN,
    CONFLICTS
  }

  private final String name;
  private final Path target;
  private final Versions<DocumentFile> files;
  private final Syntax syntax;
  private final int markerSize;
  private final PrintStream out;

  /** {@code paths} has the base, ours, theirs, and perhaps the file's real name. */
  public FileMerge(List<String> paths, int markerSize, PrintStream out) throws IOException {
    this.markerSize = markerSize;
    this.out = out;
    name = paths.get(paths.size() == 4 ? 3 : 1);
    target = Path.of(paths.get(1));
    files =
        new Versions<>(
            DocumentFile.read(Path.of(paths.get(0)), name + " (base)"),
            DocumentFile.read(target, name + " (ours)"),
            DocumentFile.read(Path.of(paths.get(2)), name + " (theirs)"));
    syntax = files.ours().syntax(name);
  }

  /** If this throws, as for a version that it cannot read, ours is untouched. */
  public Outcome run() throws IOException {
    Git.Output byLines =
        Git.merge(files.base().text(), files.ours().text(), files.theirs().text(), markerSize);
    if (byLines.isClean() && (isSound(byLines.text()) || isTemplate())) {
      return save(byLines.text(), Outcome.CLEAN);
    }
    if (byLines.isClean() && !files.base().text().isBlank() && !isSound(files.base().text())) {
      // The base of a criss-cross merge may hold markers. To refuse would let git's result pass.
      out.printf(
          "Conflict in %s: its base does not parse, and its merge by lines repeats a key or does"
              + " not parse.%n",
          name);
      return save(markDifferences(files.ours().text(), files.theirs().text()), Outcome.CONFLICTS);
    }
    Versions<Tree<String, @Nullable Object>> trees = trees();
    Either<List<Conflict<String, @Nullable Object>>, Tree<String, @Nullable Object>> merged =
        ThreeWay.merge(trees.base(), trees.ours(), trees.theirs(), DOCUMENTS.matching());
    if (merged.isRight()) {
      Optional<String> text = new TextMerge(files, syntax, merged.get()).find();
      if (text.isPresent()) {
        return save(text.get(), Outcome.CLEAN);
      }
      out.printf("The data in %s merges, but not without losing comments or layout.%n", name);
    } else {
      merged.getLeft().forEach(new ConflictReport(name, syntax, out)::print);
    }
    return save(byLines.isClean() ? withMarkers(trees) : byLines.text(), Outcome.CONFLICTS);
  }

  private boolean isSound(String text) {
    try {
      new DocumentFile(name, text, files.ours().encoding()).load(syntax);
      return true;
    } catch (IOException malformed) {
      return text.isBlank() && syntax instanceof YamlSyntax; // YAML may be empty.
    }
  }

  /** A file that never parses, such as a template or JSON with comments, has only its lines. */
  private boolean isTemplate() {
    return !isSound(files.base().text())
        && !(isSound(files.ours().text()) && isSound(files.theirs().text()));
  }

  private Versions<Tree<String, @Nullable Object>> trees() throws IOException {
    Tree<String, @Nullable Object> ours = files.ours().load(syntax).tree();
    Tree<String, @Nullable Object> theirs = files.theirs().load(syntax).tree();
    // Git gives an empty base when both sides added the file.
    Tree<String, @Nullable Object> base =
        files.base().text().isBlank()
            ? Tree.of("", ours.value() instanceof Kind kind ? kind : Kind.MAP)
            : files.base().load(syntax).tree();
    return new Versions<>(base, ours, theirs);
  }

  /**
   * Marks a conflict that git did not see, as when both sides added one key at different places.
   */
  private String withMarkers(Versions<Tree<String, @Nullable Object>> trees) throws IOException {
    Optional<String> ourWay = settled(trees, Resolution.ours());
    Optional<String> theirWay = settled(trees, Resolution.theirs());
    return ourWay.isPresent() && theirWay.isPresent()
        ? markDifferences(ourWay.get(), theirWay.get())
        : markDifferences(files.ours().text(), files.theirs().text());
  }

  /** Merged from an empty base, two texts get markers wherever they differ. */
  private String markDifferences(String ours, String theirs) throws IOException {
    return Git.merge("", ours, theirs, markerSize).text();
  }

  private Optional<String> settled(
      Versions<Tree<String, @Nullable Object>> trees, Resolution<String, @Nullable Object> side)
      throws IOException {
    Tree<String, @Nullable Object> merged =
        ThreeWay.merge(trees.base(), trees.ours(), trees.theirs(), DOCUMENTS.matching(), c -> side);
    return new TextMerge(files, syntax, merged).find();
  }

  private Outcome save(String text, Outcome outcome) throws IOException {
    WholeFiles.write(target, files.map(DocumentFile::encoding).merged().encode(text));
    return outcome;
  }
}
