package dev.coppice.json;

import dev.coppice.Tree;
import dev.coppice.Visitor;
import dev.coppice.Zipper;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;

/** A tree is nested objects. */
final class TreeForm implements Form {
  @Override
  public void write(Object value, JavaType type, Output out) {
    writeTree((Tree<?, ?>) value, type, out);
  }

  private static <K, V extends @Nullable Object> void writeTree(
      Tree<K, V> tree, JavaType type, Output out) {
    JsonGenerator json = out.generator();
    Dialect dialect = out.dialect();
    Output.Writer keys = out.writer(type.containedTypeOrUnknown(0));
    Output.Writer values = out.writer(type.containedTypeOrUnknown(1));
    tree.walk()
        .visit(
            new Visitor<K, V>() {
              @Override
              public Step enter(Zipper<K, V> node) {
                json.writeStartObject(node.focus());
                keys.field(dialect.key(), node.key());
                if (dialect.ruby() || node.focus().hasValue()) {
                  values.field(dialect.value(), node.value());
                }
                if (dialect.ruby()) {
                  json.writeStringProperty(Dialect.RUBY_CLASS_FIELD, Dialect.RUBY_CLASS);
                }
                if (!node.focus().isLeaf()) {
                  json.writeArrayPropertyStart(dialect.children());
                }
                return Step.CONTINUE;
              }

              @Override
              public void leave(Zipper<K, V> node) {
                if (!node.focus().isLeaf()) {
                  json.writeEndArray();
                }
                json.writeEndObject();
              }
            });
  }

  @Override
  public Object read(JavaType type, Input in) {
    return new TreeReader(type, in).read();
  }
}
