package dev.coppice.examples;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.coppice.Tree;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads a directory as a tree of names and sizes. It follows no links, so it meets no loops. */
final class Folders {
  private static final int MAX_NOTES = 3;

  private final PrintStream out;
  private int skipped;

  Folders(PrintStream out) {
    this.out = out;
  }

  /** With no directory, it loads the classes of the running JDK. */
  static Tree<String, Long> load(@Nullable String directory, PrintStream out) throws IOException {
    Path root =
        directory == null
            ? FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules")
            : resolve(directory);
    Folders folders = new Folders(out);
    Tree<String, Long> tree = Tree.unfold(root, Folders::name, folders::size, folders::entries);
    if (folders.skipped > MAX_NOTES) {
      out.printf("Skipped %,d more.%n", folders.skipped - MAX_NOTES);
    }
    return tree;
  }

  private static Path resolve(String directory) throws IOException {
    try {
      if (Files.isDirectory(Path.of(directory))) {
        return Path.of(directory).toRealPath();
      }
    } catch (InvalidPathException e) {
      throw new IOException("Not a path: " + directory, e);
    }
    throw new IOException("No such file or directory: " + directory);
  }

  private static String name(Path path) {
    String name = String.valueOf(path.getNameCount() == 0 ? path : path.getFileName());
    if (name.indexOf('\uFFFD') < 0) {
      return name;
    }
    // Two names that the locale cannot decode may look alike, but their URIs differ.
    String[] segments = path.toUri().getRawPath().split("/", 0);
    return segments[segments.length - 1];
  }

  private long size(Path path) {
    try {
      return Files.isRegularFile(path, NOFOLLOW_LINKS) ? Files.size(path) : 0;
    } catch (IOException e) {
      skip("the size of " + path + ", which cannot be read");
      return 0;
    }
  }

  private List<Path> entries(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of();
    }
    if (Files.isSymbolicLink(path)) {
      skip("the link " + path + ", which might lead in a loop");
      return List.of();
    }
    return list(path);
  }

  List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      // Some JDKs list an entry of jrt: twice once it has been looked up.
      return entries.sorted().distinct().toList();
    } catch (IOException | UncheckedIOException e) {
      skip("the folder " + folder + ", which cannot be read");
      return List.of();
    }
  }

  private void skip(String what) {
    if (++skipped <= MAX_NOTES) {
      out.println("Skipped " + what + ".");
    }
  }
}
