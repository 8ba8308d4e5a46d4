package dev.coppice.json;

import static dev.coppice.json.Jackson.CHANGE;
import static dev.coppice.json.Jackson.SAMPLES;
import static dev.coppice.json.Mapper.Format.JSON;
import static dev.coppice.json.Mapper.Format.YAML;
import static dev.coppice.json.Mapper.Setting.CHANGE_MIX_IN;
import static dev.coppice.json.Mapper.Setting.D3;
import static dev.coppice.json.Mapper.Setting.DISCOVERY;
import static dev.coppice.json.Mapper.Setting.LENIENT;
import static dev.coppice.json.Mapper.Setting.OWN_SERIALIZERS;
import static dev.coppice.json.Mapper.Setting.RUBY;
import static dev.coppice.json.Mapper.Setting.STANDARD;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Change;
import dev.coppice.history.History;
import dev.coppice.json.Mapper.Setting;
import dev.coppice.testing.Samples;
import dev.coppice.testing.Streams;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Discovery, and who wins when several modules serve one type. */
@ParameterizedClass
@EnumSource(Jackson.class)
class RegistrationTest {
  private static final TypeReference<Map<KeyPath<String>, Integer>> BY_PATH =
      new TypeReference<>() {};

  private final Jackson jackson;
  private final Mapper mapper;

  RegistrationTest(Jackson jackson) {
    this.jackson = jackson;
    mapper = jackson.json(STANDARD);
  }

  @Test
  void discoveryServesEveryType() throws IOException {
    Mapper found = jackson.json(DISCOVERY);
    for (var sample : SAMPLES.entrySet()) {
      assertEquals(mapper.write(sample.getValue()), found.write(sample.getValue()));
      assertEquals(sample.getValue(), found.roundTrip(sample.getValue(), sample.getKey()));
      assertEquals(
          sample.getValue(),
          jackson
              .json(DISCOVERY, Setting.NO_ANNOTATIONS)
              .roundTrip(sample.getValue(), sample.getKey()));
    }
    assertEquals(Map.of(path("a/b"), 1), found.read("{\"a/b\":1}", BY_PATH));
  }

  @ParameterizedTest
  @EnumSource(names = {"RUBY", "D3", "OWN_SERIALIZERS"})
  void discoveryGivesWayInEitherOrder(Setting chosen) throws IOException {
    for (Mapper both : List.of(jackson.json(DISCOVERY, chosen), jackson.json(chosen, DISCOVERY))) {
      for (var sample : SAMPLES.entrySet()) {
        assertEquals(jackson.json(chosen).write(sample.getValue()), both.write(sample.getValue()));
        assertEquals(sample.getValue(), both.roundTrip(sample.getValue(), sample.getKey()));
      }
      assertThat(both.write(Samples.TREE)).doesNotContain("\"key\"");
    }
  }

  @Test
  void aLenientModuleStaysLenientBesideDiscovery() throws IOException {
    for (Mapper both :
        List.of(jackson.json(DISCOVERY, LENIENT), jackson.json(LENIENT, DISCOVERY))) {
      assertEquals(
          new Change.Added<>(KeyPath.root(), 0, tree("a")),
          both.read(
              "{\"op\":\"add\",\"x\":1,\"parent\":[],\"index\":0,\"subtree\":{\"key\":\"a\",\"x\":1}}",
              CHANGE));
    }
  }

  @Test
  void ofTwoAddedModulesTheLaterWins() throws IOException {
    assertEquals("{\"name\":\"r\"}", jackson.json(STANDARD, D3).write(tree("r")));
    assertEquals("{\"key\":\"r\"}", jackson.json(D3, STANDARD).write(tree("r")));
    assertEquals("{\"key\":\"r\"}", jackson.json(OWN_SERIALIZERS, STANDARD).write(tree("r")));
    assertEquals("\"mine\"", jackson.json(STANDARD, OWN_SERIALIZERS).write(tree("r")));
  }

  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "DISCOVERY"})
  void ownFormsOfChangesAndMapKeysAlwaysWin(Setting ours) throws IOException {
    Object renamed = new Change.Renamed<>(path("a"), "a", "b");
    for (Mapper both :
        List.of(jackson.json(ours, OWN_SERIALIZERS), jackson.json(OWN_SERIALIZERS, ours))) {
      assertEquals("\"mine\"", both.write(renamed));
      assertEquals(SAMPLES.get(Change.class), both.read("1", CHANGE));
      assertEquals(Map.of(Samples.PATH, 1), both.read("{\"a\":1}", BY_PATH));
    }
  }

  @Test
  void aChangeThatWasStoredThroughAMixInStillReads() throws IOException {
    String stored = "{\"@type\":\"renamed\",\"path\":[\"a\"],\"before\":\"a\",\"after\":\"b\"}";
    Change<String, Integer> renamed = new Change.Renamed<>(path("a"), "a", "b");
    Mapper mixedIn = jackson.json(STANDARD, CHANGE_MIX_IN);
    assertEquals(renamed, mixedIn.read(stored, CHANGE));
    assertEquals(renamed, mixedIn.roundTrip(renamed, CHANGE.getType()));
  }

  @JsonIgnoreProperties("leaf")
  abstract static class TreeProperties {
    @JsonProperty
    abstract Object key();
  }

  @Test
  void aMixInDoesNotDisplaceTheFormOfAStoredType() throws IOException {
    String json =
        jackson == Jackson.TWO
            ? new com.fasterxml.jackson.databind.ObjectMapper()
                .findAndRegisterModules()
                .addMixIn(Tree.class, TreeProperties.class)
                .writeValueAsString(tree("r=1"))
            : JsonMapper.builder()
                .findAndAddModules()
                .addMixIn(Tree.class, TreeProperties.class)
                .build()
                .writeValueAsString(tree("r=1"));
    assertEquals(mapper.write(tree("r=1")), json);
  }

  @Test
  void bothJacksonsWriteTheSameBytes() throws IOException {
    Jackson other = jackson == Jackson.TWO ? Jackson.THREE : Jackson.TWO;
    Mapper.Format format = jackson == Jackson.TWO ? JSON : YAML;
    for (Setting dialect : List.of(STANDARD, RUBY, D3)) {
      for (Object sample : SAMPLES.values()) {
        assertEquals(
            other.mapper(format, dialect).write(sample),
            jackson.mapper(format, dialect).write(sample));
      }
    }
  }

  @Test
  void aMapperOfJackson2StaysSerializable() throws IOException {
    assumeTrue(jackson == Jackson.TWO);
    var used =
        new com.fasterxml.jackson.databind.ObjectMapper().registerModule(Jackson2Module.rubyTree());
    String json = used.writeValueAsString(Samples.HISTORY);
    assertEquals(Samples.HISTORY, used.readValue(json, History.class));
    assertEquals(Samples.HISTORY, Streams.roundTrip(used).readValue(json, History.class));
  }
}
