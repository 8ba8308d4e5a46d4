package dev.coppice.convert;

import static dev.coppice.convert.Parser.json;
import static dev.coppice.testing.Trees.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.TreeException.Reason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.yaml.snakeyaml.Yaml;

/** Each rule of RFC 6902 and RFC 6901, and what becomes of the tree's keys. */
class ApplyJsonPatchTest {
  private static final Documents DOCUMENTS = Documents.of("id");

  private static Tree<String, Object> document(String yaml) {
    return DOCUMENTS.toTree(new Yaml().load(yaml));
  }

  private static Tree<String, Object> patched(Tree<String, Object> tree, String operations) {
    return DOCUMENTS.applyJsonPatch(tree, new Yaml().<List<?>>load("[" + operations + "]"));
  }

  private static TreeException refusal(String document, String operations) {
    return assertThrows(TreeException.class, () -> patched(document(document), operations));
  }

  /** Trees are compared, so the order of members and the keys of items count. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          add a member, last      | {b: 1}       | {op: add, path: /a, value: [2]}   | {b: 1, a: [2]}
          add over a member       | {a: 1, b: 2} | {op: add, path: /a, value: 3}     | {a: 3, b: 2}
          add null                | {}           | {op: add, path: /a, value: null}  | {a: null}
          add before an item      | [a, b]       | {op: add, path: /1, value: x}     | [a, x, b]
          add at the length       | [a]          | {op: add, path: /1, value: x}     | [a, x]
          add at the dash         | [a]          | {op: add, path: /-, value: [x]}   | [a, [x]]
          add the whole document  | {a: 1}       | {op: add, path: '', value: 7}     | 7
          remove a member         | {a: 1, b: 2} | {op: remove, path: /a}            | {b: 2}
          remove a null           | {a: null}    | {op: remove, path: /a}            | {}
          remove an item          | [a, b, c]    | {op: remove, path: /1}            | [a, c]
          replace in place        | {a: 1, b: 2} | {op: replace, path: /a, value: {}} | {a: {}, b: 2}
          replace an item         | [a, b]       | {op: replace, path: /0, value: x} | [x, b]
          replace a scalar root   | 1            | {op: replace, path: '', value: [2]} | [2]
          move a member           | {a: 1, b: {}} | {op: move, from: /a, path: /b/c} | {b: {c: 1}}
          move over a member      | {a: 1, b: 2} | {op: move, from: /a, path: /b}    | {b: 1}
          move removes first      | [a, b, c]    | {op: move, from: /0, path: /2}    | [b, c, a]
          move into a later item  | [a, [], [b]] | {op: move, from: /0, path: /1/0}  | [[], [a, b]]
          move over its parent    | {a: {b: 1}}  | {op: move, from: /a/b, path: /a}  | {a: 1}
          move to the root        | {a: [1]}     | {op: move, from: /a, path: ''}    | [1]
          move onto itself        | {a: 1, b: 2} | {op: move, from: /a, path: /a}    | {a: 1, b: 2}
          move to a longer name   | {a: 1}       | {op: move, from: /a, path: /ab}   | {ab: 1}
          copy an item            | [a, b]       | {op: copy, from: /1, path: /0}    | [b, a, b]
          copy into itself        | {a: 1}       | {op: copy, from: '', path: /b}    | {a: 1, b: {a: 1}}
          a copy is apart         | {a: [1]}     | {op: add, path: /a/0, value: 0}, {op: copy, from: /a, path: /b}, {op: remove, path: /a/1} | {a: [0], b: [0, 1]}
          a move takes edits along | {a: [1]}    | {op: add, path: /a/0, value: 0}, {op: move, from: /a, path: /b} | {b: [0, 1]}
          test sees earlier edits | [a]          | {op: add, path: /0, value: x}, {op: test, path: '', value: [x, a]} | [x, a]
          test numbers by value   | [1, 2.50]    | {op: test, path: '', value: [1.0, 2.5]} | [1, 2.50]
          test maps in any order  | {a: 1, b: 2} | {op: test, path: '', value: {b: 2, a: 1}} | {a: 1, b: 2}
          test null               | {a: null}    | {op: test, path: /a, value: null} | {a: null}
          other members are ignored | {a: 1}     | {op: remove, path: /a, from: 3, value: x, y: z} | {}
          escapes                 | {}           | {op: add, path: /a~1b~0c, value: 1} | {a/b~c: 1}
          an escape is read once  | {}           | {op: add, path: /~01, value: 1}   | {~1: 1}
          empty names             | {'': {}}     | {op: add, path: //, value: 1}     | {'': {'': 1}}
          no other escapes        | {}           | {op: add, path: '/%20\\ é', value: 1} | {'%20\\ é': 1}
          any name in a map       | {}           | {op: add, path: /-, value: 1}, {op: add, path: /01, value: 2} | {'-': 1, '01': 2}
          positions and not ids   | [{id: 1}, {id: 0}] | {op: remove, path: /0}      | [{id: 0}]
          a new id is a new key   | [{id: a}]    | {op: replace, path: /0/id, value: b} | [{id: b}]
          a list loses its ids    | [{id: a}]    | {op: copy, from: /0, path: /-}    | [{id: a}, {id: a}]
          a list gains ids        | [{id: a}, {}] | {op: add, path: /1/id, value: b} | [{id: a}, {id: b}]
          ids like spare keys     | [{id: '+0'}] | {op: add, path: /0, value: {id: '+1'}} | [{id: '+1'}, {id: '+0'}]
          """)
  void applies(String rule, String before, String operations, String after) {
    assertEquals(document(after), patched(document(before), operations), rule);
  }

  @ParameterizedTest(name = "{2} on {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          NO_SUCH_PATH | {}        | {op: add, path: /a/b, value: 1}
          NO_SUCH_PATH | {a: 1}    | {op: add, path: /a/b, value: 1}
          NO_SUCH_PATH | {a: null} | {op: add, path: /a/0, value: 1}
          NO_SUCH_PATH | {a: 1}    | {op: remove, path: /A}
          NO_SUCH_PATH | {a: 1}    | {op: remove, path: /a/}
          NO_SUCH_PATH | {}        | {op: replace, path: /a, value: 1}
          NO_SUCH_PATH | {}        | {op: move, from: /a, path: /a}
          NO_SUCH_PATH | {}        | {op: copy, from: /a, path: /b}
          NO_SUCH_PATH | {}        | {op: test, path: /a, value: null}
          BAD_INDEX    | [a]       | {op: add, path: /2, value: 1}
          BAD_INDEX    | [a]       | {op: add, path: /-1, value: 1}
          BAD_INDEX    | [[]]      | {op: add, path: /-/0, value: 1}
          BAD_INDEX    | [a]       | {op: remove, path: /1}
          BAD_INDEX    | [a]       | {op: remove, path: /-}
          BAD_INDEX    | [a]       | {op: remove, path: /00}
          BAD_INDEX    | [a]       | {op: remove, path: /+0}
          BAD_INDEX    | [a]       | {op: remove, path: /٠}
          BAD_INDEX    | [a]       | {op: remove, path: /}
          BAD_INDEX    | [a]       | {op: remove, path: /4294967296}
          BAD_INDEX    | [a]       | {op: remove, path: /18446744073709551616}
          BAD_INDEX    | [{id: a}] | {op: remove, path: /a}
          BAD_INDEX    | [a]       | {op: replace, path: /1, value: 1}
          BAD_INDEX    | [a, b]    | {op: move, from: /0, path: /2}
          STALE        | [1]       | {op: test, path: /0, value: '1'}
          STALE        | [1]       | {op: test, path: /0, value: true}
          STALE        | [null]    | {op: test, path: /0, value: false}
          STALE        | [1, 2]    | {op: test, path: '', value: [2, 1]}
          STALE        | []        | {op: test, path: '', value: {}}
          STALE        | [a]       | {op: test, path: '', value: {'0': a}}
          STALE        | {a: 1}    | {op: test, path: '', value: {b: 1}}
          STALE        | {a: 1}    | {op: test, path: '', value: {a: 1, b: null}}
          STALE        | [9007199254740993] | {op: test, path: /0, value: 9007199254740992}
          ROOT         | {}        | {op: remove, path: ''}
          CYCLE        | {a: {}}   | {op: move, from: /a, path: /a/b}
          CYCLE        | [[], []]  | {op: move, from: /0, path: /0/0}
          BAD_INPUT    | {}        | null
          BAD_INPUT    | {}        | [add]
          BAD_INPUT    | {}        | {path: ''}
          BAD_INPUT    | {}        | {op: ADD, path: /a, value: 1}
          BAD_INPUT    | {}        | {op: add, value: 1}
          BAD_INPUT    | {}        | {op: add, path: 1, value: 1}
          BAD_INPUT    | {}        | {op: add, path: a, value: 1}
          BAD_INPUT    | {}        | {op: add, path: '#/a', value: 1}
          BAD_INPUT    | {}        | {op: add, path: /~, value: 1}
          BAD_INPUT    | {}        | {op: add, path: /~2, value: 1}
          BAD_INPUT    | {}        | {op: add, path: /a}
          BAD_INPUT    | {}        | {op: replace, path: ''}
          BAD_INPUT    | {}        | {op: test, path: ''}
          BAD_INPUT    | {}        | {op: move, path: /a}
          BAD_INPUT    | {}        | {op: copy, from: null, path: /a}
          BAD_INPUT    | {}        | {op: add, path: /a, value: {1: x, '1': y}}
          """)
  void refuses(Reason reason, String document, String operation) {
    TreeException refusal = refusal(document, operation);
    assertEquals(reason, refusal.reason());
    assertThat(refusal).hasMessageStartingWith("operation 0");
  }

  @Test
  void aRefusalNamesTheOperationAndThePlace() {
    TreeException missing =
        refusal("{l: [{id: a}]}", "{op: add, path: /x, value: 1}, {op: remove, path: /l/0/b/c}");
    assertThat(missing)
        .hasMessage("operation 1 (remove \"/l/0/b/c\"): \"/l/0\" has no member \"b\"");
    assertEquals(path("l/0/b"), missing.path());
    assertThat(refusal("{l: [a]}", "{op: move, from: /l/1, path: /x}"))
        .hasMessage(
            "operation 0 (move \"/l/1\" to \"/x\"): \"/l\" is a list of length 1, and has no position \"1\"");
    assertThat(refusal("{n: 1}", "{op: test, path: /n, value: '1'}"))
        .hasMessage("operation 0 (test \"/n\"): expected \"1\" but found 1");
    assertThat(refusal("{}", "{op: remove, path: \"/a\\nb" + "c".repeat(5000) + "\"}").getMessage())
        .doesNotContain("\n")
        .hasSizeLessThan(400);
  }

  @Test
  void aMalformedOperationIsFoundWhateverTheDocumentHolds() {
    TreeException refusal = refusal("{}", "{op: test, path: '', value: 1}, {op: add, path: /a}");
    assertThat(refusal).hasMessage("operation 1 (add \"/a\"): it needs a \"value\"");
  }

  @Test
  void aValueThatContainsItselfIsRefused() {
    List<Object> loop = new ArrayList<>();
    loop.add(loop);
    List<?> patch = List.of(Map.of("op", "add", "path", "/a", "value", loop));
    assertThat(
            assertThrows(
                TreeException.class, () -> DOCUMENTS.applyJsonPatch(document("{}"), patch)))
        .hasMessageContainingAll("operation 0 (add \"/a\")", "contains itself");
  }

  @Test
  void whatIsNotOnAnEditedPathIsSharedWithTheKeysThatItHad() {
    Tree<String, Object> tree =
        document("{read: [a, b], edited: [a, [b, c]], moved: [a, b]}")
            .removeAll(
                List.of(path("read/0"), path("edited/0"), path("edited/1/0"), path("moved/0")));
    Tree<String, Object> after =
        patched(
            tree,
            """
            {op: test, path: /read/0, value: b}, {op: copy, from: /read/0, path: /edited/-},
            {op: move, from: /moved, path: /there}""");
    assertSame(tree.get(path("read")), after.get(path("read")));
    assertSame(tree.get(path("edited/1/1")), after.get(path("edited/0/1")));
    assertSame(tree.get(path("moved/1")), after.get(path("there/1")));
    assertSame(tree, patched(tree, "{op: test, path: /read, value: [b]}"));
    assertSame(tree, patched(tree, ""));
  }

  @Test
  void aPartOfADocumentKeepsItsKey() {
    Tree<String, Object> tree = document("{a: {b: [1]}}");
    assertEquals(
        document("{a: [1]}"),
        tree.update(KeyPath.of("a"), a -> patched(a, "{op: move, from: /b, path: ''}")));
  }

  @ParameterizedTest
  @EnumSource
  void takesWhatEachParserGives(Parser parser) {
    String patch =
        "[{'op':'test','path':'/0/id','value':7}, {'op':'add','path':'/0/n','value':null}]";
    Tree<String, Object> after =
        DOCUMENTS.applyJsonPatch(
            DOCUMENTS.toTree(json("[{'id':7}]")), (List<?>) parser.parse(patch.replace('\'', '"')));
    assertEquals(
        Arrays.asList(7, null), after.childAt(0).children().stream().map(Tree::value).toList());
  }
}
