package dev.coppice.examples.xml;

import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.Visitor;
import dev.coppice.Zipper;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a tree as XML. A text never turns into markup: it is escaped, or else refused. */
final class XmlWriter implements Visitor<Ordinal, Xml> {
  private static final Pattern NO_XML_CHARACTER =
      Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");
  private static final Pattern NO_PART_OF_A_NAME =
      Pattern.compile("^[-.\\d]|^$|[\\p{ASCII}&&[^-.:\\w]]");
  private static final Pattern END_OF_COMMENT = Pattern.compile("--|-\\z");
  private static final Pattern END_OF_INSTRUCTION = Pattern.compile("\\?>");

  private final StringBuilder out = new StringBuilder();

  private XmlWriter() {}

  /** The text of a file, which must be saved as UTF-8. */
  static String write(Tree<Ordinal, Xml> document) {
    XmlWriter writer = new XmlWriter();
    document.walk().visit(writer);
    return writer.out.toString();
  }

  @Override
  public Step enter(Zipper<Ordinal, Xml> at) {
    out.append(refusing(NO_XML_CHARACTER, opening(at), at));
    return Step.CONTINUE;
  }

  @Override
  public void leave(Zipper<Ordinal, Xml> at) {
    if (at.value() instanceof Xml.Element element && !at.focus().isLeaf()) {
      out.append("</").append(element.name()).append('>');
    }
    if (at.depth() == 1) {
      out.append('\n');
    }
  }

  private static String opening(Zipper<Ordinal, Xml> at) {
    Xml node = at.value();
    if (node instanceof Xml.Element element) {
      return startTag(element, at);
    } else if (node instanceof Xml.Text text) {
      return escaped(text.text());
    } else if (node instanceof Xml.CData data) {
      // A section can hold neither its own end nor a carriage return, so it is split there.
      String text =
          data.text().replace("]]>", "]]]]><![CDATA[>").replace("\r", "]]>&#13;<![CDATA[");
      return "<![CDATA[" + text + "]]>";
    } else if (node instanceof Xml.Comment comment) {
      return "<!--" + refusing(END_OF_COMMENT, comment.text(), at) + "-->";
    } else if (node instanceof Xml.Instruction instruction) {
      String data = refusing(END_OF_INSTRUCTION, instruction.data(), at);
      return "<?" + name(instruction.target(), at) + (data.isEmpty() ? "" : " ") + data + "?>";
    }
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  }

  private static String startTag(Xml.Element element, Zipper<Ordinal, Xml> at) {
    StringBuilder tag = new StringBuilder("<").append(name(element.name(), at));
    element
        .attributes()
        .forEach(
            (name, value) ->
                tag.append(' ').append(name(name, at)).append('=').append(quoted(value)));
    return tag.append(at.focus().isLeaf() ? "/>" : ">").toString();
  }

  private static String name(String name, Zipper<Ordinal, Xml> at) {
    return refusing(NO_PART_OF_A_NAME, name, at);
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\r", "&#13;");
  }

  /** A parser would read a bare tab or line break in an attribute as a space. */
  private static String quoted(String value) {
    return '"'
        + escaped(value).replace("\"", "&quot;").replace("\t", "&#9;").replace("\n", "&#10;")
        + '"';
  }

  private static String refusing(Pattern forbidden, String text, Zipper<Ordinal, Xml> at) {
    Matcher found = forbidden.matcher(text);
    if (found.find()) {
      throw new IllegalArgumentException(
          "XML does not allow \"%s\" in %s at %s".formatted(found.group(), at.value(), at.path()));
    }
    return text;
  }
}
