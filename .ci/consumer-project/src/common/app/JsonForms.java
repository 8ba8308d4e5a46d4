package app;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Change;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import java.util.List;
import java.util.Map;

/** The checks that the variants with a JSON library share. */
final class JsonForms {
  interface Writer {
    String write(Object value) throws Exception;
  }

  interface Reader {
    Object read(String json, Class<?> type) throws Exception;
  }

  static final Map<KeyPath<String>, Integer> BY_PATH = Map.of(KeyPath.of("a"), 1);

  private JsonForms() {}

  static void checkRoundTrips(Writer writer, Reader reader) throws Exception {
    List<Object> values =
        List.of(
            History.of(Tree.of("r", 1)).commit(Tree.of("r", 2)),
            ThreeWay.merge(Tree.of(1, 1), Tree.of(1, 2), Tree.of(1, 3)).getLeft().get(0),
            new Change.Renamed<>(KeyPath.root(), 1, 2));
    for (Object value : values) {
      checkEqual(value, reader.read(writer.write(value), value.getClass()));
    }

    Plan plan = Plan.sample();
    checkEqual(plan.content(), ((Plan) reader.read(writer.write(plan), Plan.class)).content());
    checkEqual("[1]", writer.write(KeyPath.of(plan.unkeyed.childAt(1).key())));
    checkEqual(writer.write(plan.tree.walk().stream().toList()), writer.write(plan.tree.walk()));
  }

  static void checkEqual(Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError(expected + " came back as " + actual);
    }
  }
}
