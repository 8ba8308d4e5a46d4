package dev.coppice.json;

import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.json.TreeModuleTest.HISTORY;
import static dev.coppice.json.TreeModuleTest.JSON;
import static dev.coppice.json.TreeModuleTest.PATCH;
import static dev.coppice.json.TreeModuleTest.PATH;
import static dev.coppice.json.TreeModuleTest.TREE;
import static dev.coppice.json.TreeModuleTest.mapper;
import static dev.coppice.testing.Trees.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.history.History;
import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

class BadJsonTest {
  private static JacksonException refusal(JsonMapper mapper, String json, TypeReference<?> type) {
    JacksonException refusal =
        assertThrows(
            JacksonException.class, () -> mapper.readValue("\n" + json.replace('`', '"'), type));
    assertEquals(2, refusal.getLocation().getLineNr());
    return refusal;
  }

  private static String message(JsonMapper mapper, String json, TypeReference<?> type) {
    return refusal(mapper, json, type).getOriginalMessage().replace('"', '`');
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
          {`key`:`r`,`children`:[null]}                        | the node at [0] must be an object, not null
          [{`key`:`r`}]                                        | the root node must be an object, not an array
          {`key`:`r`,`children`:[{`key`:`a`}                   | Unexpected end-of-input
          {`key`:`r`,`value`:`many`}                           | from String `many`
          {`key`:`r`,`Children`:[]}                            | the root node has the unknown field `Children`; did you mean `children`?
          {`name`:`r`}                                         | TreeModule.rubyTree() reads RubyTree
          {`name`:`r`}                                         | TreeModule.withFields(`name`, `value`, `children`) reads d3
          {`json_class`:`Tree::TreeNode`}                      | TreeModule.rubyTree() reads RubyTree
          {`id`:`r`}                                           | withFields sets the names, here key, value and children (ignoringUnknownFields() skips
          """)
  void trees(String json, String message) {
    assertThat(message(JSON, json, TREE)).contains(message);
  }

  @Test
  void anotherDialectIsNamedWhicheverIsSet() {
    assertThat(message(mapper(TreeModule.rubyTree()), "{`key`:`r`}", TREE))
        .contains("new TreeModule()");
    assertThat(message(mapper(TreeModule.rubyTree()), "{`name`:`r`,`value`:1}", TREE))
        .contains("reads d3");
    assertThat(message(mapper(new TreeModule().ignoringUnknownFields()), "{`name`:`r`}", TREE))
        .contains("has no field `key`; TreeModule.rubyTree()");
  }

  @Test
  void aDuplicateKeyHasItsPathEvenIfKeysComeLast() {
    String json = "{`children`:[{`children`:[{`key`:`a`},{`key`:`a`}],`key`:`p`}],`key`:`r`}";
    JacksonException refusal = refusal(JSON, json, TREE);
    assertEquals("line 2: duplicate key \"a\" under p", refusal.getOriginalMessage());
    TreeException cause = (TreeException) refusal.getCause();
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
          [{`op`:`set`,`path`:[],`before`:1}]                          | change 0 has no field `after`
          [{`op`:`set`,`path`:null,`before`:1,`after`:2}]              | change 0 has a null `path`
          [{`op`:`set`,`path`:`a/b`}]                                  | a path must be an array, not a string
          [{`op`:`set`,`path`:[`a`,null]}]                             | key 1 of a path is null
          [{`op`:`set`,`op`:`set`}]                                    | change 0 repeats the field `op`
          [{`op`:`set`,`Path`:[]}]                                     | change 0 has the unknown field `Path`; known are [after,
          [{`op`:`set`,`path`:[],`before`:1,`after`:2,`index`:0}]      | change 0 has fields that do not go with its others: [index]
          [{`op`:`add`,`parent`:[],`index`:1.5}]                       | `index` must be a whole number, not a fraction
          [{`op`:`add`,`parent`:[],`index`:-1,`subtree`:{`key`:`a`}}]  | index -1 is negative
          """)
  void patches(String json, String message) {
    assertThat(message(JSON, json, PATCH)).contains(message);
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
  void histories(String good, String bad, String message) {
    String json = JSON.writeValueAsString(Samples.HISTORY).replace('"', '`');
    assertThat(message(JSON, json.replace(good, bad), HISTORY)).contains(message);
  }

  @Test
  void aHistoryOfTreesIsNotReadAsOneOfOtherStates() {
    assertThat(
            message(
                JSON,
                JSON.writeValueAsString(Samples.HISTORY),
                new TypeReference<History<String>>() {}))
        .isEqualTo("line 2: the history holds trees, not states of type java.lang.String");
  }

  /** Swaps, drops and repeats tokens, which keeps much of the input well formed. */
  @Test
  @Timeout(60)
  void fuzzedInputGivesASoundValueOrAJacksonException() {
    Random random = new Random(1);
    List<Object> samples = List.of(Samples.TREE, Samples.PATH, Samples.PATCH, Samples.HISTORY);
    List<TypeReference<?>> types = List.of(TREE, PATH, PATCH, HISTORY);
    List<String> odd =
        List.of("null", "[]", "{}", "-1", "2147483647", "1e99", "true", "\"\"", "\"state\"");
    Pattern token = Pattern.compile("\"(\\\\.|[^\"])*\"|[-\\w]+|.");
    List<JsonMapper> mappers = List.of(JSON, mapper(new TreeModule().ignoringUnknownFields()));
    int accepted = 0;
    for (int i = 0; i < 20_000; i++) {
      List<String> tokens = new ArrayList<>();
      token
          .matcher(JSON.writeValueAsString(samples.get(i % 4)))
          .results()
          .forEach(m -> tokens.add(m.group()));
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
        value = mappers.get(random.nextInt(2)).readValue(String.join("", tokens), types.get(i % 4));
      } catch (JacksonException refused) {
        assertThat(refused.getMessage()).isNotBlank();
        continue;
      }
      accepted++;
      if (value instanceof Tree<?, ?> tree) {
        Invariants.check(tree);
      }
      assertEquals(value, JSON.readValue(JSON.writeValueAsString(value), types.get(i % 4)));
    }
    assertThat(accepted).isBetween(1000, 10_000);
  }
}
