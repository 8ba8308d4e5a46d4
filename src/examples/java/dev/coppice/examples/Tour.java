package dev.coppice.examples;

import static java.util.Comparator.comparing;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Patch;
import dev.coppice.change.Rollup;
import dev.coppice.history.History;
import dev.coppice.render.Outline;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A tour of Coppice on real files: the running JDK's own, or the directory or the JSON or YAML file
 * that is given as an argument. It only reads them.
 */
public final class Tour {
  private Tour() {}

  public static void main(String[] args) {
    try {
      // Maven splits a path at its spaces.
      run(args.length == 0 ? null : String.join(" ", args), System.out);
    } catch (IOException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  static void run(@Nullable String place, PrintStream out) throws IOException {
    if (place != null && new File(place).isFile()) {
      DocumentTour.show(Path.of(place), out);
    } else {
      show(Folders.load(place, out), out);
    }
  }

  /** A key is a file's name, and a value its size in bytes. */
  static void show(Tree<String, Long> files, PrintStream out) {
    // Folds go up from the leaves, or down from the root.
    long bytes = files.aggregate((node, below) -> node.value() + sum(below));
    out.printf("%,d entries, %d levels deep, %,d bytes%n", files.size(), files.height(), bytes);

    // A rollup keeps such a total at every node. Here it gives the largest folders.
    Rollup<String, Long, Long> sizes = Rollup.of(files, Tree::value, Long::sum);
    Tree<String, Long> largestFirst =
        sizes.results().transform(node -> node.sortChildren(comparing(child -> -child.value())));
    Outline<String, Long> outline =
        Outline.of(largestFirst)
            .label(node -> "%s  %,d".formatted(node.key(), node.value()))
            .maxDepth(2)
            .maxChildren(2);
    draw(outline, out);

    // A zipper is a position that knows its parent and siblings.
    Zipper<String, Long> largest =
        files.walk().leaves().zippers().max(comparing(Zipper::value)).get();
    out.printf("%nLargest file: %s%n", largest.path());
    out.printf(
        "  it is in %s, beside %d others; next comes %s%n",
        largest.parent().map(Zipper::key).getOrElse("no folder"),
        largest.siblings().size(),
        largest.next().map(Zipper::key).getOrElse("nothing"));

    // Every edit gives a new tree, through a zipper or by path.
    Tree<String, Long> notes =
        Tree.of(freeKey(files, "notes"), 0L, Tree.of("todo.txt", 120L), Tree.of("done.txt", 80L));
    Tree<String, Long> edited = largest.withValue(largest.value() + 100).toTree().add(notes);

    // The old version is untouched, and the two share all that the edits did not reach.
    out.printf(
        "%nAfter 2 edits that file has %,d bytes; in the old version it still has %,d.%n",
        edited.get(largest.path()).value(), files.get(largest.path()).value());
    out.printf("The versions share %,d of %,d nodes.%n", shared(files, edited), edited.size());

    // Sharing lets a diff, a total and an undo step cost only what changed.
    out.printf("%nThe patch between them:%n%s", Patch.between(files, edited).toString().indent(2));
    out.printf("The total, kept current: %,d bytes%n", sizes.update(edited).result());
    History<Tree<String, Long>> history = History.of(files).commit(edited, "tidy up");
    out.printf(
        "Undo \"%s\" gives the old version back: %b%n",
        history.undoLabel().get(), history.undo().present().equals(files));

    MoveAndEdit.show(files, largest.path(), largest.value() + 100, 0L, out);
  }

  /** A key that no child of the root has. */
  static String freeKey(Tree<String, ?> tree, String wanted) {
    String key = wanted;
    for (int number = 2; tree.child(key).isDefined(); number++) {
      key = wanted + number;
    }
    return key;
  }

  static void draw(Outline<String, ?> outline, PrintStream out) {
    String encoding = System.getProperty("stdout.encoding", Charset.defaultCharset().name());
    out.print(Charset.forName(encoding).newEncoder().canEncode('├') ? outline : outline.ascii());
  }

  private static long sum(List<Long> numbers) {
    return numbers.stream().mapToLong(Long::longValue).sum();
  }

  private static long shared(Tree<String, Long> one, Tree<String, Long> other) {
    Set<Tree<String, Long>> instances = Collections.newSetFromMap(new IdentityHashMap<>());
    one.walk().forEach(instances::add);
    return other.walk().select(instances::contains).stream().count();
  }
}
