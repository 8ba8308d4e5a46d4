package app;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.convert.Documents;
import dev.coppice.convert.Rows;
import dev.coppice.history.History;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Every build of this program must write the same bytes, and read them back as equal values. */
final class RoundTrips {
  private RoundTrips() {}

  static void check(Path file) throws IOException, ClassNotFoundException {
    Tree<String, Integer> before = Tree.of("r", 0, Tree.of("a", 1), Tree.of("b", 2));
    KeyPath<String> path = KeyPath.of("a");
    Tree<String, Integer> after = before.setValue(path, 3).add(path, Tree.of("c", 4));
    List<Object> values =
        List.of(
            after,
            Tree.unkeyed(1, Tree.unkeyed(2), Tree.unkeyed(2)),
            path.child("c"),
            Patch.between(before, after),
            History.of(before).commit(after, "edit").undo(),
            Documents.of().toTree(Map.of("list", List.of(1))),
            Rows.fromTree(after).toList());

    ByteArrayOutputStream written = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(written)) {
      out.writeObject(values);
    }
    if (!Files.exists(file)) {
      Files.write(file, written.toByteArray());
    }
    byte[] stored = Files.readAllBytes(file);
    if (!Arrays.equals(stored, written.toByteArray())) {
      throw new AssertionError("This build writes other bytes than the first one did.");
    }
    Object read = new ObjectInputStream(new ByteArrayInputStream(stored)).readObject();
    if (!values.equals(read)) {
      throw new AssertionError(values + " came back as " + read);
    }
  }
}
