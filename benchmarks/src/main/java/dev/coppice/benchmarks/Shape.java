package dev.coppice.benchmarks;

import java.net.URI;
import java.nio.file.FileSystems;
import java.util.concurrent.atomic.AtomicInteger;

/** The trees on which contestants are compared. */
public enum Shape {
  BUSHY,
  JRT,
  WIDE;

  Spec spec() {
    return switch (this) {
      case BUSHY -> Spec.bushy(5);
      case JRT ->
          Spec.folder(
              FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules"),
              new AtomicInteger());
      case WIDE -> Spec.wide(100_000);
    };
  }

  /** A bushy or wide tree with a power of ten of leaves. */
  Spec withLeaves(int count) {
    return this == WIDE ? Spec.wide(count) : Spec.bushy((int) Math.round(Math.log10(count)));
  }
}
