package dev.coppice.json;

import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.json.Jackson.HISTORY;
import static dev.coppice.json.Jackson.PATCH;
import static dev.coppice.json.Jackson.PATH;
import static dev.coppice.json.Jackson.TREE;
import static dev.coppice.json.Mapper.Setting.LENIENT;
import static dev.coppice.json.Mapper.Setting.RUBY;
import static dev.coppice.json.Mapper.Setting.STANDARD;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.history.History;
import dev.coppice.internal.children.Invariants;
import dev.coppice.json.Jackson.Refusal;
import dev.coppice.testing.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;

@ParameterizedClass
@EnumSource(Jackson.class)
class BadJsonTest {
  private final Jackson jackson;
  private final Mapper mapper;

  BadJsonTest(Jackson jackson) {
    this.jackson = jackson;
    mapper = jackson.json(STANDARD);
  }

  private Refusal refusal(Mapper reader, String json, TypeReference<?> type) {
    Refusal refusal = jackson.refusal(() -> reader.read("\n" + json.replace('`', '"'), type));
    assertEquals(2, refusal.line());
    return refusal;
  }

  private String message(Mapper reader, String json, TypeReference<?> type) {
    return refusal(reader, json, type).reason().replace('"', '`');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                                                   | the root node has no field `key`
          {`key`:`r`,`children`:[{`key`:`a`,`children`:[{}]}]} | the node at a/[0] has no field `key`
          {`children`:[{`key`:`a`},{`key`:null}]}              | the node at [1] has a null `key`
          {`key`:`r`,`value`:1,`value`:2}                      | the root node repeats the field `value`
          {`key`:`r`,`children`:null,`children`:[]}            | the root node repeats the field `children`
          {`key`:`r`,`children`:{`key`:`a`}}                   | `children` of the root node must be an array, not an object
          {`key`:`r`,`children`:[null]}                        | the node at [0] must be an object, not null; RubyTree writes null for the empty side of a binary node
          {`key`:`r`,`url`:`u`}                                | so saving again drops them; to keep every field, read a Map and give it to NodeMaps
          [{`key`:`r`}]                                        | the root node must be an object, not an array
          {`key`:`r`,`children`:[{`key`:`a`}                   | Unexpected end-of-input
          {`key`:`r`,`value`:`many`}                           | from String `many`
          {`key`:`r`,`Children`:[]}                            | the root node has the unknown field `Children`; did you mean `children`?
          {`name`:`r`}                                         | TreeModule.rubyTree() reads RubyTree
          {`name`:`r`}                                         | TreeModule.withFields(`name`, `value`, `children`) reads d3
          {`json_class`:`Tree::TreeNode`}                      | TreeModule.rubyTree() reads RubyTree
          {`id`:`r`}                                           | withFields sets the names, here key, value and children (ignoringUnknownFields() skips
          """)
  void trees(String json, String message) throws IOException {
    assertThat(message(mapper, json, TREE)).contains(message.replace("TreeModule", jackson.module));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {`key`:`r`,`children`:[{`key`:`a`,`children`:[{`key`:`b`,`value`:`many`}]}]} | line 2: `value` of the node at a/b
          {`key`:`r`,`children`:[{`key`:`a`,`value`:4294967296}]}                      | line 2: `value` of the node at a
          {`key`:`r`,`children`:[{`key`:[]}]}                                          | line 2: `key` of the node at [0]
          [{`op`:`set`,`path`:[],`before`:1,`after`:`many`}]                           | line 2: `after` of change 0
          [{`op`:`add`,`subtree`:{`key`:`a`,`value`:`many`}}]                          | `subtree` of change 0->line 2: `value` of the root node
          """)
  void aKeyOrValueOfTheWrongTypeHasItsPlace(String json, String place) {
    Refusal refusal = refusal(mapper, json, json.startsWith("[") ? PATCH : TREE);
    assertThat(refusal.exception().getMessage().replace('"', '`')).contains(place);
  }

  @Test
  void aValueOfTheWrongTypeKeepsJacksonsOwnException() {
    Exception thrown = refusal(mapper, "{`key`:`r`,`value`:`many`}", TREE).exception();
    assertEquals("InvalidFormatException", thrown.getClass().getSimpleName());
  }

  @Test
  void anotherDialectIsNamedWhicheverIsSet() throws IOException {
    assertThat(message(jackson.json(RUBY), "{`key`:`r`}", TREE))
        .contains("new " + jackson.module + "()");
    assertThat(message(jackson.json(RUBY), "{`name`:`r`,`value`:1}", TREE)).contains("reads d3");
    assertThat(message(jackson.json(LENIENT), "{`name`:`r`}", TREE))
        .contains("has no field `key`; " + jackson.module + ".rubyTree()");
  }

  @Test
  void aDuplicateKeyHasItsPathEvenIfKeysComeLast() throws IOException {
    String json = "{`children`:[{`children`:[{`key`:`a`},{`key`:`a`}],`key`:`p`}],`key`:`r`}";
    Refusal refusal = refusal(mapper, json, TREE);
    assertEquals("line 2: duplicate key \"a\" under p", refusal.reason());
    TreeException cause = (TreeException) refusal.exception().getCause();
    assertEquals(List.of(DUPLICATE_KEY, path("p/a")), List.of(cause.reason(), cause.path()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                                                           | a patch must be an array, not an object
          [1]                                                          | change 0 must be an object, not a whole number
          [{`op`:`copy`}]                                              | the op `copy` is none of add, remove, set, rename and move
          [{`op`:[]}]                                                  | `op` must be a string, not an array
          [{`op`:`set`,`before`:1,`after`:2}]                          | change 0 has no field `path`
          [{`op`:`add`,`index`:`one`}]                                 | `index` must be a whole number of 32 bits, not `one`
          [{`op`:`add`,`index`:4294967296}]                            | `index` must be a whole number of 32 bits
          [{`op`:`set`,`path`:null,`before`:1,`after`:2}]              | change 0 has a null `path`
          [{`op`:`set`,`path`:`a/b`}]                                  | a path must be an array, not a string
          [{`op`:`set`,`path`:[`a`,null]}]                             | key 1 of a path is null
          [{`op`:`set`,`op`:`set`}]                                    | change 0 repeats the field `op`
          [{`op`:`set`,`Path`:[]}]                                     | change 0 has the unknown field `Path`; known are [after,
          [{`op`:`set`,`path`:[],`before`:1,`after`:2,`index`:0}]      | change 0 has fields that do not go with its others: [index]
          [{`op`:`add`,`parent`:[],`index`:1.5}]                       | `index` must be a whole number, not a fraction
          [{`op`:`add`,`parent`:[],`index`:-1,`subtree`:{`key`:`a`}}]  | index -1 is negative
          """)
  void patches(String json, String message) throws IOException {
    assertThat(message(mapper, json, PATCH)).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          `version`:1        | `version`:2        | format version 2, but this release reads 1
          `version`:1,       | ''                 | the history has no field `version`
          `present`:2        | `present`:4        | the present is version 4, outside 0..3
          `present`:2        | `present`:-1       | the present is version -1, outside 0..3
          `maxUndo`:3        | `maxUndo`:2        | 3 steps, but a cap of 2
          `from`:1           | `from`:5           | checkpoint `saved` starts from the unknown version 5
          `name`:`saved`     | `name`:`start`     | checkpoint `start` is there twice
          `oldKey`:`r`       | `oldKey`:`z`       | in step 1, change 0 is stale at the root
          `label`:`renamed`  | `state`:{`key`:1}  | step 1 has fields that do not go with its others: [state]
          """)
  void histories(String good, String bad, String message) throws IOException {
    String json = mapper.write(Samples.HISTORY).replace('"', '`');
    assertThat(message(mapper, json.replace(good, bad), HISTORY)).contains(message);
  }

  @Test
  void aHistoryOfTreesIsNotReadAsOneOfOtherStates() throws IOException {
    assertThat(
            message(mapper, mapper.write(Samples.HISTORY), new TypeReference<History<String>>() {}))
        .isEqualTo("line 2: the history holds trees, not states of type java.lang.String");
  }

  /** Swaps, drops and repeats tokens, which keeps much of the input well formed. */
  @Test
  @Timeout(60)
  void fuzzedInputGivesASoundValueOrAJacksonException() throws IOException {
    Random random = new Random(1);
    List<Object> samples = List.of(Samples.TREE, Samples.PATH, Samples.PATCH, Samples.HISTORY);
    List<TypeReference<?>> types = List.of(TREE, PATH, PATCH, HISTORY);
    List<String> odd =
        List.of("null", "[]", "{}", "-1", "2147483647", "1e99", "true", "\"\"", "\"state\"");
    Pattern token = Pattern.compile("\"(\\\\.|[^\"])*\"|[-\\w]+|.");
    List<Mapper> mappers = List.of(mapper, jackson.json(LENIENT));
    int accepted = 0;
    for (int i = 0; i < 10_000; i++) {
      List<String> tokens = new ArrayList<>();
      token.matcher(mapper.write(samples.get(i % 4))).results().forEach(m -> tokens.add(m.group()));
      int at = random.nextInt(tokens.size());
      int end = Math.min(tokens.size(), at + 1 + random.nextInt(8));
      switch (random.nextInt(4)) {
        case 0 -> tokens.set(at, odd.get(random.nextInt(odd.size())));
        case 1 -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
        case 2 -> tokens.subList(at, end).clear();
        default -> tokens.addAll(at, List.copyOf(tokens.subList(at, end)));
      }
      Object value;
      try {
        value = mappers.get(random.nextInt(2)).read(String.join("", tokens), types.get(i % 4));
      } catch (JacksonException | JsonProcessingException refused) {
        assertThat(refused.getMessage()).isNotBlank();
        continue;
      }
      accepted++;
      if (value instanceof Tree<?, ?> tree) {
        Invariants.check(tree);
      }
      assertEquals(value, mapper.read(mapper.write(value), types.get(i % 4)));
    }
    assertThat(accepted).isBetween(500, 5000);
  }
}
