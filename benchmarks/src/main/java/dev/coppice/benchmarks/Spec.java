package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A tree as plain data, from which each contestant builds its own. All values differ. */
record Spec(String key, Integer value, List<Spec> children) {
  /** Fan-out 10, so a height of 5 gives 111,111 nodes. */
  static Spec bushy(int height) {
    return bushy("root", 0, height);
  }

  private static Spec bushy(String key, int number, int height) {
    List<Spec> children = new ArrayList<>();
    for (int i = 0; height > 0 && i < 10; i++) {
      children.add(bushy("key" + i, number * 10 + i + 1, height - 1));
    }
    return new Spec(key, number, children);
  }

  static Spec wide(int width) {
    return new Spec(
        "root",
        0,
        IntStream.range(0, width).mapToObj(i -> new Spec("key" + i, i + 1, List.of())).toList());
  }

  static Spec folder(Path path, AtomicInteger numbers) {
    List<Spec> children = new ArrayList<>();
    if (Files.isDirectory(path)) {
      try (Stream<Path> entries = Files.list(path)) {
        entries.sorted().distinct().forEach(entry -> children.add(folder(entry, numbers)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new Spec(String.valueOf(path.getFileName()), numbers.getAndIncrement(), children);
  }

  /** Paths of random nodes below the root. Their keys equal the tree's, but are other instances. */
  List<List<String>> randomPaths(int count) {
    List<KeyPath<String>> all = new ArrayList<>();
    collect(KeyPath.root(), all);
    return new Random(1)
        .ints(count, 1, all.size())
        .mapToObj(
            i -> all.get(i).keys().stream().map(key -> String.valueOf(key.toCharArray())).toList())
        .toList();
  }

  private void collect(KeyPath<String> path, List<KeyPath<String>> all) {
    all.add(path);
    children.forEach(child -> child.collect(path.child(child.key), all));
  }

  /** Every key and value. */
  Stream<Object> payload() {
    return Stream.concat(Stream.of(key, value), children.stream().flatMap(Spec::payload));
  }
}
