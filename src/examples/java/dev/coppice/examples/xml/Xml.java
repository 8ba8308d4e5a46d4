package dev.coppice.examples.xml;

import io.vavr.collection.LinkedHashMap;

/** One node of an XML file, without its children, which the tree holds. No text is escaped. */
sealed interface Xml {
  /** The root. Its children are the outermost element, and the comments and instructions by it. */
  record Document() implements Xml {}

  /** Names keep their prefixes, and the declaration of a namespace is an attribute. */
  record Element(String name, LinkedHashMap<String, String> attributes) implements Xml {
    Element with(String attribute, String value) {
      return new Element(name, attributes.put(attribute, value));
    }
  }

  /** White space between elements is text too, so the file keeps its layout. */
  record Text(String text) implements Xml {}

  record CData(String text) implements Xml {}

  record Comment(String text) implements Xml {}

  record Instruction(String target, String data) implements Xml {}
}
