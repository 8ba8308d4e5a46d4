package app;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import java.util.List;
import java.util.stream.IntStream;

/** Values of the five guarded types, and the check that a serializer writes none of them. */
public final class StoredTypes {
  /** A serializer that was told nothing of Coppice. */
  public interface Writer {
    Object write(Object value) throws Exception;
  }

  private StoredTypes() {}

  /** Those with the least content are here too, since they have the least to trip over. */
  public static List<Object> values() {
    Tree<Integer, Integer> leaf = Tree.of(0, 0);
    Tree<Integer, Integer> narrow = leaf.add(Tree.of(1, 1));
    Tree<Integer, Integer> wide =
        Tree.ofAll(0, 0, IntStream.range(0, 5000).mapToObj(i -> Tree.of(i, i)).toList());
    return List.of(
        leaf,
        narrow,
        wide,
        KeyPath.root(),
        KeyPath.of("a", "b"),
        Patch.between(leaf, leaf),
        Patch.between(leaf, narrow),
        History.of("only"),
        History.of(leaf).commit(narrow),
        ThreeWay.merge(leaf, Tree.of(0, 1), Tree.of(0, 2)).getLeft().get(0));
  }

  /** The writer must throw on every value, with one of these reasons. */
  public static void checkRefusals(Writer writer, String... reasons) throws Exception {
    for (Object value : values()) {
      checkRefusal(writer, value, reasons);
    }
  }

  public static void checkRefusal(Writer writer, Object value, String... reasons) throws Exception {
    try {
      throw new AssertionError("A " + value.getClass() + " became " + writer.write(value));
    } catch (Exception refusal) {
      if (List.of(reasons).stream().noneMatch(reason -> gives(refusal, reason))) {
        throw refusal;
      }
    }
  }

  private static boolean gives(Throwable failure, String reason) {
    return failure != null
        && (failure.toString().contains(reason) || gives(failure.getCause(), reason));
  }
}
