package dev.coppice.json;

import dev.coppice.Tree;
import dev.coppice.Visitor;
import dev.coppice.Zipper;
import org.jspecify.annotations.Nullable;

/** A tree is nested objects. */
final class TreeForm implements Form {
  @Override
  public void write(Object value, DeclaredType type, Output out) {
    writeTree((Tree<?, ?>) value, type, out);
  }

  private static <K, V extends @Nullable Object> void writeTree(
      Tree<K, V> tree, DeclaredType type, Output out) {
    FieldNames fieldNames = out.fieldNames();
    Output.Writer keys = out.writer(type.parameter(0));
    Output.Writer values = out.writer(type.parameter(1));
    tree.walk()
        .visit(
            new Visitor<K, V>() {
              @Override
              public Step enter(Zipper<K, V> node) {
                out.startObject(node.focus());
                keys.field(fieldNames.key(), node.key());
                if (fieldNames.ruby() || node.focus().hasValue()) {
                  values.field(fieldNames.value(), node.value());
                }
                if (fieldNames.ruby()) {
                  out.field(FieldNames.RUBY_CLASS_FIELD, FieldNames.RUBY_CLASS);
                }
                if (!node.focus().isLeaf()) {
                  out.name(fieldNames.children());
                  out.startArray(node.focus());
                }
                return Step.CONTINUE;
              }

              @Override
              public void leave(Zipper<K, V> node) {
                if (!node.focus().isLeaf()) {
                  out.endArray();
                }
                out.endObject();
              }
            });
  }

  @Override
  public Object read(DeclaredType type, Input in) {
    return new TreeParser(type, in).read();
  }
}
