package dev.coppice.examples;

import static dev.coppice.examples.DocumentFile.DOCUMENTS;

import dev.coppice.KeyPath;
import dev.coppice.Order;
import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Documents.Kind;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges three versions of a JSON or YAML file into ours, as git asks of a merge driver. Its
 * arguments are {@code BASE OURS THEIRS [NAME]}; docs/merge-driver.md shows how to set it up.
 */
public final class MergeDriver {
  static final int CLEAN = 0;

  /** Ours is rewritten with all that merged, and keeps its own side of each conflict. */
  static final int CONFLICTS = 1;

  /** Ours is untouched. */
  static final int REFUSED = 2;

  private static final int LINES_SHOWN = 8;

  private final String name;
  private final Path target;
  private final DocumentFile ourFile;
  private final Syntax syntax;
  private final PrintStream out;

  private MergeDriver(String name, Path target, PrintStream out) throws IOException {
    this.name = name;
    this.target = target;
    this.out = out;
    ourFile = DocumentFile.read(target, name + " (ours)");
    syntax = ourFile.syntax(name);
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
      return new MergeDriver(args.get(args.size() == 4 ? 3 : 1), Path.of(args.get(1)), out)
          .merge(Path.of(args.get(0)), Path.of(args.get(2)));
    } catch (IOException | InvalidPathException e) {
      out.println("Not merged: " + e.getMessage());
      return REFUSED;
    }
  }

  private int merge(Path basePath, Path theirPath) throws IOException {
    Tree<String, @Nullable Object> ours = whole(ourFile);
    Tree<String, @Nullable Object> theirs = whole(DocumentFile.read(theirPath, name + " (theirs)"));
    // Git gives an empty base when both sides added the file.
    DocumentFile baseFile = DocumentFile.read(basePath, name + " (base)");
    Tree<String, @Nullable Object> base =
        baseFile.text().isBlank() ? emptied(ours) : baseFile.load(syntax).tree();

    List<Conflict<String, @Nullable Object>> conflicts = new ArrayList<>();
    Tree<String, @Nullable Object> merged =
        ThreeWay.merge(
            base,
            ours,
            theirs,
            DOCUMENTS.matching(),
            conflict -> {
              conflicts.add(conflict);
              return Resolution.ours();
            });
    if (!merged.equals(ours)) {
      save(merged);
    }
    if (conflicts.isEmpty()) {
      return CLEAN;
    }
    conflicts.forEach(this::report);
    out.printf("%s now has our side of each conflict, and all other edits of both.%n", name);
    return CONFLICTS;
  }

  /** An empty map or list to go with ours. A lone scalar is compared with an empty map. */
  private static Tree<String, @Nullable Object> emptied(Tree<String, @Nullable Object> ours) {
    return Tree.of("", ours.value() instanceof Kind kind ? kind : Kind.MAP);
  }

  private Tree<String, @Nullable Object> whole(DocumentFile file) throws IOException {
    DocumentFile.Loaded loaded = file.load(syntax);
    if (!loaded.losses().isEmpty()) {
      throw new IOException(
          file.name() + " has " + loaded.losses().get(0) + ", which would be lost");
    }
    return loaded.tree();
  }

  /** Replaces ours only with a file that was seen to read back as the merge. */
  private void save(Tree<String, @Nullable Object> merged) throws IOException {
    Object data = DOCUMENTS.fromTree(merged);
    byte[] bytes = ourFile.encode(syntax.write(data, ourFile.text()));
    Tree<String, @Nullable Object> reread =
        DocumentFile.decode(bytes, name + " (merged)").load(syntax).tree();
    Tree<String, @Nullable Object> expected = DOCUMENTS.toTree(data);
    if (!reread.equals(expected)) {
      KeyPath<String> place =
          expected
              .walk()
              .order(Order.POST)
              .zippers()
              .filter(at -> !reread.find(at.path()).contains(at.focus()))
              .findFirst()
              .orElseThrow()
              .path();
      throw new IOException(name + " cannot be written exactly at " + describe(place));
    }
    Files.write(target, bytes);
  }

  private void report(Conflict<String, @Nullable Object> conflict) {
    String what =
        switch (conflict.kind()) {
          case BOTH_ADDED -> "both sides added it, differently";
          case REMOVED_AND_CHANGED -> "one side removed it and the other changed it";
          case ORDER -> "both sides reordered its items, differently";
          default -> "both sides changed it, differently";
        };
    out.printf("Conflict in %s at %s: %s%n", name, describe(conflict.path()), what);
    out.print("  base:  " + show(conflict, conflict.base()));
    out.print("  ours:  " + show(conflict, conflict.ours()));
    out.print("  theirs:" + show(conflict, conflict.theirs()));
  }

  private static String describe(KeyPath<String> path) {
    return path.isRoot() ? "the top" : String.join(" > ", path.keys());
  }

  private String show(Conflict<?, ?> conflict, Option<Tree<String, @Nullable Object>> side) {
    if (side.isEmpty()) {
      return " (absent)\n";
    }
    String text =
        conflict.kind() == Conflict.Kind.ORDER
            ? String.join(", ", side.get().children().stream().map(Tree::key).toList())
            : syntax.write(DOCUMENTS.fromTree(side.get()), "");
    List<String> lines = new ArrayList<>(text.lines().toList());
    if (lines.size() > LINES_SHOWN) {
      int more = lines.size() - LINES_SHOWN + 1;
      lines.subList(LINES_SHOWN - 1, lines.size()).clear();
      lines.add("... " + more + " more lines");
    }
    return " " + String.join("\n" + " ".repeat(10), lines) + "\n";
  }
}
