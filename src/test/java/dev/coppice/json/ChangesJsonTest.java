package dev.coppice.json;

import static dev.coppice.json.Jackson.CHANGE;
import static dev.coppice.json.Mapper.Setting.RUBY;
import static dev.coppice.json.Mapper.Setting.STANDARD;
import static dev.coppice.testing.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Change;
import dev.coppice.change.Conflict;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Documents;
import dev.coppice.history.History;
import dev.coppice.testing.Samples;
import dev.coppice.testing.Streams;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.type.TypeReference;

/** Changes on their own, conflicts, and the two kinds of null. */
@ParameterizedClass
@EnumSource(Jackson.class)
class ChangesJsonTest {
  private static final TypeReference<List<Conflict<String, Integer>>> CONFLICTS =
      new TypeReference<>() {};

  private final Jackson jackson;
  private final Mapper mapper;

  ChangesJsonTest(Jackson jackson) {
    this.jackson = jackson;
    mapper = jackson.json(STANDARD);
  }

  @Test
  void changesHaveTheFormOfAPatchsElements() throws IOException {
    String json = mapper.write(Samples.PATCH.changes());
    assertEquals(mapper.write(Samples.PATCH), json);
    assertEquals(
        Samples.PATCH.changes(),
        mapper.read(json, new TypeReference<List<Change<String, Integer>>>() {}));
    for (Change<String, Integer> change : Samples.PATCH.changes()) {
      assertEquals(change, mapper.roundTrip(change, CHANGE.getType()));
      assertEquals(change, mapper.roundTrip(change, change.getClass()));
    }
  }

  @Test
  void anAdditionIsNotReadAsARemoval() {
    Object added = Samples.PATCH.changes().get(0);
    assertThat(jackson.refusal(() -> mapper.roundTrip(added, Change.Removed.class)).reason())
        .endsWith("the change has the op \"add\", so it is no Removed");
  }

  @Test
  void theRecordsThatReleaseOneWroteStillRead() throws IOException {
    List<String> lines =
        new String(Streams.resource("formats/v1/change-records.jsonl"), UTF_8).lines().toList();
    assertThat(lines).hasSameSizeAs(Samples.PATCH.changes());
    for (int i = 0; i < lines.size(); i++) {
      Object change = Samples.PATCH.changes().get(i);
      assertEquals(change, mapper.read(lines.get(i).getBytes(UTF_8), change.getClass()));
    }
    assertEquals(
        new Change.Renamed<>(KeyPath.of(1L), 1L, 2L),
        mapper.read(
            "{\"path\":[1],\"before\":1,\"after\":2}",
            new TypeReference<Change.Renamed<Long, String>>() {}));
  }

  @Test
  void aConflictHasItsKindItsPathsAndThreeSides() throws IOException {
    var moved =
        ThreeWay.merge(tree("r(a(x=1), b, c)"), tree("r(a, b(x=1), c)"), tree("r(a, b, c(x=1))"))
            .getLeft();
    byte[] stored = Streams.resource("formats/v1/conflicts.json");
    assertEquals(new String(stored, UTF_8).strip(), mapper.write(moved));
    assertEquals(moved, mapper.read(stored, CONFLICTS));
    assertThat(jackson.refusal(() -> mapper.read("[{\"kind\":\"value\"}]", CONFLICTS)).reason())
        .contains("the kind \"value\" is none of [VALUE,");
  }

  @Test
  void conflictsOfEveryKindComeBackEqual() throws IOException {
    List<Tree<String, Integer>> sides =
        Stream.of(
                "r(a=1(x), b, c)",
                "r(a=2(x), c, b)",
                "q(b, a(x), c, n=1)",
                "p(b(a(x)), c, n=2)",
                "r(b, c)",
                "r(a, b, c(x=1))",
                "r(z(x=2), b, c)")
            .map(text -> tree(text))
            .toList();
    Set<Conflict.Kind> kinds = EnumSet.noneOf(Conflict.Kind.class);
    for (Matching<Integer> matching :
        List.<Matching<Integer>>of(Matching.inferred(), Matching.byUniqueKey())) {
      for (Tree<String, Integer> ours : sides) {
        for (Tree<String, Integer> theirs : sides) {
          var conflicts =
              ThreeWay.merge(tree("r(a(x), b, c)"), ours, theirs, matching)
                  .swap()
                  .getOrElse(List.of());
          assertEquals(conflicts, mapper.roundTrip(conflicts, CONFLICTS.getType()));
          conflicts.forEach(conflict -> kinds.add(conflict.kind()));
        }
      }
    }
    assertEquals(EnumSet.allOf(Conflict.Kind.class), kinds);
  }

