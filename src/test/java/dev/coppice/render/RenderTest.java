package dev.coppice.render;

import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.Tree;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class RenderTest {
  private static final List<String> NASTY =
      List.of(
          "say \"hi\" \\N \\",
          "<b>[x]</b> {a|b} &amp; #35;",
          "two\nlines\r\nthree \033[31m\u202E",
          "direction LR `*md*` $$x$$ fa:fa-car",
          "");

  private final Tree<String, Integer> sample = tree("r(a=1(x, y(z)), b(w))");
  private final Tree<String, Integer> namesakes = tree("r=0(a=1(a=2), b=3(a=4))");

  @Test
  void anOutlineLooksLikeTheTreeCommand() {
    assertEquals(
        """
        r
        ├── a=1
        │   ├── x
        │   └── y
        │       └── z
        └── b
            └── w
        """,
        Outline.of(sample).toString());
    assertEquals("r\n", Outline.of(tree("r")).maxDepth(0).maxChildren(0).toString());
  }

  @Test
  void anOutlineMarksWhatItsLimitsLeaveOut() {
    assertEquals(
        """
        r
        |-- a=1
        |   |-- x
        |   `-- ... 1 more
        `-- ... 1 more
        """,
        Outline.of(sample).maxChildren(1).ascii().toString());
    assertEquals(
        "r\n|-- a [+3 below]\n`-- b [+1 below]\n",
        Outline.of(sample).ascii().maxChildren(2).maxDepth(1).label(Tree::key).toString());
    assertThrows(IllegalArgumentException.class, () -> Outline.of(sample).maxChildren(-1));
    assertThrows(IllegalArgumentException.class, () -> Dot.of(sample).maxDepth(-1));
  }

  @Test
  void anOutlineStaysAlignedWhateverTheLabels() {
    assertEquals(
        List.of(
            "say \"hi\" \\N \\",
            "├── <b>[x]</b> {a|b} &amp; #35;",
            "│   └── two\\nlines\\r\\nthree \\u001b[31m\\u202e",
            "└── direction LR `*md*` $$x$$ fa:fa-car",
            "    └── "),
        Outline.of(namesakes).label(node -> NASTY.get(node.value())).toString().lines().toList());
  }

  /** Graphviz 2.43 draws this text as five nodes and four edges, with these very labels. */
  @Test
  void dotLabelsStayText() {
    assertEquals(
        """
        digraph {
          ordering=out;
          node [shape=box];
          n0 [label="say \\"hi\\" \\\\N \\\\"];
          n1 [label="<b>[x]</b> {a|b} &amp;amp; #35;"];
          n0 -> n1;
          n2 [label="two\\nlines\\nthree \\\\u001b[31m\\\\u202e"];
          n1 -> n2;
          n3 [label="direction LR `*md*` $$x$$ fa:fa-car"];
          n0 -> n3;
          n4 [label=""];
          n3 -> n4;
        }
        """,
        Dot.of(namesakes).label(node -> NASTY.get(node.value())).toString());
    assertThat(Dot.of(Tree.node("é".repeat(20_000))).toString().split("\" \\+ \"", -1))
        .hasSize(11)
        .allMatch(piece -> piece.length() < 2100);
  }

  /** Mermaid 11.17 draws this text as five nodes and four edges, with these very labels. */
  @Test
  void mermaidLabelsStayText() {
    assertEquals(
        """
        flowchart TD
          n0["say #34;hi#34; #92;N #92;"]
          n1["#60;b#62;#91;x#93;#60;#47;b#62; #123;a#124;b#125; #38;amp#59; #35;35#59;"]
          n0 --> n1
          n2["two<br>lines<br>three #92;u001b#91;31m#92;u202e"]
          n1 --> n2
          n3["direction#32;LR #96;#42;md#42;#96; #36;#36;x#36;#36; fa#58;fa#45;car"]
          n0 --> n3
          n4["#32;"]
          n3 --> n4
        """,
        Mermaid.of(namesakes).label(node -> NASTY.get(node.value())).toString());
  }

  @Test
  void mermaidsOwnPlaceholdersAreBrokenUp() {
    assertThat(Mermaid.of(Tree.node(" ﬂ°°35¶ß")).toString())
        .contains("[\"#32;#64258;#8288;#176;#176;35#182;#8288;ß\"]");
  }

  @Test
  void graphsMarkWhatTheDepthLimitLeavesOut() {
    assertThat(Dot.of(sample).maxDepth(1).toString())
        .contains("  m1 [label=\"3 more\", shape=plaintext];\n  n1 -> m1 [style=dashed];\n")
        .doesNotContain("n3");
    assertEquals(
        "flowchart TD\n  n0[\"r\"]\n  n0 -.-> m0([\"6 more\"])\n",
        Mermaid.of(sample).maxDepth(0).toString());
  }

  @Test
  void drawingsStream() throws IOException {
    StringWriter out = new StringWriter();
    List<Integer> writtenSoFar = new ArrayList<>();
    Function<Tree<String, Integer>, String> label =
        node -> writtenSoFar.add(out.getBuffer().length()) ? node.key() : "";
    Outline.of(sample).label(label).writeTo(out);
    Dot.of(sample).label(label).writeTo(out);
    Mermaid.of(sample).label(label).writeTo(out);
    assertThat(writtenSoFar).hasSize(21).isSorted().doesNotHaveDuplicates();
  }
}
