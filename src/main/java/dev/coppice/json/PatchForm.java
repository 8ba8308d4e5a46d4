package dev.coppice.json;

import static java.util.Map.entry;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Change;
import dev.coppice.change.Change.Added;
import dev.coppice.change.Change.Moved;
import dev.coppice.change.Change.Removed;
import dev.coppice.change.Change.Renamed;
import dev.coppice.change.Change.ValueChanged;
import dev.coppice.change.Patch;
import dev.coppice.internal.Text;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;

/** A patch is an array of changes. A field's name fixes its type, so {@code op} may come last. */
final class PatchForm implements Form {
  @Override
  public void write(Object value, JavaType type, Output out) {
    ChangeWriter writer = new ChangeWriter(type, out);
    out.generator().writeStartArray(value);
    ((Patch<?, ?>) value).changes().forEach(writer::write);
    out.generator().writeEndArray();
  }

  private static final class ChangeWriter {
    private final JsonGenerator json;
    private final Output.Writer keys;
    private final Output.Writer values;
    private final Output.Writer paths;
    private final Output.Writer trees;

    ChangeWriter(JavaType type, Output out) {
      JavaType key = type.containedTypeOrUnknown(0);
      JavaType value = type.containedTypeOrUnknown(1);
      json = out.generator();
      keys = out.writer(key);
      values = out.writer(value);
      paths = out.writer(KeyPath.class, key);
      trees = out.writer(Tree.class, key, value);
    }

    void write(Change<?, ?> change) {
      json.writeStartObject(change);
      if (change instanceof Added<?, ?> c) {
        subtreeChange("add", c.parent(), c.index(), c.subtree());
      } else if (change instanceof Removed<?, ?> c) {
        subtreeChange("remove", c.parent(), c.index(), c.subtree());
      } else if (change instanceof ValueChanged<?, ?> c) {
        start("set", c.path());
        values.field("before", c.before());
        values.field("after", c.after());
      } else if (change instanceof Renamed<?, ?> c) {
        start("rename", c.path());
        keys.field("oldKey", c.before());
        keys.field("newKey", c.after());
      } else {
        Moved<?, ?> c = (Moved<?, ?>) change;
        start("move", c.path());
        json.writeNumberProperty("fromIndex", c.fromIndex());
        paths.field("newParent", c.newParent());
        json.writeNumberProperty("toIndex", c.toIndex());
      }
      json.writeEndObject();
    }

    private void start(String op, KeyPath<?> path) {
      json.writeStringProperty("op", op);
      paths.field("path", path);
    }

    private void subtreeChange(String op, KeyPath<?> parent, int index, Tree<?, ?> subtree) {
      json.writeStringProperty("op", op);
      paths.field("parent", parent);
      json.writeNumberProperty("index", index);
      trees.field("subtree", subtree);
    }
  }

  @Override
  public Object read(JavaType type, Input in) {
    JavaType key = type.containedTypeOrUnknown(0);
    JavaType value = type.containedTypeOrUnknown(1);
    Input.Reader paths = in.reader(KeyPath.class, key);
    Map<String, Input.Reader> readers =
        Map.ofEntries(
            entry("op", Fields.text(in)),
            entry("path", paths),
            entry("parent", paths),
            entry("newParent", paths),
            entry("index", Fields.number(in)),
            entry("fromIndex", Fields.number(in)),
            entry("toIndex", Fields.number(in)),
            entry("subtree", in.reader(Tree.class, key, value)),
            entry("before", in.reader(value)),
            entry("after", in.reader(value)),
            entry("oldKey", in.reader(key)),
            entry("newKey", in.reader(key)));
    return Patch.<Object, @Nullable Object>ofAll(
        in.list(
            "a patch",
            index -> {
              Fields fields = new Fields(in, "change " + index, readers);
              try {
                return fields.finish(change(fields, in));
              } catch (TreeException e) {
                throw in.refusal(e);
              }
            }));
  }

  private static Change<Object, @Nullable Object> change(Fields f, Input in) {
    String op = (String) f.required("op");
    return switch (op) {
      case "add" ->
          new Added<Object, @Nullable Object>(path(f, "parent"), f.number("index"), subtree(f));
      case "remove" ->
          new Removed<Object, @Nullable Object>(path(f, "parent"), f.number("index"), subtree(f));
      case "set" ->
          new ValueChanged<Object, @Nullable Object>(
              path(f, "path"), f.nullable("before"), f.nullable("after"));
      case "rename" -> new Renamed<>(path(f, "path"), f.required("oldKey"), f.required("newKey"));
      case "move" ->
          new Moved<>(
              path(f, "path"), f.number("fromIndex"), path(f, "newParent"), f.number("toIndex"));
      default ->
          throw in.refusal(
              "the op " + Text.quote(op) + " is none of add, remove, set, rename and move");
    };
  }

  @SuppressWarnings("unchecked") // Paths are immutable, so covariant.
  private static KeyPath<Object> path(Fields fields, String name) {
    return (KeyPath<Object>) fields.required(name);
  }

  @SuppressWarnings("unchecked") // Trees are immutable, so covariant.
  private static Tree<Object, @Nullable Object> subtree(Fields fields) {
    return (Tree<Object, @Nullable Object>) fields.required("subtree");
  }
}
