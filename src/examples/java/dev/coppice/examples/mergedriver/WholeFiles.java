package dev.coppice.examples.mergedriver;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** Writes a file whole or not at all, since git would merge half a file as if it were an edit. */
final class WholeFiles {
  private WholeFiles() {}

  /** An existing file keeps its permissions, and a link stays a link. */
  static void write(Path path, byte[] content) throws IOException {
    Path target = Files.exists(path) ? path.toRealPath() : path;
    Path draft = target.resolveSibling(".coppice-" + UUID.randomUUID());
    try {
      if (Files.exists(target)) {
        Files.copy(target, draft, COPY_ATTRIBUTES);
      }
      Files.move(Files.write(draft, content), target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
