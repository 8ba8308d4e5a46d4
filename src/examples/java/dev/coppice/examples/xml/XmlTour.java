package dev.coppice.examples.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.ThreeWay;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads an XML file, edits two copies of it, merges them, and prints the result in UTF-8. The
 * arguments are the file and the name of the elements to edit, by default {@code pom.xml} and
 * {@code dependency}. The file is only read.
 *
 * <pre>
 * mvn -q test-compile exec:java -Dexec.mainClass=dev.coppice.examples.xml.XmlTour
 * </pre>
 *
 * <p>It keeps comments, CDATA, processing instructions, prefixes, the order of attributes, and the
 * white space between elements. The result has Unix line ends, and its own XML declaration, quotes,
 * escapes and spacing inside tags. It refuses XML 1.1, and any file with a {@code DOCTYPE}, so it
 * never resolves an external entity.
 */
public final class XmlTour {
  private XmlTour() {}

  public static void main(String[] args) {
    try {
      Path file = Path.of(args.length > 0 ? args[0] : "pom.xml");
      run(file, args.length > 1 ? args[1] : "dependency", System.out, System.err);
    } catch (IOException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  static void run(Path file, String name, PrintStream out, PrintStream notes) throws IOException {
    Tree<Ordinal, Xml> base = XmlReader.read(file);

    List<Zipper<Ordinal, Xml>> found =
        base.walk().select(node -> isElement(node, name)).zippers().toList();
    if (found.isEmpty()) {
      throw new IOException(file + " has no <" + name + ">; name an element after the file");
    }
    notes.printf(
        "Found %d of <%s>. We comment on the first, and they mark all.%n", found.size(), name);

    // Our comment shifts the positions of the elements that they edit.
    Tree<Ordinal, Xml> ours =
        found.get(0).insertBefore(Tree.unkeyed(new Xml.Comment(" Start here. "))).toTree();
    Tree<Ordinal, Xml> theirs =
        base.transform(
            node ->
                node.value() instanceof Xml.Element element && element.name().equals(name)
                    ? node.withValue(element.with("marked", "yes"))
                    : node);

    // The merge knows nodes by their content, so each mark stays on its element.
    Tree<Ordinal, Xml> merged =
        ThreeWay.merge(base, ours, theirs)
            .getOrElseThrow(conflicts -> new IOException("The edits conflict: " + conflicts));
    out.writeBytes(XmlWriter.write(merged).getBytes(UTF_8));
    out.flush();
  }

  static boolean isElement(Tree<Ordinal, Xml> node, String name) {
    return node.value() instanceof Xml.Element element && element.name().equals(name);
  }
}
