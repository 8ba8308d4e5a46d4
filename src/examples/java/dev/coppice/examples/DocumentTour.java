package dev.coppice.examples;

import static dev.coppice.examples.mergedriver.DocumentFile.DOCUMENTS;
import static java.util.Comparator.comparing;

import dev.coppice.Glob;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Patch;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.examples.mergedriver.DocumentFile;
import dev.coppice.examples.mergedriver.Syntax;
import dev.coppice.render.Outline;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tour of a JSON or YAML file. */
final class DocumentTour {
  private static final Glob NAMES = Glob.parse("**/{name,title}");

  private DocumentTour() {}

  static void show(Path path, PrintStream out) throws IOException {
    DocumentFile file = DocumentFile.read(path, path.toString());
    DocumentFile.Loaded loaded = file.load(file.syntax(file.name()));
    if (!loaded.extras().isEmpty()) {
      Syntax.Extra first = loaded.extras().get(0);
      out.printf(
          "The tree holds only the data; the file also has %s at line %d.%n",
          first.kind(), first.line());
    }

    // Maps and lists are branches. Items are keyed by their ids if they have any, else by position.
    Tree<String, @Nullable Object> document = loaded.tree();
    out.printf("%,d nodes, %d levels deep%n", document.size(), document.height());
    Tour.draw(
        Outline.of(document.withKey(String.valueOf(path.getFileName())))
            .label(DocumentTour::label)
            .maxDepth(2)
            .maxChildren(3),
        out);

    // A glob finds nodes by their paths.
    List<KeyPath<String>> named = NAMES.find(document).map(Zipper::path).toList();
    out.printf(
        "%nPaths that match %s: %,d%s%n",
        NAMES, named.size(), named.isEmpty() ? "" : ", first " + named.get(0));

    // An edit gives a new tree, and a diff reads only what the two do not share.
    Zipper<String, @Nullable Object> deepest =
        document.walk().rightToLeft().leaves().zippers().max(comparing(Zipper::depth)).get();
    String text = Objects.toString(deepest.value()).equals("edited") ? "edited again" : "edited";
    Tree<String, @Nullable Object> edited = deepest.withValue(text).toTree();
    out.printf(
        "The patch after 1 edit:%n%s",
        Patch.between(document, edited, DOCUMENTS.matching()).toString().indent(2));

    MoveAndEdit.show(document, deepest.path(), text, Kind.MAP, out);
  }

  private static String label(Tree<String, @Nullable Object> node) {
    if (node.value() instanceof Kind kind) {
      return node.key() + (kind == Kind.MAP ? " {}" : " []");
    }
    String value = String.valueOf(node.value());
    return node.key() + ": " + (value.length() > 60 ? value.substring(0, 57) + "..." : value);
  }
}
