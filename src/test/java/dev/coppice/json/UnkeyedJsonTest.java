package dev.coppice.json;

import static dev.coppice.Tree.unkeyed;
import static dev.coppice.json.Mapper.Setting.DEFAULT_TYPING;
import static dev.coppice.json.Mapper.Setting.DISCOVERY;
import static dev.coppice.json.Mapper.Setting.NO_ANNOTATIONS;
import static dev.coppice.json.Mapper.Setting.NUMBERS_AS_STRINGS;
import static dev.coppice.json.Mapper.Setting.STANDARD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.json.Mapper.Format;
import dev.coppice.testing.Streams;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.type.TypeReference;

@ParameterizedClass
@EnumSource(Jackson.class)
class UnkeyedJsonTest {
  private static final TypeReference<Tree<Ordinal, String>> TREE = new TypeReference<>() {};
  private static final TypeReference<History<Tree<Ordinal, String>>> HISTORY =
      new TypeReference<>() {};
  private static final TypeReference<Map<KeyPath<Ordinal>, String>> BY_PATH =
      new TypeReference<>() {};
  private static final KeyPath<Ordinal> JAM = KeyPath.of(new Ordinal(1));

  private static final Tree<Ordinal, String> FIRST =
      unkeyed("order", unkeyed("tea", unkeyed("1")), unkeyed("jam"));
  private static final Tree<Ordinal, String> SECOND =
      unkeyed("order", unkeyed("egg"), FIRST.childAt(0), FIRST.childAt(1));

  private final Jackson jackson;
  private final Mapper mapper;

  UnkeyedJsonTest(Jackson jackson) {
    this.jackson = jackson;
    mapper = jackson.json(STANDARD);
  }

  record Everything(
      Ordinal key,
      KeyPath<Ordinal> path,
      Patch<Ordinal, String> patch,
      History<Tree<Ordinal, String>> history,
      Conflict<Ordinal, String> conflict) {}

  @Test
  void anOrdinalIsAPlainNumberEverywhere() throws IOException {
    Everything all =
        new Everything(
            new Ordinal(-7),
            JAM,
            Patch.between(FIRST, SECOND.rename(KeyPath.root(), new Ordinal(5))),
            History.of(FIRST).commit(SECOND).commit(SECOND.unwrap(JAM)).undo(),
            ThreeWay.merge(FIRST, FIRST.setValue(JAM, "a"), FIRST.setValue(JAM, "b"))
                .getLeft()
                .get(0));
    assertThat(mapper.write(all))
        .contains("\"key\":-7", "\"path\":[1]", "\"newKey\":5")
        .doesNotContain("number");
    for (Mapper each :
        List.of(
            mapper,
            jackson.json(DISCOVERY),
            jackson.json(STANDARD, NO_ANNOTATIONS),
            jackson.json(STANDARD, NUMBERS_AS_STRINGS),
            jackson.mapper(Format.YAML, STANDARD))) {
      assertEquals(all, each.roundTrip(all, Everything.class));
    }
    assertEquals(all, mapper.convert(all, Everything.class));
  }

  @Test
  void aPathOfOrdinalsIsTheKeyOfAMap() throws IOException {
    Map<KeyPath<Ordinal>, String> map = Map.of(JAM.child(new Ordinal(0)), "x");
    assertEquals("{\"1/0\":\"x\"}", mapper.write(map));
    assertEquals(map, mapper.roundTrip(map, BY_PATH.getType()));
    assertThat(jackson.refusal(() -> mapper.read("{\"1/a\":\"x\"}", BY_PATH)).reason())
        .contains("whole number");
  }

  record Mixed(Tree<Object, String> tree) {}

  @Test
  void amongOtherKeysAnOrdinalNeedsATypeId() throws IOException {
    Mixed mixed = new Mixed(Tree.of("r", "v", Tree.of(new Ordinal(0), "w")));
    assertEquals(mixed, jackson.json(STANDARD, DEFAULT_TYPING).roundTrip(mixed, Mixed.class));
    assertEquals(
        new Mixed(Tree.of("r", "v", Tree.of(0, "w"))), mapper.roundTrip(mixed, Mixed.class));
  }

  @Test
  void whatUnfoldIndexedOnceGaveReadsWithEitherKeyType() throws IOException {
    byte[] tree = Streams.resource("formats/v1/indexed-tree.json");
    assertEquals(FIRST, mapper.read(tree, TREE));
    assertEquals(
        FIRST.mapKeys(Ordinal::number),
        mapper.read(tree, new TypeReference<Tree<Integer, String>>() {}));
    assertThat(mapper.bytes(FIRST)).isEqualTo(tree);

    byte[] history = Streams.resource("formats/v1/indexed-history.json");
    assertEquals(History.of(FIRST).commit(SECOND), mapper.read(history, HISTORY));
    assertEquals(
        SECOND.mapKeys(Ordinal::number),
        mapper.read(history, new TypeReference<History<Tree<Integer, String>>>() {}).present());
  }

  @Test
  void aRepeatedOrMalformedOrdinalIsRefused() {
    assertThat(reason("{'key':0,'children':[{'key':1},{'key':1}]}")).contains("duplicate key");
    assertThat(reason("{'key':'a'}")).contains("an ordinal must be a whole number");
    assertThat(reason("{'key':1.5}")).contains("an ordinal must be");
    assertThat(reason("{'key':4000000000}")).contains("32 bits");
    assertThat(reason("{'key':null}")).contains("null");
  }

  private String reason(String json) {
    return jackson.refusal(() -> mapper.read(json.replace('\'', '"'), TREE)).reason();
  }
}
