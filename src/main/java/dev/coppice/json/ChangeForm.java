package dev.coppice.json;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Change;
import dev.coppice.change.Change.Added;
import dev.coppice.change.Change.Moved;
import dev.coppice.change.Change.Removed;
import dev.coppice.change.Change.Renamed;
import dev.coppice.change.Change.ValueChanged;
import dev.coppice.internal.Text;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A change is an object. A field's name fixes its type, so {@code op} may come last. */
final class ChangeForm implements Form {
  private static final Map<Class<?>, String> OPS =
      Map.of(
          Added.class, "add",
          Removed.class, "remove",
          ValueChanged.class, "set",
          Renamed.class, "rename",
          Moved.class, "move");

  @Override
  public void write(Object value, DeclaredType type, Output out) {
    new Writer(type, out).write((Change<?, ?>) value);
  }

  /** Writes changes with the key and value types of a given type. */
  static final class Writer {
    private final Output out;
    private final Output.Writer keys;
    private final Output.Writer values;
    private final Output.Writer paths;
    private final Output.Writer trees;

    Writer(DeclaredType type, Output out) {
      this.out = out;
      keys = out.writer(type.parameter(0));
      values = out.writer(type.parameter(1));
      paths = out.writer(type.as(KeyPath.class));
      trees = out.writer(type.as(Tree.class));
    }

    void write(Change<?, ?> change) {
      out.startObject(change);
      out.field("op", requireNonNull(OPS.get(change.getClass())));
      if (change instanceof Added<?, ?> c) {
        subtree(c.parent(), c.index(), c.subtree());
      } else if (change instanceof Removed<?, ?> c) {
        subtree(c.parent(), c.index(), c.subtree());
      } else if (change instanceof ValueChanged<?, ?> c) {
        paths.field("path", c.path());
        value("before", c.before(), c.after());
        value("after", c.after(), c.before());
      } else if (change instanceof Renamed<?, ?> c) {
        paths.field("path", c.path());
        keys.field("oldKey", c.before());
        keys.field("newKey", c.after());
      } else {
        Moved<?, ?> c = (Moved<?, ?>) change;
        paths.field("path", c.path());
        out.field("fromIndex", c.fromIndex());
        paths.field("newParent", c.newParent());
        out.field("toIndex", c.toIndex());
      }
      out.endObject();
    }

    private void subtree(KeyPath<?> parent, int index, Tree<?, ?> subtree) {
      paths.field("parent", parent);
      out.field("index", index);
      trees.field("subtree", subtree);
    }

    /**
     * A written null may be read as an empty {@code Optional} or the like, so a missing value is
     * left out, as in a node. Beside a plain value there is no such risk. RubyTree's nodes spell a
     * missing value as null, so their patches must too.
     */
    private void value(String name, @Nullable Object value, @Nullable Object other) {
      boolean plain =
          other instanceof String || other instanceof Number || other instanceof Boolean;
      if (value != null || plain || out.fieldNames.ruby()) {
        values.field(name, value);
      }
    }
  }

  @Override
  public Object read(DeclaredType type, Input in) {
    Map<String, Input.Reader> readers = new HashMap<>(readers(type, in));
    boolean renamed = type.raw() == Renamed.class;
    if (renamed) {
      readers.put("before", in.reader(type.parameter(0)));
      readers.put("after", in.reader(type.parameter(0)));
    }
    Fields fields = new Fields(in, "the change", readers);
    String op = OPS.get(type.raw());
    if (op != null && !fields.has("op")) {
      // Release 1.0 wrote a change outside a patch as a plain record.
      fields.put("op", op);
      if (renamed && !fields.has("oldKey") && !fields.has("newKey")) {
        fields.put("oldKey", fields.required("before"));
        fields.put("newKey", fields.required("after"));
      }
    }
    Change<?, ?> change = change(fields, in);
    if (!type.raw().isInstance(change)) {
      throw in.refusal(
          "the change has the op %s, so it is no %s"
              .formatted(Text.quote(OPS.get(change.getClass())), type.raw().getSimpleName()));
    }
    return change;
  }

  /** For changes with the key and value types of a given type. */
  static Map<String, Input.Reader> readers(DeclaredType type, Input in) {
    Input.Reader keys = in.reader(type.parameter(0));
    Input.Reader values = DocumentKinds.values(type.parameter(1), in);
    Input.Reader paths = in.reader(type.as(KeyPath.class));
    return Map.ofEntries(
        entry("op", Fields.text(in)),
        entry("path", paths),
        entry("parent", paths),
        entry("newParent", paths),
        entry("index", Fields.number(in)),
        entry("fromIndex", Fields.number(in)),
        entry("toIndex", Fields.number(in)),
        entry("subtree", in.reader(type.as(Tree.class))),
        entry("before", values),
        entry("after", values),
        entry("oldKey", keys),
        entry("newKey", keys));
  }

  static Change<Object, @Nullable Object> change(Fields fields, Input in) {
    try {
      return fields.finish(assemble(fields, in));
    } catch (TreeException e) {
      throw in.refusal(e);
    }
  }

  private static Change<Object, @Nullable Object> assemble(Fields f, Input in) {
    String op = (String) f.required("op");
    return switch (op) {
      case "add" ->
          new Added<Object, @Nullable Object>(
              f.path("parent"), f.number("index"), f.tree("subtree"));
      case "remove" ->
          new Removed<Object, @Nullable Object>(
              f.path("parent"), f.number("index"), f.tree("subtree"));
      case "set" ->
          new ValueChanged<Object, @Nullable Object>(
              f.path("path"), f.optional("before"), f.optional("after"));
      case "rename" -> new Renamed<>(f.path("path"), f.required("oldKey"), f.required("newKey"));
      case "move" ->
          new Moved<>(
              f.path("path"), f.number("fromIndex"), f.path("newParent"), f.number("toIndex"));
      default ->
          throw in.refusal(
              "the op " + Text.quote(op) + " is none of add, remove, set, rename and move");
    };
  }
}