  @Test
  void theConflictOverANewRootComesBackEqual() throws IOException {
    List<Conflict<String, Integer>> conflicts =
        ThreeWay.merge(tree("a(b)"), tree("b(a)"), tree("z(a(b))"), Matching.byUniqueKey())
            .getLeft();
    assertThat(mapper.write(conflicts)).startsWith("[{\"kind\":\"MOVE\",\"path\":[],");
    assertEquals(conflicts, mapper.roundTrip(conflicts, CONFLICTS.getType()));
  }

  @Test
  void aDocumentsKindsStayApartFromItsTexts() throws IOException {
    Documents documents = Documents.of();
    History<Tree<String, Object>> history =
        History.of(documents.toTree(Map.of("a", "MAP")))
            .commit(documents.toTree(Map.of("a", List.of())));
    byte[] stored = Streams.resource("formats/v1/document-history.json");
    assertEquals(new String(stored, UTF_8).strip(), mapper.write(history));
    assertEquals(history, mapper.read(stored, History.class));
    byte[] unknown = "{\"key\":1,\"value\":{\"coppice.kind\":\"SET\"}}".getBytes(UTF_8);
    assertThat(jackson.refusal(() -> mapper.read(unknown, Tree.class)).reason())
        .endsWith("\"SET\" is no Documents.Kind");
  }

  @Test
  void noValueAndAnEmptyValueStayApart() throws IOException {
    staysApart(Optional.empty(), Optional.of(1), Optional.class);
    Class<?> node =
        jackson == Jackson.TWO
            ? com.fasterxml.jackson.databind.JsonNode.class
            : tools.jackson.databind.JsonNode.class;
    staysApart(
        mapper.read("null".getBytes(UTF_8), node), mapper.read("1".getBytes(UTF_8), node), node);
  }

  @SuppressWarnings("unchecked") // Patches are covariant.
  private void staysApart(Object empty, Object full, Class<?> valueType) throws IOException {
    Type patchType = parameterized(Patch.class, String.class, valueType);
    Type historyType =
        parameterized(History.class, parameterized(Tree.class, String.class, valueType));
    Tree<String, Object> none = Tree.node("r");
    List<Tree<String, Object>> trees = List.of(none, none.withValue(empty), none.withValue(full));
    for (Tree<String, Object> before : trees) {
      for (Tree<String, Object> after : trees) {
        var patch =
            (Patch<String, Object>) mapper.roundTrip(Patch.between(before, after), patchType);
        assertEquals(after, patch.apply(before));
        History<Tree<String, Object>> history = History.of(before).commit(after);
        assertEquals(history, mapper.roundTrip(history, historyType));
        assertEquals(
            history.undoCount(),
            ((History<?>) jackson.json(RUBY).roundTrip(history, historyType)).undoCount());
      }
    }
  }

  private static Type parameterized(Class<?> type, Type... parameters) {
    return com.google.gson.reflect.TypeToken.getParameterized(type, parameters).getType();
  }

  @Test
  void aStoredPatchMayLeaveANullOutOrSpellIt() throws IOException {
    var type = new TypeReference<Patch<String, Optional<Integer>>>() {};
    Tree<String, Optional<Integer>> none = Tree.node("r");
    Tree<String, Optional<Integer>> full = none.withValue(Optional.of(1));
    Tree<String, Optional<Integer>> empty = none.withValue(Optional.empty());
    var patch =
        Patch.between(none, full)
            .andThen(Patch.between(full, empty))
            .andThen(Patch.between(empty, none));
    byte[] stored = Streams.resource("formats/v1/optional-patch.json");
    assertEquals(patch, mapper.read(stored, type));
    assertEquals(new String(stored, UTF_8).strip(), mapper.write(patch));
  }

  @Test
  void aHistoryInWhichReleaseOneSpelledOutAMissingValueStillLoads() throws IOException {
    String json =
        """
        {"version":1,"present":1,"tree":{"key":"r"},
         "steps":[{"patch":[{"op":"set","path":[],"before":null,"after":1}]}],"checkpoints":[]}""";
    Tree<String, Optional<Integer>> none = Tree.node("r");
    assertEquals(
        History.of(none).commit(none.withValue(Optional.of(1))),
        mapper.read(json, new TypeReference<History<Tree<String, Optional<Integer>>>>() {}));
  }
}
