package dev.coppice.json;

import static dev.coppice.json.Mapper.Format.YAML;
import static dev.coppice.json.Mapper.Format.YAML_WITH_ALIASES;
import static dev.coppice.json.Mapper.Setting.LENIENT;
import static dev.coppice.json.Mapper.Setting.STANDARD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import dev.coppice.Tree;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;

/** What YAML has beyond JSON. */
@ParameterizedClass
@EnumSource(Jackson.class)
class YamlTest {
  private static final TypeReference<Tree<String, Object>> ANY = new TypeReference<>() {};

  private final Jackson jackson;

  YamlTest(Jackson jackson) {
    this.jackson = jackson;
  }

  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  static final class Person {
    public String name;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{key: a, value: *v}",
        "{key: *v}",
        "{key: a, value: [x, {y: *v}]}",
        "*v",
        "{<<: *v, key: a}"
      })
  void anAliasIsRefusedWithItsNameAndTheCure(String child) {
    String yaml = "key: r\nvalue: &v hello\nchildren:\n- " + child;
    assertThat(jackson.refusal(() -> jackson.mapper(YAML, LENIENT).read(yaml, ANY)).reason())
        .startsWith("line 4: the YAML alias *v ")
        .contains("YAMLAnchorReplayingFactory");
  }

  @Test
  void theCureWorks() throws IOException {
    assumeTrue(jackson.since(19));
    assertEquals(
        Tree.of("r", "hello", Tree.of("a", "hello")),
        jackson
            .mapper(YAML_WITH_ALIASES, STANDARD)
            .read("key: r\nvalue: &v hello\nchildren:\n- {key: a, value: *v}", ANY));
  }

  @Test
  void aliasesThatAreObjectIdsAreLeftToJackson() throws IOException {
    Person person = new Person();
    person.name = "a";
    Mapper yaml = jackson.fresh(YAML, STANDARD);
    String text = yaml.write(Tree.of("r", List.of(person), Tree.of("a", List.of(person))));
    assertThat(text).contains("*1");
    Tree<String, List<Person>> loaded =
        yaml.read(text, new TypeReference<Tree<String, List<Person>>>() {});
    assertThat(loaded.childAt(0).value().get(0))
        .isSameAs(loaded.value().get(0))
        .extracting(p -> p.name)
        .isEqualTo("a");
  }
}
