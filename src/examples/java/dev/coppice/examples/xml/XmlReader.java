package dev.coppice.examples.xml;

import dev.coppice.Ordinal;
import dev.coppice.Tree;
import io.vavr.collection.LinkedHashMap;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.Locator2;

/** Reads a file into a tree. It uses SAX, because a DOM forgets the order of attributes. */
final class XmlReader extends DefaultHandler2 {
  private record Open(Xml node, List<Tree<Ordinal, Xml>> children) {}

  private final Deque<Open> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private @Nullable Locator locator;

  private XmlReader() {
    open.push(new Open(new Xml.Document(), new ArrayList<>()));
  }

  /** The parser gets bytes, so that it can follow the file's own word on its encoding. */
  static Tree<Ordinal, Xml> read(Path file) throws IOException {
    XmlReader reader = new XmlReader();
    try (InputStream bytes = new FileInputStream(file.toFile())) {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      // Only a DOCTYPE can declare entities, which could read other files or fill the memory.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", reader);
      parser.parse(bytes, reader);
      return reader.close();
    } catch (SAXParseException e) {
      throw new IOException(file + ", line " + e.getLineNumber() + ": " + e.getMessage(), e);
    } catch (UnsupportedEncodingException e) {
      throw new IOException(file + ", line 1: unknown encoding " + e.getMessage(), e);
    } catch (SAXException | ParserConfigurationException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes)
      throws SAXException {
    if (locator instanceof Locator2 place && !"1.0".equals(place.getXMLVersion())) {
      throw new SAXException("this is XML " + place.getXMLVersion() + ", and only 1.0 is read");
    }
    endText();
    Xml.Element element = new Xml.Element(name, LinkedHashMap.empty());
    for (int i = 0; i < attributes.getLength(); i++) {
      element = element.with(attributes.getQName(i), attributes.getValue(i));
    }
    open.push(new Open(element, new ArrayList<>()));
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    endText();
    add(close());
  }

  /** One text may come in several pieces. */
  @Override
  public void characters(char[] characters, int start, int length) {
    text.append(characters, start, length);
  }

  @Override
  public void startCDATA() {
    endText();
  }

  @Override
  public void endCDATA() {
    add(Tree.unkeyed(new Xml.CData(text.toString())));
    text.setLength(0);
  }

  @Override
  public void comment(char[] characters, int start, int length) {
    endText();
    add(Tree.unkeyed(new Xml.Comment(new String(characters, start, length))));
  }

  @Override
  public void processingInstruction(String target, String data) {
    endText();
    add(Tree.unkeyed(new Xml.Instruction(target, data)));
  }

  private void endText() {
    if (!text.isEmpty()) {
      add(Tree.unkeyed(new Xml.Text(text.toString())));
      text.setLength(0);
    }
  }

  private void add(Tree<Ordinal, Xml> child) {
    open.element().children.add(child);
  }

  private Tree<Ordinal, Xml> close() {
    Open innermost = open.pop();
    return Tree.unkeyed(innermost.node, innermost.children);
  }
}
