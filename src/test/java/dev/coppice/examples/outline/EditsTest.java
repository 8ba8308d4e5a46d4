package dev.coppice.examples.outline;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditsTest {
  private static final Map<String, Commands.Edit> EDITS =
      Map.of(
          "indent", Edits::indent,
          "outdent", Edits::outdent,
          "up", Edits::moveUp,
          "down", Edits::moveDown,
          "delete", Edits::delete);

  private static Tree<String, String> outline(String text) {
    return tree(text).mapValues(value -> "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          indent  | b d     | r(a(x,y,b,d),c)
          indent  | a b     |
          indent  | a/y c   |
          outdent | a/x a/y | r(a,x,y,b,c,d)
          outdent | b       |
          up      | b d     | r(b,d,a(x,y),c)
          up      | a c     |
          down    | a c     | r(b,d,a(x,y),c)
          down    | a b     | r(c,a(x,y),b,d)
          down    | b d     |
          delete  | a/y c   | r(a(x),b,d)
          """)
  void selectedItemsMoveAsABlockOrNotAtAll(String edit, String selection, String result) {
    Tree<String, String> start = outline("r(a(x,y),b,c,d)");
    List<Zipper<String, String>> items =
        Stream.of(selection.split(" ")).map(each -> start.zipper(path(each))).toList();
    assertEquals(result == null ? null : outline(result), EDITS.get(edit).apply(items).getOrNull());
  }

  @Test
  void unevenIndentationLosesNoLine() {
    List<Zipper<String, String>> items =
        ItemText.parse("  a\n      b\n    c\r\n \nd\r\te \n").stream().map(Tree::zipper).toList();
    assertEquals("a\n\tb\n\tc\nd\n\te", ItemText.format(items));
  }
}
