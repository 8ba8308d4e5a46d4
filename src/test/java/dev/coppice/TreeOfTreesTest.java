package dev.coppice;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.convert.Documents;
import dev.coppice.convert.PathMaps;
import dev.coppice.json.TreeModule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Only {@code Tree.of} refuses a tree as a value, since there it is mostly a misplaced child. */
class TreeOfTreesTest {
  private final Tree<String, Integer> inner = Tree.of("x", 1);
  private final Tree<String, Tree<String, Integer>> leaf = Tree.ofAll("b", inner, List.of());
  private final Tree<String, Tree<String, Integer>> outer =
      Tree.ofAll("r", inner, List.of(Tree.ofAll("a", inner, List.of(leaf))));

  @Test
  void aChildInTheValuesPlaceIsRefused() {
    assertThat(
            refused(
                TreeException.Reason.BAD_INPUT,
                "",
                () -> Tree.<String, Object>of("r", Tree.of("a", 1), Tree.of("b", 2))))
        .contains("Tree.node", "Tree.ofAll");
  }

  @Test
  void everyOtherWayTakesSuchAValue() {
    assertEquals(outer, outer.withoutChildren().put(path("a/b"), inner, inner));
    assertEquals(outer, outer.mapValues(Tree::key).mapValues(key -> inner));
    assertEquals(
        outer,
        PathMaps.fromTree(outer).entrySet().stream()
            .collect(PathMaps.collector("r", Map.Entry::getKey, Map.Entry::getValue, inner)));
    assertSame(inner, Documents.of().toTree(List.of(inner)).childAt(0).value());
  }

  @Test
  void suchATreeIsStoredAndLoaded() throws Exception {
    JsonMapper json = JsonMapper.builder().addModule(new TreeModule()).build();
    assertEquals(
        outer,
        json.readValue(
            json.writeValueAsString(outer),
            new TypeReference<Tree<String, Tree<String, Integer>>>() {}));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(outer);
    }
    assertEquals(
        outer, new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
  }
}
