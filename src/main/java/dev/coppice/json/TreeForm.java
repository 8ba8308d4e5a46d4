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
    Dialect dialect = out.dialect;
    Output.Writer keys = out.writer(type.parameter(0));
    Output.Writer values = out.writer(type.parameter(1));
    tree.walk()
        .visit(
            new Visitor<K, V>() {
              @Override
              public Step enter(Zipper<K, V> node) {
                out.startObject(node.focus());
                keys.field(dialect.key(), node.key());
                if (dialect.ruby() || node.focus().hasValue()) {
                  values.field(dialect.value(), node.value());
                }
                if (dialect.ruby()) {
                  out.field(Dialect.RUBY_CLASS_FIELD, Dialect.RUBY_CLASS);
                }
                if (!node.focus().isLeaf()) {
                  out.name(dialect.children());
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
    return new TreeReader(type, in).read();
  }
}
