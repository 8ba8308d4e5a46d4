package dev.coppice.examples;

import static dev.coppice.examples.DocumentFile.DOCUMENTS;

import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Documents.Kind;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Merges three versions of a JSON or YAML file into ours, as git asks of a merge driver. Its
 * arguments are {@code BASE OURS THEIRS [NAME]}; docs/merge-driver.md shows how to set it up.
 */
public final class MergeDriver {
  static final int CLEAN = 0;

  /** Ours is rewritten with git's conflict markers. */
  static final int CONFLICTS = 1;

  /** Ours is untouched. */
  static final int REFUSED = 2;

  private final String name;
  private final Path target;
  private final Versions<DocumentFile> files;
  private final Syntax syntax;
  private final PrintStream out;

  private MergeDriver(List<String> args, PrintStream out) throws IOException {
    this.out = out;
    name = args.get(args.size() == 4 ? 3 : 1);
    target = Path.of(args.get(1));
    files =
        new Versions<>(
            DocumentFile.read(Path.of(args.get(0)), name + " (base)"),
            DocumentFile.read(target, name + " (ours)"),
            DocumentFile.read(Path.of(args.get(2)), name + " (theirs)"));
    syntax = files.ours().syntax(name);
  }

  public static void main(String[] args) {
    System.exit(run(List.of(args), System.out));
  }

  static int run(List<String> args, PrintStream out) {
    if (args.size() < 3 || args.size() > 4) {
      out.println("Usage: MergeDriver BASE OURS THEIRS [NAME]; the result replaces OURS");
      return REFUSED;
    }
    try {
      return new MergeDriver(args, out).merge();
    } catch (IOException | InvalidPathException e) {
      out.println("Not merged: " + e.getMessage());
      return REFUSED;
    }
  }

  private int merge() throws IOException {
    Git.Output byLines = Git.merge(files.base().text(), files.ours().text(), files.theirs().text());
    if (byLines.isClean() && (isSound(byLines.text()) || isTemplate())) {
      return save(byLines.text(), CLEAN);
    }
    Versions<Tree<String, @Nullable Object>> trees = trees();
    Either<List<Conflict<String, @Nullable Object>>, Tree<String, @Nullable Object>> merged =
        ThreeWay.merge(trees.base(), trees.ours(), trees.theirs(), DOCUMENTS.matching());
    if (merged.isRight()) {
      Optional<String> text = new TextMerge(files, syntax, merged.get()).find();
      if (text.isPresent()) {
        return save(text.get(), CLEAN);
      }
      out.printf("The data in %s merges, but not without losing comments or layout.%n", name);
    } else {
      merged.getLeft().forEach(new ConflictReport(name, syntax, out)::print);
    }
    return save(byLines.isClean() ? withMarkers(trees) : byLines.text(), CONFLICTS);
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
   * Merged from an empty base, two texts get markers wherever they differ.
   */
  private String withMarkers(Versions<Tree<String, @Nullable Object>> trees) throws IOException {
    Optional<String> ourWay = settled(trees, Resolution.ours());
    Optional<String> theirWay = settled(trees, Resolution.theirs());
    return ourWay.isPresent() && theirWay.isPresent()
        ? Git.merge("", ourWay.get(), theirWay.get()).text()
        : Git.merge("", files.ours().text(), files.theirs().text()).text();
  }

  private Optional<String> settled(
      Versions<Tree<String, @Nullable Object>> trees, Resolution<String, @Nullable Object> side)
      throws IOException {
    Tree<String, @Nullable Object> merged =
        ThreeWay.merge(trees.base(), trees.ours(), trees.theirs(), DOCUMENTS.matching(), c -> side);
    return new TextMerge(files, syntax, merged).find();
  }

  private int save(String text, int status) throws IOException {
    Files.write(target, files.map(DocumentFile::encoding).merged().encode(text));
    return status;
  }
}
