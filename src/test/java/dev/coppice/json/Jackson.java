package dev.coppice.json;

import static dev.coppice.testing.Trees.tree;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Change;
import dev.coppice.change.Conflict;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.json.Mapper.Format;
import dev.coppice.json.Mapper.Setting;
import dev.coppice.testing.Samples;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.function.Executable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;

/** The two Jacksons, against which every test of this package runs. */
enum Jackson {
  TWO("Jackson2Module"),
  THREE("TreeModule");

  static final TypeReference<Tree<String, Integer>> TREE = new TypeReference<>() {};
  static final TypeReference<KeyPath<String>> PATH = new TypeReference<>() {};
  static final TypeReference<Patch<String, Integer>> PATCH = new TypeReference<>() {};
  static final TypeReference<Change<String, Integer>> CHANGE = new TypeReference<>() {};
  static final TypeReference<History<Tree<String, Integer>>> HISTORY = new TypeReference<>() {};

  /** A value of each type that the modules serve. */
  static final Map<Class<?>, Object> SAMPLES =
      Map.of(
          Tree.class,
          Samples.TREE,
          KeyPath.class,
          Samples.PATH,
          Patch.class,
          Samples.PATCH,
          Change.class,
          Samples.PATCH.changes().get(0),
          Conflict.class,
          ThreeWay.merge(tree("r=1"), tree("r=2"), tree("r=3")).getLeft().get(0),
          History.class,
          Samples.HISTORY);

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(value = Change.Renamed.class, name = "renamed"))
  interface ChangeMixIn {}

  /** A Jackson exception; {@code reason} is its message without the location and the chain. */
  record Refusal(Exception exception, String reason, int line) {}

  final String module;

  @SuppressWarnings("ImmutableEnumChecker") // Mappers are slow to warm up.
  private final Map<List<?>, Mapper> mappers = new ConcurrentHashMap<>();

  Jackson(String module) {
    this.module = module;
  }

  Mapper json(Setting... settings) {
    return mapper(Format.JSON, settings);
  }

  Mapper mapper(Format format, Setting... settings) {
    return mappers.computeIfAbsent(
        List.of(format, List.of(settings)), any -> fresh(format, settings));
  }

  Mapper fresh(Format format, Setting... settings) {
    return this == TWO ? Jackson2Mapper.of(format, settings) : Jackson3Mapper.of(format, settings);
  }

  /** Whether this Jackson has what came with version 2.{@code minor}. */
  boolean since(int minor) {
    return this == THREE
        || new com.fasterxml.jackson.databind.ObjectMapper().version().getMinorVersion() >= minor;
  }

  Refusal refusal(Executable code) {
    if (this == TWO) {
      var e = assertThrows(JsonProcessingException.class, code);
      return new Refusal(
          e, e.getOriginalMessage(), e.getLocation() == null ? -1 : e.getLocation().getLineNr());
    }
    var e = assertThrows(JacksonException.class, code);
    return new Refusal(
        e, e.getOriginalMessage(), e.getLocation() == null ? -1 : e.getLocation().getLineNr());
  }
}
