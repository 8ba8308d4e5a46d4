package dev.coppice.examples.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Ordinal;
import dev.coppice.Tree;
import io.vavr.collection.LinkedHashMap;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XmlTourTest {
  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  private static final Xml.Element A = new Xml.Element("a", LinkedHashMap.empty());

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in.xml"), text);
  }

  private static String tour(Path file, String name) throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream notes = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
    XmlTour.run(file, name, new PrintStream(printed, true, UTF_8), notes);
    return printed.toString(UTF_8);
  }

  private static Tree<Ordinal, Xml> document(Xml.Element element, Xml child) {
    return Tree.unkeyed(new Xml.Document(), Tree.<Xml>unkeyed(element, Tree.unkeyed(child)));
  }

  @Test
  void bothEditsReachTheResult() throws IOException {
    assertEquals(
        DECLARATION + "<r><!-- Start here. --><a marked=\"yes\">1</a><a marked=\"yes\">2</a></r>\n",
        tour(file("<r><a>1</a><a>2</a></r>"), "a"));
  }

  @Test
  void theTourOfThePomChangesNothingElse() throws IOException {
    Path pom = Path.of("pom.xml");
    assertEquals(
        XmlWriter.write(XmlReader.read(pom))
            .replaceFirst("<dependency>", "<!-- Start here. --><dependency>")
            .replace("<dependency>", "<dependency marked=\"yes\">"),
        tour(pom, "dependency"));
  }

  @Test
  void everyKindOfNodeIsWrittenAsItWasRead() throws IOException {
    String text =
        DECLARATION
            + """
            <?style href="a.css"?>
            <!-- before & <after> -->
            <p:r z="1" xmlns:p="urn:p" xmlns="urn:d" p:a="&quot;&lt;&amp;&#9;&#10;&#13;'">
              <a xmlns="" xml:space="preserve">  007 &lt;b&gt; &amp;amp; &#13; é😀 </a>
              one<![CDATA[<b> & ]]><![CDATA[]]>two<!--c-->three<?go?><empty/>
            </p:r>
            <!--end-->
            """;
    assertEquals(text, XmlWriter.write(XmlReader.read(file(text))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1", "windows-1252"})
  void theDeclaredEncodingIsFollowed(String encoding) throws IOException {
    String text = DECLARATION.replace("UTF-8", encoding) + "<é>ü</é>";
    Path file = Files.writeString(folder.resolve("in.xml"), text, Charset.forName(encoding));
    assertEquals(DECLARATION + "<!-- Start here. -->\n<é marked=\"yes\">ü</é>\n", tour(file, "é"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!DOCTYPE a [<!ENTITY e SYSTEM 'URI'>]><a>&e;</a>",
        "<!DOCTYPE a [<!ENTITY % e SYSTEM 'URI'> %e;]><a/>",
        "<!DOCTYPE a SYSTEM 'URI'><a/>"
      })
  void noOtherFileIsRead(String text) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "<!-- private -->");
    Path file = file(text.replace("URI", other.toUri().toString()));
    assertThatThrownBy(() -> XmlReader.read(file))
        .hasMessageContainingAll("in.xml, line 1", "DOCTYPE")
        .hasMessageNotContaining("private");
  }

  @Test
  void anIncludeStaysAnElement() throws IOException {
    Files.writeString(folder.resolve("other.xml"), "<private/>");
    String text = "<include xmlns=\"http://www.w3.org/2001/XInclude\" href=\"other.xml\"/>\n";
    assertEquals(DECLARATION + text, XmlWriter.write(XmlReader.read(file(text))));
  }

  @Test
  void badInputIsRefusedWithItsPlace() {
    assertThatThrownBy(() -> tour(file("<a>\n<b></a>"), "a"))
        .hasMessageContaining("in.xml, line 2");
    assertThatThrownBy(() -> tour(file("<a/>"), "b")).hasMessageContaining("in.xml has no <b>");
    assertThatThrownBy(() -> tour(folder.resolve("gone.xml"), "a"))
        .hasMessageContaining("gone.xml");
    assertThatThrownBy(() -> tour(file("<?xml version='1.1'?><a/>"), "a"))
        .hasMessageContaining("only 1.0");
    assertThatThrownBy(() -> tour(file("<?xml version='1.0' encoding='odd'?><a/>"), "a"))
        .hasMessageContainingAll("in.xml, line 1", "odd");
  }

  @Test
  void textStaysText() throws IOException {
    String text = "</a><b c=\"d\">&e; ]]> \r\n\t";
    Tree<Ordinal, Xml> plain = document(A.with("title", text), new Xml.Text(text));
    assertEquals(plain, XmlReader.read(file(XmlWriter.write(plain))));

    Tree<Ordinal, Xml> split =
        XmlReader.read(file(XmlWriter.write(document(A, new Xml.CData(text)))));
    assertEquals(
        text,
        split.get(KeyPath.of(new Ordinal(0))).children().stream()
            .map(Tree::value)
            .map(part -> part instanceof Xml.CData data ? data.text() : ((Xml.Text) part).text())
            .collect(Collectors.joining()));
  }

  @Test
  void whatCannotBeEscapedIsRefused() {
    for (Xml node :
        List.of(
            new Xml.Comment("--><b/><!--"),
            new Xml.Comment("ends in -"),
            new Xml.Instruction("go", "?><b/>"),
            new Xml.Text("\0"),
            new Xml.Text("\uD83D"),
            new Xml.Element("b/><c", LinkedHashMap.empty()),
            A.with("b='' c", ""))) {
      assertThatThrownBy(() -> XmlWriter.write(document(A, node)))
          .hasMessageStartingWith("XML does not allow")
          .hasMessageEndingWith("at 0/0");
    }
  }
}
